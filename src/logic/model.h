// An interpretation with finite tables. The integers stay unbounded: a table lists some points, and an entry at any
// other integer is that of the nearest point below it, or of the first point.
#pragma once

#include <optional>

#include "logic/term.h"

namespace simsmt::logic {

struct Model {
  std::map<std::string, int> sizes;                         // of the Open sorts; 1 if missing
  std::vector<std::int64_t> points{0};                      // rising
  std::map<std::string, std::vector<std::int64_t>> tables;  // by symbol, last key fastest; all `usual` if missing

  std::vector<std::int64_t> elements(Sort sort) const;                      // for Int, the points
  std::vector<std::vector<std::int64_t>> keys(const Symbol& symbol) const;  // in the order of its table
  std::int64_t entry(const Symbol& symbol, const std::vector<std::int64_t>& key) const;

  std::string serialised() const;
  static std::optional<Model> parse(const std::string& text);
};

// Puts a model's tables in place of the symbols.
class Evaluation {
 public:
  // Exact: a quantifier over the integers is split into the model's points and the stretches between and beyond them.
  //   What these stretches do not settle stays, as a formula of pure arithmetic.
  // Sampled: each stretch is tried at a few places instead. This serves to point at what is false, not to judge it.
  enum class Mode { Exact, Sampled };
  Evaluation(Terms& terms, const Model& model, Mode mode) : terms_(terms), model_(model), mode_(mode) {}

  Term value(Term term);
  bool holds(Term formula) { return value(formula)->is(true); }
  std::vector<std::int64_t> samples(Sort sort) const;
  // Called with each entry that is read from here on, outside quantifiers.
  void watch(std::function<void(const Symbol&, const std::vector<std::int64_t>&)> watcher);

 private:
  struct Stretch {
    std::int64_t low;
    std::int64_t high;
  };

  Term compute(Term term);
  Term read(const Symbol& symbol, std::vector<Term> args);
  Term comparison(Term term, Term a, Term b);
  Term quantifier(Term term);
  Term at(Term quantifier, Term element);
  std::optional<Stretch> range(Term term) const;

  Terms& terms_;
  const Model& model_;
  Mode mode_;
  std::vector<Term> bound_;  // innermost last
  std::unordered_map<Term, Term> closed_;
  std::vector<std::unordered_map<Term, Term>> open_;  // for each of bound_
  std::unordered_map<Term, Stretch> stretches_;
  std::function<void(const Symbol&, const std::vector<std::int64_t>&)> watcher_;
};

}  // namespace simsmt::logic
