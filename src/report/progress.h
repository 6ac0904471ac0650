// The result of `simsmt progress`.
#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>
#include <vector>

#include "explore/progress/progress.h"
#include "report/style.h"

namespace simsmt::report {

// A row for each of `shown`, the violations, and one line of summary.
std::string progress_text(const explore::ProgressReport& report, const std::vector<explore::ProgressProperty>& shown,
                          const Style& style);
nlohmann::ordered_json progress_json(const explore::ProgressReport& report, explore::ProgressProperty property);
std::string progress_json_line(const explore::ProgressReport& report, explore::ProgressProperty property);

}  // namespace simsmt::report
