// The result of `compare`, for the terminal, as JSON and as a picture.
#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>

#include "explore/game/compare.h"
#include "report/style.h"

namespace simsmt::report {

// {"kind": "history" or "branching", "execution": [...], "branches": [...], ...}
nlohmann::ordered_json refutation_json(const explore::Refutation& refutation);

}  // namespace simsmt::report
