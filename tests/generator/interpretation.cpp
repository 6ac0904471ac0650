#include "generator/interpretation.h"

#include <algorithm>
#include <stdexcept>

namespace simsmt::generator {
namespace {

using logic::Op;
using logic::SortInfo;

std::uint64_t mixed(std::uint64_t hash, std::uint64_t more) {
  hash = (hash ^ more) * 0x9E3779B97F4A7C15ULL;
  return (hash ^ hash >> 29) * 0xBF58476D1CE4E5B9ULL >> 7;
}

}  // namespace

int Interpretation::size_of(logic::Sort finite) const {
  return static_cast<int>(finite->kind == SortInfo::Kind::Open ? 1 + (seed_ + 1) % 3 : finite->members.size());
}

std::vector<Interpretation::Number> Interpretation::domain(logic::Sort sort) const {
  const bool is_int = sort->kind == SortInfo::Kind::Int;
  std::vector<Number> all;
  for (int i = is_int ? -kWindow : 0; i < (is_int ? kWindow + 1 : size_of(sort)); ++i) all.push_back(i);
  return all;
}

bool Interpretation::holds_for_all(Term formula, std::vector<Term> constants) {
  if (constants.empty()) return holds(formula);
  const Term constant = constants.back();
  constants.pop_back();
  const auto all = domain(constant->sort);
  return std::all_of(all.begin(), all.end(), [&](Number each) {
    named_.emplace_back(constant, each);
    const bool result = holds_for_all(formula, constants);
    named_.pop_back();
    return result;
  });
}

Interpretation::Number Interpretation::applied(Term term) {
  for (auto entry = named_.rbegin(); term->args.empty() && entry != named_.rend(); ++entry) {
    if (entry->first == term) return entry->second;
  }
  if (term->op == Op::Free) throw std::logic_error("a variable has escaped its binder");
  std::uint64_t hash = seed_;
  for (const char c : term->symbol->name) hash = mixed(hash, c);
  for (const Term arg : term->args) hash = mixed(hash, static_cast<std::uint64_t>(value(arg)));
  if (term->sort->kind == SortInfo::Kind::Int) return static_cast<int>(hash % (kWindow + 1)) - kWindow / 2;
  return hash % size_of(term->sort);
}

Interpretation::Number Interpretation::binder(Term term) {
  const auto& args = term->args;
  if (term->op == Op::Lambda) {
    named_.emplace_back(args[0], value(args[2]));
    const Number result = value(args[1]);
    named_.pop_back();
    return result;
  }
  if (args.size() == 2) return holds_for_all(args[1], {args[0]}) ? 1 : 0;
  for (const Number each : domain(term->bound)) {
    bound_.push_back(each);
    const bool result = holds(args[0]);
    bound_.pop_back();
    if (!result) return 0;
  }
  return 1;
}

Interpretation::Number Interpretation::value(Term term) {
  const auto& args = term->args;
  const auto is_true = [&](Term arg) { return holds(arg); };
  switch (term->op) {
    case Op::Constant: return term->number;
    case Op::Apply:
    case Op::Free: return applied(term);
    case Op::Bound: return bound_.at(bound_.size() - 1 - term->number);
    case Op::Forall:
    case Op::Lambda: return binder(term);
    case Op::Not: return holds(args[0]) ? 0 : 1;
    case Op::And: return std::all_of(args.begin(), args.end(), is_true) ? 1 : 0;
    case Op::Or: return std::any_of(args.begin(), args.end(), is_true) ? 1 : 0;
    case Op::Ite: return value(args[holds(args[0]) ? 1 : 2]);
    default: break;
  }
  const Number a = value(args[0]);
  const Number b = value(args[1]);
  const Number size = b < 0 ? -b : b;
  // SMT-LIB leaves division by zero open, so any function will do.
  const Number remainder = b == 0 ? 5 : (a % size + size) % size;
  switch (term->op) {
    case Op::Equal: return a == b ? 1 : 0;
    case Op::Less: return a < b ? 1 : 0;
    case Op::LessEqual: return a <= b ? 1 : 0;
    case Op::Add: return a + b;
    case Op::Subtract: return a - b;
    case Op::Multiply: return a * b;
    case Op::Divide: return b == 0 ? 7 : (a - remainder) / b;
    case Op::Modulo: return remainder;
    default: throw std::logic_error("a tuple is left in a formula");
  }
}

}  // namespace simsmt::generator
