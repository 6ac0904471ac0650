// Gives each distinct thing a small number.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <deque>

namespace simsmt::explore {

template <class Thing, class Hash = absl::Hash<Thing>>
class Numbering {
 public:
  int number(const Thing& thing) {
    const auto [entry, is_new] = numbers_.try_emplace(thing, size());
    if (is_new) things_.push_back(thing);
    return entry->second;
  }
  const Thing& operator[](std::size_t number) const { return things_[number]; }  // stays valid
  int size() const { return static_cast<int>(things_.size()); }

 private:
  absl::flat_hash_map<Thing, int, Hash> numbers_;
  std::deque<Thing> things_;
};

}  // namespace simsmt::explore
