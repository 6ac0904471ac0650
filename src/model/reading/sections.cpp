#include "model/reading/sections.h"

#include <fmt/core.h>

#include <algorithm>

#include "model/record_name.h"
#include "syntax/parser.h"

namespace simsmt::model {
namespace {

using syntax::fail;

bool is_plain_name(const std::string& text, std::string_view also) {
  return !text.empty() && std::all_of(text.begin(), text.end(), [&](char c) {
    return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_' || also.find(c) != std::string::npos;
  });
}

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
    return &other != &record && other.value.kind == Yaml::Kind::Map && initial_of(other.key) == initial_of(record.key);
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

struct ConjunctReader {
  const View& subject;
  const Scope& scope;
  std::vector<Conjunct>& conjuncts;
  ErrorList& errors;

  void read(const YamlEntry& entry, const std::string& prefix, std::vector<int> labels) const {
    if (entry.key.starts_with("at ")) {
      if (!labels.empty()) fail(entry.where, "one `at` cannot stand inside another");
      syntax::Tokens tokens(entry.where);
      tokens.take();
      labels = labels_in(*subject.object, syntax::read_label_ranges(tokens));
      tokens.expect_end();
    } else if (!is_plain_name(entry.key, "-.")) {
      fail(entry.where, fmt::format("`{}` cannot name a conjunct", entry.key),
           "write `name: formula`, with letters, digits and `_` in the name; a formula holds no `:`");
    }
    const Yaml& value = entry.value;
    if (value.kind == Yaml::Kind::Map && value.where.source->text()[value.where.begin] != '{') {
      for (const auto& inner : value.entries) errors.attempt([&] { read(inner, prefix + entry.key + ".", labels); });
      return;
    }
    const ast::Expr text = syntax::parse_expression(value.as_code("a formula"));
    const auto body = [&](const Scope& inner) { return elaborate(text, basic_type(Kind::Bool), inner); };
    add_conjunct(conjuncts,
                 {prefix + entry.key,
                  labels.empty() ? body(scope) : at_labels(labels, subject, scope, text.where, body), entry.where});
  }
};

}  // namespace

Yaml read_document(const syntax::SourceRef& source) {
  Yaml document = syntax::read_yaml(source);
  if (document.kind == Yaml::Kind::Empty)
    fail({source}, "the file is empty", "it starts with `claim:`, `object:` or `spec:`");
  document.as_map("the file");
  if (const Yaml* format = document.find("format")) {
    const Span& where = format->as_scalar("a number");
    const ast::Expr number = syntax::parse_expression(where);
    if (number.form != ast::Form::Number || number.number < 1) fail(where, "the format is a whole number, from 1");
    if (number.number > kFormat) {
      fail(where, fmt::format("the file has format {}, and this simsmt reads up to format {}", number.number, kFormat),
           "use a newer simsmt");
    }
  }
  return document;
}

std::string kind_of(const Yaml& document) {
  const std::vector<std::string> kinds{"claim", "object", "spec", "part"};
  for (const auto& kind : kinds) {
    if (document.find(kind) == nullptr) continue;
    const bool misspelt_object = kind == "spec" && document.find("shared") != nullptr;
    if (!misspelt_object) return kind;
  }
  for (const auto& entry : document.entries) {
    const std::string hint = entry.key == "objects" ? "" : syntax::did_you_mean(entry.key, kinds);
    if (!hint.empty()) fail(entry.where, fmt::format("unknown key `{}`", entry.key), hint);
  }
  if (document.find("spec") != nullptr) return "spec";
  fail(document.where, "the file needs the key `claim`, `object` or `spec`");
}

std::string title_of(const Yaml& value) {
  const Span& where = value.as_scalar("a name");
  if (!is_plain_name(where.text(), "-.(), /")) fail(where, "a name has letters, digits and `_`");
  return where.text();
}

void for_each_entry(const Yaml& document, const std::string& section, ErrorList& errors,
                    const std::function<void(const YamlEntry&)>& read) {
  const Yaml* value = document.find(section);
  if (value == nullptr || !errors.attempt([&] { value->as_map("`" + section + "`"); })) return;
  for (const auto& entry : value->entries) errors.attempt([&] { read(entry); });
}

void require_unused(const ast::Name& name, const Scope& scope) {
  const std::string& text = name.text;
  if (text == "true" || text == "false" || text == "none" || text == "self" || text == "idle" ||
      (scope.proof == nullptr && (text == "pc" || text == "now"))) {
    fail(name.where, fmt::format("`{}` is a word of the language; choose another name", text));
  }
  bool taken = scope.names->definitions.contains(text) || scope.find_bound(text) != nullptr;
  for (const auto& [ignored, type] : scope.names->types) {
    taken = taken || std::count(type->members.begin(), type->members.end(), text) > 0;
  }
  if (scope.proof != nullptr) {
    const auto& ghosts = scope.proof->ghosts;
    taken = taken || text == scope.proof->left.alias || text == scope.proof->right.alias ||
            std::any_of(ghosts.begin(), ghosts.end(), [&](const Variable& ghost) { return ghost.name == text; });
  } else if (scope.own.object != nullptr) {
    taken = taken || scope.own.object->find_variable(text);
  }
  if (taken) fail(name.where, fmt::format("`{}` is already declared", text));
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
  for_each_entry(document, "types", errors, [&](const YamlEntry& entry) {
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

void read_definitions(const Yaml& document, Names& names, const Scope& scope, ErrorList& errors) {
  for (const bool constant : {true, false}) {
    for_each_entry(document, constant ? "constants" : "define", errors, [&](const YamlEntry& entry) {
      const ast::Signature signature = syntax::parse_signature(entry.where);
      require_unused(signature.name, scope);
      names.definitions[signature.name.text] = {
          signature, syntax::parse_expression(entry.value.as_code("an expression")), constant};
    });
  }
}

void check_unused_definitions(const Names& names, const std::vector<Scope>& scopes, ErrorList& errors) {
  for (const auto& entry : names.definitions) {
    const Definition& definition = entry.second;
    if (scopes[0].usage->definitions.contains(&definition)) continue;
    const auto fits = [&](const Scope& scope) {
      return ErrorList().attempt([&] { Elaborator::check_alone(definition, scope); });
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

void read_conjuncts(const Yaml& document, const std::string& section, const View& subject, const Scope& scope,
                    std::vector<Conjunct>& conjuncts, ErrorList& errors) {
  const ConjunctReader reader{subject, scope, conjuncts, errors};
  for_each_entry(document, section, errors, [&](const YamlEntry& entry) { reader.read(entry, "", {}); });
}

std::vector<int> labels_in(const Object& object, const std::vector<ast::LabelRange>& ranges) {
  std::set<int> labels;
  for (const auto& range : ranges) {
    for (const int label : members_in(*object.label_type(), range)) labels.insert(label);
  }
  return {labels.begin(), labels.end()};
}

ExprRef is_at(const View& subject, const ExprRef& process, const std::vector<int>& labels, const Span& where) {
  // Every label has a condition that repeats this formula, so a long list is better said by what it leaves out.
  constexpr std::size_t kLong = 20;
  const TypeRef& type = subject.object->label_type();
  const bool inverted =
      labels.size() > kLong && 2 * labels.size() > type->members.size() && labels.size() < type->members.size();
  std::vector<ExprRef> cases;
  for (int label = 0; label < std::ssize(type->members); ++label) {
    if (std::binary_search(labels.begin(), labels.end(), label) == inverted) continue;
    cases.push_back(equality(subject.object->read(kPc, subject.owner, process), constant(type, label)));
  }
  const ExprRef listed = make_expr(Op::Or, basic_type(Kind::Bool), cases, where);
  return inverted ? negation(listed) : listed;
}

ExprRef at_labels(const std::vector<int>& labels, const View& subject, const Scope& scope, const Span& where,
                  const std::function<ExprRef(const Scope&)>& body) {
  const BinderRef process = make_binder("self", basic_type(Kind::Pid));
  Scope inner = scope.in_mode(scope.mode, bound(process));
  inner.bare_locals = true;
  return binding(Op::Forall, process, {implication(is_at(subject, inner.self, labels, {}), body(inner))}, where);
}

void add_conjunct(std::vector<Conjunct>& conjuncts, Conjunct conjunct) {
  for (const auto& earlier : conjuncts) {
    if (earlier.name != conjunct.name) continue;
    fail(conjunct.where,
         fmt::format("there is already a conjunct `{}`, at {}", conjunct.name, earlier.where.file_and_line()));
  }
  conjuncts.push_back(std::move(conjunct));
}

}  // namespace simsmt::model
