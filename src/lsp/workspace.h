// The files as the editor has them. A copy can take edits that are only being tried.
#pragma once

#include <map>
#include <optional>

#include "check/settings.h"
#include "lsp/places.h"
#include "model/loader.h"

namespace simsmt::lsp {

struct Document {
  std::string file;
  std::string text;
  int version = 0;
  std::string root;  // the file whose claim is checked for it: itself, or a proof for a part. Empty if it is not ours
};

using Replacements = std::map<Range, std::string>;  // they do not overlap
using Edits = std::map<std::string, Replacements>;  // for each file

struct Workspace {
  check::Settings settings;
  std::vector<std::string> folders;
  std::map<std::string, Document> open;  // by the client's URI

  const Document* find(const std::string& file) const;
  std::string text_of(const std::string& file) const;  // empty if it cannot be read
  std::string uri_of(const std::string& file) const;
  Json location(const Place& place) const { return {{"uri", uri_of(place.file)}, {"range", place.range}}; }
  Json workspace_edit(const Edits& edits, bool versioned) const;
  Workspace with(const Edits& edits) const;

  check::Settings reading_settings() const;  // with the unsaved text
  model::Loader loader(model::Loader::NoteListener on_note = {}) const;
  std::string error_in(const std::string& root) const;  // the first; empty if it loads
  // The YAML and JSON files that are open, in the file's folder or the one above, or under `folders`.
  std::vector<std::string> files_around(const std::string& file) const;
};

// As `check` takes it. Messages repeat it, so it is relative where that is shorter.
std::string operand_for(const std::string& file);
bool is_under(const std::string& file, const std::string& folder);

}  // namespace simsmt::lsp
