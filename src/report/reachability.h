// What the concrete run of a proof found out about a failed goal, and what to do about it.
#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>

#include "explore/proof_run.h"
#include "report/style.h"

namespace simsmt::report {

// Lines that start with two blanks. The last are the advice, which is more exact with the proof that was run.
std::string reachability_text(const explore::Reachability& finding, const Style& style,
                              const model::Proof* proof = nullptr);
// {"status": "reachable" | "other_goal_fails" | "not_reachable" | "not_run", ..., "advice"}
nlohmann::ordered_json reachability_json(const explore::Reachability& finding, const model::Proof* proof = nullptr);

}  // namespace simsmt::report
