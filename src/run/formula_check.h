// Evaluates named formulas in state after state.
#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "run/evaluator.h"
#include "run/heap_names.h"

namespace simsmt::run {

// Remembers each formula's result by the variables that it reads: most steps change few of them.
class ConjunctChecker {
 public:
  explicit ConjunctChecker(const std::vector<model::Conjunct>& conjuncts);

  std::vector<const model::Conjunct*> false_in(const World& world, Evaluator& evaluator);

 private:
  struct Remembered {
    const model::Conjunct* conjunct = nullptr;
    std::vector<std::pair<model::Owner, int>> reads;
    std::unordered_map<State, bool, State::Hash> results;
  };
  std::vector<Remembered> conjuncts_;
};

// The innermost part of a false formula that is to blame: "`a[p] < n` is false for p = P1".
std::string explain_false(const model::Expr& formula, Scope scope, Evaluator& evaluator, const HeapNames& heaps);

}  // namespace simsmt::run
