#include "model/loader.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

#include "model/constructions.h"
#include "model/endless_starts.h"
#include "model/reading/misleading_names.h"
#include "model/reading/object_reader.h"
#include "model/reading/read_proof.h"
#include "syntax/limits.h"
#include "syntax/yaml_scalar.h"

namespace simsmt::model {
namespace {

namespace fs = std::filesystem;
using syntax::fail;
using syntax::trimmed;

bool is_shipped_name(const std::string& text) {
  constexpr std::string_view kTwins = "buggy/";
  return is_plain_name(text.starts_with(kTwins) ? text.substr(kTwins.size()) : text, "-");
}

bool is_construction(const std::string& term) {
  return term.ends_with(')') && is_plain_name(trimmed(term.substr(0, term.find('('))), "-");
}

std::vector<std::string> constructions() {
  return {"atomic", "never", "hindsight", "universal", "classical", "lub", "glb"};
}

// As in a file that `show` wrote, and that may have been edited since.
bool passes_for_construction(const std::string& name) {
  const auto known = constructions();
  const std::size_t bracket = name.find('(');
  return bracket != std::string::npos && std::count(known.begin(), known.end(), trimmed(name.substr(0, bracket))) > 0;
}

std::vector<std::string> split_operands(const std::string& term) {
  std::vector<std::string> operands(1);
  int depth = 0;
  for (std::size_t i = term.find('(') + 1; i + 1 < term.size(); ++i) {
    depth += term[i] == '(' ? 1 : term[i] == ')' ? -1 : 0;
    if (term[i] == ',' && depth == 0) {
      operands.emplace_back();
    } else {
      operands.back() += term[i];
    }
  }
  for (auto& operand : operands) operand = trimmed(operand);
  return operands;
}

std::vector<std::string> yaml_names_in(const fs::path& folder, bool with_ending) {
  std::vector<std::string> names;
  std::error_code ignored;
  for (const auto& entry : fs::directory_iterator(folder.empty() ? "." : folder, ignored)) {
    if (entry.path().extension() == ".yaml" || (with_ending && entry.path().extension() == ".json"))
      names.push_back(with_ending ? folder / entry.path().filename() : entry.path().stem());
  }
  std::sort(names.begin(), names.end());
  return names;
}

// `proofs/../objects/hwq.yaml` reads better as `objects/hwq.yaml`, unless a link makes them differ.
fs::path tidied(const fs::path& path) {
  std::error_code ignored;
  return !fs::exists(path, ignored) || fs::equivalent(path, path.lexically_normal(), ignored) ? path.lexically_normal()
                                                                                              : path;
}

fs::path shortest(const fs::path& absolute) {
  std::error_code ignored;
  const fs::path relative = absolute.lexically_relative(fs::current_path(ignored));
  return relative.empty() || *relative.begin() == ".." ? absolute : relative;
}

std::string hint_for_specification(const std::string& name) {
  return fmt::format("it is a specification; try `atomic({0})` or `universal({0})`", name);
}

// The kind of two files that could be taken for each other, or nothing if they are copies or of different kinds.
std::string kind_of_rivals(const fs::path& first, const fs::path& second) {
  try {
    const syntax::SourceRef one = syntax::read_source(first);
    const syntax::SourceRef other = syntax::read_source(second);
    if (one->text() == other->text()) return "";
    const std::string kind = kind_of(read_document(one));
    if (kind != kind_of(read_document(other))) return "";
    return kind == "claim" ? "proof" : kind == "spec" ? "specification" : kind;
  } catch (const syntax::InputError&) {
    return "";  // a file that nobody named must not stop the run
  }
}

// YAML keeps a `#` in quotes or in a block. It starts a comment all the same, unless a file has it in its name.
std::string name_in(const Yaml& scalar, const fs::path& folder) {
  const std::string& exact = scalar.value;
  std::error_code ignored;
  const bool has_comment = exact.find('#') != std::string::npos && !fs::exists(folder / exact, ignored) &&
                           !fs::is_regular_file(folder / trimmed(exact.substr(0, exact.rfind('('))), ignored);
  return has_comment ? scalar.where.text() : exact;
}

const Stmt* first_choice(const Object& object) {
  const Stmt* found = nullptr;
  for (const auto& label : object.labels) {
    visit(label.code, [&](const Stmt& stmt) {
      if (found == nullptr && stmt.kind == StmtKind::Choose) found = &stmt;
    });
  }
  return found;
}

}  // namespace

template <class Read>
auto Loader::minding_order(const Read& read) {
  constexpr const char* kKeepOrder =
      "save the file with its keys in their first order (in Python, `sort_keys=False`); if this order is meant, move "
      "the last top-level key to the front";
  const auto for_each_doubt = [&](const NoteListener& tell) {
    for (const auto& source : sources_) {
      for (const auto& [offset, message] : source->take_doubts()) tell({source, offset, offset}, message);
    }
  };
  try {
    auto result = read();
    for_each_doubt([&](const Span& where, const std::string& message) {
      if (on_note_ && noted_.insert(fmt::format("{}:{}", where.file(), where.begin)).second)
        on_note_(where, fmt::format("{}; {}", message, kKeepOrder));
    });
    return result;
  } catch (const syntax::InputError& error) {
    auto diagnostics = error.diagnostics();
    std::string& hint = diagnostics.front().hint;
    for_each_doubt([&](const Span& where, const std::string& message) {
      hint += fmt::format("{}at {}:{}, {}; {}", hint.empty() ? "" : "\n  hint: ", where.file_and_line(), where.column(),
                          message, kKeepOrder);
    });
    throw syntax::InputError(std::move(diagnostics));
  }
}

void Loader::note_namesake(const std::string& name, const fs::path& shipped_file, const fs::path& folder,
                           const Span& named_at) {
  std::error_code ignored;
  const std::string ending = fs::exists(folder / (name + ".yaml"), ignored) ? ".yaml" : ".json";
  const fs::path namesake = folder / (name + ending);
  if (!on_note_ || !fs::is_regular_file(namesake, ignored)) return;
  const std::string kind = kind_of_rivals(shipped_file, namesake);
  if (kind.empty() || !noted_.insert(fs::weakly_canonical(namesake, ignored)).second) return;
  on_note_(named_at, fmt::format("`{0}` is the shipped {1}; for the file {2}, write `{0}{3}`", name, kind,
                                 named_at.source ? "beside this one" : "in this folder", ending));
}

void Loader::note_misleading_names(const Yaml& document, const fs::path& path) {
  if (!on_note_) return;
  const auto notes = misleading_names(document);
  std::error_code ignored;
  if (notes.empty() || !noted_.insert(fs::weakly_canonical(path, ignored)).second) return;
  for (const auto& [note, where] : notes) on_note_(where, note);
}

// The spelling tells a shipped name from a path, so that no file can take the place of another unnoticed.
fs::path Loader::find(const std::string& name, const std::vector<std::string>& shipped_folders, const std::string& what,
                      const fs::path& folder, const Span& named_at) {
  std::error_code ignored;
  if (!is_shipped_name(name)) {
    fs::path path = tidied(folder / name);
    if (fs::exists(path, ignored) || (unsaved_ && unsaved_(path))) return path;
    files_.push_back(path);
    std::string hint = syntax::did_you_mean(path.string(), yaml_names_in(path.parent_path(), true));
    const std::string stem = path.stem();
    for (const auto& each : shipped_folders) {
      if (!fs::exists(shipped_ / each / (stem + ".yaml"), ignored)) continue;
      hint += fmt::format("{}for the shipped file, write `{}`", hint.empty() ? "" : " ", stem);
      break;
    }
    fail(named_at, fmt::format("there is no file `{}`", path.string()), hint);
  }
  std::vector<std::string> names;
  for (const auto& each : shipped_folders) {
    const fs::path path = shipped_ / each / (name + ".yaml");
    if (fs::exists(path, ignored)) {
      note_namesake(name, path, folder, named_at);
      return shortest(fs::weakly_canonical(path, ignored));
    }
    for (const auto& known : yaml_names_in(shipped_ / each, false)) names.push_back(known);
    if (!name.starts_with("buggy")) continue;
    for (const auto& twin : yaml_names_in(shipped_ / each / "buggy", false)) names.push_back("buggy/" + twin);
  }
  if (fs::is_regular_file(folder / name, ignored)) return tidied(folder / name);
  std::string hint = syntax::did_you_mean(name, names);
  if (fs::exists(shipped_ / "encodings" / (name + ".yaml"), ignored)) hint = hint_for_specification(name);
  for (const char* ending : {".json", ".yaml"}) {
    if (fs::exists(folder / (name + ending), ignored)) hint = fmt::format("did you mean `{}{}`?", name, ending);
  }
  fail(named_at, fmt::format("`{}` is not a shipped {} or a file", name, what),
       hint.empty() ? fmt::format("shipped are {}", fmt::join(names, ", ")) : hint);
}

Yaml Loader::read(const fs::path& path, const Span& named_at) {
  files_.push_back(path);
  const auto text = unsaved_ ? unsaved_(path) : std::nullopt;
  Yaml document = read_document(
      sources_.emplace_back(text ? syntax::decode_source(path, *text) : syntax::read_source(path, named_at)));
  sources_.back() = document.where.source;
  return document;
}

fs::path Loader::find_part(const Yaml& name, const fs::path& folder) {
  return find(name_in(name, folder), {"proofs/parts"}, "part", folder, name.where);
}

SpecRef Loader::specification(const std::string& name, Purpose purpose, const Names* naming, const fs::path& folder,
                              const Span& named_at) {
  SpecRef spec;
  const auto load = [&](const std::string& rest) { spec = specification(rest, purpose, naming, folder, named_at); };
  if (constants_.apply(name, named_at, naming, load)) return spec;
  const Yaml document = read(find(name, {"encodings"}, "specification", folder, named_at), named_at);
  if (kind_of(document) != "spec")
    fail(named_at.source ? named_at : document.where, fmt::format("`{}` is not a specification", name));
  spec = minding_order([&] { return read_specification(document, &constants_); });
  if (purpose == Purpose::Prove) return spec;
  note_open_constants();
  Specification for_runs = *spec;
  for_runs.atomic = std::make_shared<const Object>(with_starts_on_demand(*spec->atomic));
  return std::make_shared<const Specification>(std::move(for_runs));
}

void Loader::note_open_constants() {
  for (const auto& [name, value, where] : constants_.take_newly_open()) {
    if (on_note_)
      on_note_(where, fmt::format("this run takes {0} = {1}; `--set {0}=...` gives it another", name, value));
  }
}

ObjectRef Loader::object(const std::string& term, Purpose purpose, const fs::path& folder, const Span& named_at) {
  ObjectRef loaded = object_named(term, purpose, folder, named_at);
  if (purpose == Purpose::Prove || loaded->constants == constants_.in_runs()) return loaded;
  const auto told = std::make_shared<Object>(*loaded);
  told->constants = constants_.in_runs();
  return told;
}

ObjectRef Loader::object_named(const std::string& term, Purpose purpose, const fs::path& folder, const Span& named_at) {
  ObjectRef set;
  const auto load = [&](const std::string& rest) { set = object(rest, purpose, folder, named_at); };
  if (constants_.apply(term, named_at, nullptr, load)) return set;
  if (is_construction(term)) {
    if (static_cast<std::size_t>(std::count(term.begin(), term.end(), '(')) > syntax::kMaxConstructions) {
      fail(named_at, fmt::format("a term can hold at most {} constructions", syntax::kMaxConstructions));
    }
    return construct(trimmed(term.substr(0, term.find('('))), split_operands(term), purpose, folder, named_at);
  }
  const fs::path path = find(term, {"objects"}, "object", folder, named_at);
  const Yaml document = read(path, named_at);
  if (kind_of(document) != "object") {
    fail(named_at.source ? named_at : document.where, fmt::format("`{}` is not an object", term),
         kind_of(document) == "spec"    ? hint_for_specification(term)
         : kind_of(document) == "claim" ? "it is a proof, for `simsmt check` or `simsmt infer`"
                                        : "");
  }
  return object_in(document, path, purpose);
}

ObjectRef Loader::object_in(const Yaml& document, const fs::path& path, Purpose purpose) {
  note_misleading_names(document, path);  // first, since one may be the reason for an error
  const auto object = minding_order([&] { return read_object(document, {}, &constants_); });
  if (purpose == Purpose::Run) {
    note_open_constants();
    *object = with_starts_on_demand(*object);
  }
  if (passes_for_construction(object->name)) {
    const std::string file = path.filename();
    object->title = std::exchange(object->name, passes_for_construction(file) ? "./" + file : file);
  }
  if (const Yaml* spec = document.find("spec")) {
    const Span& name = spec->as_scalar("a specification");
    object->spec =
        specification(name_in(*spec, path.parent_path()), purpose, object->names.get(), path.parent_path(), name);
    match_methods(*object, *object->spec->atomic);
  }
  return object;
}

ObjectRef Loader::construct(const std::string& construction, const std::vector<std::string>& operands, Purpose purpose,
                            const fs::path& folder, const Span& named_at) {
  const std::vector<std::string> known = constructions();
  if (std::count(known.begin(), known.end(), construction) == 0) {
    const std::string hint = syntax::did_you_mean(construction, known);
    fail(named_at, fmt::format("unknown construction `{}`", construction),
         hint.empty() ? fmt::format("there are {}", fmt::join(known, ", ")) : hint);
  }
  const bool binary = construction == "lub" || construction == "glb";
  if (operands.size() != (binary ? 2 : 1) || std::count(operands.begin(), operands.end(), "") > 0) {
    fail(named_at, fmt::format("`{}` takes {}", construction, binary ? "two objects" : "one specification"));
  }
  if (binary) {
    const ObjectRef left = object(operands[0], purpose, folder, named_at);
    const ObjectRef right = object(operands[1], purpose, folder, named_at);
    return construction == "lub" ? make_lub(*left, *right, named_at) : make_glb(*left, *right, named_at);
  }
  const SpecRef spec = specification(operands[0], purpose, nullptr, folder, named_at);
  if (const Stmt* choice = construction == "classical" && on_note_ ? first_choice(*spec->atomic) : nullptr) {
    on_note_(choice->where, fmt::format("in classical({0}) each call replays this `choose` for itself, so the object "
                                        "implements {0} only if the choice makes no difference",
                                        spec->name));
  }
  if (construction == "hindsight") return make_hindsight(spec, purpose);
  if (construction == "universal") return make_universal(spec, purpose);
  return construction == "atomic"  ? make_atomic(spec)
         : construction == "never" ? make_never(spec)
                                   : make_classical(spec);
}

std::variant<ProofRef, ObjectRef, SpecRef> Loader::checkable(const std::string& term) {
  std::variant<ProofRef, ObjectRef, SpecRef> set;
  if (constants_.apply(term, {}, nullptr, [&](const std::string& rest) { set = checkable(rest); })) return set;
  if (is_construction(term)) return object(term, Purpose::Prove);
  // An object and its proof may have the same name; the proof checks the object too.
  const fs::path path = find(term, {"proofs", "objects", "encodings"}, "proof, object, specification", {}, {});
  const Yaml document = read(path, {});
  const std::string kind = kind_of(document);
  if (kind == "part") fail(document.where, "this is a part of a proof", "check a proof that includes it");
  if (kind == "claim") return minding_order([&] { return read_proof(document, path.parent_path(), *this); });
  if (kind == "spec") return minding_order([&] { return read_specification(document, &constants_); });
  return object_in(document, path, Purpose::Prove);
}

}  // namespace simsmt::model
