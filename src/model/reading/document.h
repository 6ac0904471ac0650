// A file as a whole: its format, its kind and its sections.
#pragma once

#include "syntax/yaml.h"

namespace simsmt::model {

using syntax::ErrorList;
using syntax::Yaml;
using syntax::YamlEntry;

// Reads the YAML, and refuses a newer format before anything else in it is looked at.
Yaml read_document(const syntax::SourceRef& source);
// "claim", "object", "spec" or "part".
std::string kind_of(const Yaml& document);
// The value of `object`, `spec` or `part`.
std::string title_of(const Yaml& value);

// Calls `read` on each entry of a section, if the file has it. An error ends only that entry.
void for_each_entry(const Yaml& document, const std::string& section, ErrorList& errors,
                    const std::function<void(const YamlEntry&)>& read);

// Letters, digits, `_` and the characters of `also`.
bool is_plain_name(const std::string& text, std::string_view also);

}  // namespace simsmt::model
