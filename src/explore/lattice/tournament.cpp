#include "explore/lattice/tournament.h"

#include <algorithm>
#include <array>

#include "run/run_errors.h"
#include "run/value_use.h"
#include "syntax/diagnostics.h"

namespace simsmt::explore {
namespace {

// Fewer calls than this cannot tell even an atomic queue from the Herlihy-Wing queue, so nobody sits them out.
constexpr int kCallsForAll = 3;
constexpr std::int64_t kSlowToReplay = 100'000;  // states

constexpr std::int64_t kMostStatesUnneeded = 1'000'000;

// An object under one kind of client: with repeated values or without.
struct Player {
  std::optional<StateSpace> space;  // for the present number of calls
  double states = 1;
  double growth = 1;
  bool sits_out = false;
};

class Referee {
 public:
  Referee(const std::vector<model::ObjectRef>& objects, const model::Bounds& bounds, Tournament& result, Budget& budget)
      : objects_(objects), client_(bounds), players_(objects.size()), result_(result), budget_(budget) {
    for (const auto& [left, right] : pairs())
      result_.pairs[left][right].repeats = run::client_for(bounds, *objects[left], *objects[right]).repeats;
  }

  // False if nothing more can be played.
  bool play_round(int calls, bool is_last, std::optional<std::int64_t> most_states) {
    client_.calls = calls;
    for (auto& kinds : players_) {
      for (Player& player : kinds) {
        player.space.reset();
        const bool too_large = most_states && player.states * player.growth > static_cast<double>(*most_states);
        player.sits_out = player.sits_out || (too_large && calls > kCallsForAll);
      }
    }
    std::vector<Pair> lost;
    for (const Pair& names : pairs()) {
      PairResult& pair = result_of(names);
      if (pair.verdict != PairVerdict::Unknown) continue;
      if (sits_out(names)) {
        pair.verdict = PairVerdict::Holds;
      } else if (holds(names)) {
        pair.calls = calls;
        if (is_last) pair.verdict = PairVerdict::Holds;
      } else {
        lost.push_back(names);
      }
    }
    std::stable_sort(lost.begin(), lost.end(), [&](const Pair& a, const Pair& b) {
      return player(a, a.second).states < player(b, b.second).states;
    });
    const auto all = pairs();
    return std::all_of(lost.begin(), lost.end(), [&](const Pair& pair) { return refute(pair); }) &&
           std::all_of(all.begin(), all.end(), [&](const Pair& pair) { return confirm_if_proved(pair); });
  }

 private:
  using Pair = std::pair<int, int>;

  std::vector<Pair> pairs() const {
    std::vector<Pair> all;
    for (int left = 0; left < std::ssize(objects_); ++left) {
      for (int right = 0; right < std::ssize(objects_); ++right) all.emplace_back(left, right);
    }
    return all;
  }

  PairResult& result_of(const Pair& pair) { return result_.pairs[pair.first][pair.second]; }
  Player& player(const Pair& pair, int object) { return players_[object][result_of(pair).repeats ? 1 : 0]; }
  bool sits_out(const Pair& pair) { return player(pair, pair.first).sits_out || player(pair, pair.second).sits_out; }

  const StateSpace& space_of(const Pair& pair, int object) {
    Player& found = player(pair, object);
    if (found.space) return *found.space;
    client_.repeats = result_of(pair).repeats;
    const StateSpace& space = found.space.emplace(explore_object(objects_[object], client_, {}, budget_));
    found.growth = static_cast<double>(space.states) / found.states;
    found.states = static_cast<double>(space.states);
    return space;
  }

  // False also if one of them can fail.
  bool holds(const Pair& pair) {
    const StateSpace& left = space_of(pair, pair.first);
    const StateSpace& right = space_of(pair, pair.second);
    if (left.fails || right.fails) return false;
    budget_.begin("playing the game");
    return pair.first == pair.second || is_simulated(left, right, budget_);
  }

