// Boolean gates and small numbers on a SAT solver. On the bounded problems of a search for counterexamples, it is
// many times faster than Z3's arithmetic. No verdict rests on it: what it finds is confirmed elsewhere.
#pragma once

#include <absl/container/node_hash_set.h>

#include <cstdint>
#include <functional>
#include <memory>
#include <vector>

#include "solver/z3_solver.h"

namespace CaDiCaL {
class Solver;
}

namespace simsmt::search {

using Literal = int;  // its negation is its negative
inline constexpr Literal kTrue = 1;
using Literals = absl::InlinedVector<Literal, 4>;

// The values that a number can have, rising, each with the literal that says "at least this". The first is kTrue.
using Steps = absl::InlinedVector<std::pair<std::int64_t, Literal>, 2>;
using Number = const Steps*;  // equal numbers are the same pointer

// Throws logic::TooLarge when it outgrows its limit.
class Circuit {
 public:
  Circuit();
  ~Circuit();
  Circuit(const Circuit&) = delete;
  Circuit& operator=(const Circuit&) = delete;

  Literal all(Literals inputs);
  Literal any(Literals inputs);
  Literal ite(Literal condition, Literal yes, Literal no);

  Number constant(std::int64_t value);
  Number variable(std::int64_t least, std::int64_t greatest);
  Number of(Literal truth);
  Number select(Literal condition, Number yes, Number no);
  Number pick(Number key, const std::function<Number(std::int64_t)>& row_at);
  Number combine(Number a, Number b, const std::function<std::int64_t(std::int64_t, std::int64_t)>& operation);
  static Literal at_least(Number number, std::int64_t value);
  Literal less_equal(Number a, Number b);
  Literal equal(Number a, Number b);

  void require(Literal literal);
  solver::Result solve(int conflicts, const std::vector<Literal>& assumptions);
  bool is_to_blame(Literal assumption);  // after Unsatisfiable
  std::int64_t value(Number number);     // after Satisfiable

 private:
  Literal fresh();
  void clause(std::initializer_list<Literal> literals);
  Number number(Steps steps);
  Number mapped(Number from, const std::function<std::int64_t(std::int64_t)>& function);

  std::unique_ptr<CaDiCaL::Solver> solver_;
  Literal last_ = 0;
  absl::flat_hash_map<Literals, Literal> gates_;
  absl::node_hash_set<Steps> numbers_;
  absl::flat_hash_map<std::int64_t, Number> constants_;
  absl::flat_hash_map<Literal, Number> truths_;
  absl::flat_hash_map<std::pair<Number, Number>, Literal> at_most_;
};

}  // namespace simsmt::search
