#include "check/progress.h"

#include <algorithm>

#include "check/prove.h"
#include "model/loader.h"

namespace simsmt::check {
namespace {

// From the object's invariants and its `decreases` measures. A method without one gets the measure 0, which is
// enough if it never waits and never jumps back. No goal gets more than `most_seconds`, unless that is 0.
CheckResult prove_wait_free(const model::ObjectRef& object, double most_seconds, solver::Settings settings) {
  auto measured = std::make_shared<model::Object>(*object);
  for (auto& method : measured->methods) {
    if (!method.measure) method.measure = model::constant(model::basic_type(model::Kind::Int), 0);
  }
  auto conditions = symbolic::conditions_for(model::ObjectRef(measured));
  if (most_seconds > 0 && most_seconds < settings.timeout) settings.timeout = most_seconds;
  return prove(conditions, {settings});
}

}  // namespace

explore::ProgressReport progress_of(const std::string& term, const model::ObjectRef& object,
                                    const model::Constants& constants, explore::ProgressOptions options,
                                    explore::Budget& budget, const Settings& settings) {
  CheckResult by_measure;
  if (std::any_of(object->methods.begin(), object->methods.end(), [](const auto& m) { return m.measure != nullptr; })) {
    by_measure = prove_wait_free(model::Loader(settings.shipped, {}, constants).object(term, model::Purpose::Prove),
                                 budget.limits().seconds, solver_settings(settings));
  }
  options.measure_is_proved = by_measure.verdict == Verdict::Proved;
  explore::ProgressReport result = explore::decide_progress(object, options, budget);
  result.open_measure_goals = by_measure.open_goals();
  result.constants = object->constants;
  return result;
}

}  // namespace simsmt::check
