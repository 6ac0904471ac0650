// The calls that a client of the reference interpreter can make.
#pragma once

#include <vector>

#include "explore/value.h"
#include "model/proof.h"

namespace simsmt::explore {

bool takes_value(const model::Object& object, const model::Method& method);
bool takes_int(const model::Object& object);  // in any method
// Every list of arguments, after `values_passed` calls that took a value. Throws syntax::InputError for a parameter
// that no client can enumerate.
std::vector<std::vector<Value>> argument_lists(const model::Object& object, const model::Method& method,
                                               const model::Bounds& bounds, int values_passed);

}  // namespace simsmt::explore
