// The answers of earlier runs on one claim. A proved goal is kept with the facts that its proof used, so it stays
// proved while it and those are unchanged. Any other answer counts only for the very same facts.
#pragma once

#include "solver/cache.h"

namespace simsmt::solver {

class GoalCache {
 public:
  GoalCache(const Cache& cache, const std::string& subject, unsigned seed);

  // The goals come query by query.
  std::optional<Answer> recall(const Query& query, const Goal& goal);
  void keep(const Query& query, const Goal& goal, const Answer& answer);
  void save();  // with as many of the earlier answers as there is room for

 private:
  struct Entry {
    std::string goal;
    std::vector<std::size_t> facts;  // positions in `facts_`
    std::string answer;              // empty if it is proved
    bool is_current = false;
  };

  std::string exact_key(const Query& query, const Goal& goal);
  std::size_t number_of(const std::string& fact);
  std::size_t number_of(Term fact);
  void add(Entry entry);

  const Cache& cache_;
  std::string subject_;
  Fingerprints fingerprints_;
  std::vector<std::string> facts_;
  absl::flat_hash_map<std::string, std::size_t> numbers_;
  absl::flat_hash_map<Term, std::size_t> numbers_of_terms_;
  std::vector<Entry> entries_;
  absl::flat_hash_map<std::string, std::vector<std::size_t>> by_goal_;
  const Query* query_ = nullptr;
  absl::flat_hash_map<std::size_t, std::size_t> positions_;  // of facts, in that query
  bool changed_ = false;
};

}  // namespace simsmt::solver
