#include "solver/portfolio.h"

#include <algorithm>
#include <array>

#include "logic/subsumption.h"
#include "solver/small_model.h"

namespace simsmt::solver {
namespace {

using Engine = Strategy::Engine;

constexpr unsigned kFirstEffort = 60'000;  // some tens of milliseconds
constexpr unsigned kSearchEffort = 3'000'000;

struct Attempt {
  Engine engine;
  bool split;      // the hypotheses
  bool auxiliary;  // with those facts
  bool eager;
};

constexpr std::array kAttempts{
    Attempt{Engine::Models, true, false, false},  Attempt{Engine::Matching, false, true, true},
    Attempt{Engine::Models, false, true, false},  Attempt{Engine::Matching, true, true, false},
    Attempt{Engine::Matching, true, false, true}, Attempt{Engine::Models, true, true, true},
};

// For each round. Within one, fewer processes come first.
const std::array<std::vector<ModelSize>, 3> kSizes{{
    {{1, 2, 3}, {1, 4, 5}, {2, 2, 3}, {2, 4, 5}},
    {{1, 7, 6, -2}, {2, 6, 6, -2}, {3, 2, 3}, {3, 4, 5}},
    {{1, 12, 8, -5}, {2, 9, 7, -3}, {3, 6, 6, -2}, {4, 4, 5}},
}};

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
        if (i == 1 && round < kSizes.size()) {
          if (auto model = search(round)) return {.status = Status::Failed, .model = std::move(model)};
        }
        if (attempt(kAttempts[i], effort)) return {Status::Proved};
        if (refuter_) return counterexample(round, effort, interim);
      }
    }
  }

 private:
  // Each clause of the goal is proved once, by whichever attempt gets it.
  bool attempt(const Attempt& how, unsigned effort) {
    const bool complete = how.auxiliary || std::none_of(formulas_.begin(), formulas_.end(),
                                                        [](const Fact& fact) { return fact.auxiliary; });
    while (!open_.empty()) {
      auto solver = std::make_unique<Z3Solver>(context_, Strategy{how.engine, ++seed_, how.eager});
      for (std::size_t i = 0; i + 1 < formulas_.size(); ++i) {
        if (formulas_[i].auxiliary && !how.auxiliary) continue;
        for (const Term piece : how.split ? pieces(formulas_[i].formula) : std::vector{formulas_[i].formula})
          solver->add(piece);
      }
      solver->add(terms_.negate(open_.back()));
      const Result result = solver->check(effort);
      if (result == Result::Satisfiable && complete) refuter_ = std::move(solver);
      if (result != Result::Unsatisfiable) {
        std::rotate(open_.begin(), open_.end() - 1, open_.end());
        return false;
      }
      open_.pop_back();
    }
    return true;
  }

  const std::vector<Term>& pieces(Term formula) {
    if (!pieces_.contains(formula)) pieces_[formula] = logic::split(terms_, formula);
    return pieces_[formula];
  }

  std::optional<logic::Model> search(unsigned round) {
    // With constants for the goal's variables there is less to expand. The goal itself is then only confirmed.
    Formulas formulas = formulas_;
    formulas.back().auxiliary = true;
    formulas.push_back({"goal", terms_.negate(terms_.all(open_))});
    for (const ModelSize& size : kSizes[round]) {
      if (auto model = find_small_model(terms_, context_, formulas, size, kSearchEffort << round)) return model;
    }
    return std::nullopt;
  }

  Answer counterexample(unsigned round, unsigned effort, const std::function<void(const Answer&)>& interim) {
    Answer answer{.status = Status::Failed,
                  .reason = "the solver shows that it is false, but no counterexample with finite tables was found"};
    interim(answer);
    for (unsigned next = round; !answer.model && next < 2; ++next) answer.model = search(next);
    if (!answer.model) answer.model = tabulate_general_model(terms_, context_, *refuter_, formulas_, 4 * effort);
    if (answer.model) answer.reason.clear();
    return answer;
  }

  logic::Terms& terms_;
  Z3Context& context_;
  Formulas formulas_;
  unsigned seed_;
  std::vector<Term> open_;
  std::unordered_map<Term, std::vector<Term>> pieces_;
  std::unique_ptr<Z3Solver> refuter_;
};

}  // namespace

Answer decide_stubborn_goal(logic::Terms& terms, Z3Context& context, const Query& query, const Goal& goal,
                            unsigned seed, const std::function<void(const Answer&)>& interim) {
  return Portfolio(terms, context, query, goal, seed).run(interim);
}

}  // namespace simsmt::solver
