#include "lsp/files.h"

#include <algorithm>
#include <climits>

namespace simsmt::lsp {
namespace {

// Takes out the line of each error, or else the last one above it, until the rest is YAML.
Yaml read_what_is_yaml(const std::string& path, std::string text) {
  constexpr int kMostErrors = 8;
  for (int errors = 0; errors < kMostErrors; ++errors) {
    try {
      return syntax::read_yaml(syntax::decode_source(path, text));
    } catch (const syntax::InputError& error) {
      const int line = error.diagnostics().front().where.line() - 1;
      const std::size_t last = text.find_last_not_of(" \t\r\n", offset_of(text, {line, INT_MAX}));
      if (last == std::string::npos) break;
      const std::size_t first = text.find_last_of("\r\n", last) + 1;
      text.replace(first, last + 1 - first, " ");
    }
  }
  return {};
}

// A term is a name, or a construction with terms or settings in its brackets.
void add_links(File& file, const std::string& key, const Yaml& term, const std::string& shipped_folder,
               model::Loader& loader) {
  if (term.kind != Yaml::Kind::Scalar) return;
  const std::string text = term.where.source->decoded().substr(term.where.begin, term.where.end - term.where.begin);
  std::vector<std::string> folders{shipped_folder};
  for (std::size_t at = 0; (at = text.find_first_not_of(" \t\n", at)) != std::string::npos; ++at) {
    const std::size_t stop = std::min(text.find_first_of("(),", at), text.size());
    std::string name = text.substr(at, stop - at);
    name.erase(name.find_last_not_of(" \t\n") + 1);
    const Span where{term.where.source, term.where.begin + at, term.where.begin + at + name.size()};
    syntax::succeeds([&] {
      if (name.empty()) return;
      const auto target = loader.find(name, {folders.back()}, "", std::filesystem::path(file.path).parent_path(), {});
      file.links.push_back({key, range_of(where), file_at(target)});
    });
    at = stop;
    if (text[at] == '(') folders.emplace_back(name == "lub" || name == "glb" ? "objects" : "encodings");
    if (text[at] == ')' && folders.size() > 1) folders.pop_back();
  }
}

std::size_t end_of(const Yaml& value) {
  std::size_t end = value.kind == Yaml::Kind::Scalar ? value.where.end : 0;
  for (const auto& entry : value.entries) end = std::max(end, extent_of(entry).end);
  for (const auto& item : value.items) end = std::max(end, end_of(item));
  if (end == 0 || value.kind == Yaml::Kind::Scalar || !value.where.source) return end;
  const std::string& text = value.where.source->decoded();
  const std::size_t next = text.find_first_not_of(" \t\n\"',", end);
  return next != std::string::npos && text[next] == (value.kind == Yaml::Kind::Map ? '}' : ']') ? next + 1 : end;
}

// Far quicker than parsing, which a workspace with much YAML or JSON of other tools would feel.
bool may_have_key(std::string_view text, std::string_view key) {
  for (std::size_t at = 0; (at = text.find(key, at)) != std::string_view::npos;) {
    at = text.find_first_not_of("\"' \t", at + key.size());
    if (at != std::string_view::npos && text[at] == ':') return true;
  }
  return false;
}

}  // namespace

const Yaml& File::section(const std::string& key) const {
  static const Yaml kNothing;
  const Yaml* found = document.find(key);
  return found != nullptr ? *found : kNothing;
}

File read_file(const Workspace& workspace, const std::string& path) {
  File file{path, read_what_is_yaml(path, workspace.text_of(path))};
  for (const char* kind : {"part", "spec", "object", "claim"}) {
    for (const auto& entry : file.document.entries) {
      if (entry.key != kind || entry.value.kind != Yaml::Kind::Scalar) continue;
      file.kind = kind;
      file.head = range_of(extent_of(entry));
    }
  }
  if (file.kind.empty()) return file;
  model::Loader loader = workspace.loader();
  if (file.kind == "object") add_links(file, "spec", file.section("spec"), "encodings", loader);
  for (const auto& entry : file.section("objects").entries) add_links(file, entry.key, entry.value, "objects", loader);
  add_links(file, "include", file.section("include"), "proofs/parts", loader);
  for (const auto& item : file.section("include").items) add_links(file, "include", item, "proofs/parts", loader);
  return file;
}

std::deque<File> files_of(const Workspace& workspace, const std::string& root) {
  std::deque<File> files{read_file(workspace, root)};
  std::set<std::string> seen{root};
  for (std::size_t next = 0; next < files.size();) {
    for (const Link& link : files[next++].links) {
      if (seen.insert(link.target).second) files.push_back(read_file(workspace, link.target));
    }
  }
  return files;
}

std::vector<std::string> users_of(const Workspace& workspace, const std::string& file) {
  std::vector<std::string> users;
  for (const auto& other : workspace.files_around(file)) {
    const std::string text = workspace.text_of(other);
    if (other == file || !(may_have_key(text, "claim") || may_have_key(text, "methods"))) continue;
    const auto files = files_of(workspace, other);
    const auto is_it = [&](const File& each) { return each.path == file; };
    if (files[0].kind != "part" && std::any_of(files.begin(), files.end(), is_it)) users.push_back(other);
  }
  return users;
}

Span extent_of(const YamlEntry& entry) {
  return {entry.where.source, entry.where.begin, std::max(entry.where.end, end_of(entry.value))};
}

}  // namespace simsmt::lsp
