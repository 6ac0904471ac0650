#include "infer/insertion.h"

#include <fmt/format.h>

#include <algorithm>
#include <fstream>

#include "model/unused_name.h"

namespace simsmt::infer {
namespace {

namespace fs = std::filesystem;
using syntax::Yaml;

class Editor {
 public:
  explicit Editor(const Subject& subject) : subject_(subject), text_(subject.document.entries[0].where.source->text()) {
    std::ifstream file(subject.path, std::ios::binary);
    const std::string saved{std::istreambuf_iterator<char>(file), {}};
    has_crlf_ = saved.find("\r\n") != std::string::npos;
  }

  void move_paths(const Yaml& value, const fs::path& folder) {
    for (const auto& entry : value.entries) move_paths(entry.value, folder);
    for (const Yaml& item : value.items) move_paths(item, folder);
    for (std::size_t begin = value.where.begin;
         value.kind == Yaml::Kind::Scalar && (begin = text_.find_first_not_of("(), \n", begin)) < value.where.end;) {
      const std::size_t stop = std::min(text_.find_first_of("(),\n", begin), value.where.end);
      const std::size_t end = text_.find_last_not_of(' ', stop - 1) + 1;
      const std::string name = text_.substr(begin, end - begin);
      const fs::path file = subject_.path.parent_path() / name;
      std::error_code ignored;
      if (name.find_first_of("./") != std::string::npos && !fs::path(name).is_absolute() &&
          fs::is_regular_file(file, ignored))
        edits_[begin] = {end, path_from(folder, file)};
      begin = stop;
    }
  }

  void add(const std::vector<check::Suggestion>& conjuncts) {
    const auto& sections = subject_.document.entries;
    const auto relation =
        std::find_if(sections.begin(), sections.end(), [](const auto& entry) { return entry.key == "relation"; });
    std::string flow;
    for (const auto& [name, formula] : conjuncts)
      flow += fmt::format("{}\"{}\": \"{}\"", flow.empty() ? "" : ", ", name, formula);
    const std::size_t opening = content_from(0);
    if (relation == sections.end() && text_[opening] == '{')
      return insert(opening + 1, fmt::format("\"relation\": {{{}}}, ", flow));
    const std::string indent(column_of(sections[0].where.begin), ' ');
    if (relation == sections.end()) {
      const auto steps =
          std::find_if(sections.begin(), sections.end(), [](const auto& entry) { return entry.key == "steps"; });
      const std::string section = indent + "relation:\n" + yaml_text(conjuncts, indent + "  ");
      return steps == sections.end() ? insert(end_of_document(), "\n" + section)
                                     : insert(after_content_before(steps->where.begin), "\n" + section);
    }
    const std::size_t value = content_from(text_.find(':', relation->where.end) + 1);
    const auto& own = relation->value.entries;
    if (text_[value] == '{') return insert(value + 1, flow + (own.empty() ? "" : ", "));
    if (own.empty() && (text_[value] == '~' || model::yaml_words().contains(text_.substr(value, 4))))
      return void(edits_[value] = {value + (text_[value] == '~' ? 1 : 4), "{" + flow + "}"});
    const std::size_t end =
        relation + 1 == sections.end() ? end_of_document() : after_content_before(relation[1].where.begin);
    insert(end, yaml_text(conjuncts, own.empty() ? indent + "  " : std::string(column_of(own[0].where.begin), ' ')));
  }

  std::string text() const {
    std::string edited = text_;
    for (auto edit = edits_.rbegin(); edit != edits_.rend(); ++edit)
      edited.replace(edit->first, edit->second.first - edit->first, edit->second.second);
    if (!has_crlf_) return edited;
    std::string lines;
    for (const char c : edited) lines += c == '\n' ? "\r\n" : std::string(1, c);
    return lines;
  }

 private:
  void insert(std::size_t at, const std::string& text) {
    edits_[at] = {at, (at == text_.size() && !text_.ends_with('\n') ? "\n" : "") + text};
  }
  std::size_t line_start(std::size_t at) const { return at == 0 ? 0 : text_.rfind('\n', at - 1) + 1; }
  std::size_t column_of(std::size_t key) const {
    return text_.find_first_not_of(' ', line_start(key)) - line_start(key);
  }
  std::size_t end_of_document() const { return std::min(text_.rfind("\n..."), text_.size() - 1) + 1; }

  // Past blanks, comments, directives, `---`, tags and anchors. The text's size if nothing else follows.
  std::size_t content_from(std::size_t at) const {
    while ((at = text_.find_first_not_of(" \t\n", at)) != std::string::npos) {
      const bool fills_the_line = text_[at] == '#' || text_[at] == '%';
      if (!fills_the_line && text_[at] != '!' && text_[at] != '&' && text_.compare(at, 3, "---") != 0) return at;
      at = text_.find_first_of(fills_the_line ? "\n" : " \t\n", at);
    }
    return text_.size();
  }

  // Blank lines and comments in front of a key belong to it.
  std::size_t after_content_before(std::size_t key) const {
    std::size_t at = line_start(key);
    while (at > 0 && (text_[line_start(at - 1)] == '#' || text_.find_first_not_of(' ', line_start(at - 1)) == at - 1))
      at = line_start(at - 1);
    return at;
  }

  const Subject& subject_;
  const std::string text_;
  bool has_crlf_ = false;
  std::map<std::size_t, std::pair<std::size_t, std::string>> edits_;  // by where they begin, with their ends
};

}  // namespace

std::string path_from(const fs::path& folder, const fs::path& file) {
  std::error_code ignored;
  const std::string path = fs::proximate(file, folder.empty() ? "." : folder, ignored);
  return path.find_first_of("./") == std::string::npos ? "./" + path : path;
}

std::string completed_text(const Subject& subject, const std::vector<check::Suggestion>& conjuncts,
                           const fs::path& folder) {
  Editor editor(subject);
  std::error_code ignored;
  const bool moves = !fs::equivalent(fs::absolute(subject.path).parent_path(), folder.empty() ? "." : folder, ignored);
  for (const auto& section : subject.document.entries) {
    if (moves && (section.key == "objects" || section.key == "include")) editor.move_paths(section.value, folder);
  }
  if (!conjuncts.empty()) editor.add(conjuncts);
  return editor.text();
}

}  // namespace simsmt::infer
