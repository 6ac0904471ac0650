#pragma once

#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <vector>

namespace simsmt::report {

// On one line. A file's name need not be UTF-8, so bad bytes are replaced and not refused.
inline std::string json_text(const nlohmann::ordered_json& json) {
  std::string text = json.dump(-1, ' ', false, nlohmann::ordered_json::error_handler_t::replace);
  // The one control character that the library leaves as it is. simsmt reads no file that has one.
  for (std::size_t at = 0; (at = text.find('\x7F', at)) != std::string::npos;) text.replace(at, 1, "\\u007f");
  return text;
}

template <class Named>
nlohmann::ordered_json named_json(const std::vector<Named>& values) {
  auto list = nlohmann::ordered_json::array();
  for (const auto& [name, value] : values) list.push_back({{"name", name}, {"value", value}});
  return list;
}

// A path that is read back must keep its bytes, so one that is not UTF-8 is written as a list of them.
inline nlohmann::ordered_json path_json(const std::string& path) {
  if (nlohmann::ordered_json::parse(json_text(path)) == path) return path;
  return std::vector<unsigned char>(path.begin(), path.end());
}

template <class Json>
std::optional<std::string> path_in(const Json& json) {
  if (json.is_string()) return json.template get<std::string>();
  if (!json.is_array() || json.empty()) return std::nullopt;
  std::string path;
  for (const Json& byte : json) {
    if (!byte.is_number_unsigned() || byte == 0 || byte > 255) return std::nullopt;
    path += static_cast<char>(byte.template get<int>());
  }
  return path;
}

}  // namespace simsmt::report
