// Finds the ints that can all be moved by the same amount without the control flow noticing: those that the code
// only copies, compares with each other, uses as keys and adds offsets to. A counter and the copies that processes
// hold of it are such a class. It is type inference, in which a literal has the one class that cannot move.
#pragma once

#include <vector>

#include "explore/progress/control_slice.h"

namespace simsmt::explore {

inline constexpr int kFixedClass = 0;

// The type of each variable, with the class of each int in it as its `unknown`. `dead` is from model::dead_locals;
// a dead local is not part of its class.
std::vector<model::TypeRef> shift_classes(const model::Object& object, const ControlSlice& slice,
                                          const std::vector<std::vector<bool>>& dead);

}  // namespace simsmt::explore
