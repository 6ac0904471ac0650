// The sections that several kinds of file have in common.
#pragma once

#include "model/typing/statements.h"
#include "syntax/yaml.h"

namespace simsmt::model {

using syntax::ErrorList;
using syntax::Yaml;
using syntax::YamlEntry;

inline constexpr int kFormat = 1;

// Reads the YAML, and refuses a newer format before anything else in it is looked at.
Yaml read_document(const syntax::SourceRef& source);
// "claim", "object", "spec" or "part".
std::string kind_of(const Yaml& document);
// The value of `object`, `spec` or `part`.
std::string title_of(const Yaml& value);

// Calls `read` on each entry of a section, if the file has it. An error ends only that entry.
void for_each_entry(const Yaml& document, const std::string& section, ErrorList& errors,
                    const std::function<void(const YamlEntry&)>& read);

// Refuses a name that the language or the scope already gives a meaning.
void require_unused(const ast::Name& name, const Scope& scope);

// `types`. The records' fields are added to `heap`; without one, records are refused.
void read_types(const Yaml& document, Names& names, Object* heap, const Scope& scope, ErrorList& errors);
// `constants` and `define`.
void read_definitions(const Yaml& document, Names& names, const Scope& scope, ErrorList& errors);
// A definition that nothing has used must make sense in one of the scopes.
void check_unused_definitions(const Names& names, const std::vector<Scope>& scopes, ErrorList& errors);
void read_scripts(const Yaml& document, const std::string& section, std::map<std::string, Script>& scripts,
                  ErrorList& errors);

// Named formulas in groups. The labels of an `at` key are those of `subject`.
void read_conjuncts(const Yaml& document, const std::string& section, const View& subject, const Scope& scope,
                    std::vector<Conjunct>& conjuncts, ErrorList& errors);
// forall self. pc[self] in labels => body(scope), where locals need no key.
ExprRef at_labels(const std::vector<int>& labels, const View& subject, const Scope& scope, const Span& where,
                  const std::function<ExprRef(const Scope&)>& body);
std::vector<int> labels_in(const Object& object, const std::vector<ast::LabelRange>& ranges);
ExprRef is_at(const View& subject, const ExprRef& process, const std::vector<int>& labels, const Span& where);
void add_conjunct(std::vector<Conjunct>& conjuncts, Conjunct conjunct);

}  // namespace simsmt::model
