#include "cli/wait_freedom.h"

#include "cli/prove.h"

namespace simsmt::cli {

WaitFreedom prove_wait_free(const model::ObjectRef& object, const Environment& environment) {
  auto measured = std::make_shared<model::Object>(*object);
  for (auto& method : measured->methods) {
    if (!method.measure) method.measure = model::constant(model::basic_type(model::Kind::Int), 0);
  }
  auto conditions = symbolic::conditions_for(model::ObjectRef(measured));
  const report::CheckResult result = prove(conditions, {default_settings(environment)});
  return {result.verdict == report::Verdict::Proved, result.open_goals()};
}

}  // namespace simsmt::cli
