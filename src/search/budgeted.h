// Looks for a false goal among goals that need no proof, with a fixed amount of work.
#pragma once

#include "solver/query.h"
#include "solver/z3_solver.h"

namespace simsmt::search {

// `report` gets the goals in order, up to the first false one. That one it may get again, with a counterexample.
void run_within_budget(logic::Terms& terms, solver::Z3Context& context, const solver::Query& query, unsigned seed,
                       const solver::Report& report);

}  // namespace simsmt::search
