#include <fmt/format.h>

#include <algorithm>

#include "check/starting_proof.h"
#include "cli/command.h"
#include "cli/files.h"
#include "cli/terminal.h"
#include "model/loader.h"
#include "syntax/diagnostics.h"

namespace simsmt::cli {
namespace {

namespace fs = std::filesystem;

struct NewArguments {
  std::string left;
  std::string right;
  std::string output;
};

// "atomic(queue)" gives "atomic_queue".
std::string file_word(const std::string& name) {
  std::string word;
  for (const unsigned char c : name) {
    if (std::isalnum(c) != 0) word += static_cast<char>(c);
    if (std::isalnum(c) == 0 && !word.empty() && !word.ends_with('_')) word += '_';
  }
  return word.substr(0, word.find_last_not_of('_') + 1);
}

// The initials, unless they are the same or are the usual names of bound variables.
void choose_aliases(model::Side& left, model::Side& right) {
  const auto usable = [](const std::string& alias) {
    return alias >= "a" && alias <= "z" && alias != "p" && alias != "q";
  };
  left.alias = left.object->name.substr(0, 1);
  right.alias = right.object->name.substr(0, 1);
  if (left.alias != right.alias && usable(left.alias) && usable(right.alias)) return;
  left.alias = "a";
  right.alias = "b";
}

int start_proof(const NewArguments& arguments, const Environment& environment) {
  model::Loader loader = noting_loader(environment);
  model::Side left{.object = loader.object(arguments.left, model::Purpose::Prove)};
  model::Side right{.object = loader.object(arguments.right, model::Purpose::Prove)};
  loader.constants().require_all_used();
  const fs::path path = !arguments.output.empty()
                            ? arguments.output
                            : fmt::format("{}_{}.yaml", file_word(left.object->name), file_word(right.object->name));
  choose_aliases(left, right);
  left.term = seen_from(path.parent_path(), arguments.left, loader.files());
  right.term = seen_from(path.parent_path(), arguments.right, loader.files());
  if (!write_new_file(path, check::starting_proof(left, right)))
    syntax::fail({}, fmt::format("`{}` exists already", path.string()), "choose another name with --output");
  // A file's name may be one that YAML cannot hold as it is. Then say so now.
  try {
    loader.checkable(path.has_parent_path() ? path : "." / path);
  } catch (const syntax::InputError&) {
    std::error_code ignored;
    fs::remove(path, ignored);
    throw;
  }
  fmt::print(
      "wrote {0}; its `control` is a guess. Fill in `steps`, and then:\n"
      "  simsmt infer {0} --output FILE  looks for the relation, and for `control` if you delete it\n"
      "  simsmt check --watch {0}        checks it as you write\n",
      path.string());
  return kSuccess;
}

}  // namespace

Command new_command() {
  auto arguments = std::make_shared<NewArguments>();
  return {"new",
          "Write a starting proof of A <= B, with a guess at how the labels correspond",
          {{"A", "a file, a shipped object or a construction", &arguments->left, "", true},
           {"B", "the object that is to simulate it", &arguments->right, "", true},
           {"--output", "the file to write, which must not exist (default: A_B.yaml)", &arguments->output, "FILE"}},
          [arguments](const Environment& environment) { return start_proof(*arguments, environment); }};
}

}  // namespace simsmt::cli
