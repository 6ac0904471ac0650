#include <unistd.h>

#include <cstdlib>

#include "cli/command.h"

namespace simsmt::cli {
namespace {

namespace fs = std::filesystem;

std::string variable(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

fs::path shipped_folder() {
  std::error_code ignored;
  const fs::path beside = fs::read_symlink("/proc/self/exe", ignored).parent_path();
  return fs::exists(beside / "share/simsmt", ignored) ? beside / "share/simsmt" : beside.parent_path() / "share/simsmt";
}

fs::path cache_folder() {
  // The XDG specification says to ignore a relative path.
  if (const fs::path base = variable("XDG_CACHE_HOME"); base.is_absolute()) return base / "simsmt";
  const fs::path home = variable("HOME");
  return home.is_absolute() ? home / ".cache/simsmt" : fs::path();
}

}  // namespace

Environment find_environment() {
  const bool capable = variable("TERM") != "dumb";
  return {.shipped = shipped_folder(),
          .cache = cache_folder(),
          .colour = capable && isatty(STDOUT_FILENO) != 0 && variable("NO_COLOR").empty(),
          .live = capable && isatty(STDERR_FILENO) != 0};
}

}  // namespace simsmt::cli
