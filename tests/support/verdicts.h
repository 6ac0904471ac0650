// The verdicts of `check` and `compare`, in the test's own process and as cheaply as they can be had.
#pragma once

#include "explore/game/compare.h"
#include "solver/query.h"

namespace simsmt::testing {

struct QuickCheck {
  solver::Status status = solver::Status::Proved;
  std::string open_goal;  // "label / goal"
};

// Stops at the first obligation that is not proved.
QuickCheck quick_check(const model::ProofRef& proof, double seconds_a_goal);

// A client that shows the claim to be false: it tells the objects apart, or makes the left one fail.
bool refutes(const explore::Comparison& comparison);

}  // namespace simsmt::testing
