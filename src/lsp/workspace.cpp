#include "lsp/workspace.h"

#include <fmt/format.h>

#include <algorithm>
#include <deque>

namespace simsmt::lsp {

namespace fs = std::filesystem;

const Document* Workspace::find(const std::string& file) const {
  for (const auto& entry : open) {
    if (entry.second.file == file) return &entry.second;
  }
  return nullptr;
}

std::string Workspace::text_of(const std::string& file) const {
  if (const Document* document = find(file)) return document->text;
  std::string text;
  std::error_code ignored;
  if (fs::is_regular_file(file, ignored)) syntax::succeeds([&] { text = syntax::read_source(file)->text(); });
  return text;
}

std::string Workspace::uri_of(const std::string& file) const {
  for (const auto& [uri, document] : open) {
    if (document.file == file) return uri;
  }
  return uri_of_file(file);
}

Json Workspace::workspace_edit(const Edits& edits, bool versioned) const {
  Json all;
  for (const auto& [file, replacements] : edits) {
    Json list;
    for (const auto& [range, text] : replacements) list.push_back({{"range", range}, {"newText", text}});
    const Document* document = find(file);
    const Json named{{"uri", uri_of(file)}, {"version", document != nullptr ? Json(document->version) : Json()}};
    if (versioned) {
      all["documentChanges"].push_back({{"textDocument", named}, {"edits", list}});
    } else {
      all["changes"][uri_of(file)] = list;
    }
  }
  return all;
}

Workspace Workspace::with(const Edits& edits) const {
  Workspace changed = *this;
  for (const auto& [file, replacements] : edits) {
    std::string text = text_of(file);
    for (auto each = replacements.rbegin(); each != replacements.rend(); ++each) {
      const std::size_t begin = offset_of(text, each->first.start);
      text.replace(begin, offset_of(text, each->first.end) - begin, each->second);
    }
    Document& document = changed.open[uri_of(file)];
    document.file = file;
    document.text = std::move(text);
  }
  return changed;
}

check::Settings Workspace::reading_settings() const {
  check::Settings reading = settings;
  reading.unsaved = [this](const fs::path& path) -> std::optional<std::string> {
    if (const Document* document = find(file_at(path))) return document->text;
    // Reading a pipe or a terminal could wait for ever, or take the client's messages.
    std::error_code ignored;
    if (fs::is_other(path, ignored)) syntax::fail({}, fmt::format("`{}` is not a regular file", path.string()));
    return std::nullopt;
  };
  return reading;
}

model::Loader Workspace::loader(model::Loader::NoteListener on_note) const {
  return model::Loader(settings.shipped, std::move(on_note), model::Constants(), reading_settings().unsaved);
}

std::string Workspace::error_in(const std::string& root) const {
  try {
    loader().checkable(operand_for(root));
    return "";
  } catch (const syntax::InputError& error) {
    const syntax::Diagnostic& first = error.diagnostics().front();
    return first.where.source ? first.where.file_and_line() + ": " + first.message : first.message;
  }
}

std::vector<std::string> Workspace::files_around(const std::string& file) const {
  int entries_left = 20'000;  // a workspace may be a whole home folder
  std::set<std::string> found;
  const fs::path own = fs::path(file).parent_path();
  std::deque<std::pair<fs::path, bool>> pending{{own, false}, {own.parent_path(), false}};
  for (const auto& folder : folders) pending.emplace_back(folder, true);
  for (; !pending.empty(); pending.pop_front()) {
    const auto [folder, deeply] = pending.front();
    std::error_code ignored;
    for (fs::directory_iterator entry(folder, ignored), end; entry != end && entries_left-- > 0;
         entry.increment(ignored)) {
      const std::string name = entry->path().filename();
      if (name.starts_with('.') || name == "node_modules") continue;
      if (name.ends_with(".yaml") || name.ends_with(".yml") || name.ends_with(".json")) found.insert(file_at(*entry));
      if (deeply && !entry->is_symlink(ignored) && entry->is_directory(ignored)) pending.emplace_back(*entry, true);
    }
  }
  std::vector<std::string> files;
  files.reserve(open.size() + found.size());
  for (const auto& entry : open) {
    files.push_back(entry.second.file);
    found.erase(entry.second.file);
  }
  files.insert(files.end(), found.begin(), found.end());
  return files;
}

std::string operand_for(const std::string& file) {
  const std::string here = file_at(".");
  return is_under(file, here) && fs::path(file).has_extension() ? file.substr(here.size() + 1) : file;
}

bool is_under(const std::string& file, const std::string& folder) { return file.starts_with(folder + "/"); }

}  // namespace simsmt::lsp
