// Paths and cycles in a graph of moves.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "explore/progress/move_graph.h"

namespace simsmt::explore {

using EdgeTest = std::function<bool(const MoveEdge&)>;

// `to` must be reachable.
std::vector<MoveEdge> shortest_path(const MoveEdges& edges, int from, int to, const EdgeTest& allowed);
// A cycle of allowed edges that starts with a required one: the shortest through the earliest state that has any.
std::optional<std::vector<MoveEdge>> find_cycle(const MoveEdges& edges, const EdgeTest& allowed,
                                                const EdgeTest& required);

}  // namespace simsmt::explore
