#include "search/instances/matcher.h"

#include <bit>

namespace simsmt::search {
namespace {

int cost_of(std::uint64_t missing, int generation) { return missing == 0 ? 0 : std::popcount(missing) + generation; }

}  // namespace

bool Matcher::is_too_dear(int cost) {
  if (least_cost_ + cost <= most_cost_) return false;
  return has_dearer = true;
}

void Matcher::match(const Rule& rule, int least_cost, int most_cost) {
  rule_ = &rule;
  least_cost_ = least_cost;
  most_cost_ = most_cost;
  --work_;
  if (is_too_dear(static_cast<int>((rule.functions & ~sketch_.functions).count()))) return;
  if (values_.size() < rule.steps.size()) values_.resize(rule.steps.size());
  chosen_.resize(rule.variables.size());
  go_on(0, 0, 0);
}

Matcher::Partial Matcher::compute(std::size_t position) const {
  using logic::Op;
  const Rule::Step& step = rule_->steps[position];
  const auto arg = [&](int i) { return values_[step.args[i]]; };
  const std::uint64_t own = std::uint64_t{1} << position % 64;
  std::uint64_t missing = 0;
  for (const int each : step.args) missing |= values_[each].missing;
  switch (step.op) {
    case Op::Constant: return {step.number, 0};
    case Op::Add: return {arg(0).value + step.number, missing};
    case Op::Not: return {arg(0).value == 0, missing};
    case Op::Equal: return {arg(0).value == arg(1).value, missing};
    case Op::Less: return {arg(0).value < arg(1).value, missing};
    case Op::LessEqual: return {arg(0).value <= arg(1).value, missing};
    case Op::Ite: return arg(0).missing != 0 ? Partial{0, missing} : arg(arg(0).value != 0 ? 1 : 2);
    case Op::And:
    case Op::Or:
      for (const int each : step.args) {
        if (values_[each].missing == 0 && (values_[each].value != 0) == (step.op == Op::Or)) return values_[each];
      }
      return {step.op == Op::And, missing};
    case Op::Apply: {
      if (missing != 0) return {0, missing | own};
      std::uint64_t key = mixed(0, step.number);
      for (const int each : step.args) key = mixed(key, values_[each].value);
      const auto entry = sketch_.entries.find(key);
      return entry == sketch_.entries.end() ? Partial{0, own} : Partial{entry->second, 0};
    }
    default: return {0, own};
  }
}

void Matcher::go_on(std::size_t position, std::uint64_t missing, int generation) {
  const auto& steps = rule_->steps;
  for (; position < steps.size() && steps[position].op != logic::Op::Free; ++position) {
    --work_;
    const Partial value = values_[position] = compute(position);
    if (value.missing == 0 && steps[position].is_literal && value.value != 0 && !takes_true_ones) return;
    if (value.missing == 0 || !steps[position].is_certain) continue;
    if (is_too_dear(cost_of(missing |= value.missing, generation))) return;
  }
  if (position == steps.size()) return finish(missing, generation);
  const logic::Sort sort = rule_->variables[steps[position].number]->sort;
  const auto choose = [&](const Element& element) {
    const int latest = std::max(generation, element.generation);
    if (work_ < 0 || is_too_dear(cost_of(missing, latest))) return;
    chosen_[steps[position].number] = element;
    values_[position] = {element.value, 0};
    go_on(position + 1, missing, latest);
  };
  const auto elements = sketch_.elements.find(sort);
  if (elements == sketch_.elements.end() || elements->second.empty()) return choose({0, rules_.some_element(sort), 1});
  for (const Element& element : elements->second) choose(element);
}

void Matcher::finish(std::uint64_t missing, int generation) {
  constexpr int kCostOfAGuess = 3;
  constexpr int kWorkOfAMatch = 10;
  work_ -= kWorkOfAMatch;
  int cost = cost_of(missing, generation);
  // An element at which the sketch has no entry that the rule reads is a mere guess.
  const auto& steps = rule_->steps;
  for (int variable = 0; missing != 0 && variable < std::ssize(steps); ++variable) {
    if (steps[variable].op != logic::Op::Free) continue;
    bool is_key = false;
    bool is_known = false;
    for (std::size_t i = variable + 1; i < steps.size(); ++i) {
      if (steps[i].op != logic::Op::Apply) continue;
      for (int arg : steps[i].args) {
        if (steps[arg].op == logic::Op::Add) arg = steps[arg].args[0];
        is_key = is_key || arg == variable;
        is_known = is_known || (arg == variable && values_[i].missing == 0);
      }
    }
    if (is_key && !is_known) cost += kCostOfAGuess;
  }
  std::uint64_t instance = key(*rule_);
  for (const Element& element : chosen_) instance = mixed(instance, element.value);
  if (made_.contains(instance) || is_too_dear(cost)) return;
  logic::FewTerms terms;
  for (const Element& element : chosen_) terms.push_back(element.term);
  matches.push_back({rule_, terms, least_cost_ + cost, generation});
}

}  // namespace simsmt::search
