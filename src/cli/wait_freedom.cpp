#include "cli/wait_freedom.h"

#include "cli/prove.h"

namespace simsmt::cli {

WaitFreedom prove_wait_free(const model::ObjectRef& object, double most_seconds, const Environment& environment) {
  auto measured = std::make_shared<model::Object>(*object);
  for (auto& method : measured->methods) {
    if (!method.measure) method.measure = model::constant(model::basic_type(model::Kind::Int), 0);
  }
  auto conditions = symbolic::conditions_for(model::ObjectRef(measured));
  solver::Settings settings = default_settings(environment);
  if (most_seconds > 0 && most_seconds < settings.timeout) settings.timeout = most_seconds;
  const report::CheckResult result = prove(conditions, {settings});
  return {result.verdict == report::Verdict::Proved, result.open_goals()};
}

}  // namespace simsmt::cli
