// The weak simulation game on two graphs without cycles, solved by recursion from the initial position.
//
// Right stands still when left moves internally, and takes its internal steps only just before a call or a return.
// That loses nothing: a node can do all that the nodes after its internal edges can.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <deque>
#include <vector>

#include "explore/engine/state_space.h"

namespace simsmt::explore {

using NodeSet = std::vector<NodeId>;  // descending, so that the nodes with most still open come first

class Simulation {
 public:
  Simulation(const Graph& left, const Graph& right, Budget& budget);

  const Graph& left() const { return left_; }
  const Graph& right() const { return right_; }

  bool holds() { return simulates(left_.initial(), right_.initial()); }
  bool simulates(NodeId left, NodeId right);
  bool can_answer(const Edge& move, NodeId right);
  // Where right can be just after it has answered an action of left.
  const NodeSet& answers(NodeId right, ActionId action);
  NodeSet answers(const NodeSet& rights, ActionId action);

 private:
  const Graph& left_;
  const Graph& right_;
  Budget& budget_;
  std::vector<ActionId> same_action_;  // of right, for each of left; kInternal if it has none
  absl::flat_hash_map<std::pair<NodeId, NodeId>, bool> decided_;
  absl::flat_hash_map<std::pair<NodeId, ActionId>, std::uint32_t> answer_numbers_;
  std::deque<NodeSet> answers_;
};

}  // namespace simsmt::explore
