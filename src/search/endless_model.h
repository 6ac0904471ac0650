// Counterexamples that no finite tables hold, such as a list without an end or `forall i. a[i] < a[i + 1]`.
//
// Records become natural numbers, and beyond its window a table of numbers may rise or fall by one with each key. That
// is written into the formulas, so the ordinary search finds such a model and confirms it over all the integers.
#pragma once

#include "search/small_model.h"

namespace simsmt::search {

// A failed answer. Its model is the part inside the window, if the goal is false there too; its reason says what
// goes on beyond. The window is that of `size`, unless its numbers are given.
std::optional<solver::Answer> find_endless_model(logic::Terms& terms, solver::Z3Context& context,
                                                 const Formulas& formulas, const ModelSize& size, int conflicts,
                                                 const std::vector<std::int64_t>& window = {});

}  // namespace simsmt::search
