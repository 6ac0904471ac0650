#include <fmt/format.h>

#include <algorithm>

#include "model/reading/counted_loops.h"
#include "model/reading/results.h"
#include "model/reading/steps.h"
#include "model/typing/definedness.h"
#include "syntax/limits.h"
#include "syntax/parser.h"

namespace simsmt::model {
namespace {

using syntax::fail;

void check_step(const StepText& step, Label& label, ObjectReader& reader) {
  const Object& object = reader.object();
  const Scope scope = reader.scope(Mode::Code, self());
  if (!step.returns) {
    ErrorList errors;
    label.code = CodeChecker(object, &object.methods[label.method], errors).block(step.code, scope);
    errors.raise_if_any();
    if (CodeChecker::always_jumps(label.code)) return;
    fail(label.where, fmt::format("the code of {} runs off the end", label.name),
         "end it with `goto`, or add a label that returns");
  }
  label.returns = true;
  if (step.returns->exprs.empty() || step.is_made) return;
  label.result = elaborate(step.returns->exprs[0], nullptr, scope);
  visit(label.result, [](const Expr& part) {
    if (part.op == Op::Shared)
      fail(part.where, "a `return` can read only locals when it is the whole code of its label",
           "copy the value to a local in the step before, or write `skip; return ...` for a step that reads it");
  });
  label.code = guards_for({label.result}, {}, object, step.returns->where);
}

bool is_measure(const TypeRef& type) {
  return type->kind == Kind::Int || same_type(type, set_type(basic_type(Kind::Pid)));
}

void read_measure(const YamlEntry& entry, ObjectReader& reader) {
  Object& object = reader.object();
  const auto method = object.find_method(entry.key);
  if (!method) {
    std::vector<std::string> names;
    for (const auto& each : object.methods) names.push_back(each.name);
    fail(entry.where, fmt::format("unknown method `{}`", entry.key), syntax::did_you_mean(entry.key, names));
  }
  Scope scope = reader.scope(Mode::Formula, self());
  scope.bare_locals = true;
  scope.methods = {entry.key};
  const ExprRef measure = elaborate(syntax::parse_expression(entry.value.as_code("a measure")), nullptr, scope);
  const auto& parts = measure->type->parts;
  if (!is_measure(measure->type) &&
      !(is_plain_tuple(measure->type) && std::all_of(parts.begin(), parts.end(), is_measure))) {
    fail(measure->where,
         fmt::format("a measure is an int, a set[pid] or a tuple of these, but this is {}", to_string(measure->type)));
  }
  object.methods[*method].measure = measure;
}

}  // namespace

std::shared_ptr<Object> read_object(const Yaml& document, const Names& given, Constants* outside) {
  ObjectReader reader(document, title_of(*document.find("object")), given, outside);
  Object& object = reader.object();
  ErrorList& errors = reader.errors();
  document.allow_only({"format", "object", "spec", "types", "constants", "shared", "local", "define", "methods",
                       "procedures", "invariants", "decreases", "roles"},
                      errors);
  std::map<std::string, Script> procedures;
  read_scripts(document, "procedures", procedures, errors);
  reader.read_state(true);
  for (const auto& entry : procedures) {
    errors.attempt([&] {
      require_unused(entry.second.signature.name, reader.scope(Mode::Constant));
      for (const auto& parameter : entry.second.signature.parameters) reader.declare_parameter(parameter);
    });
  }

  for (auto& entry : procedures)
    errors.attempt([&] { entry.second.body = without_counted_loops(entry.second.body, procedures, reader); });

  std::vector<StepText> steps(1);
  std::set<int> made_returns;
  std::set<std::string> called;
  for (int method = 0; method < std::ssize(object.methods); ++method) {
    errors.attempt([&] {
      const ast::Block body = without_counted_loops(reader.bodies()[method], procedures, reader);
      for (auto& step : cut_into_steps(body, object.methods[method].where, procedures, *object.names, called)) {
        if (steps.size() > syntax::kMaxLabels)
          fail(step.label.where, fmt::format("there are more labels than the limit of {}", syntax::kMaxLabels));
        reader.add_label(step.label, method);
        if (step.is_made) made_returns.insert(static_cast<int>(steps.size()));
        steps.push_back(std::move(step));
      }
    });
  }
  reader.seal_labels();
  for (const auto& [name, procedure] : procedures) {
    if (!called.contains(name)) errors.add(procedure.signature.name.where, fmt::format("no method calls `{}`", name));
  }

  bool sound = true;
  for (std::size_t i = 1; i < steps.size(); ++i)
    sound &= errors.attempt([&] { check_step(steps[i], object.labels[i], reader); });
  for (int method = 0; sound && method < std::ssize(object.methods); ++method)
    errors.attempt([&] { settle_returns(method, made_returns, object); });
  for_each_entry(document, "decreases", errors, [&](const YamlEntry& entry) { read_measure(entry, reader); });
  return reader.finish();
}

}  // namespace simsmt::model
