#include "run/linearizations.h"

#include "run/atomic_operation.h"

namespace simsmt::run {
namespace {

constexpr int kVariables = 0;
constexpr int kResults = 1;

Value absent() { return Value::row({}); }
bool is_present(const Value& thing) { return !thing.parts().empty(); }

bool holds_all_fixed(const Value& outcome, const Value& fixed) {
  for (std::size_t p = 0; p < fixed.parts().size(); ++p) {
    if (is_present(fixed.parts()[p]) && outcome.at(kResults).parts()[p] != fixed.parts()[p]) return false;
  }
  return true;
}

}  // namespace

Linearizations::Linearizations(const model::SpecRef& spec, const std::shared_ptr<Evaluator>& evaluator)
    : atomic_(spec->atomic, evaluator), start_(atomic_.initial()) {}

Linearizations::History Linearizations::unpack(const Value& state) const {
  if (is_present(state)) return {state.at(0), state.at(1), {state.at(2).parts().begin(), state.at(2).parts().end()}};
  const Value nobody = Value::row(std::vector<Value>(atomic_.processes(), absent()));
  return {nobody, nobody, {Value::row({start_.variables, nobody})}};
}

Value Linearizations::pack(const History& history) const {
  const auto as_row = [](const History& any) {
    return Value::row({any.operations, any.fixed, Value::row({any.outcomes.begin(), any.outcomes.end()})});
  };
  const Value row = as_row(history);
  return row == as_row(unpack(absent())) ? absent() : row;
}

std::vector<Transition> Linearizations::ends_of(const History& history, const Value& variables, int process) const {
  const Value& operation = history.operations.at(process);
  const int method = static_cast<int>(operation.at(0).number());
  return finish_operation(atomic_, atomic_.call({variables}, process, method, operation.at(1).parts()), start_);
}

// Moves to this state, and adds the results that the pending operations can give in it without changing it.
Value Linearizations::watched(History history, const Value& variables) const {
  const Value& nobody = history.fixed;
  std::set<Value> outcomes{Value::row({variables, nobody})};
  for (const Value& outcome : history.outcomes) outcomes.insert(outcome.with(kVariables, variables));
  for (int p = 0; p < atomic_.processes(); ++p) {
    if (!is_present(history.operations.at(p))) continue;
    for (const Transition& done : ends_of(history, variables, p)) {
      if (done.fault || done.after.variables != variables) continue;
      outcomes.insert(Value::row({variables, nobody.with(p, Value::row({done.move.result.value_or(Value())}))}));
    }
  }
  history.outcomes = std::move(outcomes);
  return pack(history);
}

std::vector<Linearizations::Option> Linearizations::recall(const History& history, int process) const {
  const Value& present = history.outcomes.begin()->at(kVariables);
  History rest{history.operations.with(process, absent()), history.fixed};
  std::vector<Option> options;
  for (const Value& outcome : history.outcomes) {
    const Value& result = outcome.at(kResults).at(process);
    if (is_present(result)) options.push_back({.result = result.at(0)});
    if (!is_present(result)) rest.outcomes.insert(outcome);
  }
  for (Option& option : options) option.after = pack(rest);
  for (const Transition& done : ends_of(history, present, process)) {
    if (done.fault) return {{.fault = done.fault}};
    if (done.after.variables != present)
      options.push_back({watched(rest, done.after.variables), done.move.result.value_or(Value())});
  }
  return options;
}

// Adds every linearization that goes on with pending operations.
std::optional<Fault> Linearizations::extend(History& history) const {
  std::vector<Value> open(history.outcomes.begin(), history.outcomes.end());
  while (!open.empty()) {
    const Value outcome = open.back();
    open.pop_back();
    for (int p = 0; p < atomic_.processes(); ++p) {
      const Value& operation = history.operations.at(p);
      if (!is_present(operation) || is_present(outcome.at(kResults).at(p))) continue;
      for (const Transition& done : ends_of(history, outcome.at(kVariables), p)) {
        if (done.fault) return done.fault;
        const Value result = Value::row({done.move.result.value_or(Value())});
        if (is_present(history.fixed.at(p)) && history.fixed.at(p) != result) continue;
        const Value longer = Value::row({done.after.variables, outcome.at(kResults).with(p, result)});
        if (history.outcomes.insert(longer).second) open.push_back(longer);
      }
    }
  }
  return std::nullopt;
}

std::vector<Linearizations::Option> Linearizations::take_effect(const History& history, int process) const {
  std::set<Value> results;
  for (const Value& outcome : history.outcomes) {
    const Value& result = outcome.at(kResults).at(process);
    if (is_present(result) && holds_all_fixed(outcome, history.fixed)) results.insert(result);
  }
  std::vector<Option> options;
  for (const Value& result : results) {
    History after = history;
    after.fixed = after.fixed.with(process, result);
    // The linearizations that do not hold the operation yet stay: it may still come after a later call.
    std::erase_if(after.outcomes, [&](const Value& outcome) {
      const Value& held = outcome.at(kResults).at(process);
      return is_present(held) && held != result;
    });
    options.push_back({pack(after), result.at(0)});
  }
  return options;
}

std::vector<Linearizations::Option> Linearizations::advance(const Value& state, model::Phase phase, int process,
                                                            int method, const std::vector<Value>& arguments) const {
  History history = unpack(state);
  if (phase == model::Phase::Effect) return take_effect(history, process);
  if (phase == model::Phase::Recall) return recall(history, process);
  if (takes_arguments(phase)) {
    history.operations = history.operations.with(process, Value::row({Value(method), Value::row(arguments)}));
    if (phase == model::Phase::Watch) return {{.after = watched(history, history.outcomes.begin()->at(kVariables))}};
    const auto fault = extend(history);
    return {{.after = pack(history), .fault = fault}};
  }
  History recorded{history.operations.with(process, absent()), history.fixed.with(process, absent())};
  for (const Value& outcome : history.outcomes) {
    const Value& results = outcome.at(kResults);
    if (!is_present(results.at(process))) continue;
    recorded.outcomes.insert(outcome.with(kResults, results.with(process, absent())));
  }
  return {{.after = pack(recorded)}};
}

}  // namespace simsmt::run
