// A clause is learnt for all the labels at which it holds. At some of them that may be hard to prove, and of no use.
#pragma once

#include "infer/clause.h"

namespace simsmt::infer {

// The members of `guard`, less `label` and those that the code leads to from it without leaving them. Nothing if that
// takes one that is needed.
std::optional<std::vector<int>> narrowed(const Literal& guard, int label, const model::Object& object);

// Those to which a step from the label can lead. From `idle`, these are the first of each method.
std::set<int> successors(const model::Object& object, int label);

}  // namespace simsmt::infer
