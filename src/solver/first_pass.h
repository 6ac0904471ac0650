// One short try at each goal of some queries that have their first facts in common. One solver serves them all, and
// sees only what subsumption leaves of a goal.
#pragma once

#include "solver/query.h"
#include "solver/z3_solver.h"

namespace simsmt::solver {

// `report` gets every goal, in order, as proved or unknown.
void run_first_pass(logic::Terms& terms, Z3Context& context, const std::vector<const Query*>& queries, unsigned seed,
                    const std::function<void(const Answer&)>& report);

}  // namespace simsmt::solver
