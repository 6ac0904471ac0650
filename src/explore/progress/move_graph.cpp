#include "explore/progress/move_graph.h"

#include <stdexcept>

#include "explore/client.h"

namespace simsmt::explore {
namespace {

// Keeps the time in proportion to the limit on states when single states are large or have many moves.
constexpr std::int64_t kWorkPerState = 4000;

MoveEdge::Kind kind_of(const Move& move) {
  if (move.kind == Move::Kind::Call) return MoveEdge::Kind::Call;
  return move.kind == Move::Kind::Return ? MoveEdge::Kind::Return : MoveEdge::Kind::Step;
}

std::int64_t size_of(const Value& value) {
  std::int64_t size = 1;
  if (value.is_scalar()) return size;
  for (const Value& part : value.parts()) size += size_of(part);
  return size;
}

}  // namespace

MoveGraph::MoveGraph(const model::ObjectRef& object, const model::Bounds& bounds, int most_states, Budget& budget)
    : bounds_(bounds),
      most_states_(most_states),
      budget_(budget),
      evaluator_(std::make_shared<Evaluator>(bounds.processes)),
      interpreter_(object, evaluator_),
      view_(object, bounds.processes),
      states_{view_.of(interpreter_.initial())},
      numbers_{{states_[0], 0}},
      edges_(1) {
  evaluator_->limit_work(evaluator_->work() + kWorkPerState * most_states);
}

std::vector<Transition> MoveGraph::calls_of(const Interpreter& interpreter, const State& state, int process) const {
  std::vector<Transition> calls;
  const model::Object& object = interpreter.object();
  for (int m = 0; state.label(process) == model::kIdle && m < static_cast<int>(object.methods.size()); ++m) {
    for (auto& arguments : argument_lists(object, object.methods[m], bounds_, 0)) {
      calls.push_back(interpreter.call(state, process, m, std::move(arguments)));
    }
  }
  return calls;
}

void MoveGraph::add_edge(int from, const Transition& transition) {
  MoveEdge edge{.from = from, .process = transition.move.process, .kind = kind_of(transition.move)};
  if (transition.fault) {
    edge.fails = true;
    if (!failing_step_) failing_step_ = edge;
    return;
  }
  const State after = view_.of(transition.after);
  evaluator_->spend(size_of(after.variables));
  const auto [found, is_new] = numbers_.try_emplace(after, static_cast<int>(states_.size()));
  if (is_new) {
    states_.push_back(after);
    edges_.emplace_back();
  }
  edge.to = found->second;
  edges_[from].push_back(edge);
  budget_.check(is_new ? 1 : 0);
  if (states_.size() > most_states_) throw OutOfWork();
}

void MoveGraph::add_calls() {
  for (; with_calls_ < with_steps_; ++with_calls_) {
    for (int p = 0; p < bounds_.processes; ++p) {
      for (const Transition& call : calls_of(interpreter_, states_[with_calls_], p)) add_edge(with_calls_, call);
    }
  }
}

void MoveGraph::add_steps(int from) {
  for (int p = 0; p < bounds_.processes; ++p) {
    if (states_[from].label(p) == model::kIdle) continue;
    const std::vector<Transition> steps = interpreter_.steps(states_[from], p);
    if (steps.empty()) edges_[from].push_back({from, from, p, MoveEdge::Kind::Blocked});
    for (const Transition& step : steps) add_edge(from, step);
  }
}

bool MoveGraph::is_closed() {
  try {
    add_calls();
  } catch (const OutOfWork&) {
    return false;
  }
  return with_steps_ == static_cast<int>(states_.size());
}

bool MoveGraph::allow_another_call() {
  try {
    add_calls();
    for (; with_steps_ < static_cast<int>(states_.size()) && !failing_step_; ++with_steps_) add_steps(with_steps_);
  } catch (const OutOfWork&) {
    return false;
  }
  if (failing_step_) return false;
  ++calls_;
  return true;
}

std::optional<Transition> MoveGraph::replay(const Interpreter& interpreter, const State& state,
                                            const MoveEdge& edge) const {
  const std::vector<Transition> options = edge.kind == MoveEdge::Kind::Call ? calls_of(interpreter, state, edge.process)
                                                                            : interpreter.steps(state, edge.process);
  if (edge.kind == MoveEdge::Kind::Blocked && options.empty()) return std::nullopt;
  for (const Transition& option : options) {
    if (kind_of(option.move) != edge.kind || option.fault.has_value() != edge.fails) continue;
    if (edge.fails || view_.of(option.after) == states_[edge.to]) return option;
  }
  throw std::logic_error("the interpreter cannot replay a move of the state graph");
}

}  // namespace simsmt::explore
