#include "infer/sketching/traces.h"

#include "run/client.h"
#include "run/evaluator.h"
#include "run/interpreter.h"

namespace simsmt::infer::sketching {
namespace {

class Tracer {
 public:
  Tracer(const model::ObjectRef& object, int methods, std::mt19937& random)
      : object_(*object),
        interpreter_(object, kProcesses),
        dead_(dead_locals(*object)),
        methods_(methods),
        random_(random) {}

  // A process runs for a while, so that whole operations fit between two steps of another.
  Trace trace() {
    constexpr int kMostTurns = 300;
    constexpr std::size_t kMostCalls = 9;
    Trace trace;
    run::State state = interpreter_.initial();
    std::vector<int> running(kProcesses);
    const std::size_t stay = 1 + below(8);
    values_passed_ = 0;
    bounds_.values = below(3) == 0 ? 2 : 0;  // with few values, states come back
    for (int turn = 0, process = 0; turn < kMostTurns; ++turn) {
      if (below(stay) == 0) process = static_cast<int>(below(kProcesses));
      const bool calls = state.label(process) == model::kIdle;
      if (calls && trace.operations.size() == kMostCalls) continue;
      const auto moves = calls ? some_call(state, process) : interpreter_.steps(state, process);
      if (moves.empty()) continue;
      const run::Transition& taken = moves[below(moves.size())];
      if (taken.fault) break;
      if (calls) {
        running[process] = static_cast<int>(trace.operations.size());
        trace.operations.push_back({taken.move, std::nullopt});
      }
      if (taken.move.kind == run::Move::Kind::Return) trace.operations[running[process]].end = taken.move;
      trace.events.push_back(
          {running[process], place(state, process), place(taken.after, process), state, taken.after});
      state = taken.after;
    }
    return trace;
  }

 private:
  std::size_t below(std::size_t count) { return random_() % count; }

  std::vector<run::Transition> some_call(const run::State& state, int process) {
    const auto method = static_cast<int>(below(methods_));
    if (!may_call(object_, state, process, method)) return {};
    const auto lists = run::argument_lists(object_, object_.methods[method], bounds_, values_passed_);
    if (lists.empty()) return {};
    const auto& arguments = lists[below(lists.size())];
    values_passed_ = run::values_passed_after(object_, object_.methods[method], bounds_, arguments, values_passed_);
    return {interpreter_.call(state, process, method, arguments)};
  }

  Place place(const run::State& state, int process) {
    constexpr std::size_t kMostFlags = 2;
    Place place{state.label(process), {}};
    for (int v = 0; place.label != model::kIdle && v < std::ssize(object_.variables); ++v) {
      const model::Variable& variable = object_.variables[v];
      if (variable.local && variable.type->kind == model::Kind::Bool && !dead_[place.label][v] &&
          place.flags.size() < kMostFlags)
        place.flags[v] = state.local(v, process).number() != 0;
    }
    if (const model::ExprRef test = local_test(object_.labels[place.label])) {
      run::Scope scope;
      scope.now[model::Owner::Own] = state;
      scope.self = process;
      place.flags[Place::kTest] = evaluator_.value_of(*test, scope).number() != 0;
    }
    return place;
  }

  const model::Object& object_;
  const run::Interpreter interpreter_;
  const std::vector<std::vector<bool>> dead_;
  run::Evaluator evaluator_{kProcesses};
  model::Bounds bounds_;
  int methods_;
  std::mt19937& random_;
  int values_passed_ = 0;
};

}  // namespace

Traces random_traces(const model::ObjectRef& object, int methods, int count, std::mt19937& random,
                     explore::Budget& budget) {
  Tracer tracer(object, methods, random);
  Traces traces;
  while (std::ssize(traces) < count) {
    budget.check();
    traces.push_back(tracer.trace());
  }
  return traces;
}

model::ExprRef local_test(const model::Label& label) {
  using model::Op;
  if (label.code.empty() || label.code[0].kind != model::StmtKind::If) return nullptr;
  const model::ExprRef& test = label.code[0].condition;
  const auto is_unsettled = [](const model::Expr& node) { return node.op == Op::Shared || node.op == Op::Bound; };
  const auto is_no_flag = [](const model::Expr& node) {
    return node.op == Op::Local && node.type->kind != model::Kind::Bool;
  };
  return !any_node(test, is_unsettled) && any_node(test, is_no_flag) ? test : nullptr;
}

}  // namespace simsmt::infer::sketching
