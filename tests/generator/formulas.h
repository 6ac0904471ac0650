// Random formulas of the logic that nothing has simplified.
#pragma once

#include <deque>

#include "generator/dice.h"
#include "logic/term.h"

namespace simsmt::generator {

using logic::Term;

// A raw formula is made of Nodes that Terms has not seen, and names its variables:
// a Forall has the args {variable, body}, and a Lambda is applied at once, as {variable, body, value}.
// Its truth is the same over the integers and over a small window of them, since each quantifier bounds its variable.
class RawFormulas {
 public:
  RawFormulas(Dice& dice, logic::Terms& terms);

  Term formula(int depth) { return random(terms_.bool_sort(), depth); }
  // The formula after a step that writes some symbols at `self`.
  Term after_a_step(Term raw);
  // Through the product's constructors.
  Term built(Term raw);

 private:
  Term node(logic::Op op, logic::Sort sort, std::vector<Term> args);
  Term random(logic::Sort sort, int depth);
  Term leaf(logic::Sort sort, int depth);
  Term boolean(int depth);
  Term quantifier(int depth);
  Term small_number();
  Term under(Term variable, logic::Sort sort, int depth);
  Term replaced(Term raw, const logic::Symbol* symbol, Term value);

  Dice& dice_;
  logic::Terms& terms_;
  std::vector<logic::Sort> sorts_;
  std::vector<const logic::Symbol*> symbols_;
  std::deque<logic::Node> nodes_;
  std::deque<std::vector<Term>> args_;
  std::vector<Term> variables_;  // in scope
  std::vector<Term> reusable_;   // rewrites look for equal parts, which chance alone seldom makes
};

std::string raw_text(Term term);

}  // namespace simsmt::generator
