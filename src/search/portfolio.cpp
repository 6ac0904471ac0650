#include "search/portfolio.h"

#include <algorithm>
#include <array>

#include "search/induction.h"
#include "search/instances/instantiation.h"
#include "search/model_search.h"
#include "search/resistance.h"

namespace simsmt::search {
namespace {

using Engine = solver::Strategy::Engine;

constexpr unsigned kFirstEffort = 60'000;       // of Z3: some tens of milliseconds
constexpr std::int64_t kFirstWork = 3'000'000;  // of the search for instances: the same

struct Turn {
  enum class Kind { Instances, Z3, SmallModels, EndlessModels, Induction };
  Kind kind;
  int first_round = 0;
  solver::Judge::Attempt attempt{};
};

constexpr solver::Judge::Attempt kPlainAttempt{{.engine = Engine::Models, .newer_arithmetic = true}, true, false};

// One round. Most goals that come here are false, and Z3 can overrun its effort, so the small models go first.
constexpr std::array kSchedule{
    Turn{Turn::Kind::SmallModels},
    Turn{Turn::Kind::Z3, 1, kPlainAttempt},
    Turn{Turn::Kind::Instances},
    Turn{Turn::Kind::Z3, 0, {{.engine = Engine::Models, .newer_arithmetic = true}, false, true}},
    Turn{Turn::Kind::Induction},
    Turn{Turn::Kind::EndlessModels},
    Turn{Turn::Kind::Z3, 1, {{.engine = Engine::Matching, .reach = 4, .follows_structure = true}, true, true}},
    Turn{Turn::Kind::Z3, 2, {{.engine = Engine::Models, .reach = 6}, false, false}},
};

// Nothing for a turn that is no try at a proof.
void try_a_proof(const Turn& turn, int round, solver::Judge& judge, Instantiation& instances) {
  constexpr int kMostDoublings = 14;
  const int doublings = std::min(round + round / 2, kMostDoublings);
  if (judge.open().empty() || round < turn.first_round) return;
  if (turn.kind == Turn::Kind::Instances) instances.go_on(kFirstWork << doublings, round > 0);
  if (turn.kind != Turn::Kind::Z3) return;
  solver::Judge::Attempt attempt = turn.attempt;
  attempt.strategy.seed = 1000 * judge.court.seed + round;
  judge.attempt(attempt, kFirstEffort << doublings);
}

}  // namespace

solver::Answer decide_stubborn_goal(solver::Judge& judge, const solver::Report& interim) {
  Rules rules(judge.terms, judge.lemmas);
  Instantiation instances(judge, rules);
  ModelSearch models(judge);
  constexpr int kInductionRounds = 3;
  std::optional<std::string> induction;
  instances.go_on(kFirstWork / 30, false);
  // Where quantifiers nest deeply, Z3 is done before they are expanded. On products it can stall.
  const bool has_products = instances.stuck() != nullptr && instances.stuck()->has_other_arithmetic();
  if (!has_products) try_a_proof({Turn::Kind::Z3, 0, kPlainAttempt}, 0, judge, instances);
  for (int round = 0;; ++round) {
    for (const Turn& turn : kSchedule) {
      if (round < turn.first_round) continue;
      interim({.reason = induction ? *induction : resistance(judge, instances.stuck(), models.exhausted())});
      try_a_proof(turn, round, judge, instances);
      if (judge.open().empty()) return {};
      if (judge.refuter() != nullptr) return models.after_refutation(kFirstEffort << std::min(round + 2, 14), interim);
      if (induction && turn.kind == Turn::Kind::Instances) return {.reason = *induction};
      if (induction) continue;  // it is true, and may yet have a plain proof
      if (turn.kind == Turn::Kind::Induction && round < kInductionRounds)
        induction = find_induction(judge, kFirstWork / 8 << 2 * round);
      const auto answer = turn.kind == Turn::Kind::SmallModels     ? models.search_small()
                          : turn.kind == Turn::Kind::EndlessModels ? models.search_endless()
                                                                   : std::nullopt;
      if (answer) return *answer;
    }
  }
}

void try_to_prove(solver::Judge& judge, Rules& rules, int rounds) {
  Instantiation instances(judge, rules);
  instances.go_on(kFirstWork / 10, false);
  if (rounds > 0) try_a_proof({Turn::Kind::Z3, 0, kPlainAttempt}, 0, judge, instances);
  for (int round = 0; round < rounds && judge.refuter() == nullptr; ++round) {
    for (const Turn& turn : kSchedule) try_a_proof(turn, round, judge, instances);
  }
}

}  // namespace simsmt::search
