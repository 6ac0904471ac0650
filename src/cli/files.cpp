#include "cli/files.h"

#include <fmt/core.h>

#include <cstring>
#include <fstream>

#include "syntax/diagnostics.h"

namespace simsmt::cli {

void write_file(const std::filesystem::path& path, const std::string& content) {
  std::ofstream file(path, std::ios::binary);
  file << content;
  file.close();
  if (!file) syntax::fail({}, fmt::format("cannot write `{}`: {}", path.string(), std::strerror(errno)));
}

}  // namespace simsmt::cli