  // A proof needs no game, so an object that is very large or cannot be run just sits out.
  void explore_if_small(const Pair& pair, int object) {
    budget_.allow_states(kMostStatesUnneeded);
    try {
      if (!sits_out(pair)) space_of(pair, object);
    } catch (const LimitReached& reached) {
      if (reached.limit() != Limit::Size) throw;
      player(pair, object).sits_out = true;
    } catch (const run::IntegerOverflow&) {
      player(pair, object).sits_out = true;
    } catch (const syntax::InputError&) {
      player(pair, object).sits_out = true;
    }
    budget_.allow_states(std::nullopt);
  }

  // Each object is proved to simulate itself, so this also finds every object that fails.
  bool confirm_if_proved(const Pair& pair) {
    if (result_of(pair).verdict != PairVerdict::Proved) return true;
    explore_if_small(pair, pair.first);
    explore_if_small(pair, pair.second);
    if (sits_out(pair)) return true;
    if (holds(pair)) {
      result_of(pair).calls = client_.calls;
      return true;
    }
    Comparison comparison = compare_spaces(space_of(pair, pair.first), space_of(pair, pair.second), budget_);
    result_.reason = comparison.reason;
    if (comparison.verdict == CompareVerdict::Refuted) result_.contradicted_proofs = result_of(pair).proofs;
    if (comparison.verdict == CompareVerdict::Unknown) result_of(pair).verdict = PairVerdict::Unknown;
    if (comparison.verdict != CompareVerdict::Unknown) result_.failure = std::move(comparison);
    return false;
  }

  // What an object cannot follow, nothing that it simulates can. That saves the replay against a large object.
  bool borrow_refutation(const Pair& pair) {
    const auto [left, right] = pair;
    if (space_of(pair, right).states < kSlowToReplay) return false;
    for (std::size_t above = 0; above < objects_.size(); ++above) {
      const PairResult& link = result_.pairs[right][above];
      const PairResult& refuted = result_.pairs[left][above];
      const bool is_above =
          link.verdict == PairVerdict::Proved || (link.verdict != PairVerdict::Refuted && link.calls == client_.calls);
      if (!is_above || refuted.verdict != PairVerdict::Refuted || refuted.calls != client_.calls ||
          refuted.repeats != result_of(pair).repeats)
        continue;
      result_of(pair) = refuted;
      return true;
    }
    return false;
  }

  bool refute(const Pair& pair) {
    const StateSpace& left = space_of(pair, pair.first);
    const StateSpace& right = space_of(pair, pair.second);
    if (!left.fails && !right.fails && borrow_refutation(pair)) return true;
    Comparison comparison = compare_spaces(left, right, budget_);
    budget_.end_extension();
    if (comparison.verdict == CompareVerdict::Refuted) {
      result_of(pair) = {PairVerdict::Refuted, client_.calls,      {}, std::move(comparison.refutation),
                         pair.second,          left.bounds.repeats};
      return true;
    }
    result_.reason = comparison.reason;
    if (comparison.verdict == CompareVerdict::Failed) result_.failure = std::move(comparison);
    return false;
  }

  const std::vector<model::ObjectRef>& objects_;
  model::Bounds client_;
  std::vector<std::array<Player, 2>> players_;
  Tournament& result_;
  Budget& budget_;
};

}  // namespace

Tournament play_tournament(const std::vector<model::ObjectRef>& objects, PairResults known, const model::Bounds& bounds,
                           std::optional<std::int64_t> most_states, Budget& budget) {
  Tournament result{std::move(known)};
  Referee referee(objects, bounds, result, budget);
  const auto stop = run_within_limits(budget, [&] {
    for (int calls = 1; calls <= bounds.calls; ++calls) {
      budget.check();
      if (!referee.play_round(calls, calls == bounds.calls, most_states)) break;
    }
  });
  if (stop) result.reason = stop->reason;
  if (withdraw_contradicted(result.pairs) && result.reason.empty()) {
    result.reason = "pairs that hold for few calls contradict a refutation with more; give --calls";
  }
  return result;
}

}  // namespace simsmt::explore
