#include "explore/game/compare.h"

#include "explore/engine/trail.h"
#include "explore/game/executions.h"
#include "explore/game/hunt.h"
#include "model/roles.h"
#include "run/replay.h"
#include "run/value_use.h"

namespace simsmt::explore {
namespace {

constexpr std::int64_t kStatesToShorten = 300'000;

// Runs `work`, and makes the result unknown if that reaches a limit.
Comparison within_limits(Comparison result, Budget& budget, const std::function<void(Comparison&)>& work) {
  match_methods(*result.left, *result.right);
  const double start = budget.seconds();
  if (const auto stop = run_within_limits(budget, [&] { work(result); })) {
    result.verdict = CompareVerdict::Unknown;
    result.limit = stop->limit;
    result.reason = stop->reason;
  }
  result.seconds = budget.seconds() - start;
  return result;
}

// False if it had to give up, so that what was found has to be shown as it is.
bool try_to_shorten(Budget& budget, const std::function<void()>& work) {
  bool finished = false;
  run_within_limits(budget, [&] { finished = budget.try_within(kStatesToShorten, work); });
  budget.extend();
  return finished;
}

// Without `moves`, there is nothing to fall back on.
void report_failure(const model::ObjectRef& object, std::vector<run::PlannedMove> moves, Comparison& result,
                    Budget& budget) {
  budget.begin("finding the shortest execution in which " + object->name + " fails");
  const auto shorten = [&] { moves = moves_to_failure(object, result.bounds, budget); };
  if (moves.empty() || moves.size() > kMostShownSteps) {
    shorten();
  } else {
    result.is_shortened = try_to_shorten(budget, shorten);
  }
  result.failure = {object->name, run::replay_failure(object, result.bounds, moves, [&] { budget.tick(); }),
                    object == result.left};
  result.verdict = CompareVerdict::Failed;
}

bool report_failure(const StateSpace& space, Comparison& result, Budget& budget) {
  if (space.fails) report_failure(space.object, space.way_to_failure, result, budget);
  return space.fails;
}

void report_refutation(Comparison& result, Budget& budget) {
  budget.begin("replaying the refutation");
  result.refutation = replay(result.left, result.right, result.bounds, result.strategy, [&] { budget.tick(); });
  result.verdict = CompareVerdict::Refuted;
}

Attack attack_of(const std::vector<Action>& history) {
  std::vector<Attack> rest;
  for (auto action = history.rbegin(); action != history.rend(); ++action) {
    Attack longer{*action, std::exchange(rest, {})};
    rest.push_back(std::move(longer));
  }
  return std::move(rest.front());
}

void watch(const model::SpecRef& spec, const Reductions& reductions, Comparison& result, Budget& budget) {
  const HuntResult found = hunt(result.left, spec, result.bounds, reductions, budget);
  result.left_states = found.states;
  result.right_states = found.spec_states;
  switch (found.kind) {
    case HuntResult::Kind::Nothing: result.verdict = CompareVerdict::Holds; return;
    case HuntResult::Kind::ObjectFails: return report_failure(result.left, found.moves, result, budget);
    case HuntResult::Kind::SpecificationFails: return report_failure(result.right, {}, result, budget);
    case HuntResult::Kind::NotLinearizable: break;
  }
  budget.begin("finding a small refutation");
  check_length(found.moves.size());
  result.strategy = {found.moves};
  result.is_shortened = found.has_fewest_calls;
  try_to_shorten(
      budget, [&] { result.strategy = strategy_for(result.left, result.bounds, {attack_of(found.history)}, budget); });
  report_refutation(result, budget);
}

Comparison question_about(const model::ObjectRef& left, const model::ObjectRef& right, const model::Bounds& bounds) {
  return {with_roles_of(left, *right), with_roles_of(right, *left), run::client_for(bounds, *left, *right)};
}

void play(const StateSpace& left, const StateSpace& right, Comparison& result, Budget& budget) {
  result.left_states = left.states;
  result.right_states = right.states;
  if (report_failure(left, result, budget) || report_failure(right, result, budget)) return;
  budget.begin("playing the game");
  Simulation simulation(left.graph, right.graph, budget);
  if (simulation.holds()) {
    result.verdict = CompareVerdict::Holds;
    return;
  }
  budget.begin("finding a small refutation");
  std::vector<Attack> attacks;
  result.is_shortened = try_to_shorten(budget, [&] { attacks = find_attacks(simulation, budget, false); });
  if (!result.is_shortened) attacks = find_attacks(simulation, budget, true);
  result.strategy = strategy_for(left.object, left.bounds, attacks, budget);
  report_refutation(result, budget);
}

}  // namespace

std::string name_of(CompareVerdict verdict) {
  switch (verdict) {
    case CompareVerdict::Holds: return "holds";
    case CompareVerdict::Refuted: return "refuted";
    case CompareVerdict::Failed: return "failed";
    case CompareVerdict::Unknown: break;
  }
  return "unknown";
}

bool is_simulated(const StateSpace& left, const StateSpace& right, Budget& budget) {
  return Simulation(left.graph, right.graph, budget).holds();
}

Comparison compare_spaces(const StateSpace& left, const StateSpace& right, Budget& budget) {
  return within_limits({left.object, right.object, left.bounds}, budget,
                       [&](Comparison& result) { play(left, right, result, budget); });
}

Comparison compare_objects(const model::ObjectRef& left, const model::ObjectRef& right, const model::Bounds& bounds,
                           const Reductions& reductions, Budget& budget) {
  return within_limits(question_about(left, right, bounds), budget, [&](Comparison& result) {
    if (right->standard == model::Standard::Universal) return watch(right->spec, reductions, result, budget);
    const StateSpace left_space = explore_object(result.left, result.bounds, reductions, budget);
    result.left_states = left_space.states;
    if (report_failure(left_space, result, budget)) return;
    play(left_space, explore_object(result.right, result.bounds, reductions, budget), result, budget);
  });
}

model::SpecRef specification_behind(const model::Object& right) {
  return right.standard == model::Standard::None ? nullptr : right.spec;
}

Comparison look_for_bug(const model::ObjectRef& left, const model::ObjectRef& right, const model::Bounds& bounds,
                        const Reductions& reductions, Budget& budget) {
  return within_limits(question_about(left, right, bounds), budget,
                       [&](Comparison& result) { watch(specification_behind(*right), reductions, result, budget); });
}

}  // namespace simsmt::explore
