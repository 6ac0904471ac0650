// The source of every choice that a generator makes. A case is the list of its rolls, and 0 is always the simplest
// choice, so one shrinker serves all generators: it looks for a shorter or lower list that still fails.
#pragma once

#include <cstdint>
#include <functional>
#include <random>
#include <vector>

namespace simsmt::generator {

using Rolls = std::vector<int>;

class Dice {
 public:
  explicit Dice(std::uint64_t seed) : random_(seed) {}
  explicit Dice(Rolls script) : script_(std::move(script)), scripted_(true) {}  // 0 after its end

  int below(std::size_t count);
  bool one_in(int count) { return below(count) == count - 1; }
  int small(int bound);  // from -bound to bound
  template <class T>
  T pick(const std::vector<T>& options) {
    return options[below(options.size())];
  }
  const Rolls& rolls() const { return rolls_; }

 private:
  std::mt19937_64 random_;
  Rolls script_;
  bool scripted_ = false;
  Rolls rolls_;
};

// Asks `fails` at most `tries` times.
Rolls shrink(Rolls rolls, const std::function<bool(Dice&)>& fails, int tries);

}  // namespace simsmt::generator
