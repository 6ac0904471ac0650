// What the methods of an object return.
#pragma once

#include "model/reading/object_reader.h"

namespace simsmt::model {

// A new local for the method's result. If `wanted` is taken, it gets `_` added.
ExprRef add_result_local(const std::string& wanted, const Method& method, Object& object);

// Gives the method its result type, and their results to the `made` labels: those for a `return` within a step. Such a
// label returns the expression itself if that reads only locals; otherwise the step leaves it in `METHOD_result`.
void settle_returns(int method, const std::set<int>& made, Object& object);

}  // namespace simsmt::model
