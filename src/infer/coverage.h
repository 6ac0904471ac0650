// Which short clauses about one or two processes the samples have refuted. A state that refutes another is worth
// keeping, and worth going on from.
#pragma once

#include <bitset>

#include "infer/vocabulary.h"

namespace simsmt::infer {

using Looks = std::array<std::size_t, Layout::kProcesses>;  // for each process, a hash of what is true of it, or 0

class Coverage {
 public:
  Coverage(Vocabulary& vocabulary, logic::Terms& terms, const Layout& layout, Kinds& kinds);

  bool add(const Snapshot& state, const run::State& left, Looks& looks);  // whether it is new
  void clear() { together_.clear(), beside_.clear(); }

 private:
  static constexpr std::size_t kOwnAtoms = 160;
  static constexpr std::size_t kJointAtoms = 32;
  using Truths = std::bitset<2 * (kOwnAtoms + kJointAtoms)>;  // each atom, and its negation

  static Truths truths(Program& atoms, const Snapshot& state, const Tuple& processes, std::size_t first);

  std::optional<Program> own_;                               // of one process
  std::optional<Program> joint_;                             // of two
  std::map<int, std::vector<Truths>> together_;              // by label and literal: those that have been true with it
  absl::flat_hash_map<std::pair<int, int>, Truths> beside_;  // by the labels of two processes
};

}  // namespace simsmt::infer
