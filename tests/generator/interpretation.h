// An evaluator of formulas that shares no code with the product.
#pragma once

#include "logic/term.h"

namespace simsmt::generator {

using logic::Term;

// Gives every symbol a meaning that depends on the seed alone. It evaluates raw formulas and the product's.
class Interpretation {
 public:
  static constexpr int kWindow = 4;
  explicit Interpretation(std::uint64_t seed) : seed_(seed) {}

  bool holds(Term formula) { return value(formula) != 0; }
  // For all values of these constants.
  bool holds_for_all(Term formula, std::vector<Term> constants);

 private:
  // Wider than the 64 bits at which the product must stop folding. Generated terms stay within it.
  __extension__ using Number = __int128;

  Number value(Term term);
  Number binder(Term term);
  Number applied(Term term);
  int size_of(logic::Sort finite) const;
  std::vector<Number> domain(logic::Sort sort) const;

  std::uint64_t seed_;
  std::vector<std::pair<Term, Number>> named_;
  std::vector<Number> bound_;
};

}  // namespace simsmt::generator
