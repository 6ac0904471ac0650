#include "solver/portfolio.h"

#include <algorithm>
#include <array>

#include "logic/subsumption.h"
#include "solver/endless_model.h"

namespace simsmt::solver {
namespace {

using Engine = Strategy::Engine;

constexpr unsigned kFirstEffort = 60'000;  // some tens of milliseconds
constexpr int kSearchConflicts = 3'000;

using logic::Ends;

struct Attempt {
  Strategy strategy;
  bool split;      // the hypotheses
  Ends ends;       // with their instances at these ends of ranges
  bool auxiliary;  // with those facts
};

constexpr std::array kAttempts{
    Attempt{{.engine = Engine::Matching}, false, Ends::Lower, true},
    Attempt{{.engine = Engine::Models, .newer_arithmetic = true}, true, Ends::None, false},
    Attempt{{.engine = Engine::Models, .newer_arithmetic = true}, false, Ends::None, true},
    Attempt{{.engine = Engine::Matching, .reach = 3, .newer_arithmetic = true}, true, Ends::Both, false},
    Attempt{{.engine = Engine::Models, .reach = 4, .follows_structure = true}, true, Ends::Lower, true},
    Attempt{{.engine = Engine::Models, .reach = 6}, false, Ends::Both, false},
};

// Each search adds one of these lists to the sizes that are not yet exhausted.
const std::array<std::vector<ModelSize>, 3> kSizes{{
    {{1, 2, 3}, {1, 4, 5}, {2, 2, 3}, {2, 4, 5}},
    {{1, 7, 6, -2}, {2, 6, 6, -2}, {3, 2, 3}, {3, 4, 5}},
    {{1, 12, 8, -5}, {2, 9, 7, -3}, {3, 6, 6, -2}, {4, 4, 5}},
}};

// One list a search.
const std::array<std::vector<ModelSize>, 2> kEndlessSizes{{{{1, 4, 3}, {2, 5, 3, -2}}, {{2, 7, 4, -3}}}};

constexpr const char* kHoldsInSmallStates =
    "No small state breaks it, so it may be true and need an induction: make what that would show a conjunct";

class Portfolio {
 public:
  Portfolio(logic::Terms& terms, Z3Context& context, const Query& query, const Goal& goal, unsigned seed)
      : terms_(terms),
        context_(context),
        formulas_(query.facts.begin(), query.facts.begin() + goal.facts),
        seed_(seed) {
    logic::Subsumption known(terms);
    for (const auto& fact : formulas_) known.assume(fact.formula);
    open_ = known.remainder(goal.formula);
    formulas_.push_back({"goal", terms.negate(goal.formula)});
  }

  Answer run(const std::function<void(const Answer&)>& interim) {
    constexpr unsigned kMostDoublings = 14;
    for (unsigned round = 0;; ++round) {
      const unsigned effort = kFirstEffort << std::min(round + round / 2, kMostDoublings);
      for (std::size_t i = 0; i < kAttempts.size(); ++i) {
        if (attempt(kAttempts[i], effort, i == 0)) return {Status::Proved};
        if (refuter_) return counterexample(effort, interim);
        // Most goals that come here are false, so the first search is early.
        if (round > 0 || i != 1) continue;
        if (auto model = search()) return {.status = Status::Failed, .model = std::move(model)};
      }
      if (round == 0) continue;
      if (auto answer = search_further(round, interim)) return *answer;
    }
  }

 private:
  std::unique_ptr<Z3Solver> solver_for(const Attempt& how) {
    Strategy strategy = how.strategy;
    strategy.seed = ++seed_;
    auto solver = std::make_unique<Z3Solver>(context_, strategy);
    for (std::size_t i = 0; i + 1 < formulas_.size(); ++i) {
      const Term fact = formulas_[i].formula;
      if (formulas_[i].auxiliary && !how.auxiliary) continue;
      for (const Term piece : how.split ? logic::split(terms_, fact) : std::vector{fact}) solver->add(piece);
      for (const Term instance : logic::instances_at_bounds(terms_, fact, how.ends)) solver->add(instance);
    }
    return solver;
  }

