// The simulation game as its definition states it, on the reference interpreter. It shares no code with the fast
// engine, and its only reduction is to renumber times.
#pragma once

#include <optional>
#include <vector>

#include "explore/engine/state_space.h"

namespace simsmt::testing {

// State 0 is the initial one. There may be cycles.
struct System {
  struct Move {
    std::optional<explore::Action> action;  // nothing if it is internal
    int to = 0;
  };
  std::vector<std::vector<Move>> moves;
  bool fails = false;
};

// Nothing if there are more than `most_states`.
std::optional<System> reference_system(const model::ObjectRef& object, const model::Bounds& bounds,
                                       std::size_t most_states);
System system_of(const explore::Graph& graph);

// The greatest fixpoint. Right may take internal steps before and after each answer.
bool naively_simulated(const System& left, const System& right);
// The length of a shortest history of left that right lacks.
std::optional<int> shortest_missing_history(const System& left, const System& right);

}  // namespace simsmt::testing
