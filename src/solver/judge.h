// Holds the clauses of one goal that are still open. A search may propose anything, and only Z3's `unsat` closes one.
#pragma once

#include "logic/subsumption.h"
#include "solver/lemmas.h"
#include "solver/query.h"
#include "solver/z3_solver.h"

namespace simsmt::solver {

// What the judges of one piece of work share.
class Court {
 public:
  Court(logic::Terms& terms, Z3Context& context, unsigned seed)
      : terms(terms), context(context), lemmas(terms), seed(seed) {}

  logic::Terms& terms;
  Z3Context& context;
  Lemmas lemmas;
  const unsigned seed;

 private:
  friend class Judge;
  const logic::Subsumption& known_in(const Query& query);
  Term opaque(Term formula);  // with an unknown truth for each quantifier
  Term linear(Term ground);

  std::optional<logic::Subsumption> known_;
  std::vector<Term> known_facts_;
  std::optional<Z3Solver> ground_solver_;
  absl::flat_hash_map<Term, Term> opaque_;
  absl::flat_hash_map<Term, Term> linear_;
};

class Judge {
 public:
  Judge(Court& court, const Query& query, const Goal& goal);

  logic::Terms& terms;
  Lemmas& lemmas;
  Court& court;
  const Query& query;
  const Goal& goal;
  const absl::Span<const Fact> facts;

  const std::vector<Term>& open() const { return open_; }
  // Closes these clauses if they follow from the lemmas, whose quantifiers are taken as atoms.
  // If `linear`, a remainder by anything but a number is taken as an unknown function.
  bool close_by(const std::vector<Lemma>& proposed, logic::TermList clauses, unsigned effort, bool linear = false);
  // Gives Z3 the facts themselves, and one clause after another. The first that resists ends it, and goes to the back.
  struct Attempt {
    Strategy strategy;
    bool split;      // the facts
    bool auxiliary;  // with those facts
  };
  void attempt(const Attempt& how, unsigned effort);
  Z3Solver* refuter() const { return refuter_.get(); }  // an attempt that has shown the goal to be false

  // Proved if no clause is open. Else what the search says, unless that is proved.
  Answer ruling(Answer searched) const;

 private:
  std::vector<Term> open_;
  absl::flat_hash_set<Term> used_;  // facts
  bool asked_solver_ = false;
  std::unique_ptr<Z3Solver> refuter_;
};

}  // namespace simsmt::solver
