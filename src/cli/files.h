#pragma once

#include <filesystem>
#include <string>

namespace simsmt::cli {

// Throws syntax::InputError if it cannot.
void write_file(const std::filesystem::path& path, const std::string& content);

}  // namespace simsmt::cli
