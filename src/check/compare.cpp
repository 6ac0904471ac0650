#include "check/compare.h"

#include "model/constructions.h"
#include "model/loader.h"
#include "model/roles.h"
#include "run/replay.h"
#include "run/run_errors.h"
#include "run/value_use.h"

namespace simsmt::check {
namespace {

using explore::CompareVerdict;

// Growing clients stop by their size, which is the same in every run. The time is for objects whose states are slow.
constexpr double kGrowingSeconds = 10;
constexpr double kGrowingStatesPerSecond = 400'000;

Question question_for(const model::Object& right) {
  if (right.standard == model::Standard::Universal) return Question::Linearizability;
  if (right.standard == model::Standard::Atomic) return Question::StrongLinearizability;
  return Question::Simulation;
}

bool grows(const model::Bounds& bounds) { return bounds.processes == 0 || bounds.calls == 0; }

}  // namespace

std::pair<model::ObjectRef, model::ObjectRef> load_pair(const std::string& left, const std::string& right,
                                                        const std::filesystem::path& folder, const Settings& settings) {
  model::Loader loader(settings.shipped, settings.note, model::Constants(settings.constants));
  const model::ObjectRef object = loader.object(left, model::Purpose::Run, folder);
  const model::ObjectRef other = right.empty() ? nullptr : loader.object(right, model::Purpose::Run, folder);
  loader.constants().require_all_used();
  if (other) return {with_roles_of(object, *other), other};
  if (!object->spec) {
    syntax::fail(object->where, object->name + " names no specification to be compared with",
                 "give it a `spec`, or name a second object");
  }
  return {object, make_universal(object->spec, model::Purpose::Run)};
}

double default_seconds(const model::Bounds& bounds) { return grows(bounds) ? kGrowingSeconds : 0; }

ComparisonReport compare(const model::ObjectRef& left, const model::ObjectRef& right, const model::Bounds& bounds,
                         const explore::Reductions& reductions, explore::Budget& budget) {
  const auto most_states = static_cast<std::int64_t>(budget.limits().seconds * kGrowingStatesPerSecond);
  ComparisonReport result{compare_aiming(left, right, bounds, reductions, most_states, budget), question_for(*right)};
  const CompareVerdict verdict = result.comparison.verdict;
  if (result.question != Question::Simulation &&
      (verdict == CompareVerdict::Holds || verdict == CompareVerdict::Refuted))
    result.spec_check = explore::check_specification(*right->spec, result.comparison.bounds);
  return result;
}

RefutationCheck replay(const model::ObjectRef& left, const model::ObjectRef& right, const model::Bounds& bounds,
                       const run::Strategy& strategy, explore::Budget& budget) {
  RefutationCheck check{.claim = "not " + left->name + " <= " + right->name,
                        .comparison = {with_roles_of(left, *right), right, run::client_for(bounds, *left, *right)},
                        .from_certificate = true};
  explore::Comparison& comparison = check.comparison;
  budget.begin("replaying");
  try {
    comparison.refutation = run::replay(left, right, comparison.bounds, strategy, [&] { budget.tick(); });
    comparison.verdict = CompareVerdict::Refuted;
    check.verdict = Verdict::Proved;
  } catch (const run::Rejected& rejected) {
    check.verdict = Verdict::Failed;
    check.rejection = rejected.what();
  } catch (const explore::LimitReached& reached) {
    comparison.limit = reached.limit();
    comparison.reason = reached.what();
  } catch (const run::IntegerOverflow& overflow) {
    comparison.limit = explore::Limit::Overflow;
    comparison.reason = overflow.what();
  }
  comparison.seconds = budget.seconds();
  return check;
}

}  // namespace simsmt::check
