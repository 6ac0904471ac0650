// Remembers results between runs. An entry carries a hash of its key and its content, so one that is damaged, half
// written or misplaced is only a miss. A folder that cannot be written is no error.
#pragma once

#include <filesystem>

#include "solver/query.h"

namespace simsmt::solver {

std::string sha256(const std::string& bytes);  // in hexadecimal

class Cache {
 public:
  Cache() = default;
  // An empty `folder` is no cache.
  Cache(std::filesystem::path folder, std::int64_t most_bytes) : folder_(std::move(folder)), most_bytes_(most_bytes) {}

  bool enabled() const { return !folder_.empty(); }
  // `subject` is all that the content depends on, beside this program and its solver.
  std::optional<std::string> load(const std::string& subject) const;
  void store(const std::string& subject, const std::string& content) const;

 private:
  std::filesystem::path folder_;
  std::int64_t most_bytes_ = 0;
};

// Hashes of formulas. They cover the whole structure, with the sorts and the symbols, and no name of a bound variable.
class Fingerprints {
 public:
  std::string of(Term term);  // in hexadecimal
  const std::string& digest_of(Term term);

 private:
  const std::string& digest_of(logic::Sort sort);

  std::unordered_map<const void*, std::string> known_;
};

}  // namespace simsmt::solver
