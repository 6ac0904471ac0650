#include "generator/dice.h"

#include <algorithm>

namespace simsmt::generator {

int Dice::below(std::size_t count) {
  const std::uint64_t roll = !scripted_ ? random_() : rolls_.size() < script_.size() ? script_[rolls_.size()] : 0;
  return rolls_.emplace_back(static_cast<int>(roll % count));
}

int Dice::small(int bound) {
  const int roll = below(2 * bound + 1);
  return roll % 2 == 1 ? (roll + 1) / 2 : -roll / 2;
}

Rolls shrink(Rolls rolls, const std::function<bool(Dice&)>& fails, int tries) {
  const auto weight = [](const Rolls& each) { return std::pair(each.size(), each); };
  const auto accept = [&](Rolls candidate) {
    if (candidate == rolls || tries-- <= 0) return false;
    Dice dice(std::move(candidate));
    if (!fails(dice) || weight(dice.rolls()) >= weight(rolls)) return false;
    rolls = dice.rolls();
    return true;
  };
  for (Rolls before; before != rolls && tries > 0;) {
    before = rolls;
    for (const std::size_t width : {64, 16, 8, 4, 3, 2, 1}) {
      for (std::size_t at = 0; at + width <= rolls.size() && tries > 0; at += (width + 3) / 4) {
        Rolls without = rolls;
        without.erase(without.begin() + at, without.begin() + at + width);
        if (accept(without)) continue;
        Rolls lower = rolls;
        std::fill_n(lower.begin() + at, width, 0);
        if (accept(lower) || width > 1 || rolls[at] < 2) continue;
        lower[at] = rolls[at] - 1;
        accept(lower);
      }
    }
  }
  return rolls;
}

}  // namespace simsmt::generator
