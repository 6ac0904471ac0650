// Looks for instances of the facts from which one clause of a goal follows without quantifiers.
//
// It sketches a model of the negated clause, adds the cheapest instances that the sketch does not satisfy, and begins
// again, until there is no model. Only the few instances that the contradiction uses go to Z3.
#pragma once

#include "search/instances/ground_solver.h"
#include "search/instances/matcher.h"
#include "solver/judge.h"

namespace simsmt::search {

class InstanceSearch {
 public:
  InstanceSearch(solver::Judge& judge, Rules& rules, Term clause);

  // Arithmetic: the instances so far may be enough for Z3, which knows more of it. Exhausted: no other is left.
  enum class End { Found, Arithmetic, Exhausted, OutOfWork };
  End run(std::int64_t& work);  // it can go on after any end

  const std::vector<solver::Lemma>& lemmas() const { return added_; }
  // Also the instances that the sketch satisfies, since it does not know what sums and products are. At no cost, only
  // those of which it has all the entries.
  std::vector<solver::Lemma> lemmas_in_reach(int most_cost);
  std::vector<solver::Lemma> core() const;  // if it has found one
  bool has_other_arithmetic() const { return ground_.has_other_arithmetic(); }
  Term growing_term() const;  // the value that most instances led to, if it is deep

 private:
  struct Source {
    Rules::Family* family;
    int cost;
  };

  void add(const solver::Lemma& lemma, int generation);
  solver::Lemma instance(const Match& match);
  void add(const Match& match);
  std::vector<Source> sources();
  bool add_witnesses();
  bool add_instances();
  bool add_cheapest(const std::vector<Source>& sources, int most_cost, bool with_members);

  solver::Judge& judge_;
  Rules& rules_;
  std::int64_t work_ = 0;
  GroundSolver ground_;
  std::vector<Source> facts_;
  std::vector<solver::Lemma> added_;
  std::vector<Match> matches_;  // that were added
  absl::flat_hash_set<Term> witnessed_;
  int rounds_ = 0;
  int next_arithmetic_ = 1;
};

}  // namespace simsmt::search
