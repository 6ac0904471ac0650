#pragma once

#include <nlohmann/json.hpp>
#include <string>

namespace simsmt::report {

// On one line. A file's name need not be UTF-8, so bad bytes are replaced and not refused.
inline std::string json_text(const nlohmann::ordered_json& json) {
  return json.dump(-1, ' ', false, nlohmann::ordered_json::error_handler_t::replace);
}

}  // namespace simsmt::report
