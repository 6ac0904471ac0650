// Numbers that agree in runs, though no code relates them, such as the two objects' counts of their items.
#pragma once

#include "explore/engine/budget.h"
#include "infer/kinds.h"
#include "infer/subject.h"

namespace simsmt::infer {

// Merges their kinds. Where one is a distance, a sum or a count of processes, that term is returned as a definition.
// Its name is its text, with `{0}` for an argument.
std::vector<TypedDefinition> aligned(Kinds& kinds, const Subject& subject, symbolic::Encoding& encoding,
                                     explore::Budget& budget);

}  // namespace simsmt::infer
