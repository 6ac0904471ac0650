#include "model/reading/declarations.h"

#include <fmt/format.h>

#include <algorithm>

#include "model/reading/order.h"
#include "model/record_name.h"
#include "model/unused_name.h"
#include "syntax/parser.h"

namespace simsmt::model {
namespace {

using syntax::fail;

ast::Name type_name(const YamlEntry& entry, const Names& names) {
  const auto parsed = syntax::parse_names(entry.where);
  const std::set<std::string> taken{"bool", "int", "pid", "value", "time", "map", "set", "optional", "enum"};
  if (parsed.size() > 1 || taken.contains(entry.key) || names.types.contains(entry.key)) {
    fail(entry.where, fmt::format("`{}` cannot name a new type", entry.key));
  }
  return parsed[0];
}

TypeRef enumeration(const std::string& name, const ast::Type& type) {
  std::vector<std::string> members;
  for (const auto& member : type.arguments) {
    const std::set<std::string> taken{"", "true", "false", "none", "self", "top", "null", "processes"};
    if (!member.arguments.empty() || taken.contains(member.name) ||
        std::count(members.begin(), members.end(), member.name) > 0) {
      fail(member.where, fmt::format("`{}` cannot be a new member of {}", member.where.text(), name));
    }
    members.push_back(member.name);
  }
  if (members.empty()) fail(type.where, "an enumeration lists its members", "write `enum[first, second]`");
  return enum_type(name, members);
}

bool shares_initial(const YamlEntry& record, const Yaml& types) {
  return std::any_of(types.entries.begin(), types.entries.end(), [&](const YamlEntry& other) {
    return &other != &record && other.value.kind == Yaml::Kind::Map &&
           initial_of(other.key) == model::initial_of(record.key);
  });
}

void read_fields(const YamlEntry& entry, Object& heap, const Scope& scope) {
  Record record{entry.key, scope.names->types.at(entry.key), static_cast<int>(heap.variables.size())};
  heap.variables.push_back(
      {.name = record.name + ".allocated", .type = set_type(record.type), .role = Role::Allocated});
  for (const auto& field : entry.value.entries) {
    const auto declaration = syntax::parse_declaration(field.value.as_code("a type"));
    const TypeRef type = resolve_type(declaration.type, scope);
    const ExprRef start =
        declaration.start ? elaborate_start(*declaration.start, type, scope) : make_expr(Op::Start, type);
    for (const auto& name : syntax::parse_names(field.where)) {
      const std::string full = record.name + "." + name.text;
      if (!is_plain_name(name.text, "") || heap.find_variable(full))
        fail(name.where, fmt::format("`{}` cannot name a new field", name.text));
      record.fields.push_back(static_cast<int>(heap.variables.size()));
      record.field_names.push_back(name.text);
      heap.variables.push_back({.name = full,
                                .type = map_type(record.type, type),
                                .role = Role::Field,
                                .start = start,
                                .clock = *heap.find_variable("now"),
                                .where = name.where});
    }
  }
  heap.records.push_back(record);
}

// Until it has its value, an open constant is defined as itself.
void add_definition(const YamlEntry& entry, bool constant, Names& names) {
  const ast::Signature signature = syntax::parse_signature(entry.where);
  const Span& text = entry.value.as_code("an expression");
  const bool is_open = constant && entry.key == signature.name.text && Constants::is_open(text);
  names.definitions[signature.name.text] = {signature, syntax::parse_expression(is_open ? entry.where : text),
                                            constant};
}

}  // namespace

void require_unused(const ast::Name& name, const Scope& scope) {
  const std::string& text = name.text;
  if (text == "true" || text == "false" || text == "none" || text == "self" || text == "idle" ||
      (scope.proof == nullptr && (text == "pc" || text == "now"))) {
    fail(
        name.where, fmt::format("`{}` is a word of the language; choose another name", text),
        text == "true" || text == "false" ? "a YAML library turns the keys `on`, `off`, `yes` and `no` into this" : "");
  }
  bool taken = scope.names->declares(text) || scope.find_bound(text) != nullptr;
  if (scope.proof != nullptr) {
    const auto& ghosts = scope.proof->ghosts;
    taken = taken || text == scope.proof->left.alias || text == scope.proof->right.alias ||
            std::any_of(ghosts.begin(), ghosts.end(), [&](const Variable& ghost) { return ghost.name == text; });
  } else if (scope.own.object != nullptr) {
    taken = taken || scope.own.object->find_variable(text);
  }
  if (taken) fail(name.where, fmt::format("`{}` is already declared", text));
}

std::string free_name(const std::string& name, const Scope& scope) {
  return unused_name(
      name, [&](const std::string& each) { return !syntax::succeeds([&] { require_unused({each}, scope); }); });
}

void read_types(const Yaml& document, Names& names, Object* heap, const Scope& scope, ErrorList& errors) {
  // Records may refer to each other, so they are named first.
  std::vector<const YamlEntry*> records;
  for_each_entry(document, "types", errors, [&](const YamlEntry& entry) {
    if (entry.value.kind != Yaml::Kind::Map) return;
    if (heap == nullptr) fail(entry.where, "only an object can declare a record");
    const std::string name = type_name(entry, names).text;
    names.types[name] = ref_type(name, shares_initial(entry, *document.find("types")));
    records.push_back(&entry);
  });
  for_each_declaration(document, "types", scope, errors, [&](const YamlEntry& entry) {
    if (entry.value.kind == Yaml::Kind::Map) return;
    const std::string name = type_name(entry, names).text;
    const auto declaration = syntax::parse_declaration(entry.value.as_scalar("a type"));
    if (declaration.start) fail(declaration.start->where, "a type has no start; a variable has");
    const TypeRef type =
        declaration.type.name == "enum" ? enumeration(name, declaration.type) : resolve_type(declaration.type, scope);
    names.types[name] = type;
  });
  for (const YamlEntry* entry : records) {
    errors.attempt([&] { read_fields(*entry, *heap, scope.in_mode(Mode::Constant, nullptr)); });
  }
}

void read_definitions(const Yaml& document, Names& names, const Scope& scope, ErrorList& errors, Constants* outside) {
  for (const bool constant : {true, false}) {
    for_each_entry(document, constant ? "constants" : "define", errors, [&](const YamlEntry& entry) {
      require_unused(syntax::parse_signature(entry.where).name, scope);
      add_definition(entry, constant, names);
    });
  }
  Constants none;
  (outside != nullptr ? *outside : none).settle(document, names, scope, errors);
}

void announce_constants(const Yaml& document, Constants& outside) {
  Names names;
  Usage usage;
  ErrorList errors;
  // These errors come up again when the proof is read.
  syntax::succeeds([&] {
    ErrorList later;
    for_each_entry(document, "constants", later, [&](const YamlEntry& entry) { add_definition(entry, true, names); });
  });
  outside.settle(document, names, {.usage = &usage, .names = &names}, errors);
  errors.raise_if_any();
}

void check_unused_definitions(const Names& names, const std::vector<Scope>& scopes, ErrorList& errors) {
  for (const auto& entry : names.definitions) {
    const Definition& definition = entry.second;
    if (scopes[0].usage->definitions.contains(&definition)) continue;
    const auto fits = [&](const Scope& scope) {
      return syntax::succeeds([&] { Elaborator::check_alone(definition, scope); });
    };
    if (std::none_of(scopes.begin(), scopes.end(), fits))
      errors.attempt([&] { Elaborator::check_alone(definition, scopes[0]); });
  }
}

void read_scripts(const Yaml& document, const std::string& section, std::map<std::string, Script>& scripts,
                  ErrorList& errors) {
  for_each_entry(document, section, errors, [&](const YamlEntry& entry) {
    const ast::Signature signature = syntax::parse_signature(entry.where);
    if (scripts.contains(signature.name.text))
      fail(entry.where, fmt::format("`{}` is already declared", signature.name.text));
    scripts[signature.name.text] = {signature, syntax::parse_block(entry.value.as_code("code"))};
  });
}

}  // namespace simsmt::model
