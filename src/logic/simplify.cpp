// The rewrites that are applied as terms are built. Each is an equivalence.
#include <algorithm>
#include <optional>

#include "logic/term.h"

namespace simsmt::logic {
namespace {

// Nothing if the result does not fit: the term then stays as it is, for the solver's unbounded integers.
std::optional<std::int64_t> folded(Op op, std::int64_t a, std::int64_t b) {
  std::int64_t result = 0;
  if (op == Op::Add) return __builtin_add_overflow(a, b, &result) ? std::nullopt : std::optional(result);
  if (op == Op::Subtract) return __builtin_sub_overflow(a, b, &result) ? std::nullopt : std::optional(result);
  if (op == Op::Multiply) return __builtin_mul_overflow(a, b, &result) ? std::nullopt : std::optional(result);
  if (b == 0 || a == INT64_MIN || b == INT64_MIN) return std::nullopt;
  const bool round_away = a % b < 0;
  return op == Op::Modulo ? a % b + (round_away ? std::abs(b) : 0) : a / b - (round_away ? (b > 0 ? 1 : -1) : 0);
}

// Comparing it with a constant settles at least one of its cases. The limit keeps the look short.
bool has_constant_case(Term term, int limit = 3) {
  return term->is_constant() ||
         (limit > 0 && term->op == Op::Ite &&
          (has_constant_case(term->args[1], limit - 1) || has_constant_case(term->args[2], limit - 1)));
}

}  // namespace

Term Terms::negate(Term term) {
  if (term->is_constant()) return truth(term->number == 0);
  return term->op == Op::Not ? term->args[0] : make({.op = Op::Not, .sort = bool_, .args = {term}});
}

Term Terms::junction(Op op, TermList terms) {
  constexpr std::size_t kShort = 24;
  const bool neutral = op == Op::And;
  FewTerms kept;
  absl::flat_hash_set<Term> index;  // only for a long list
  const auto add = [&](Term term) {
    if (kept.size() >= kShort) {
      if (index.empty()) index.insert(kept.begin(), kept.end());
      if (index.insert(term).second) kept.push_back(term);
      return true;
    }
    for (const Term other : kept) {
      if (other == term) return true;
      if ((other->op == Op::Not && other->args[0] == term) || (term->op == Op::Not && term->args[0] == other))
        return false;
    }
    kept.push_back(term);
    return true;
  };
  for (const Term term : terms) {
    if (term->is(neutral)) continue;
    const bool consistent =
        !term->is_constant() && (term->op == op ? std::all_of(term->args.begin(), term->args.end(), add) : add(term));
    if (!consistent) return truth(!neutral);
  }
  // `a and not (a and b)` is `a and not b`. The path to a statement after a nested jump has this form.
  for (Term& term : kept) {
    if (term->op != Op::Not || term->args[0]->op != op || kept.size() > kShort) continue;
    FewTerms rest;
    std::copy_if(term->args[0]->args.begin(), term->args[0]->args.end(), std::back_inserter(rest),
                 [&](Term part) { return std::find(kept.begin(), kept.end(), part) == kept.end(); });
    if (rest.size() == term->args[0]->args.size()) continue;
    term = negate(junction(op, rest));
    return junction(op, kept);
  }
  if (kept.size() <= 1) return kept.empty() ? truth(neutral) : kept[0];
  return make({.op = op, .sort = bool_, .args = kept});
}

Term Terms::ite(Term condition, Term yes, Term no) {
  if (condition->is_constant() || yes == no) return condition->is(false) ? no : yes;
  if (condition->op == Op::Not) return ite(condition->args[0], no, yes);
  if (yes->sort != nullptr) return scalar_ite(condition, yes, no);
  // The condition has no loose variable here, so it means the same under a Lambda.
  FewTerms parts;
  for (std::size_t i = 0; i < yes->args.size(); ++i) parts.push_back(ite(condition, yes->args[i], no->args[i]));
  return rebuild(yes, parts);
}

Term Terms::scalar_ite(Term condition, Term yes, Term no) {
  if (yes->op == Op::Ite && yes->args[0] == condition) return ite(condition, yes->args[1], no);
  if (no->op == Op::Ite && no->args[0] == condition) return ite(condition, yes, no->args[2]);
  if (yes->sort == bool_) {
    if (yes->is_constant()) return yes->is(true) ? any({condition, no}) : all({negate(condition), no});
    if (no->is_constant()) return no->is(true) ? any({negate(condition), yes}) : all({condition, yes});
  }
  // Two branches that write the same entry become one write, so that "some other entry" stays one simple case.
  if (yes->op == Op::Ite && no->op == Op::Ite && yes->args[0] == no->args[0] && yes->args[2] == no->args[2]) {
    return ite(yes->args[0], ite(condition, yes->args[1], no->args[1]), yes->args[2]);
  }
  if (yes->op == Op::Ite && yes->args[2] == no) return ite(all({yes->args[0], condition}), yes->args[1], no);
  if (no->op == Op::Ite && no->args[2] == yes) return ite(all({no->args[0], negate(condition)}), no->args[1], yes);
  return make({.op = Op::Ite, .sort = yes->sort, .args = {condition, yes, no}});
}

Term Terms::equal(Term a, Term b) {
  if (a == b) return true_;
  if (a->is_constant()) std::swap(a, b);
  if (a->is_constant()) return false_;
  if (b->is_constant() && b->sort == bool_) return b->is(true) ? a : negate(a);
  if (b->is_constant() && b->sort->kind == SortInfo::Kind::Enum && has_constant_case(a)) {
    const std::pair key(a->id, b->id);
    if (!instances_.contains(key)) {
      const Term cases = ite(a->args[0], equal(a->args[1], b), equal(a->args[2], b));
      instances_[key] = cases;
    }
    return instances_[key];
  }
  return make({.op = Op::Equal, .sort = bool_, .args = {a, b}});
}

Term Terms::compare(Op op, Term a, Term b) {
  if (a == b) return truth(op == Op::LessEqual);
  if (a->is_constant() && b->is_constant()) return truth(a->number < b->number);
  return make({.op = op, .sort = bool_, .args = {a, b}});
}

Term Terms::arithmetic(Op op, Term a, Term b) {
  if (a->is_constant() && b->is_constant()) {
    if (const auto result = folded(op, a->number, b->number)) return integer(*result);
  }
  if ((op == Op::Add || op == Op::Subtract) && b->is_constant() && b->number == 0) return a;
  return make({.op = op, .sort = int_, .args = {a, b}});
}

Term Terms::rebuild(Term original, TermList args) {
  switch (original->op) {
    case Op::Not: return negate(args[0]);
    case Op::And:
    case Op::Or: return junction(original->op, args);
    case Op::Ite: return ite(args[0], args[1], args[2]);
    case Op::Equal: return equal(args[0], args[1]);
    case Op::Less:
    case Op::LessEqual: return compare(original->op, args[0], args[1]);
    case Op::Add:
    case Op::Subtract:
    case Op::Multiply:
    case Op::Divide:
    case Op::Modulo: return arithmetic(original->op, args[0], args[1]);
    case Op::Forall:
      if (args[0]->loose == 0) return args[0];
      [[fallthrough]];
    default:
      return make(
          {original->op, original->sort, original->number, original->symbol, original->bound, args, original->name});
  }
}

}  // namespace simsmt::logic
