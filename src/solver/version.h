#pragma once

#include <string>

namespace simsmt::solver {

std::string z3_version();  // of the library that is loaded

}  // namespace simsmt::solver
