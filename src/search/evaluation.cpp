#include "search/evaluation.h"

#include <set>

namespace simsmt::search {

void Evaluation::watch(std::function<void(const logic::Symbol&, const std::vector<std::int64_t>&)> watcher) {
  watcher_ = std::move(watcher);
  closed_.clear();
}

std::vector<std::int64_t> Evaluation::samples(logic::Sort sort) const {
  constexpr int kMargin = 2;
  if (sort->kind != logic::SortInfo::Kind::Int) return model_.elements(sort);
  std::set<std::int64_t> near;
  for (const std::int64_t point : model_.points) {
    for (int offset = -kMargin; offset <= kMargin; ++offset) near.insert(point + offset);
  }
  return {near.begin(), near.end()};
}

logic::Term Evaluation::value(logic::Term term) {
  if (term->is_constant() || term->op == logic::Op::Free) return term;
  if (term->op == logic::Op::Bound) return bound_[bound_.size() - 1 - term->number];
  const auto& known = term->loose == 0 ? closed_ : open_.back();
  if (const auto found = known.find(term); found != known.end()) return found->second;
  const logic::Term result = compute(term);
  return (term->loose == 0 ? closed_ : open_.back())[term] = result;
}

logic::Term Evaluation::compute(logic::Term term) {
  if (term->op == logic::Op::Forall) return quantifier(term);
  std::vector<logic::Term> args;
  args.reserve(term->args.size());
  for (const logic::Term arg : term->args) {
    const logic::Term known = value(arg);
    if ((term->op == logic::Op::And && known->is(false)) || (term->op == logic::Op::Or && known->is(true)))
      return known;
    if (term->op == logic::Op::Ite && args.empty() && known->is_constant())
      return value(term->args[known->is(true) ? 1 : 2]);
    args.push_back(known);
  }
  if (term->op == logic::Op::Apply) return read(*term->symbol, std::move(args));
  if (term->op == logic::Op::Equal || term->op == logic::Op::Less || term->op == logic::Op::LessEqual)
    return comparison(term, args[0], args[1]);
  return terms_.rebuild(term, args);
}

std::optional<Evaluation::Stretch> Evaluation::range(logic::Term term) const {
  if (term->is_constant() && term->number != INT64_MIN && term->number != INT64_MAX)
    return Stretch{term->number, term->number};
  const auto found = stretches_.find(term);
  return found == stretches_.end() ? std::nullopt : std::optional(found->second);
}

logic::Term Evaluation::comparison(logic::Term term, logic::Term a, logic::Term b) {
  const auto x = range(a);
  const auto y = range(b);
  if (x && y && x->high < y->low) return terms_.truth(term->op != logic::Op::Equal);
  if (x && y && y->high < x->low) return terms_.truth(false);
  // An element of an Open sort must not be left for the solver of arithmetic.
  if (a->sort->kind == logic::SortInfo::Kind::Open && (a->op == logic::Op::Ite || b->op == logic::Op::Ite)) {
    if (a->op != logic::Op::Ite) std::swap(a, b);
    return terms_.ite(a->args[0], comparison(term, a->args[1], b), comparison(term, a->args[2], b));
  }
  return terms_.rebuild(term, {a, b});
}

logic::Term Evaluation::read(const logic::Symbol& symbol, std::vector<logic::Term> args) {
  std::vector<std::int64_t> key;
  for (std::size_t i = 0; i < args.size(); ++i) {
    const logic::Term arg = args[i];
    if (const auto known = range(arg)) {
      key.push_back(known->low);
      continue;
    }
    // The key is not known, so the entry is a choice among the rows.
    logic::Term result = nullptr;
    for (const std::int64_t element : model_.elements(arg->sort)) {
      args[i] = terms_.constant(arg->sort, element);
      const logic::Term here = args[i];
      const bool is_int = arg->sort == terms_.int_sort();
      const logic::Term row = read(symbol, args);
      const logic::Node equality{.op = logic::Op::Equal};
      result = result == nullptr ? row
                                 : terms_.ite(is_int ? terms_.compare(logic::Op::LessEqual, here, arg)
                                                     : comparison(&equality, arg, here),
                                              row, result);
    }
    return result;
  }
  if (watcher_ && bound_.empty()) watcher_(symbol, key);
  return terms_.constant(symbol.range, model_.entry(symbol, key));
}

logic::Term Evaluation::at(logic::Term quantifier, logic::Term element) {
  bound_.push_back(element);
  open_.emplace_back();
  const logic::Term result = value(quantifier->args[0]);
  open_.pop_back();
  bound_.pop_back();
  return result;
}

logic::Term Evaluation::quantifier(logic::Term term) {
  std::vector<logic::Term> cases;
  for (const std::int64_t element : mode_ == Mode::Sampled ? samples(term->bound) : model_.elements(term->bound)) {
    cases.push_back(at(term, terms_.constant(term->bound, element)));
    if (cases.back()->is(false)) return cases.back();
  }
  const auto& points = model_.points;
  for (std::size_t i = 0; mode_ == Mode::Exact && term->bound == terms_.int_sort() && i <= points.size(); ++i) {
    // The extreme numbers stand for no bound.
    const Stretch stretch{i == 0 ? INT64_MIN : points[i - 1] + 1, i == points.size() ? INT64_MAX : points[i] - 1};
    if (stretch.low > stretch.high) continue;
    const logic::Term variable = terms_.variable_of(term);
    stretches_[variable] = stretch;
    const logic::Term body = at(term, variable);
    if (body->is(false)) return body;
    const logic::Term above =
        i == 0 ? terms_.truth(true) : terms_.compare(logic::Op::LessEqual, terms_.integer(stretch.low), variable);
    const logic::Term below = i == points.size()
                                  ? terms_.truth(true)
                                  : terms_.compare(logic::Op::LessEqual, variable, terms_.integer(stretch.high));
    cases.push_back(terms_.forall(variable, terms_.implies(terms_.all({above, below}), body)));
  }
  return terms_.all(cases);
}

}  // namespace simsmt::search
