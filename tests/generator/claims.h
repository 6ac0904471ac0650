// A proof that one twin simulates the other: equal state, and each step answered by the same step.
#pragma once

#include "generator/objects.h"
#include "model/object.h"

namespace simsmt::generator {

// It names left.yaml and right.yaml. It is right if the twins mean the same and never fail, unless it is `damaged`.
std::string random_proof(Dice& dice, const Types& types, const Twins& twins, const model::Object& left, bool damaged);

}  // namespace simsmt::generator
