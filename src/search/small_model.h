// Finds small counterexamples. Z3 alone often finds none when the hypotheses are quantified.
#pragma once

#include "search/evaluation.h"
#include "solver/query.h"
#include "solver/z3_solver.h"

namespace simsmt::search {

// All that must hold in a counterexample: the facts, and last the negated goal.
using Formulas = std::vector<solver::Fact>;

struct ModelSize {
  int processes = 1;
  int largest = 2;   // stored numbers run from `least` to this
  int elements = 3;  // of each other Open sort
  int least = -1;
};

struct SearchResult {
  std::optional<logic::Model> model;
  bool gave_up = false;    // more effort might find one
  bool exhausted = false;  // there is none of this size
};

// Fixes the sizes, expands the quantifiers, solves, and extends each table beyond its window by its edge. The
// model then has the smallest numbers and no filled entry that it could do without.
SearchResult find_small_model(logic::Terms& terms, solver::Z3Context& context, const Formulas& formulas,
                              const ModelSize& size, int conflicts);

// For formulas that the general solver has found satisfiable: asks it for fewer processes and smaller numbers, and
// reads its model into tables. Nothing if no finite tables were found that satisfy the formulas.
std::optional<logic::Model> tabulate_general_model(logic::Terms& terms, solver::Z3Context& context,
                                                   solver::Z3Solver& solver, const Formulas& formulas, unsigned effort);
inline constexpr const char* kNoFiniteTables =
    "the solver shows that it is false, but no counterexample with finite tables was found";

// Whether the formula is certainly true in the model, with its quantifiers over all the integers.
bool confirms(logic::Terms& terms, solver::Z3Context& context, const logic::Model& model, Term formula);

std::vector<const logic::Symbol*> symbols_in(const Formulas& formulas);
std::vector<logic::Sort> open_sorts_in(const Formulas& formulas);

}  // namespace simsmt::search
