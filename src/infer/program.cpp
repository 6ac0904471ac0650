#include "infer/program.h"

#include <algorithm>
#include <numeric>

namespace simsmt::infer {

using logic::Op;

// The `x` of `x == A or x == B or ...`, as for a set of labels.
Term Program::tested_member(Term term) {
  Term member = nullptr;
  for (const Term test : term->args) {
    if (term->op != Op::Or || test->op != Op::Equal || test->args[0]->is_constant() == test->args[1]->is_constant())
      return nullptr;
    const Term own = test->args[test->args[0]->is_constant() ? 1 : 0];
    if (own != std::exchange(member, own) && test != term->args[0]) return nullptr;
  }
  const bool fits = member != nullptr && !member->sort->members.empty() && member->sort->members.size() <= Set().size();
  return fits ? member : nullptr;
}

Program::Program(logic::Terms& terms, const Layout& layout, Kinds& kinds, std::vector<Variable> variables,
                 logic::TermList formulas, Term observed)
    : terms_(terms), layout_(layout), kinds_(kinds), variables_(std::move(variables)) {
  add({Op::Constant});
  for (int i = 0; i < std::ssize(variables_); ++i)
    known_[variables_[i].term] =
        add({.op = Op::Free, .level = i + 1, .number = static_cast<int>(layout.range(variables_[i].kind))});
  if (observed != nullptr) observed_ = step_of(observed);
  for (const Term formula : formulas) {
    outputs_.push_back(step_of(formula));
    steps_[outputs_.back()].is_output = true;
  }
  known_.clear();
  values_.resize(steps_.size());
  order_.resize(steps_.size());
  std::iota(order_.begin(), order_.end(), 0);
  std::stable_sort(order_.begin(), order_.end(), [&](int a, int b) { return steps_[a].level < steps_[b].level; });
}

// An operand that a step lacks is the first step, the constant 0.
int Program::add(Step step) {
  if (!steps_.empty())
    step.level = std::max({step.level, steps_[step.a].level, steps_[step.b].level, steps_[step.c].level});
  steps_.push_back(step);
  return static_cast<int>(steps_.size()) - 1;
}

int Program::step_of(Term term) {
  if (const auto found = known_.find(term); found != known_.end()) return found->second;
  const int step = new_step(term);
  return known_[term] = step;
}

int Program::constant(std::int64_t value) {
  return add({.op = Op::Constant, .number = static_cast<int>(std::clamp<std::int64_t>(value, -1000, 1000))});
}

// The process that moves is no part of a state, and so reads as the first. The size is that of the others.
int Program::size_of(Term set) {
  int sum = 0;
  for (int value = 1; value < Layout::kProcesses; ++value) {
    const Term process = terms_.variable_of(set);
    const int exact = constant(value);
    const int nearest = known_[process] =
        add({.op = Op::Bound, .number = static_cast<int>(layout_.range(kinds_.of(process))), .a = exact});
    const int exists = add({.op = Op::Equal, .a = nearest, .b = exact});
    const int is_member = add({.op = Op::And, .a = exists, .b = step_of(terms_.instantiate(set, process))});
    sum = add({.op = Op::Add, .a = sum, .b = is_member});
  }
  return sum;
}

int Program::new_step(Term term) {
  if (Term set = layout_.counted_set(term->symbol)) {
    for (const Term argument : term->args) set = terms_.instantiate(set, argument);
    return size_of(set);
  }
  if (term->is_constant()) return constant(term->number);
  if (term->op == Op::Free) throw std::logic_error("a literal has a variable that its clause lacks");
  if (term->op == Op::Forall) {
    const auto [least, extent] = Layout::axis(term->bound);
    const bool is_open = term->bound->kind == logic::SortInfo::Kind::Open;
    int all = constant(1);
    for (int value = least; value < least + extent; ++value) {
      const Term element = terms_.variable_of(term);
      const int exact = constant(value);
      known_[element] =
          is_open ? add({.op = Op::Bound, .number = static_cast<int>(layout_.range(kinds_.of(element))), .a = exact})
                  : exact;
      all = add({.op = Op::And, .a = all, .b = step_of(terms_.instantiate(term, element))});
    }
    return all;
  }
  if (const Term member = tested_member(term)) {
    auto& set = sets_.emplace_back();
    for (const Term test : term->args) set.set(test->args[test->args[0] == member ? 1 : 0]->number);
    const int number = static_cast<int>(sets_.size()) - 1;
    return add({.op = Op::Lambda, .number = number, .a = step_of(member)});
  }
  std::vector<int> args;
  for (const Term arg : term->args) args.push_back(step_of(arg));
  if (term->op == Op::Apply) {
    const Layout::Table* table = layout_.table(term->symbol);
    if (table == nullptr) return 0;
    int place = 0;
    for (std::size_t i = 0; i < args.size(); ++i)
      place = add(
          {.op = Op::Tuple, .number = table->axes[i].least < 0 ? -1 : table->axes[i].extent, .a = place, .b = args[i]});
    return add({.op = Op::Apply, .number = static_cast<int>(table->offset), .a = place});
  }
  for (; (term->op == Op::And || term->op == Op::Or) && args.size() > 2; args.pop_back())
    args[0] = add({.op = term->op, .a = args[0], .b = args.back()});
  args.resize(3);
  return add({.op = term->op, .a = args[0], .b = args[1], .c = args[2]});
}

inline int Program::compute(const Step& step, const Cell* cells) const {
  const int a = values_[step.a];
  const int b = values_[step.b];
  const auto modulo = [&] { return b == 0 ? a : (a % b + std::abs(b)) % b; };
  switch (step.op) {
    case Op::Apply: return cells[step.number + a];
    case Op::Tuple:  // one more key of a table
      if (step.number < 0)
        return a * (Layout::kMost - Layout::kLeast + 1) + std::clamp(b, Layout::kLeast, Layout::kMost) - Layout::kLeast;
      return a * step.number + std::clamp(b, 0, step.number - 1);
    case Op::Bound: return std::min<int>(a, cells[step.number + 1]);
    case Op::Lambda: return sets_[step.number][a];
    case Op::Not: return a == 0;
    case Op::And: return a != 0 && b != 0;
    case Op::Or: return a != 0 || b != 0;
    case Op::Ite: return a != 0 ? b : values_[step.c];
    case Op::Equal: return a == b;
    case Op::Less: return a < b;
    case Op::LessEqual: return a <= b;
    case Op::Add: return a + b;
    case Op::Subtract: return a - b;
    case Op::Multiply: return std::clamp(a, -10'000, 10'000) * std::clamp(b, -10'000, 10'000);
    case Op::Divide: return b == 0 ? 0 : (a - modulo()) / b;
    case Op::Modulo: return modulo();
    default: return step.number;
  }
}

void Program::run(const Snapshot& snapshot, const Tuple& tuple) {
  for (std::size_t i = 0; i < steps_.size(); ++i)
    values_[i] = steps_[i].op == Op::Free ? tuple[i - 1] : compute(steps_[i], snapshot.data());
}

bool Program::search(std::size_t position, const Cell* cells, Tuple& tuple, std::vector<int>* marks) {
  for (; position < order_.size(); ++position) {
    ++work_;
    const Step& step = steps_[order_[position]];
    int& value = values_[order_[position]];
    if (step.op != Op::Free) {
      if ((value = compute(step, cells)) != 0 && step.is_output) return false;
      if (marks != nullptr && order_[position] == observed_ && marks->at(value) == mark_) return false;
      continue;
    }
    // NOLINTNEXTLINE(bugprone-signed-char-misuse): a cell is a small number
    for (value = cells[step.number]; value <= cells[step.number + 1]; ++value) {
      tuple[step.level - 1] = value;
      if ((value == 0 || !step.is_output) && search(position + 1, cells, tuple, marks)) return true;
    }
    return false;
  }
  if (marks != nullptr) (*marks)[values_[observed_]] = mark_;
  return marks == nullptr;
}

bool Program::mark_where_all_are_false(const Snapshot& snapshot, std::vector<int>& marks, int mark) {
  Tuple tuple(variables_.size());
  mark_ = mark;
  search(0, snapshot.data(), tuple, &marks);
  return std::find(marks.begin(), marks.end(), mark) != marks.end();
}

std::optional<Tuple> Program::where_all_are_false(const Snapshot& snapshot) {
  Tuple tuple(variables_.size());
  return search(0, snapshot.data(), tuple, nullptr) ? std::optional(tuple) : std::nullopt;
}

}  // namespace simsmt::infer
