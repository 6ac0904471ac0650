// A bound variable is a count of binders, so substitution cannot capture. Terms are built with Free variables,
// which `bind` turns into such counts.
#include "logic/term.h"

namespace simsmt::logic {

template <class Leaf>
Term Terms::transform(Term term, const Leaf& leaf, Done&& done) {
  constexpr int kShallow = 2;  // such a term is rebuilt faster than it is remembered
  const auto walk = [&](const auto& self, Term current, int binders) -> Term {
    if (const Term replacement = leaf(current, binders)) return replacement;
    if (current->args.empty()) return current;
    const std::uint64_t key = std::uint64_t{current->id} << 16 | static_cast<unsigned>(binders);
    if (const auto found = current->depth > kShallow ? done.find(key) : done.end(); found != done.end())
      return found->second;
    FewTerms args;
    for (const Term arg : current->args) {
      // The branch that is not taken can be large.
      if (current->op == Op::Ite && args.size() == 1 && args[0]->is_constant()) {
        return done.emplace(key, self(self, current->args[args[0]->is(true) ? 1 : 2], binders)).first->second;
      }
      args.push_back(self(self, arg, binders + (current->bound != nullptr ? 1 : 0)));
      if ((current->op == Op::And || current->op == Op::Or) && args.back()->is(current->op == Op::Or)) break;
    }
    const Term result = current->args == args ? current : rebuild(current, args);
    if (current->depth > kShallow) done.emplace(key, result);
    return result;
  };
  return walk(walk, term, 0);
}

Term Terms::bind(Op op, Term variable, Term body) {
  const auto leaf = [&](Term term, int binders) -> Term {
    if (term == variable) return make({Op::Bound, variable->sort, binders});
    return term->id < variable->id ? term : nullptr;
  };
  const auto earlier = bindings_.find(variable);
  const Term abstracted =
      earlier == bindings_.end() ? transform(body, leaf) : transform(body, leaf, std::move(earlier->second));
  if (op == Op::Forall && abstracted == body) return body;
  const std::string* name = variable->symbol != nullptr ? &variable->symbol->name : variable->name;
  return make({.op = op,
               .sort = op == Op::Forall ? bool_ : nullptr,
               .bound = variable->sort,
               .args = {&abstracted, 1},
               .name = name});
}

Term Terms::forall(Term variable, Term body) {
  // A solver finds no instance for a variable that stands under no function, so a few cases are better listed.
  constexpr std::size_t kFewMembers = 4;
  const std::size_t members = variable->sort->members.size();
  const Term quantified = bind(Op::Forall, variable, body);
  if (quantified == body || members == 0 || members > kFewMembers || body->quantified) return quantified;
  std::vector<Term> cases;
  for (std::size_t i = 0; i < members; ++i)
    cases.push_back(instantiate(quantified, constant(variable->sort, static_cast<int>(i))));
  return all(cases);
}

Term Terms::lambda(Term variable, Term body) { return bind(Op::Lambda, variable, body); }

Term Terms::instantiate(Term binder, Term value) {
  const std::pair key(binder->id, value->id);
  if (const auto found = instances_.find(key); found != instances_.end()) return found->second;
  const Term instance = transform(binder->args[0], [&](Term term, int binders) -> Term {
    if (term->loose <= binders) return term;
    return term->op == Op::Bound ? value : nullptr;
  });
  return instances_[key] = instance;
}

Term Terms::instantiate_all(Term formula, TermList values) {
  for (const Term value : values) {
    if (formula->op != Op::Forall || formula->bound != value->sort || value->loose > 0)
      throw std::logic_error("an instance does not fit its quantifier");
    formula = formula->args[0];
  }
  return transform(formula, [&](Term term, int binders) -> Term {
    if (term->loose <= binders) return term;
    return term->op == Op::Bound ? values.at(values.size() - 1 - (term->number - binders)) : nullptr;
  });
}

Term Terms::substitute(Term term, const std::unordered_map<Term, Term>& replacements) {
  std::uint32_t oldest = UINT32_MAX;
  for (const auto& entry : replacements) oldest = std::min(oldest, entry.first->id);
  return transform(term, [&](Term part, int /*binders*/) -> Term {
    if (part->id < oldest) return part;
    const auto found = replacements.find(part);
    return found == replacements.end() ? nullptr : found->second;
  });
}

}  // namespace simsmt::logic
