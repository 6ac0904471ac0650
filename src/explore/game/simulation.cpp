#include "explore/game/simulation.h"

#include <algorithm>

namespace simsmt::explore {
namespace {

void tidy(NodeSet& nodes) {
  std::sort(nodes.begin(), nodes.end(), std::greater<>());
  nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
}

}  // namespace

Simulation::Simulation(const Graph& left, const Graph& right, Budget& budget)
    : left_(left), right_(right), budget_(budget), same_action_(left.actions.size(), kInternal) {
  for (std::size_t i = 1; i < left.actions.size(); ++i) {
    const auto same = std::lower_bound(right.actions.begin() + 1, right.actions.end(), left.actions[i]);
    if (same != right.actions.end() && *same == left.actions[i]) same_action_[i] = same - right.actions.begin();
  }
}

bool Simulation::simulates(NodeId left, NodeId right) {
  if (const auto known = decided_.find({left, right}); known != decided_.end()) return known->second;
  budget_.tick();
  const auto moves = left_.from(left);
  // Returns come last among the edges, and are what right most often lacks.
  const bool holds =
      std::all_of(moves.rbegin(), moves.rend(), [&](const Edge& move) { return can_answer(move, right); });
  budget_.before_insert(decided_);
  return decided_[{left, right}] = holds;
}

bool Simulation::can_answer(const Edge& move, NodeId right) {
  if (move.action == kInternal) return simulates(move.to, right);
  for (const Edge& direct : right_.from(right)) {
    if (direct.action != kInternal && direct.action == same_action_[move.action] && simulates(move.to, direct.to)) {
      return true;
    }
  }
  const NodeSet& all = answers(right, move.action);
  return std::any_of(all.begin(), all.end(), [&](NodeId answer) { return simulates(move.to, answer); });
}

const NodeSet& Simulation::answers(NodeId right, ActionId action) {
  if (const auto known = answer_numbers_.find({right, action}); known != answer_numbers_.end()) {
    return answers_[known->second];
  }
  budget_.tick();
  NodeSet all;
  for (const Edge& edge : right_.from(right)) {
    if (edge.action == kInternal) {
      const NodeSet& later = answers(edge.to, action);
      all.insert(all.end(), later.begin(), later.end());
    } else if (edge.action == same_action_[action]) {
      all.push_back(edge.to);
    }
  }
  tidy(all);
  budget_.before_insert(answer_numbers_);
  answer_numbers_[{right, action}] = answers_.size();
  return answers_.emplace_back(all.begin(), all.end());
}

NodeSet Simulation::answers(const NodeSet& rights, ActionId action) {
  if (action == kInternal) return rights;
  NodeSet all;
  for (const NodeId right : rights) {
    const NodeSet& some = answers(right, action);
    all.insert(all.end(), some.begin(), some.end());
  }
  tidy(all);
  return all;
}

}  // namespace simsmt::explore
