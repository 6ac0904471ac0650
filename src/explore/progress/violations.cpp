#include "explore/progress/violations.h"

#include "explore/progress/cycles.h"

namespace simsmt::explore {
namespace {

// One round would do if the control view is right. More make it a test of the view.
constexpr int kExtraRounds = 3;

bool any_edge(const MoveEdge&) { return true; }
bool is_internal(const MoveEdge& edge) {
  return edge.kind == MoveEdge::Kind::Step || edge.kind == MoveEdge::Kind::Blocked;
}

class Replay {
 public:
  Replay(const model::ObjectRef& object, int processes, const MoveGraph& graph)
      : interpreter_(object, processes), graph_(graph), state_(interpreter_.initial()) {}

  const run::State& state() const { return state_; }

  run::Execution follow(const std::vector<MoveEdge>& path) {
    const model::Object& object = interpreter_.object();
    run::Execution execution{.processes = interpreter_.processes()};
    for (const MoveEdge& edge : path) {
      const auto taken = graph_.replay(interpreter_, state_, edge);
      const int label = state_.label(edge.process);
      const run::Transition stay{{.process = edge.process, .method = object.labels[label].method, .label = label},
                                 state_};
      execution.events.push_back(run::describe_move(object, state_, taken ? *taken : stay));
      execution.events.back().blocked = !taken;
      if (taken) state_ = taken->after;
    }
    return execution;
  }

