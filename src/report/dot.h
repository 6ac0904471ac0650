#pragma once

#include <string>

namespace simsmt::report {

// Keeps a user's text literal inside one of Graphviz's HTML-like labels.
std::string dot_escaped(const std::string& text);

}  // namespace simsmt::report
