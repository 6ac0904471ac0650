// The sections that declare names: types, definitions, scripts and procedures.
#pragma once

#include "model/constants.h"
#include "model/reading/document.h"
#include "model/typing/statements.h"

namespace simsmt::model {

// Refuses a name that the language or the scope already gives a meaning.
void require_unused(const ast::Name& name, const Scope& scope);
// `name`, with `_` added until it takes no name away from the file.
std::string free_name(const std::string& name, const Scope& scope);

// `types`. The records' fields are added to `heap`; without one, records are refused.
void read_types(const Yaml& document, Names& names, Object* heap, const Scope& scope, ErrorList& errors);
// `constants` and `define`. Without `outside`, nothing sets a constant.
void read_definitions(const Yaml& document, Names& names, const Scope& scope, ErrorList& errors,
                      Constants* outside = nullptr);
// Makes the constants of a proof known before its objects are read, since the terms that name these may use them.
void announce_constants(const Yaml& document, Constants& outside);
// A definition that nothing has used must make sense in one of the scopes.
void check_unused_definitions(const Names& names, const std::vector<Scope>& scopes, ErrorList& errors);
void read_scripts(const Yaml& document, const std::string& section, std::map<std::string, Script>& scripts,
                  ErrorList& errors);

}  // namespace simsmt::model