  // Each clause of the goal is proved once, by whichever attempt gets it. Unless `thorough`, the attempt ends at the
  // first that resists, which goes to the back.
  bool attempt(const Attempt& how, unsigned effort, bool thorough) {
    const bool complete = how.auxiliary || std::none_of(formulas_.begin(), formulas_.end(),
                                                        [](const Fact& fact) { return fact.auxiliary; });
    auto solver = solver_for(how);
    for (std::size_t left = open_.size(); left > 0; --left) {
      // Z3 simplifies more when it is not told that it will be used again.
      if (left > 1) solver->push();
      solver->add(terms_.negate(open_.back()));
      const Result result = solver->check(effort);
      if (result == Result::Satisfiable && complete) {
        refuter_ = std::move(solver);
        return false;
      }
      if (left > 1) solver->pop();
      if (result == Result::Unsatisfiable) {
        open_.pop_back();
        continue;
      }
      std::rotate(open_.begin(), open_.end() - 1, open_.end());
      if (!thorough) break;
    }
    return open_.empty();
  }

  // With constants for the goal's variables there is less to expand. The goal itself is then only confirmed.
  Formulas formulas_to_search() {
    Formulas formulas = formulas_;
    formulas.back().auxiliary = true;
    formulas.push_back({"goal", terms_.negate(terms_.all(open_))});
    return formulas;
  }

  // Where the finite search gives up, the endless one is slow too, so a true goal first gets another round.
  std::optional<Answer> search_further(unsigned round, const std::function<void(const Answer&)>& interim) {
    if (round > 1) {
      if (auto answer = search_endless()) return answer;
    }
    if (auto model = search()) return Answer{.status = Status::Failed, .model = std::move(model)};
    if (round > 1 || !sizes_.empty()) return std::nullopt;
    auto answer = search_endless();
    if (!answer) interim({.reason = kHoldsInSmallStates});
    return answer;
  }

  std::optional<Answer> search_endless() {
    if (endless_searches_ == kEndlessSizes.size()) return std::nullopt;
    const Formulas formulas = formulas_to_search();
    for (const ModelSize& size : kEndlessSizes[endless_searches_++]) {
      if (auto answer = find_endless_model(terms_, context_, formulas, size, 3 * kSearchConflicts)) return answer;
    }
    return std::nullopt;
  }

  std::optional<logic::Model> search() {
    constexpr unsigned kMostDoublings = 10;
    const Formulas formulas = formulas_to_search();
    if (searches_ < kSizes.size()) sizes_.insert(sizes_.end(), kSizes[searches_].begin(), kSizes[searches_].end());
    std::stable_sort(sizes_.begin(), sizes_.end(),
                     [](const auto& a, const auto& b) { return a.processes < b.processes; });
    const int conflicts = kSearchConflicts << std::min(searches_++, kMostDoublings);
    for (auto size = sizes_.begin(); size != sizes_.end();) {
      SearchResult result = find_small_model(terms_, context_, formulas, *size, conflicts);
      if (result.model) return std::move(result.model);
      size = result.gave_up ? size + 1 : sizes_.erase(size);
    }
    return std::nullopt;
  }

  Answer counterexample(unsigned effort, const std::function<void(const Answer&)>& interim) {
    Answer answer{.status = Status::Failed,
                  .reason = "the solver shows that it is false, but no counterexample with finite tables was found"};
    interim(answer);
    while (!answer.model && searches_ < 2) answer.model = search();
    if (!answer.model) answer.model = tabulate_general_model(terms_, context_, *refuter_, formulas_, 4 * effort);
    if (answer.model) return {.status = Status::Failed, .model = std::move(answer.model)};
    while (endless_searches_ < kEndlessSizes.size()) {
      if (auto endless = search_endless()) return *endless;
    }
    return answer;
  }

  logic::Terms& terms_;
  Z3Context& context_;
  Formulas formulas_;
  unsigned seed_;
  std::vector<Term> open_;
  std::vector<ModelSize> sizes_;
  unsigned searches_ = 0;
  std::size_t endless_searches_ = 0;
  std::unique_ptr<Z3Solver> refuter_;
};

}  // namespace

Answer decide_stubborn_goal(logic::Terms& terms, Z3Context& context, const Query& query, const Goal& goal,
                            unsigned seed, const std::function<void(const Answer&)>& interim) {
  return Portfolio(terms, context, query, goal, seed).run(interim);
}

}  // namespace simsmt::solver
