// An execution with a column for each process.
#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>

#include "explore/execution.h"
#include "report/style.h"

namespace simsmt::report {

// A row of headings, then a row for each event and each answering step, which starts with `answerer`.
Rows execution_rows(const explore::Execution& execution, const Style& style, const std::string& answerer = {});
// An array of {"process", "kind", "method", ...}.
nlohmann::ordered_json execution_json(const explore::Execution& execution);

}  // namespace simsmt::report
