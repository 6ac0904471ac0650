#include "cli/files.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstring>
#include <fstream>

#include "infer/insertion.h"
#include "syntax/diagnostics.h"

namespace simsmt::cli {
namespace {

[[noreturn]] void fail_to_write(const std::filesystem::path& path, int error) {
  syntax::fail({}, fmt::format("cannot write `{}`: {}", path.string(), std::strerror(error)));
}

}  // namespace

void write_file(const std::filesystem::path& path, const std::string& content) {
  std::ofstream file(path, std::ios::binary);
  file << content;
  file.close();
  if (!file) fail_to_write(path, errno);
}

bool write_new_file(const std::filesystem::path& path, const std::string& content) {
  std::FILE* file = std::fopen(path.c_str(), "wx");  // x is O_EXCL
  if (file == nullptr && errno == EEXIST) return false;
  if (file == nullptr) fail_to_write(path, errno);
  const bool written = std::fwrite(content.data(), 1, content.size(), file) == content.size();
  if (std::fclose(file) == 0 && written) return true;
  const int error = errno;
  std::remove(path.c_str());
  fail_to_write(path, error);
}

std::string seen_from(const std::filesystem::path& folder, std::string term,
                      const std::vector<std::filesystem::path>& files) {
  const auto moved = [&](const std::string& name) {
    if (std::filesystem::path(name).is_absolute() ||
        std::count(files.begin(), files.end(), std::filesystem::path(name).lexically_normal()) == 0)
      return name;
    return infer::path_from(folder, name);
  };
  if (folder.empty()) return term;
  if (!term.ends_with(')')) return moved(term);
  for (std::size_t begin = 0; (begin = term.find_first_not_of("(), ", begin)) != std::string::npos;) {
    const std::size_t length = term.find_last_not_of(' ', term.find_first_of("(),", begin) - 1) + 1 - begin;
    const std::string name = moved(term.substr(begin, length));
    term.replace(begin, length, name);
    begin += name.size();
  }
  return term;
}

}  // namespace simsmt::cli
