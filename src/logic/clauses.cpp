#include "logic/clauses.h"

#include <algorithm>

namespace simsmt::logic {
namespace {

class Splitter {
 public:
  Splitter(Terms& terms, const VariableMaker& make_variable) : terms_(terms), make_variable_(make_variable) {}

  void split(Term formula, Clause context) {
    std::vector<Term> alternatives;
    add_alternatives(formula, alternatives);
    if (alternatives.size() > 1 || ++splits_ > kMostSplits) {
      const auto conclusion = std::find_if(alternatives.rbegin(), alternatives.rend(), is_conclusion);
      const Term rest = conclusion == alternatives.rend() || splits_ > kMostSplits ? nullptr : *conclusion;
      for (const Term each : alternatives) {
        if (each != rest) context.literals.push_back(each);
      }
      return rest != nullptr ? split(rest, context) : finish(context);
    }
    if (alternatives.empty()) return clauses.push_back(context);
    formula = alternatives[0];
    const auto& args = formula->args;
    if (formula->is(true)) return;
    if (formula->op == Op::And) {
      for (const Term arg : args) split(arg, context);
    } else if (formula->op == Op::Not && args[0]->op == Op::Or) {
      for (const Term arg : args[0]->args) split(terms_.negate(arg), context);
    } else if (formula->op == Op::Forall) {
      context.variables.push_back(make_variable_(formula, context.variables));
      split(terms_.instantiate(formula, context.variables.back()), context);
    } else if (formula->op == Op::Ite) {
      split_under(terms_.negate(args[0]), args[1], context);
      split_under(args[0], args[2], context);
    } else if (is_quantified_equivalence(formula)) {
      split_under(terms_.negate(args[0]), args[1], context);
      split_under(terms_.negate(args[1]), args[0], context);
    } else {
      context.literals.push_back(formula);
      finish(std::move(context));
    }
  }

  std::vector<Clause> clauses;

 private:
  // Shared subterms can unfold into very many clauses. What is left then stays joined.
  static constexpr int kMostSplits = 2000;

  // So it does not matter whether a quantifier is written in front of a clause or inside it.
  void finish(Clause clause) {
    const auto inner = std::find_if(clause.literals.begin(), clause.literals.end(), [](Term literal) {
      return literal->op == Op::Forall ||
             (literal->quantified && literal->op == Op::Not && literal->args[0]->op == Op::Or);
    });
    if (inner == clause.literals.end() || splits_ > kMostSplits) return clauses.push_back(std::move(clause));
    const Term formula = *inner;
    clause.literals.erase(inner);
    split(formula, std::move(clause));
  }

  static bool is_quantified_equivalence(Term term) {
    return term->op == Op::Equal && term->quantified && term->args[0]->sort->kind == SortInfo::Kind::Bool;
  }

  static bool is_conclusion(Term term) {
    return term->op == Op::And || term->op == Op::Forall || term->op == Op::Ite || is_quantified_equivalence(term);
  }

  void split_under(Term alternative, Term formula, Clause context) {
    add_alternatives(alternative, context.literals);
    split(formula, std::move(context));
  }

  void add_alternatives(Term term, std::vector<Term>& out) {
    constexpr std::size_t kLongest = 1000;
    if (term->op == Op::Or && out.size() < kLongest) {
      for (const Term arg : term->args) add_alternatives(arg, out);
    } else if (term->op == Op::Not && term->args[0]->op == Op::And && out.size() < kLongest) {
      for (const Term arg : term->args[0]->args) add_alternatives(terms_.negate(arg), out);
    } else if (!term->is(false) && std::find(out.begin(), out.end(), term) == out.end()) {
      out.push_back(term);
    }
  }

  Terms& terms_;
  const VariableMaker& make_variable_;
  int splits_ = 0;
};

// `forall j. j != e or c`, where only that literal has j, is c.
void drop_idle_definitions(Clause& clause) {
  for (const Term variable : clause.variables) {
    const auto has_it = [&](Term literal) { return occurs(variable, literal); };
    const auto only = std::find_if(clause.literals.begin(), clause.literals.end(), has_it);
    if (only == clause.literals.end() || (*only)->op != Op::Not || (*only)->args[0]->op != Op::Equal) continue;
    const auto& sides = (*only)->args[0]->args;
    const bool defines = (sides[0] == variable && !has_it(sides[1])) || (sides[1] == variable && !has_it(sides[0]));
    if (defines && std::none_of(only + 1, clause.literals.end(), has_it)) clause.literals.erase(only);
  }
}

Term closed(Terms& terms, const Clause& clause) {
  Term formula = terms.any(clause.literals);
  for (auto variable = clause.variables.rbegin(); variable != clause.variables.rend(); ++variable) {
    formula = terms.forall(*variable, formula);
  }
  return formula;
}

Term expand_quantifier(Terms& terms, Term quantifier, const std::function<Term(Term)>& expand) {
  constexpr std::size_t kMostListed = 16;
  const Term variable = terms.variable_of(quantifier);
  const Term body = terms.instantiate(quantifier, variable);
  std::vector<Term> listed;
  std::unordered_map<Term, Term> unlisted;
  visit({body}, [&](Term term) {
    if (term->op != Op::Equal || term->loose > 0 || term->args[0] != variable || !term->args[1]->args.empty()) return;
    listed.push_back(term->args[1]);
    unlisted[term] = terms.truth(false);
  });
  if (listed.size() > kMostListed || !terms.substitute(body, unlisted)->is(true))
    return terms.forall(variable, expand(body));
  for (Term& each : listed) each = expand(terms.instantiate(quantifier, each));
  return terms.all(listed);
}

}  // namespace

std::vector<Clause> open_clauses(Terms& terms, Term formula, const VariableMaker& make_variable) {
  Splitter splitter(terms, make_variable);
  splitter.split(formula, {});
  return std::move(splitter.clauses);
}

std::vector<Term> split(Terms& terms, Term formula) {
  std::vector<Term> pieces;
  const auto variable = [&](Term binder, const auto&) { return terms.variable_of(binder); };
  for (auto& clause : open_clauses(terms, formula, variable)) {
    drop_idle_definitions(clause);
    if (const Term piece = closed(terms, clause); !piece->is(true)) pieces.push_back(piece);
  }
  return pieces;
}

std::vector<Clause> ground_clauses(Terms& terms, Term formula) {
  return open_clauses(terms, formula, [&](Term binder, const std::vector<Term>& outer) {
    const auto position =
        std::count_if(outer.begin(), outer.end(), [&](Term other) { return other->sort == binder->bound; });
    return terms.apply(
        terms.symbol({"any " + binder->bound->name + " " + std::to_string(position), {}, binder->bound}));
  });
}

Term expand_listed(Terms& terms, Term formula, std::size_t most_terms) {
  const std::size_t at_first = terms.size();
  std::unordered_map<Term, Term> done;
  const std::function<Term(Term)> expand = [&](Term term) {
    if (!term->quantified || terms.size() - at_first > most_terms) return term;
    if (const auto found = done.find(term); found != done.end()) return found->second;
    if (term->op == Op::Forall) return done[term] = expand_quantifier(terms, term, expand);
    std::vector<Term> args;
    for (const Term arg : term->args) args.push_back(expand(arg));
    return done[term] = terms.rebuild(term, args);
  };
  return expand(formula);
}

}  // namespace simsmt::logic
