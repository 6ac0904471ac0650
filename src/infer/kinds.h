// Splits the integers by their use, such as into slots and counts. Two that no step or formula relates are never
// compared.
#pragma once

#include "symbolic/condition.h"

namespace simsmt::infer {

using logic::Term;
using Kind = int;

class Kinds {
 public:
  explicit Kinds(symbolic::Conditions& conditions);

  void relate(Term term) { walk(term); }
  void declare(Term term, Kind kind) {
    merge(walked_.try_emplace(term, kind).first->second, kind);
  }  // whatever its parts are
  Kind add_kind() { return parents_.emplace_back(parents_.size()); }
  // The older name stays, so that relating a term that joins no two kinds renames none.
  void merge(Kind a, Kind b) { parents_[std::max(root(a), root(b))] = std::min(root(a), root(b)); }
  // These are final once all is related. Every other sort is one kind.
  Kind of(Term term) { return root(walk(term)); }
  Kind of(const logic::Symbol* symbol, int key) { return root(slot(symbol, key)); }  // -1 for its entries
  // The constants that the kind is compared with or given (Op::Constant), is changed by (Add) or divided by (Modulo).
  std::set<std::int64_t> numbers(Kind kind, logic::Op use);
  bool is_read_at_a_sum(const logic::Symbol* symbol) const { return read_at_sums_.contains(symbol); }
  bool is_read_at_a_constant(const logic::Symbol* symbol) const { return read_at_constants_.contains(symbol); }
  bool are_compared(Term a, Term b) const;  // their outermost symbols are, in some step or goal

 private:
  struct Number {
    int slot;
    logic::Op use;
    std::int64_t value;
  };

  int walk(Term term);
  int slot(const void* owner, int position, logic::Sort sort);
  int slot(const logic::Symbol* symbol, int key) {
    return slot(symbol, key, key < 0 ? symbol->range : symbol->domain[key]);
  }
  int root(int slot) { return parents_[slot] == slot ? slot : parents_[slot] = root(parents_[slot]); }
  void join(int slot, Term term);
  void note_comparisons(Term formula);
  void relate_values(Term before, Term after);

  logic::Terms& terms_;
  std::vector<int> parents_;
  std::map<std::pair<const void*, int>, int> slots_;
  absl::flat_hash_map<Term, int> walked_;
  std::vector<Number> numbers_;
  std::set<const logic::Symbol*> read_at_sums_;
  std::set<const logic::Symbol*> read_at_constants_;
  std::set<std::pair<const logic::Symbol*, const logic::Symbol*>> compared_;  // null for a constant
};

}  // namespace simsmt::infer
