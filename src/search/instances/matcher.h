// Finds the instances of rules that a sketch does not satisfy. It needs no triggers, so the wording does not matter.
//
// An instance that is false in the sketch costs nothing. Any other costs as much as it would add to the sketch: one for
// each new entry, and more if it builds on terms that instances have made.
#pragma once

#include <absl/container/flat_hash_set.h>

#include "search/instances/rules.h"

namespace simsmt::search {

struct Match {
  const Rule* rule;
  logic::FewTerms terms;  // for its variables
  int cost;
  int generation;
};

class Matcher {
 public:
  // `made` holds the `key` of each instance that is not wanted again.
  Matcher(Rules& rules, const Sketch& sketch, const absl::flat_hash_set<std::uint64_t>& made, std::int64_t& work)
      : rules_(rules), sketch_(sketch), made_(made), work_(work) {}

  static std::uint64_t key(const Rule& rule) { return mixed(0, reinterpret_cast<std::intptr_t>(&rule)); }
  void match(const Rule& rule, int least_cost, int most_cost);

  std::vector<Match> matches;
  bool takes_true_ones = false;
  bool has_dearer = false;  // something was left out for its cost

 private:
  struct Partial {
    std::int64_t value;
    std::uint64_t missing;  // a bit for each entry without which it has no value
  };

  void go_on(std::size_t step, std::uint64_t missing, int generation);
  Partial compute(std::size_t position) const;
  void finish(std::uint64_t missing, int generation);
  bool is_too_dear(int cost);

  Rules& rules_;
  const Sketch& sketch_;
  const absl::flat_hash_set<std::uint64_t>& made_;
  std::int64_t& work_;
  const Rule* rule_ = nullptr;
  int least_cost_ = 0;
  int most_cost_ = 0;
  std::vector<Partial> values_;  // by step
  std::vector<Element> chosen_;  // by variable
};

}  // namespace simsmt::search
