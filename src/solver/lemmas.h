// Consequences of a fact. The functions here are the only way to make one, so a search can be free in what it asks for.
#pragma once

#include "logic/term.h"

namespace simsmt::solver {

// Where `fact` and `guard` hold, so does `formula`. Either may be null.
class Lemma {
 public:
  logic::Term fact() const { return fact_; }
  logic::Term guard() const { return guard_; }
  logic::Term formula() const { return formula_; }

 private:
  friend class Lemmas;
  Lemma(logic::Term fact, logic::Term guard, logic::Term formula) : fact_(fact), guard_(guard), formula_(formula) {}

  logic::Term fact_;
  logic::Term guard_;
  logic::Term formula_;
};

class Lemmas {
 public:
  explicit Lemmas(logic::Terms& terms) : terms_(terms) {}

  static Lemma given(logic::Term fact) { return {fact, nullptr, fact}; }
  static Lemma supposed(logic::Term formula) { return {nullptr, formula, formula}; }
  std::vector<Lemma> split(const Lemma& lemma);
  Lemma instance(const Lemma& lemma, logic::TermList values);  // for its outermost variables
  // If the quantifier is false, it is false at some new constants. Any model can give them such values.
  Lemma witness(logic::Term quantifier);
  // What `to % modulus` is, if it lies at most one turn from `from % modulus`. This is true of all integers.
  Lemma remainder(logic::Term from, logic::Term to, logic::Term modulus);

 private:
  logic::Terms& terms_;
  absl::flat_hash_map<logic::Term, logic::Term> witnessed_;
  absl::flat_hash_set<logic::Term> plain_;  // values that were checked
};

}  // namespace simsmt::solver
