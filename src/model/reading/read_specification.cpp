#include <fmt/format.h>

#include <algorithm>

#include "model/reading/read_induction.h"
#include "model/reading/results.h"
#include "syntax/parser.h"

namespace simsmt::model {
namespace {

using syntax::fail;

void find_returns(Block& code, std::vector<std::pair<ExprRef*, Span>>& results) {
  for (auto& stmt : code) {
    if (stmt.kind == StmtKind::Goto) {
      stmt.operands.resize(1);
      results.emplace_back(stmt.operands.data(), stmt.where);
    }
    find_returns(stmt.body, results);
    find_returns(stmt.otherwise, results);
  }
}

void check_body(int position, ObjectReader& reader) {
  Object& object = reader.object();
  Method& method = object.methods[position];
  Block& code = object.labels[method.first_label].code;
  ErrorList errors;
  code = CodeChecker(object, nullptr, errors).block(reader.bodies()[position], reader.scope(Mode::Code, self()));
  errors.raise_if_any();
  std::vector<std::pair<ExprRef*, Span>> results;
  find_returns(code, results);
  ObjectReader::settle_results(method, results);
  method.can_return = true;
  if (CodeChecker::always_jumps(code)) return;
  if (method.result) fail(method.where, fmt::format("`{}` can reach its end without returning a value", method.name));
  code.push_back(jump(0, method.where));
}

// A `return e` becomes `result := e; goto done`.
void add_results(Object& object) {
  std::map<std::string, ExprRef> result_locals;
  for (const auto& method : object.methods) {
    Label& done = object.labels[method.first_label + 1];
    done.returns = true;
    if (method.result) {
      const std::string wanted = result_name(object, method, "result");
      if (!result_locals.contains(wanted)) result_locals[wanted] = add_result_local(wanted, method, object);
      done.result = result_locals[wanted];
    }
    Block& code = object.labels[method.first_label].code;
    code = rewrite_jumps(code, [&](const Stmt& leave) {
      Block block;
      if (done.result) block.push_back(assignment(done.result, leave.operands[0], leave.where));
      block.push_back(jump(method.first_label + 1, leave.where));
      return block;
    });
  }
}

Legality read_legality(const Yaml& section, const Object& atomic) {
  section.as_map("`legal`");
  ErrorList errors;
  section.allow_only({"witnesses", "define", "statement", "induction"}, errors);
  Usage usage;
  Names names{atomic.names->types};
  for (const auto& [name, definition] : atomic.names->definitions) {
    if (definition.constant) names.definitions[name] = definition;
  }
  Scope scope{.mode = Mode::Formula, .usage = &usage, .names = &names};
  const auto declare = [&](const ast::Name& name, const TypeRef& type) {
    require_unused(name, scope);
    scope = scope.with(make_binder(name.text, type));
    return scope.bound->binder;
  };
  const TypeRef operation = basic_type(Kind::Int);
  Legality legal;
  legal.lin = declare({"lin", section.where}, set_type(operation));
  legal.before = declare({"before", section.where}, map_type(operation, set_type(operation)));
  const auto add_column = [&](std::vector<Legality::Column>& columns, int variable) {
    if (std::any_of(columns.begin(), columns.end(), [&](const auto& column) { return column.variable == variable; }))
      return;
    const Variable& local = atomic.variables[variable];
    columns.push_back({variable, declare({local.name, local.where}, map_type(operation, local.type))});
  };
  for (const auto& method : atomic.methods) {
    legal.is_method.push_back(declare({"is_" + method.name, method.where}, set_type(operation)));
    for (const int parameter : method.parameters) add_column(legal.arguments, parameter);
    if (method.result)
      add_column(legal.results, static_cast<int>(atomic.labels[method.first_label + 1].result->number));
  }
  for_each_entry(section, "witnesses", errors, [&](const YamlEntry& entry) {
    const auto declaration = syntax::parse_declaration(entry.value.as_scalar("a type"));
    if (declaration.start) fail(declaration.start->where, "a witness has no start");
    const TypeRef type = resolve_type(declaration.type, scope);
    if (mentions(type, Kind::Time)) fail(declaration.type.where, "a witness cannot hold a time");
    for (const auto& name : syntax::parse_names(entry.where)) legal.witnesses.push_back(declare(name, type));
  });
  read_definitions(section, names, scope, errors);
  errors.raise_if_any();
  legal.caller = declare({free_name("caller", scope), section.where}, map_type(operation, basic_type(Kind::Pid)));
  scope.ambient = scope.bound;
  const Yaml* statement = section.find("statement");
  if (statement == nullptr) fail(section.where, "`legal` needs a `statement`");
  legal.statement = elaborate(syntax::parse_expression(statement->as_code("a formula")), basic_type(Kind::Bool), scope);
  check_unused_definitions(names, {scope}, errors);
  errors.raise_if_any();
  if (const Yaml* induction = section.find("induction")) legal.induction = read_induction(*induction, atomic, scope);
  return legal;
}

}  // namespace

SpecRef read_specification(const Yaml& document, Constants* outside) {
  auto spec =
      std::make_shared<Specification>(Specification{.name = title_of(*document.find("spec")), .where = document.where});
  ObjectReader reader(document, "atomic(" + spec->name + ")", {}, outside);
  Object& object = reader.object();
  document.allow_only(
      {"format", "spec", "types", "constants", "state", "local", "define", "methods", "invariants", "legal"},
      reader.errors());
  reader.read_state(false);
  for (int i = 0; i < std::ssize(object.methods); ++i) {
    for (const char* ending : {".run", ".done"})
      reader.add_label({object.methods[i].name + ending, object.methods[i].where}, i);
  }
  reader.seal_labels();
  for (int i = 0; i < std::ssize(object.methods); ++i) reader.errors().attempt([&] { check_body(i, reader); });
  reader.errors().raise_if_any();
  add_results(object);
  spec->atomic = reader.finish();
  if (const Yaml* legal = document.find("legal")) spec->legal = read_legality(*legal, *spec->atomic);
  return spec;
}

}  // namespace simsmt::model
