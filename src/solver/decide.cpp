#include "solver/decide.h"

#include <algorithm>
#include <chrono>
#include <utility>

#include "solver/goal_cache.h"
#include "solver/workers.h"

namespace simsmt::solver {
namespace {

using Clock = std::chrono::steady_clock;

class Decider {
 public:
  Decider(logic::Terms& terms, const std::vector<Query>& queries, const Settings& settings, const Listener& listener)
      : terms_(terms),
        queries_(queries),
        settings_(settings),
        listener_(listener),
        cache_(settings.cache, settings.subject, settings.seed) {}

  std::vector<std::vector<Answer>> run() {
    std::vector<Position> fresh;
    for (std::size_t q = 0; q < queries_.size(); ++q) {
      answers_.emplace_back(queries_[q].goals.size());
      const std::size_t before = fresh.size();
      for (std::size_t g = 0; g < queries_[q].goals.size(); ++g) {
        if (queries_[q].goals[g].facts > queries_[q].facts.size()) throw std::logic_error("a goal has the wrong facts");
        positions_.emplace_back(q, g);
        const auto recalled = cache_.recall(queries_[q], queries_[q].goals[g]);
        recalled ? settle(q, g, *recalled) : void(fresh.emplace_back(q, g));
      }
      if (queries_[q].budget == 0 || fresh.size() == before) continue;
      fresh.resize(before);
      try_within_budget(q);
    }
    std::stable_partition(fresh.begin(), fresh.end(), [&](const Position& at) { return queries_[at.first].urgent; });
    deal(fresh);
    run_all(
        queue_, [this](std::size_t piece, const Send& send) { serve(piece, send); }, settings_.jobs, patience_,
        settings_.cancelled);
    cache_.save();
    return std::move(answers_);
  }

 private:
  using Position = std::pair<std::size_t, std::size_t>;  // a query, and a goal of it
  using Hand = std::vector<Position>;

  // Like cards, since hard goals stand together. A hand has a price, so there are few. The number of jobs plays no
  // part, so that no answer can depend on it.
  void deal(const std::vector<Position>& all) {
    constexpr std::size_t kLongProof = 200;  // goals
    // What an edit leaves of a long proof is mostly its hard goals.
    const std::size_t few = positions_.size() < kLongProof ? 60 : 8;
    constexpr std::size_t kGoalsForTwoHands = 2'000;
    hands_.resize(all.size() < few ? std::min<std::size_t>(all.size(), 1) : 2 * (1 + all.size() / kGoalsForTwoHands));
    for (std::size_t i = 0; i < all.size(); ++i) hands_[i % hands_.size()].push_back(all[i]);
    for (std::size_t hand = hands_.size(); hand-- > 0;) first_pass(hand);
  }

  void settle(std::size_t q, std::size_t g, const Answer& answer) {
    answers_[q][g] = answer;
    if (listener_) listener_(q, g, answer);
    // A limit may have been the cause of any other answer, and the next run may have more time.
    const bool may_stay_open = queries_[q].goals[g].probe || queries_[q].budget > 0;
    has_false_goal_ = has_false_goal_ || (answer.status == Status::Failed && !may_stay_open);
    const bool is_final = answer.status == Status::Proved || answer.model || (may_stay_open && answer.reason.empty());
    if (is_final && answer.method != Method::Cache) cache_.keep(queries_[q], queries_[q].goals[g], answer);
  }

  void first_pass(std::size_t hand) {
    auto taken = std::make_shared<std::size_t>(0);
    const auto take = [this, hand, taken](const Answer& answer) {
      if (*taken == hands_[hand].size()) return false;
      const auto [q, g] = hands_[hand][(*taken)++];
      answers_[q][g].seconds = answer.seconds;
      answer.status == Status::Proved || queries_[q].goals[g].probe ? settle(q, g, answer) : second_pass(q, g);
      return true;
    };
    queue_.push_front({2 * hand, [take](const std::string& line) { take(parse_answer(line).value_or(Answer{})); },
                       [take](const std::string& problem) {
                         while (take({.reason = problem})) continue;
                       },
                       true});
  }

  std::size_t piece_of(std::size_t q, std::size_t g) const {
    return 2 * (std::lower_bound(positions_.begin(), positions_.end(), Position(q, g)) - positions_.begin()) + 1;
  }