 private:
  run::Interpreter interpreter_;
  const MoveGraph& graph_;
  run::State state_;
};

// The states from which the process can return with no further call, if the others go on.
std::vector<bool> can_be_released(const MoveEdges& edges, int process) {
  std::vector<std::vector<int>> sources(edges.size());
  std::vector<int> open;
  for (const auto& leaving : edges) {
    for (const MoveEdge& edge : leaving) {
      if (edge.kind == MoveEdge::Kind::Return && edge.process == process) open.push_back(edge.from);
      if (edge.kind != MoveEdge::Kind::Call) sources[edge.to].push_back(edge.from);
    }
  }
  std::vector<bool> can(edges.size());
  while (!open.empty()) {
    const int state = open.back();
    open.pop_back();
    if (!can[state]) open.insert(open.end(), sources[state].begin(), sources[state].end());
    can[state] = true;
  }
  return can;
}

// It starts with a step that has this excuse. With `by_others`, only a cycle that is the fault of processes which have
// stopped.
std::optional<std::vector<MoveEdge>> starving_cycle(const MoveEdges& edges, ProgressProperty property, int process,
                                                    MoveEdge::Excuse excuse, bool by_others) {
  const std::vector<bool> counts = by_others ? can_be_released(edges, process) : std::vector<bool>(edges.size(), true);
  const auto own_step = [&](const MoveEdge& edge) { return edge.process == process && is_internal(edge); };
  const auto allowed = [&](const MoveEdge& edge) {
    if (property == ProgressProperty::ObstructionFree) return own_step(edge);
    return is_internal(edge) || (property == ProgressProperty::WaitFree && edge.process != process);
  };
  return find_cycle(edges, allowed,
                    [&](const MoveEdge& edge) { return own_step(edge) && edge.excuse == excuse && counts[edge.from]; });
}

using Counters = std::vector<ControlView::Counter>;

// Of one point of three rounds in a row: each counter moves by the same amount in both, and two that move by different
// amounts are already further apart than a step can bridge, and move further apart.
bool keep_apart(const Counters& first, const Counters& second, const Counters& third, std::int64_t most_offset) {
  const auto gap = [](const ControlView::Counter& from, const ControlView::Counter& to) {
    return static_cast<long double>(to.value) - static_cast<long double>(from.value);
  };
  for (std::size_t i = 0; i < first.size(); ++i) {
    if (gap(first[i], second[i]) != gap(second[i], third[i])) return false;
    for (std::size_t j = 0; j < first.size(); ++j) {
      const bool is_faster = first[i].kind == first[j].kind && gap(first[i], second[i]) > gap(first[j], second[j]);
      if (is_faster && gap(first[j], first[i]) <= static_cast<long double>(most_offset)) return false;
    }
  }
  return true;
}

// Once that is so at every point of the cycle, each comparison comes out the same in all later rounds. Throws
// CannotFollow if the cycle ends, or if it does not come to that.
void follow_until_endless(Replay& replay, const std::vector<MoveEdge>& cycle, const ControlView& view) {
  const std::size_t length = cycle.size();
  const std::size_t most_rounds = 16 + 4 * static_cast<std::size_t>(view.most_offset());
  std::vector<Counters> seen;
  for (std::size_t steady = 0; steady <= length;) {
    if (seen.size() == most_rounds * length) throw CannotFollow();
    replay.follow({cycle[seen.size() % length]});
    seen.push_back(view.counters(replay.state()));
    const std::size_t last = seen.size() - 1;
    const bool holds =
        last >= 2 * length && keep_apart(seen[last - 2 * length], seen[last - length], seen[last], view.most_offset());
    steady = holds ? steady + 1 : 0;
  }
}

}  // namespace

std::optional<ProgressViolation> find_violation(const model::ObjectRef& object, int processes, const MoveGraph& graph,
                                                ProgressProperty property) {
  std::vector<MoveEdge> prefix;
  std::vector<MoveEdge> cycle;
  // An object that is meant to wait may also do so when it is full, which its specification need not know of. A
  // process that is held up by another says more.
  for (int attempt = excuses_waiting(*object) ? 0 : processes; attempt < 2 * processes; ++attempt) {
    if (attempt == processes && !cycle.empty()) break;
    auto found =
        starving_cycle(graph.edges(), property, attempt % processes, MoveEdge::Excuse::None, attempt < processes);
    if (!found) continue;
    auto way_there = shortest_path(graph.edges(), 0, found->front().from, any_edge);
    if (!cycle.empty() && prefix.size() + cycle.size() <= way_there.size() + found->size()) continue;
    prefix = std::move(way_there);
    cycle = std::move(*found);
  }
  if (cycle.empty()) return std::nullopt;
  Replay replay(object, processes, graph);
  ProgressViolation violation{.weakest = property, .prefix = replay.follow(prefix), .starved = cycle.front().process};
  violation.cycle = replay.follow(cycle);
  const run::State before = replay.state();
  for (int round = 0; round < kExtraRounds; ++round) replay.follow(cycle);
  if (graph.view().has_counters()) follow_until_endless(replay, cycle, graph.view());
  for (int v = 0; v < static_cast<int>(object->variables.size()); ++v) {
    const model::Variable& variable = object->variables[v];
    const bool is_named = variable.role == model::Role::Plain || variable.role == model::Role::Clock;
    if (!variable.local && is_named && before.shared(v) != replay.state().shared(v)) {
      violation.drifting.push_back(variable.name);
    }
  }
  return violation;
}

bool has_doubtful_cycle(int processes, const MoveGraph& graph, ProgressProperty property) {
  for (int process = 0; process < processes; ++process) {
    if (starving_cycle(graph.edges(), property, process, MoveEdge::Excuse::Doubtful, false)) return true;
  }
  return false;
}

std::optional<ProgressViolation> find_failure(const model::ObjectRef& object, int processes, const MoveGraph& graph) {
  const std::optional<MoveEdge>& last = graph.failing_step();
  if (!last) return std::nullopt;
  std::vector<MoveEdge> path = shortest_path(graph.edges(), 0, last->from, any_edge);
  path.push_back(*last);
  return ProgressViolation{.weakest = ProgressProperty::ObstructionFree,
                           .prefix = Replay(object, processes, graph).follow(path),
                           .starved = last->process};
}

}  // namespace simsmt::explore
