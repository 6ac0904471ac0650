// Formulas as a circuit, over finite sorts and a window of integers.
#pragma once

#include "search/circuit.h"
#include "search/small_model.h"

namespace simsmt::search {

class Grounding {
 public:
  struct Cell {
    const logic::Symbol* symbol;
    bool at_edge;  // of the window, so that it stands for infinitely many entries
    Number number;
  };

  Grounding(logic::Terms& terms, Circuit& circuit, const Formulas& formulas, const ModelSize& size);

  // `margin` is how far beyond the window a quantifier is expanded.
  Literal ground(Term formula, int margin);
  const std::vector<Cell>& cells() const { return cells_; }
  logic::Model read_model();

 private:
  using Key = absl::InlinedVector<Number, 3>;

  Number new_cell(const logic::Symbol& symbol, const ModelSize& size);
  Number read(const logic::Symbol* symbol, Key key);
  const std::vector<int>& variables_in(Term term);
  Number walk(Term term);
  Literal truth(Term term) { return Circuit::at_least(walk(term), 1); }
  Number compute(Term term);
  Literal junction(Term term);
  Literal expand(Term quantifier);

  logic::Terms& terms_;
  Circuit& circuit_;
  logic::Model shape_;
  std::vector<Cell> cells_;
  absl::flat_hash_map<std::pair<const logic::Symbol*, Key>, Number> entries_;
  int margin_ = 0;
  double cases_ = 1;  // of the quantifiers that are being expanded
  std::vector<Number> bound_;
  std::unordered_map<Term, std::vector<int>> variables_;    // by their counts of binders
  absl::flat_hash_map<std::pair<Term, Key>, Number> done_;  // by the values of those variables
};

}  // namespace simsmt::search
