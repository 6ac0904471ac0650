// Decides one goal that the first, short try has left open.
#pragma once

#include "solver/query.h"
#include "solver/z3_solver.h"

namespace simsmt::solver {

// Z3 stalls on some true goals with some seeds, so short tries of several kinds alternate with the search for a
// counterexample, and all grow round by round. It goes on until it has an answer; the caller bounds the time.
// `interim` gets a failure as soon as it is certain, before the work of making its counterexample small.
Answer decide_stubborn_goal(logic::Terms& terms, Z3Context& context, const Query& query, const Goal& goal,
                            unsigned seed, const std::function<void(const Answer&)>& interim);

}  // namespace simsmt::solver
