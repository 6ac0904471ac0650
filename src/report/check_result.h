// A claim that was given to the solver, as text and as JSON.
#pragma once

#include <nlohmann/json_fwd.hpp>

#include "check/result.h"
#include "report/style.h"

namespace simsmt::report {

std::string verdict_sentence(const check::CheckResult& result);
std::vector<std::string> warnings(const check::CheckResult& result);
std::string open_goals_text(const check::CheckResult& result, const Style& style);
// Only the goals that fail in a run, and without the solver's states. Empty if there are none.
std::string executions_text(const check::CheckResult& result, const Style& style);
std::string check_text(const check::CheckResult& result, const Style& style);
std::string suggestions_text(const check::CheckResult& result, const Style& style);
nlohmann::ordered_json suggestions_json(const std::vector<check::Suggestion>& conjuncts);
nlohmann::ordered_json check_json(const check::CheckResult& result);

std::string counterexample_text(const explain::Counterexample& counterexample, const Style& style);
std::string cell_name(const explain::Cell& cell);  // "h.Q[1]"

}  // namespace simsmt::report
