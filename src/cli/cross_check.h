// Asks another solver about each obligation, however simsmt settled it.
#pragma once

#include "cli/selection.h"
#include "report/checked_claim.h"

namespace simsmt::cli {

// `result` has a goal for each of `selected`. One on which the two disagree becomes unknown.
report::CrossCheck cross_check(report::CheckResult& result, symbolic::Conditions& conditions,
                               const std::vector<Selected>& selected, const std::string& program,
                               const solver::Settings& settings, bool live);

}  // namespace simsmt::cli
