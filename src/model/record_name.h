// How both engines show a record to the user.
#pragma once

#include <cctype>
#include <cstdint>
#include <string>

#include "model/type.h"

namespace simsmt::model {

// n1 for the first Node, r1 for the first Request: each type numbers its own records.
inline std::string record_name(const TypeRef& type, std::int64_t number) {
  return static_cast<char>(std::tolower(static_cast<unsigned char>(type->name.front()))) + std::to_string(number);
}

}  // namespace simsmt::model
