#include "explore/lattice/tournament.h"

#include <algorithm>

namespace simsmt::explore {
namespace {

// Fewer calls than this cannot tell even an atomic queue from the Herlihy-Wing queue, so nobody sits them out.
constexpr int kCallsForAll = 3;
constexpr std::int64_t kSlowToReplay = 100'000;  // states

struct Player {
  model::ObjectRef object;
  std::optional<StateSpace> space;  // for the present client
  double states = 1;
  double growth = 1;
  bool sits_out = false;
};

bool has_unknown(const PairResults& pairs) {
  const auto is_unknown = [](const PairResult& pair) { return pair.verdict == PairVerdict::Unknown; };
  return std::any_of(pairs.begin(), pairs.end(),
                     [&](const auto& row) { return std::any_of(row.begin(), row.end(), is_unknown); });
}

class Referee {
 public:
  Referee(const std::vector<model::ObjectRef>& objects, Tournament& result, Budget& budget)
      : result_(result), budget_(budget) {
    for (const auto& object : objects) players_.push_back({object});
  }

  // False if nothing more can be played.
  bool play_round(const model::Bounds& client, bool is_last, std::optional<std::int64_t> most_states) {
    client_ = client;
    for (Player& player : players_) {
      player.space.reset();
      const bool too_large = most_states && player.states * player.growth > static_cast<double>(*most_states);
      player.sits_out = player.sits_out || (too_large && client.calls > kCallsForAll);
    }
    std::vector<std::pair<int, int>> lost;
    for (int left = 0; left < std::ssize(players_); ++left) {
      for (int right = 0; right < std::ssize(players_); ++right) {
        PairResult& pair = result_.pairs[left][right];
        if (pair.verdict != PairVerdict::Unknown) continue;
        if (players_[left].sits_out || players_[right].sits_out) {
          pair.verdict = PairVerdict::Holds;
        } else if (holds(left, right)) {
          pair.calls = client.calls;
          if (is_last) pair.verdict = PairVerdict::Holds;
        } else {
          lost.emplace_back(left, right);
        }
      }
    }
    std::stable_sort(lost.begin(), lost.end(), [&](const auto& a, const auto& b) {
      return players_[a.second].states < players_[b.second].states;
    });
    return std::all_of(lost.begin(), lost.end(), [&](const auto& pair) { return refute(pair.first, pair.second); });
  }

 private:
  const StateSpace& space_of(int object) {
    Player& player = players_[object];
    if (player.space) return *player.space;
    const StateSpace& space = player.space.emplace(explore_object(player.object, client_, {}, budget_));
    player.growth = static_cast<double>(space.states) / player.states;
    player.states = static_cast<double>(space.states);
    return space;
  }

  // False also if one of them can fail.
  bool holds(int left, int right) {
    if (space_of(left).fails || space_of(right).fails) return false;
    budget_.begin("playing the game");
    return is_simulated(space_of(left), space_of(right), budget_);
  }

  // What an object cannot follow, nothing that it simulates can. That saves the replay against a large object.
  bool borrow_refutation(int left, int right) {
    if (space_of(right).states < kSlowToReplay) return false;
    for (std::size_t above = 0; above < players_.size(); ++above) {
      const PairResult& link = result_.pairs[right][above];
      const PairResult& refuted = result_.pairs[left][above];
      const bool is_above =
          link.verdict == PairVerdict::Proved || (link.verdict != PairVerdict::Refuted && link.calls == client_.calls);
      if (!is_above || refuted.verdict != PairVerdict::Refuted || refuted.calls != client_.calls) continue;
      result_.pairs[left][right] = refuted;
      return true;
    }
    return false;
  }

  bool refute(int left, int right) {
    if (!space_of(right).fails && borrow_refutation(left, right)) return true;
    Comparison comparison = compare_spaces(space_of(left), space_of(right), budget_);
    if (comparison.verdict == CompareVerdict::Refuted) {
      result_.pairs[left][right] = {PairVerdict::Refuted, client_.calls, {}, std::move(comparison.refutation), right};
      return true;
    }
    result_.reason = comparison.reason;
    if (comparison.verdict == CompareVerdict::Failed) result_.failure = std::move(comparison);
    return false;
  }

  model::Bounds client_;
  std::vector<Player> players_;
  Tournament& result_;
  Budget& budget_;
};

}  // namespace

Tournament play_tournament(const std::vector<model::ObjectRef>& objects, PairResults known, const model::Bounds& bounds,
                           std::optional<std::int64_t> most_states, Budget& budget) {
  Tournament result{std::move(known)};
  Referee referee(objects, result, budget);
  const auto stop = run_within_limits(budget, [&] {
    model::Bounds client = bounds;
    for (client.calls = 1; client.calls <= bounds.calls && has_unknown(result.pairs); ++client.calls) {
      budget.check();
      if (!referee.play_round(client, client.calls == bounds.calls, most_states)) break;
    }
  });
  if (stop) result.reason = stop->reason;
  if (withdraw_contradicted(result.pairs) && result.reason.empty()) {
    result.reason = "pairs that hold for few calls contradict a refutation with more; give --calls";
  }
  return result;
}

}  // namespace simsmt::explore
