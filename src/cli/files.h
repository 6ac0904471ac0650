#pragma once

#include <filesystem>
#include <string>

namespace simsmt::cli {

// Throws syntax::InputError if it cannot.
void write_file(const std::filesystem::path& path, const std::string& content);
// The same, but gives false and changes nothing if anything has this name, even a dangling link.
bool write_new_file(const std::filesystem::path& path, const std::string& content);

}  // namespace simsmt::cli
