#include "infer/kinds.h"

#include <algorithm>

namespace simsmt::infer {
namespace {

bool is_fixed(Term term) { return term->is_constant() || (term->op == logic::Op::Apply && term->symbol->origin); }

std::vector<const logic::Symbol*> outermost_symbols(Term term) {
  if (term->op == logic::Op::Apply || term->is_constant()) return {term->symbol};
  std::vector<const logic::Symbol*> all;
  for (std::size_t i = term->op == logic::Op::Ite ? 1 : 0; i < term->args.size(); ++i) {
    if (is_fixed(term->args[i]) || term->args[i]->sort != term->sort) continue;
    for (const logic::Symbol* symbol : outermost_symbols(term->args[i])) all.push_back(symbol);
  }
  return all;
}

}  // namespace

Kinds::Kinds(symbolic::Conditions& conditions) : terms_(conditions.encoding->terms) {
  const symbolic::State& any = conditions.encoding->arbitrary_state();
  for (const auto& condition : conditions.all) {
    if (!condition.main) continue;
    for (const auto& fact : condition.facts) walk(fact.formula);
    for (std::size_t i = condition.common; i < condition.facts.size(); ++i)
      note_comparisons(condition.facts[i].formula);
    for (const auto& obligation : condition.obligations) {
      if (!obligation.is_conjunct) walk(obligation.formula), note_comparisons(obligation.formula);
    }
    for (std::size_t side = 0; side < any.size(); ++side) {
      for (std::size_t v = 0; v < any[side].size(); ++v) relate_values(any[side][v], condition.after[side][v]);
    }
  }
}

void Kinds::note_comparisons(Term formula) {
  logic::visit({formula}, [&](Term term) {
    if (term->op != logic::Op::Equal && term->op != logic::Op::Less && term->op != logic::Op::LessEqual) return;
    if (term->loose > 0 && std::any_of(term->args.begin(), term->args.end(), is_fixed)) return;  // as in `s == []`
    for (const logic::Symbol* a : outermost_symbols(term->args[0])) {
      for (const logic::Symbol* b : outermost_symbols(term->args[1])) compared_.emplace(a, b), compared_.emplace(b, a);
    }
  });
}

bool Kinds::are_compared(Term a, Term b) const {
  for (const logic::Symbol* first : outermost_symbols(a)) {
    for (const logic::Symbol* second : outermost_symbols(b)) {
      if (compared_.contains({first, second})) return true;
    }
  }
  return false;
}

void Kinds::relate_values(Term before, Term after) {
  if (before == after) return;
  note_comparisons(after);
  if (before->op == logic::Op::Lambda) {
    const Term key = terms_.variable_of(before);
    return relate_values(terms_.instantiate(before, key), terms_.instantiate(after, key));
  }
  if (before->op != logic::Op::Tuple) return join(walk(before), after);
  for (std::size_t i = 0; i < before->args.size(); ++i) relate_values(before->args[i], after->args[i]);
}

int Kinds::slot(const void* owner, int position, logic::Sort sort) {
  const auto key = sort == terms_.int_sort() ? std::pair(owner, position) : std::pair<const void*, int>(sort, 0);
  const auto [entry, is_new] = slots_.emplace(key, parents_.size());
  if (is_new) parents_.push_back(entry->second);
  return entry->second;
}

// A constant joins nothing, since 0 is of every kind.
void Kinds::join(int slot, Term term) {
  if (term->is_constant()) return numbers_.push_back({slot, logic::Op::Constant, term->number});
  merge(slot, walk(term));
}

int Kinds::walk(Term term) {
  using logic::Op;
  if (const auto found = walked_.find(term); found != walked_.end()) return found->second;
  const int own = term->op == Op::Apply ? slot(term->symbol, -1) : slot(term, 0, term->sort);
  const auto& args = term->args;
  const bool compares = term->op == Op::Equal || term->op == Op::Less || term->op == Op::LessEqual;
  const int common = compares ? slot(term, 1, args[0]->sort) : own;
  if (term->op == Op::Forall) walk(terms_.instantiate(term, terms_.variable_of(term)));
  for (int i = 0; i < std::ssize(args) && term->op != Op::Forall; ++i) {
    if (term->op == Op::Apply) {
      join(slot(term->symbol, i), args[i]);
      const Term key = args[i]->op == Op::Ite ? args[i]->args[2] : args[i];  // as where a modulus may be 0
      if (key->op == Op::Add || key->op == Op::Subtract || key->op == Op::Modulo) read_at_sums_.insert(term->symbol);
      if (key->is_constant() && key->sort == terms_.int_sort()) read_at_constants_.insert(term->symbol);
    } else if (term->op >= Op::Add && args[i]->is_constant()) {
      numbers_.push_back({own, term->op == Op::Subtract ? Op::Add : term->op, args[i]->number});
    } else if (term->op == Op::Ite && i == 0) {
      walk(args[i]);
    } else {
      join(common, args[i]);
    }
  }
  return walked_[term] = own;
}

std::set<std::int64_t> Kinds::numbers(Kind kind, logic::Op use) {
  std::set<std::int64_t> found;
  for (const Number& number : numbers_) {
    if (number.use == use && root(number.slot) == kind) found.insert(number.value);
  }
  return found;
}

}  // namespace simsmt::infer
