#include "support/run.h"

#include <sys/wait.h>

#include <cstdlib>
#include <fstream>
#include <sstream>
#include <stdexcept>

namespace simsmt::testing {
namespace fs = std::filesystem;

namespace {

std::string shell_word(const std::string& word) {
  std::string text = "'";
  for (const char c : word) text += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return text + "'";
}

}  // namespace

fs::path project_root() { return SIMSMT_ROOT; }
fs::path program() { return SIMSMT_PROGRAM; }

std::string read_file(const fs::path& path) {
  std::ifstream file(path, std::ios::binary);
  if (!file) throw std::runtime_error("cannot read " + path.string());
  std::ostringstream text;
  text << file.rdbuf();
  return text.str();
}

std::string replaced(std::string text, const std::string& from, const std::string& to) {
  const auto at = text.find(from);
  if (at == std::string::npos) throw std::runtime_error("not in the text: " + from);
  return text.replace(at, from.size(), to);
}

bool contains(const std::string& text, const std::string& part) { return text.find(part) != std::string::npos; }

Sandbox::Sandbox() {
  std::string pattern = (fs::temp_directory_path() / "simsmt-test-XXXXXX").string();
  if (mkdtemp(pattern.data()) == nullptr) throw std::runtime_error("cannot make a temporary folder");
  path_ = pattern;
}

Sandbox::~Sandbox() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

std::string Sandbox::write(const std::string& name, const std::string& text) const {
  fs::create_directories((path_ / name).parent_path());
  std::ofstream(path_ / name, std::ios::binary) << text;
  return name;
}

void Sandbox::copy(const std::string& project_folder) const {
  fs::create_directories(path_ / project_folder);
  fs::copy(project_root() / project_folder, path_ / project_folder,
           fs::copy_options::recursive | fs::copy_options::overwrite_existing);
}

void Sandbox::edit(const std::string& name, const std::string& from, const std::string& to) const {
  write(name, replaced(read_file(path_ / name), from, to));
}

Outcome Sandbox::simsmt(const std::vector<std::string>& arguments) const {
  std::string command = "simsmt";
  for (const auto& argument : arguments) command += " " + shell_word(argument);
  return shell(command);
}

Outcome Sandbox::shell(const std::string& command) const {
  const std::string line = "cd " + shell_word(path_) +
                           " && XDG_CACHE_HOME=\"$PWD/.cache\" PATH=" + shell_word(program().parent_path()) +
                           ":\"$PATH\" bash -c " + shell_word(command) + " </dev/null >.stdout 2>.stderr";
  const int status = std::system(line.c_str());
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), read_file(path_ / ".stdout"),
          read_file(path_ / ".stderr")};
}

}  // namespace simsmt::testing
