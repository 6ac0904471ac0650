#include "explore/client.h"

#include <algorithm>

#include "syntax/diagnostics.h"

namespace simsmt::explore {
namespace {

using model::Kind;

constexpr std::size_t kMostLists = 1 << 12;

struct ArgumentRange {
  const model::Method& method;
  const model::Bounds& bounds;
  int values_passed;

  [[noreturn]] void too_many() const {
    syntax::fail(method.where, "this cannot be run: `" + method.name + "` has too many possible arguments");
  }

  std::vector<Value> between(std::int64_t least, std::int64_t greatest) const {
    std::vector<Value> values;
    for (std::int64_t number = least; number <= greatest; ++number) {
      if (values.size() == kMostLists) too_many();
      values.emplace_back(number);
      if (number == greatest) break;
    }
    return values;
  }

  std::vector<Value> of(const model::TypeRef& type) const {
    if (type->kind == Kind::Int) return between(bounds.least_int, bounds.greatest_int);
    if (type->kind == Kind::Value) {
      return bounds.values > 0 ? between(1, bounds.values) : between(values_passed + 1, values_passed + 1);
    }
    if (type->optional) {
      std::vector<Value> values = {start_value(type, bounds.processes)};
      for (const Value& content : of(type->parts[1])) values.push_back(Value::row({Value(1), content}));
      return values;
    }
    if (type->kind == Kind::Tuple) return rows_of(type->parts);
    const auto values = all_values(type, bounds.processes, kMostLists);
    if (!values) too_many();
    return *values;
  }

  std::vector<Value> rows_of(const std::vector<model::TypeRef>& types) const {
    std::vector<Value> rows = {Value::row(std::vector<Value>(types.size()))};
    for (std::size_t i = 0; i < types.size(); ++i) {
      std::vector<Value> longer;
      const std::vector<Value> options = of(types[i]);
      if (rows.size() * options.size() > kMostLists) too_many();
      for (const Value& row : rows) {
        for (const Value& option : options) longer.push_back(row.with(static_cast<std::int64_t>(i), option));
      }
      rows = std::move(longer);
    }
    return rows;
  }
};

}  // namespace

bool takes_value(const model::Object& object, const model::Method& method) {
  return std::any_of(method.parameters.begin(), method.parameters.end(),
                     [&](int parameter) { return mentions(object.variables[parameter].type, Kind::Value); });
}

bool takes_int(const model::Object& object) {
  for (const auto& method : object.methods) {
    for (const int parameter : method.parameters) {
      if (mentions(object.variables[parameter].type, Kind::Int)) return true;
    }
  }
  return false;
}

std::vector<std::vector<Value>> argument_lists(const model::Object& object, const model::Method& method,
                                               const model::Bounds& bounds, int values_passed) {
  std::vector<model::TypeRef> types;
  types.reserve(method.parameters.size());
  for (const int parameter : method.parameters) types.push_back(object.variables[parameter].type);
  std::vector<std::vector<Value>> lists;
  for (const Value& row : ArgumentRange{method, bounds, values_passed}.rows_of(types)) lists.push_back(row.parts());
  return lists;
}

}  // namespace simsmt::explore
