// Seeded pairs of small objects, as YAML. Each pair has one theme, such as times or a heap, so that its statements
// meet; the second object is the first with a few changes. Some pairs are two random automata instead.
#pragma once

#include <string>
#include <utility>

namespace simsmt::testing {

std::pair<std::string, std::string> random_object_pair(unsigned seed);

}  // namespace simsmt::testing
