// A few short tries at each of many goals, from the cheapest up:
//  1. subsumption, with no solver;
//  2. the goal's hint and the facts without quantifiers, which costs the same however many other conjuncts there are;
//  3. all the facts, in a solver that keeps what neighbouring queries have in common;
//  4. the same for each clause alone, with instances at the lower ends of ranges.
#pragma once

#include "solver/query.h"
#include "solver/z3_solver.h"

namespace simsmt::solver {

struct Task {
  const Query* query = nullptr;
  const Goal* goal = nullptr;
};

// The tasks come in the order of their queries and goals. `report` gets each, in order, as proved or unknown.
void run_first_pass(logic::Terms& terms, Z3Context& context, const std::vector<Task>& tasks, unsigned seed,
                    const std::function<void(const Answer&)>& report);

}  // namespace simsmt::solver
