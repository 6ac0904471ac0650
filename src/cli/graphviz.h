#pragma once

#include <string>

namespace simsmt::cli {

// Runs Graphviz's `dot`. Throws syntax::InputError if it is missing or fails.
std::string svg_from_dot(const std::string& dot);

}  // namespace simsmt::cli
