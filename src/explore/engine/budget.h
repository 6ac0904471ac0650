// The limits of an explicit run. Every long loop asks its Budget now and then.
#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <functional>
#include <mutex>
#include <optional>
#include <stdexcept>
#include <string>

namespace simsmt::explore {

enum class Limit { Time, Memory, Interrupt, Overflow, Size };

class LimitReached : public std::runtime_error {
 public:
  LimitReached(Limit limit, const std::string& reason) : std::runtime_error(reason), limit_(limit) {}
  Limit limit() const { return limit_; }

 private:
  Limit limit_;
};

struct Usage {
  std::string activity;
  std::int64_t states = 0;  // since the budget was made
  double seconds = 0;
  std::int64_t bytes = 0;  // resident
};

struct Limits {
  double seconds = 0;      // 0: none
  std::int64_t bytes = 0;  // 0: most of the memory that is free at the start
  int threads = 0;         // 0: one for each core
  std::function<bool()> interrupted;
  std::function<void(const Usage&)> show;  // called a few times a second, by one thread at a time
};

class Budget {
 public:
  explicit Budget(Limits limits = {});

  // Both throw LimitReached, and may be called by any thread. `reserve` is for memory that is about to be taken.
  void check(std::int64_t new_states = 0, int cells_each = 0);
  void reserve(std::int64_t bytes) const;
  // For the inner loops of one thread: checks once in many calls.
  void tick() {
    if (++ticks_ % 256 == 0) check();
  }
  // A full hash table doubles in one go.
  template <class Table>
  void before_insert(const Table& table) const {
    if (table.size() > 20'000 && table.size() == table.capacity() - table.capacity() / 8) {
      reserve(static_cast<std::int64_t>(2 * table.capacity() * (1 + sizeof(typename Table::value_type))));
    }
  }

  // So does a full vector.
  template <class Vector>
  void before_push(const Vector& vector, std::size_t more = 1) const {
    const std::size_t bytes = vector.size() * sizeof(typename Vector::value_type);
    if (bytes > (1 << 20) && vector.size() + more > vector.capacity()) reserve(static_cast<std::int64_t>(bytes));
  }

  // False if `work` was ended because it took more than this many states, of which a wide one counts as several.
  bool try_within(std::int64_t states, const std::function<void()>& work);
  std::int64_t effort() const { return effort_; }  // so far, as try_within counts it
  // A bug has been found. Leaves a few seconds to show it, whichever limit has been reached.
  void extend();
  void end_extension() { extended_until_ = 0; }  // it has been shown, and other work follows

  // From here on, more states than this reach a limit. While no other thread runs.
  void allow_states(std::optional<std::int64_t> more) { most_states_ = more ? std::optional(states_ + *more) : more; }

  void begin(std::string activity);
  void note_growth(std::string what);  // of the present activity
  const std::string& growth() const { return growth_; }
  const std::string& activity() const { return activity_; }  // while no other thread runs
  double seconds() const;
  const Limits& limits() const { return limits_; }
  int threads() const { return limits_.threads; }

 private:
  Limits limits_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::atomic<std::int64_t> states_ = 0;
  std::optional<std::int64_t> most_states_;
  std::atomic<std::int64_t> effort_ = 0;
  std::optional<std::int64_t> most_effort_;
  double extended_until_ = 0;
  unsigned ticks_ = 0;
  std::mutex mutex_;
  std::string activity_;
  std::string growth_;
  double measured_at_ = 0;
  double shown_at_ = 0;
};

struct Stop {
  Limit limit;
  std::string reason;
};
// Runs `work`, and gives the limit that ended it, if one did.
std::optional<Stop> run_within_limits(const Budget& budget, const std::function<void()>& work);

}  // namespace simsmt::explore
