// Formulas over a few variables, compiled to be evaluated in many snapshots.
#pragma once

#include <bitset>

#include "infer/snapshots.h"

namespace simsmt::infer {

using Tuple = absl::InlinedVector<int, 4>;

struct Variable {
  Term term;
  Kind kind;
};

class Program {
 public:
  Program(logic::Terms& terms, const Layout& layout, Kinds& kinds, std::vector<Variable> variables,
          logic::TermList formulas, Term observed = nullptr);

  void run(const Snapshot& snapshot, const Tuple& tuple);
  std::size_t formulas() const { return outputs_.size(); }
  int value(std::size_t formula) const { return values_[outputs_[formula]]; }  // in the last run
  bool holds(std::size_t formula) const { return value(formula) != 0; }
  std::optional<Tuple> where_all_are_false(const Snapshot& snapshot);
  // Sets the mark of each value that the observed term has at such a tuple. False if there is none.
  bool mark_where_all_are_false(const Snapshot& snapshot, std::vector<int>& marks, int mark);

  std::int64_t take_work(int unit) { return std::exchange(work_, work_ % unit) / unit; }  // in steps of searches

 private:
  struct Step {
    logic::Op op;  // Bound stands for an element of a quantifier that is written out, and Lambda for one of `sets_`
    bool is_output = false;
    int level = 0;  // how many of the variables it needs
    int number = 0;
    int a = 0;
    int b = 0;
    int c = 0;
  };

  using Set = std::bitset<INT8_MAX + 1>;

  static Term tested_member(Term term);
  int add(Step step);
  int step_of(Term term);
  int constant(std::int64_t value);
  int size_of(Term set);
  int new_step(Term term);
  int compute(const Step& step, const Cell* cells) const;
  bool search(std::size_t position, const Cell* cells, Tuple& tuple, std::vector<int>* marks);

  logic::Terms& terms_;
  const Layout& layout_;
  Kinds& kinds_;
  std::vector<Variable> variables_;
  std::vector<Step> steps_;
  std::vector<Set> sets_;
  std::vector<int> order_;  // by level
  std::vector<int> outputs_;
  int observed_ = 0;
  int mark_ = 0;
  std::int64_t work_ = 0;
  std::vector<int> values_;
  absl::flat_hash_map<Term, int> known_;
};

}  // namespace simsmt::infer
