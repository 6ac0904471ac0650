#include "explore/game/spec_check.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>

#include "run/atomic_operation.h"
#include "run/client.h"
#include "run/execution.h"
#include "syntax/diagnostics.h"

namespace simsmt::explore {
namespace {

constexpr std::size_t kMostOperations = 20'000;

class SequenceRunner {
 public:
  SequenceRunner(const model::Specification& spec, const model::Bounds& bounds)
      : atomic_(*spec.atomic), bounds_(bounds), interpreter_(spec.atomic, bounds.processes) {}

  // What cannot be run here may not have been asked of the comparison, so it only ends the trial.
  SpecCheck run() {
    try {
      syntax::succeeds([&] { run_sequences(); });
    } catch (const run::IntegerOverflow&) {
      return check_;
    }
    return check_;
  }

 private:
  void run_sequences() {
    for (next_ = {{start_}}; check_.calls < bounds_.calls && operations_ <= kMostOperations;) {
      if (next_.empty()) check_.calls = bounds_.calls - 1;
      for (const Sequence& sequence : std::exchange(next_, {})) {
        for (int m = 0; m < std::ssize(atomic_.methods) && operations_ <= kMostOperations; ++m) extend(sequence, m);
      }
      if (operations_ <= kMostOperations) ++check_.calls;
    }
  }

  struct Sequence {
    run::State state;
    int values_passed = 0;
    std::vector<std::string> operations;
  };
  using Outcome = std::pair<run::State, run::Value>;

  // Nothing if the code fails, which the comparison itself reports.
  std::optional<std::set<Outcome>> outcomes_of(const run::Transition& call) const {
    std::set<Outcome> outcomes;
    for (const run::Transition& done : run::finish_operation(interpreter_, call, start_)) {
      if (done.fault) return std::nullopt;
      outcomes.emplace(done.after, done.move.result.value_or(run::Value()));
    }
    return outcomes;
  }

  void extend(const Sequence& sequence, int position) {
    const model::Method& method = atomic_.methods[position];
    if (!run::may_call(bounds_, method)) return;
    for (const auto& arguments : run::argument_lists(atomic_, method, bounds_, sequence.values_passed)) {
      for (int p = 0; p < bounds_.processes && operations_ <= kMostOperations; ++p) {
        const run::Transition call = interpreter_.call(sequence.state, p, position, arguments);
        const auto outcomes = outcomes_of(call);
        operations_ += std::max<std::size_t>(1, outcomes ? outcomes->size() : 0);
        if (!outcomes) continue;
        Sequence longer = sequence;
        longer.values_passed = run::values_passed_after(atomic_, method, bounds_, arguments, sequence.values_passed);
        longer.operations.push_back(fmt::format(
            "{}({}){}", method.name, fmt::join(run::describe_move(atomic_, sequence.state, call).arguments, ", "),
            p == 0 ? "" : " by " + run::process_name(p)));
        if (outcomes->empty() && !check_.blocking) check_.blocking = longer.operations;
        if (outcomes->size() > 1 && !check_.nondeterministic) check_.nondeterministic = longer.operations;
        for (const auto& outcome : *outcomes) {
          longer.state = outcome.first;
          if (seen_.emplace(longer.state, longer.values_passed).second) next_.push_back(longer);
        }
      }
    }
  }

  const model::Object& atomic_;
  model::Bounds bounds_;
  run::Interpreter interpreter_;
  run::State start_ = interpreter_.initial();
  SpecCheck check_;
  std::vector<Sequence> next_;
  std::set<std::pair<run::State, int>> seen_;
  std::size_t operations_ = 0;
};

}  // namespace

SpecCheck check_specification(const model::Specification& spec, const model::Bounds& bounds) {
  return SequenceRunner(spec, bounds).run();
}

}  // namespace simsmt::explore
