#include "run/client.h"

#include <algorithm>

#include "model/roles.h"
#include "run/scenario.h"
#include "syntax/diagnostics.h"

namespace simsmt::run {
namespace {

using model::Kind;

constexpr std::size_t kMostLists = 1 << 12;

// The greatest of the client's values in it, or `known` if that is greater.
int greatest_value(const Value& value, const model::TypeRef& type, int known) {
  if (type->kind == Kind::Value) return std::max(known, static_cast<int>(value.number()));
  for (std::size_t i = 0; type->kind == Kind::Tuple && i < type->parts.size(); ++i)
    known = greatest_value(value.parts()[i], type->parts[i], known);
  return known;
}

std::vector<model::TypeRef> parameter_types(const model::Object& object, const model::Method& method) {
  std::vector<model::TypeRef> types;
  types.reserve(method.parameters.size());
  for (const int parameter : method.parameters) types.push_back(object.variables[parameter].type);
  return types;
}

struct ArgumentRange {
  const model::Method& method;
  const model::Bounds& bounds;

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

  std::vector<Value> of(const model::TypeRef& type, int passed) const {
    if (type->kind == Kind::Int) return between(bounds.least_int, bounds.greatest_int);
    if (type->kind == Kind::Value) {
      return bounds.values > 0 ? between(1, bounds.values) : between(bounds.repeats ? 1 : passed + 1, passed + 1);
    }
    if (type->optional) {
      std::vector<Value> values = {start_value(type, bounds.processes)};
      for (const Value& content : of(type->parts[1], passed)) values.push_back(Value::row({Value(1), content}));
      return values;
    }
    if (type->kind == Kind::Tuple) return rows_of(type->parts, passed);
    const auto values = all_values(type, bounds.processes, kMostLists);
    if (!values) too_many();
    return *values;
  }

  std::vector<Value> rows_of(const std::vector<model::TypeRef>& types, int passed) const {
    const model::TypeRef whole = model::tuple_type(types);
    std::vector<Value> rows = {start_value(whole, bounds.processes)};
    for (std::size_t i = 0; i < types.size(); ++i) {
      std::vector<Value> longer;
      for (const Value& row : rows) {
        for (const Value& option : of(types[i], greatest_value(row, whole, passed)))
          longer.push_back(row.with(static_cast<std::int64_t>(i), option));
        if (longer.size() > kMostLists) too_many();
      }
      rows = std::move(longer);
    }
    return rows;
  }
};

std::vector<ClientCall> scripted_call(const model::Object& object, const Scenario& scenario, int process,
                                      std::int64_t memory) {
  std::int64_t made = 0;
  std::int64_t unit = 1;
  const ScriptedCall* next = nullptr;
  std::int64_t after = 0;
  for (int p = 0; p < std::ssize(scenario.scripts); ++p) {
    const std::vector<ScriptedCall>& script = scenario.scripts[p];
    const std::int64_t position = memory / unit % (std::ssize(script) + 1);
    if (p == process && position < std::ssize(script))
      std::tie(next, after) = std::pair(&script[position], memory + unit);
    made += position;
    unit *= std::ssize(script) + 1;
  }
  if (next == nullptr || made < next->after) return {};
  return {{object.find_method(next->method).value_or(0), next->arguments, after, made == next->after}};
}

}  // namespace

bool may_call(const model::Bounds& bounds, const model::Method& method) {
  return bounds.methods.empty() || std::count(bounds.methods.begin(), bounds.methods.end(), method.name) > 0;
}

bool takes(const model::Object& object, Kind kind) {
  return std::any_of(object.methods.begin(), object.methods.end(), [&](const model::Method& method) {
    return mentions(model::tuple_type(parameter_types(object, method)), kind);
  });
}

bool may_call(const model::Object& object, const State& state, int process, int method) {
  if (state.label(process) != model::kIdle) return false;
  const model::ClientRole* role = role_of(object, object.methods[method].name);
  if (role == nullptr) return true;
  if (role->holder) return process == holder_among(*role->holder, state.processes());
  for (int other = 0; other < state.processes(); ++other) {
    const int running = object.labels[state.label(other)].method;
    if (running >= 0 && role_of(object, object.methods[running].name) == role) return false;
  }
  return true;
}

std::vector<ClientCall> next_calls(const model::Object& object, const model::Bounds& bounds, int process,
                                   std::int64_t memory) {
  if (bounds.scenario) return scripted_call(object, *bounds.scenario, process, memory);
  std::vector<ClientCall> calls;
  const int passed = static_cast<int>(memory);
  for (int m = 0; m < std::ssize(object.methods); ++m) {
    const model::Method& method = object.methods[m];
    if (!may_call(bounds, method)) continue;
    for (const auto& arguments : argument_lists(object, method, bounds, passed))
      calls.push_back({m, arguments, values_passed_after(object, method, bounds, arguments, passed)});
  }
  return calls;
}

bool may_make(const model::Object& object, const State& state, int process, const ClientCall& call) {
  for (int p = 0; call.needs_quiet && p < state.processes(); ++p) {
    if (state.label(p) != model::kIdle) return false;
  }
  return may_call(object, state, process, call.method);
}

std::vector<std::vector<Value>> argument_lists(const model::Object& object, const model::Method& method,
                                               const model::Bounds& bounds, int values_passed) {
  std::vector<std::vector<Value>> lists;
  for (const Value& row : ArgumentRange{method, bounds}.rows_of(parameter_types(object, method), values_passed))
    lists.push_back(row.parts());
  return lists;
}

int values_passed_after(const model::Object& object, const model::Method& method, const model::Bounds& bounds,
                        const std::vector<Value>& arguments, int before) {
  if (bounds.values > 0) return 0;
  return greatest_value(Value::row(arguments), model::tuple_type(parameter_types(object, method)), before);
}

}  // namespace simsmt::run