  // The whole query is one piece. A line answers the next goal, or says more of the false one.
  void try_within_budget(std::size_t q) {
    auto got = std::make_shared<std::vector<Answer>>();
    queue_.push_back({piece_of(q, 0),
                      [got](const std::string& line) {
                        if (got->empty() || got->back().status != Status::Failed) got->emplace_back();
                        if (auto answer = parse_answer(line)) got->back() = std::move(*answer);
                      },
                      [this, q, got](const std::string& problem) {
                        got->resize(queries_[q].goals.size(), {.reason = problem});
                        for (std::size_t g = 0; g < got->size(); ++g) settle(q, g, (*got)[g]);
                      },
                      true});
  }

  void second_pass(std::size_t q, std::size_t g) {
    auto last = std::make_shared<Answer>();
    Work work{piece_of(q, g), [last](const std::string& line) { *last = parse_answer(line).value_or(Answer{}); }};
    work.timed_out = [this, last](double seconds) {
      last->seconds = seconds;
      // One missing fact can leave dozens of goals stubborn, and the verdict no longer depends on them.
      if (has_false_goal_) patience_ = std::min(settings_.timeout, std::max(1.0, settings_.timeout / 10));
    };
    work.end = [this, q, g, last](const std::string& problem) {
      if (last->status == Status::Unknown && !problem.empty())
        last->reason = problem + (last->reason.empty() ? "" : ". " + last->reason);
      last->seconds += answers_[q][g].seconds;
      settle(q, g, *last);
    };
    queue_.insert(queries_[q].urgent ? queue_.begin() : queue_.end(), std::move(work));
  }

  // The even pieces are the hands, and the odd ones the goals.
  void serve(std::size_t piece, const Send& send) {
    logic::Terms own(&terms_);
    if (piece % 2 == 0) return serve_hand(own, hands_[piece / 2], send);
    const auto& [q, g] = positions_[piece / 2];
    const auto start = Clock::now();
    const auto report = [&](Answer answer) {
      answer.seconds = std::chrono::duration<double>(Clock::now() - start).count();
      send({serialised(answer)});
    };
    if (queries_[q].budget > 0)
      return settings_.searches.within_budget(own, context_.emplace(), queries_[q], settings_.seed, report);
    Court court(own, context_.emplace(), settings_.seed);
    Judge judge(court, queries_[q], queries_[q].goals[g]);
    const auto judged = [&](const Answer& answer) { report(judge.ruling(answer)); };
    judged(settings_.searches.stubborn_goal(judge, judged));
  }

  void serve_hand(logic::Terms& own, const Hand& hand, const Send& send) {
    // Waking the main process costs more than most goals do.
    constexpr std::chrono::milliseconds kPause(20);
    Court court(own, context_.emplace(), settings_.seed);
    const auto try_briefly = settings_.searches.first_pass(court);
    std::vector<std::string> lines;
    auto sent = Clock::now();
    for (const auto& [q, g] : hand) {
      const auto start = Clock::now();
      Judge judge(court, queries_[q], queries_[q].goals[g]);
      if (!judge.open().empty()) try_briefly(judge);
      Answer answer = judge.ruling({});
      answer.seconds = std::chrono::duration<double>(Clock::now() - start).count();
      lines.push_back(serialised(answer));
      if ((judge.goal.probe || answer.status == Status::Proved) && Clock::now() < sent + kPause) continue;
      send(std::exchange(lines, {}));
      sent = Clock::now();
    }
    send(lines);
  }

  logic::Terms& terms_;
  const std::vector<Query>& queries_;
  const Settings& settings_;
  const Listener& listener_;
  GoalCache cache_;
  double patience_ = settings_.timeout;
  bool has_false_goal_ = false;
  std::optional<Z3Context> context_;  // only in a worker, which ends without the cost of freeing its last
  std::vector<Position> positions_;   // of all the goals
  std::vector<Hand> hands_;
  std::deque<Work> queue_;
  std::vector<std::vector<Answer>> answers_;
};

}  // namespace

std::vector<std::vector<Answer>> decide(logic::Terms& terms, const std::vector<Query>& queries,
                                        const Settings& settings, const Listener& listener) {
  return Decider(terms, queries, settings, listener).run();
}

}  // namespace simsmt::solver
