#include "search/circuit.h"

#include <algorithm>
#include <cadical.hpp>

namespace simsmt::search {
namespace {

// They end up rising, each with the first literal that it had.
void keep_each_value_once(Steps& steps) {
  std::stable_sort(steps.begin(), steps.end(), [](const auto& a, const auto& b) { return a.first < b.first; });
  steps.erase(std::unique(steps.begin(), steps.end(), [](const auto& a, const auto& b) { return a.first == b.first; }),
              steps.end());
}

}  // namespace

Circuit::Circuit() : solver_(std::make_unique<CaDiCaL::Solver>()) {
  // Eliminated variables would have to be restored at each of the many later calls.
  // `factor`, which only later versions know, would invent variables among ours.
  for (const char* option : {"elim", "factor", "phase", "lucky"}) solver_->set(option, 0);
  for (const char* option : {"quiet", "stabilizeonly"}) solver_->set(option, 1);
  require(fresh());
}

Circuit::~Circuit() = default;

Literal Circuit::fresh() {
  constexpr Literal kMostGates = 1'000'000;
  if (last_ == kMostGates) throw logic::TooLarge();
  return ++last_;
}

void Circuit::clause(std::initializer_list<Literal> literals) {
  if (std::count(literals.begin(), literals.end(), kTrue) > 0 && last_ > kTrue) return;
  for (const Literal literal : literals) solver_->add(literal);
  solver_->add(0);
}

void Circuit::require(Literal literal) { clause({literal}); }

Literal Circuit::all(Literals inputs) {
  inputs.erase(std::remove(inputs.begin(), inputs.end(), kTrue), inputs.end());
  std::sort(inputs.begin(), inputs.end(),
            [](Literal a, Literal b) { return std::pair(std::abs(a), a) < std::pair(std::abs(b), b); });
  inputs.erase(std::unique(inputs.begin(), inputs.end()), inputs.end());
  if (inputs.size() <= 1) return inputs.empty() ? kTrue : inputs[0];
  const auto clash = [](Literal a, Literal b) { return a == -b; };
  if (inputs[0] == -kTrue || std::adjacent_find(inputs.begin(), inputs.end(), clash) != inputs.end()) return -kTrue;
  Literal& gate = gates_[inputs];
  if (gate != 0) return gate;
  gate = fresh();
  for (const Literal input : inputs) clause({-gate, input});
  for (const Literal input : inputs) solver_->add(-input);
  clause({gate});
  return gate;
}

Literal Circuit::any(Literals inputs) {
  for (Literal& input : inputs) input = -input;
  return -all(std::move(inputs));
}

Literal Circuit::ite(Literal condition, Literal yes, Literal no) {
  if (condition == kTrue || yes == no) return yes;
  if (condition < 0) return ite(-condition, no, yes);
  if (std::abs(yes) == kTrue) return yes > 0 ? any({condition, no}) : all({-condition, no});
  if (std::abs(no) == kTrue) return no > 0 ? any({-condition, yes}) : all({condition, yes});
  Literal& gate = gates_[{0, condition, yes, no}];
  if (gate != 0) return gate;
  gate = fresh();
  for (const int sign : {1, -1}) {
    clause({-condition, sign * yes, -sign * gate});
    clause({condition, sign * no, -sign * gate});
    clause({sign * yes, sign * no, -sign * gate});
  }
  return gate;
}

Number Circuit::number(Steps steps) {
  constexpr std::size_t kMostValues = 300;
  const auto is_never = [](const auto& step) { return step.second == -kTrue; };
  steps.erase(std::remove_if(steps.begin(), steps.end(), is_never), steps.end());
  // Of neighbours with the same literal, only the last can be the value.
  const auto is_same = [](const auto& a, const auto& b) { return a.second == b.second; };
  steps.erase(steps.begin(), std::unique(steps.rbegin(), steps.rend(), is_same).base());
  if (steps.size() > kMostValues) throw logic::TooLarge();
  return &*numbers_.insert(std::move(steps)).first;
}

Number Circuit::constant(std::int64_t value) {
  Number& known = constants_[value];
  return known != nullptr ? known : known = number({{value, kTrue}});
}

Number Circuit::of(Literal truth) {
  Number& known = truths_[truth];
  return known != nullptr ? known : known = number({{0, kTrue}, {1, truth}});
}

Number Circuit::variable(std::int64_t least, std::int64_t greatest) {
  Steps steps{{least, kTrue}};
  for (std::int64_t value = least + 1; value <= greatest; ++value) {
    const Literal reached = fresh();
    clause({-reached, steps.back().second});
    steps.emplace_back(value, reached);
  }
  return number(steps);
}

Literal Circuit::at_least(Number number, std::int64_t value) {
  const auto step = std::find_if(number->begin(), number->end(), [&](const auto& each) { return each.first >= value; });
  return step == number->end() ? -kTrue : step->second;
}

Number Circuit::select(Literal condition, Number yes, Number no) {
  if (std::abs(condition) == kTrue || yes == no) return condition == -kTrue ? no : yes;
  Steps steps = *yes;
  steps.insert(steps.end(), no->begin(), no->end());
  keep_each_value_once(steps);
  for (auto& [value, reached] : steps) reached = ite(condition, at_least(yes, value), at_least(no, value));
  return number(std::move(steps));
}

// One literal for each value of the result. A chain of `select` would have one for each row too, and every model of the
// circuit has to set them all.
Number Circuit::pick(Number key, const std::function<Number(std::int64_t)>& row_at) {
  std::vector<std::pair<Literal, Number>> rows;  // each from where the key reaches it
  Steps steps;
  for (const auto& [value, reached] : *key) {
    const Number row = row_at(value);
    if (!rows.empty() && rows.back().second == row) continue;
    rows.emplace_back(reached, row);
    steps.insert(steps.end(), row->begin(), row->end());
  }
  if (rows.size() <= 2) return select(rows.back().first, rows.back().second, rows.front().second);
  keep_each_value_once(steps);
  steps[0].second = kTrue;
  for (std::size_t i = 1; i < steps.size(); ++i) {
    const Literal result = steps[i].second = fresh();
    clause({-result, steps[i - 1].second});
    for (std::size_t r = 0; r < rows.size(); ++r) {
      const Literal passed = r + 1 < rows.size() ? rows[r + 1].first : -kTrue;
      const Literal own = at_least(rows[r].second, steps[i].first);
      for (const int sign : {1, -1}) clause({-rows[r].first, passed, sign * own, -sign * result});
    }
  }
  return number(std::move(steps));
}

Number Circuit::mapped(Number from, const std::function<std::int64_t(std::int64_t)>& function) {
  Steps steps = *from;
  for (auto& step : steps) step.first = function(step.first);
  const auto is_lower = [](const auto& a, const auto& b) { return a.first < b.first; };
  if (std::is_sorted(steps.begin(), steps.end(), is_lower)) {
    keep_each_value_once(steps);
    return number(std::move(steps));
  }
  return pick(from, [&](std::int64_t value) { return constant(function(value)); });
}

Number Circuit::combine(Number a, Number b, const std::function<std::int64_t(std::int64_t, std::int64_t)>& operation) {
  return pick(b, [&](std::int64_t y) { return mapped(a, [&](std::int64_t x) { return operation(x, y); }); });
}

Literal Circuit::less_equal(Number a, Number b) {
  if (a->size() == 1) return at_least(b, a->front().first);
  if (b->size() == 1 && b->front().first < INT64_MAX) return -at_least(a, b->front().first + 1);
  Literal& known = at_most_[{a, b}];
  if (known != 0) return known;
  Literals follows;
  for (const auto& [value, reached] : *a) follows.push_back(any({-reached, at_least(b, value)}));
  return known = all(std::move(follows));
}

Literal Circuit::equal(Number a, Number b) { return all({less_equal(a, b), less_equal(b, a)}); }

solver::Result Circuit::solve(int conflicts, const std::vector<Literal>& assumptions) {
  constexpr int kSatisfiable = 10;
  for (const Literal assumption : assumptions) solver_->assume(assumption);
  solver_->limit("conflicts", conflicts);
  const int status = solver_->solve();
  return status == 0              ? solver::Result::Unknown
         : status == kSatisfiable ? solver::Result::Satisfiable
                                  : solver::Result::Unsatisfiable;
}

bool Circuit::is_to_blame(Literal assumption) { return solver_->failed(assumption); }

std::int64_t Circuit::value(Number number) {
  return std::find_if(number->rbegin(), number->rend(),
                      [&](const auto& step) { return (solver_->val(std::abs(step.second)) > 0) == (step.second > 0); })
      ->first;
}

}  // namespace simsmt::search
