#include "solver/judge.h"

#include <algorithm>

namespace simsmt::solver {

const logic::Subsumption& Court::known_in(const Query& query) {
  const auto is_it = [](Term formula, const Fact& fact) { return formula == fact.formula; };
  if (known_ && known_facts_.size() == query.common &&
      std::equal(known_facts_.begin(), known_facts_.end(), query.facts.begin(), is_it))
    return *known_;
  known_.emplace(terms);
  known_facts_.clear();
  for (std::size_t i = 0; i < query.common; ++i) known_->assume(known_facts_.emplace_back(query.facts[i].formula));
  return *known_;
}

Term Court::opaque(Term formula) {
  if (!formula->quantified) return formula;
  if (const auto found = opaque_.find(formula); found != opaque_.end()) return found->second;
  if (formula->op == logic::Op::Forall)
    return opaque_[formula] =
               terms.apply(terms.symbol({"quantifier " + std::to_string(formula->id), {}, formula->sort}));
  logic::FewTerms args;
  for (const Term arg : formula->args) args.push_back(opaque(arg));
  const Term made = terms.rebuild(formula, args);
  return opaque_[formula] = made;
}

Term Court::linear(Term ground) {
  if (ground->args.empty()) return ground;
  if (const auto found = linear_.find(ground); found != linear_.end()) return found->second;
  logic::FewTerms args;
  for (const Term arg : ground->args) args.push_back(linear(arg));
  const logic::Sort sort = ground->sort;
  const Term made = ground->op == logic::Op::Modulo && !args[1]->is_constant()
                        ? terms.apply(terms.symbol({"the remainder", {sort, sort}, sort}), args)
                        : terms.rebuild(ground, args);
  return linear_[ground] = made;
}

Judge::Judge(Court& court, const Query& query, const Goal& goal)
    : terms(court.terms),
      lemmas(court.lemmas),
      court(court),
      query(query),
      goal(goal),
      facts(query.facts.data(), goal.facts) {
  if (goal.facts < query.common || goal.facts > query.facts.size())
    throw std::logic_error("a goal has the wrong facts");
  open_ = court.known_in(query).remainder(goal.formula, used_);
}

bool Judge::close_by(const std::vector<Lemma>& proposed, logic::TermList clauses, unsigned effort, bool linear) {
  absl::flat_hash_set<Term> needed;
  logic::FewTerms assertions{terms.negate(terms.all(clauses))};
  for (const Lemma& lemma : proposed) {
    if (lemma.fact() != nullptr) needed.insert(lemma.fact());
    assertions.push_back(lemma.guard() == nullptr ? lemma.formula() : terms.implies(lemma.guard(), lemma.formula()));
  }
  for (const Term fact : needed) {
    if (std::none_of(facts.begin(), facts.end(), [&](const Fact& each) { return each.formula == fact; }))
      throw std::logic_error("a lemma comes from a fact that the goal may not use");
  }
  for (Term& assertion : assertions)
    assertion = linear ? court.linear(court.opaque(assertion)) : court.opaque(assertion);
  if (!court.ground_solver_)
    court.ground_solver_.emplace(court.context, Strategy{Strategy::Engine::Ground, court.seed});
  if (!court.ground_solver_->refutes(assertions, effort)) return false;
  asked_solver_ = true;
  used_.merge(needed);
  const absl::flat_hash_set<Term> closed(clauses.begin(), clauses.end());
  std::erase_if(open_, [&](Term clause) { return closed.contains(clause); });
  return true;
}

void Judge::attempt(const Attempt& how, unsigned effort) {
  auto solver = std::make_unique<Z3Solver>(court.context, how.strategy);
  std::vector<Term> given;
  for (const auto& [name, fact, auxiliary] : facts) {
    if (auxiliary && !how.auxiliary) continue;
    given.push_back(fact);
    for (const Term piece : how.split ? logic::split(terms, fact) : std::vector{fact}) solver->add(piece);
  }
  while (!open_.empty()) {
    // Z3 simplifies more when it is not told that it will be used again.
    const bool has_more = open_.size() > 1;
    if (has_more) solver->push();
    solver->add(terms.negate(open_.back()));
    const Result result = solver->check(effort);
    if (result != Result::Unsatisfiable) {
      if (result == Result::Satisfiable && given.size() == facts.size()) refuter_ = std::move(solver);
      return void(std::rotate(open_.begin(), open_.end() - 1, open_.end()));
    }
    if (has_more) solver->pop();
    open_.pop_back();
    asked_solver_ = true;
    used_.insert(given.begin(), given.end());
  }
}

Answer Judge::ruling(Answer searched) const {
  if (!open_.empty()) return searched.status == Status::Proved ? Answer{} : std::move(searched);
  Answer answer{Status::Proved, asked_solver_ ? Method::Solver : Method::Simplifier};
  for (std::size_t i = 0; i < facts.size(); ++i) {
    if (used_.contains(facts[i].formula)) answer.used.push_back(i);
  }
  return answer;
}

}  // namespace simsmt::solver
