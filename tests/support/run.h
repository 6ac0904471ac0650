// Runs the built program as a user would, on files in a folder that is removed afterwards.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace simsmt::testing {

std::filesystem::path project_root();
std::filesystem::path program();
std::string read_file(const std::filesystem::path& path);
// Throws if `from` does not occur, so that a twin cannot silently equal its original.
std::string replaced(std::string text, const std::string& from, const std::string& to);
bool contains(const std::string& text, const std::string& part);

struct Outcome {
  int exit_code = 0;
  std::string out;
  std::string err;
};

class Sandbox {
 public:
  Sandbox();
  ~Sandbox();
  Sandbox(const Sandbox&) = delete;
  Sandbox& operator=(const Sandbox&) = delete;

  const std::filesystem::path& path() const { return path_; }
  std::string write(const std::string& name, const std::string& text) const;  // gives the name back
  void copy(const std::string& project_folder) const;                         // under the same name
  void edit(const std::string& name, const std::string& from, const std::string& to) const;
  // Both run in the folder, with a cache of its own and the program on PATH.
  Outcome simsmt(const std::vector<std::string>& arguments) const;
  Outcome shell(const std::string& command) const;

 private:
  std::filesystem::path path_;
};

}  // namespace simsmt::testing
