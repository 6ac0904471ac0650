// The part of YAML that simsmt reads: one document of maps, lists and scalars.
//
// A scalar is kept as its place in the file, and is parsed from there. So positions are exact in every style of
// scalar, and folding cannot join a comment with the next line.
#pragma once

#include <string>
#include <vector>

#include "syntax/diagnostics.h"

namespace simsmt::syntax {

struct YamlEntry;

struct Yaml {
  enum class Kind { Empty, Scalar, Map, List };
  Kind kind = Kind::Empty;
  Span where;          // a scalar's text, without quotes or a block header
  bool plain = false;  // a scalar that ` #` would cut short
  std::vector<YamlEntry> entries;
  std::vector<Yaml> items;

  const Yaml* find(const std::string& key) const;
  // The entries of a map; none for an empty value. `what` names the value in the error for anything else.
  const std::vector<YamlEntry>& as_map(const std::string& what) const;
  const Span& as_scalar(const std::string& what) const;
  // A formula or code. Refuses what looks like more of it behind a `#`.
  const Span& as_code(const std::string& what) const;
  void allow_only(const std::vector<std::string>& keys, ErrorList& errors) const;
};

struct YamlEntry {
  std::string key;
  Span where;
  Yaml value;
};

Yaml read_yaml(const SourceRef& source);

}  // namespace simsmt::syntax
