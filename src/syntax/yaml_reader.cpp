// Builds the tree from yaml-cpp's events, and distrusts them: every scalar must stand in the file as it was
// reported, and between the scalars there may be only punctuation and comments. So nothing is silently dropped.
#include <fmt/core.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <algorithm>
#include <set>
#include <sstream>

#include "syntax/limits.h"
#include "syntax/yaml.h"

namespace simsmt::syntax {
namespace {

bool is_blank(char c) { return c == ' ' || c == '\t' || c == '\n'; }

class TreeBuilder : public YAML::EventHandler {
 public:
  explicit TreeBuilder(SourceRef source) : source_(std::move(source)), text_(source_->text()) {}

  Yaml finish() {
    skip_punctuation_to(text_.size(), true);
    errors_.raise_if_any();
    return std::move(root_);
  }
  Span at(const YAML::Mark& mark) const { return at(static_cast<std::size_t>(std::max(mark.pos, 0))); }
  [[noreturn]] void explain(const YAML::Exception& error) const;

  void OnDocumentStart(const YAML::Mark& /*mark*/) override {}
  void OnDocumentEnd() override {}
  void OnNull(const YAML::Mark& /*mark*/, YAML::anchor_t /*anchor*/) override { add({.where = at(read_to_)}); }
  void OnAlias(const YAML::Mark& mark, YAML::anchor_t /*anchor*/) override { refuse(at(mark).begin, false); }
  void OnAnchor(const YAML::Mark& mark, const std::string& /*name*/) override { refuse(at(mark).begin, false); }
  void OnScalar(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                const std::string& value) override;
  void OnSequenceStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t /*anchor*/,
                       YAML::EmitterStyle::value /*style*/) override {
    open(Yaml::Kind::List, mark);
  }
  void OnMapStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t /*anchor*/,
                  YAML::EmitterStyle::value /*style*/) override {
    open(Yaml::Kind::Map, mark);
  }
  void OnSequenceEnd() override { close(); }
  void OnMapEnd() override { close(); }

 private:
  struct Open {
    Yaml node;
    bool awaits_value = false;
    std::set<std::string> keys;
  };

  Span at(std::size_t offset) const {
    offset = std::min(offset, text_.size());
    return {source_, offset, offset};
  }
  std::size_t line_end(std::size_t offset) const { return std::min(text_.find('\n', offset), text_.size()); }
  void open(Yaml::Kind kind, const YAML::Mark& mark);
  void close();
  void add(Yaml node);
  void skip_punctuation_to(std::size_t end, bool after_document);
  [[noreturn]] void refuse(std::size_t offset, bool after_document) const;

  SourceRef source_;
  const std::string& text_;
  std::size_t read_to_ = 0;
  std::vector<Open> open_;
  Yaml root_;
  ErrorList errors_;
};

void TreeBuilder::refuse(std::size_t offset, bool after_document) const {
  const auto rest = std::string_view(text_).substr(offset);
  const Span where = at(offset);
  if (rest.starts_with('!')) fail(where, "YAML reads a leading `!` as a tag, and drops it", "write `not` for negation");
  if (rest.starts_with('&') || rest.starts_with('*')) {
    fail(where, "YAML anchors and aliases are not supported", "write `and` for `&&`; name shared text under `define`");
  }
  if (rest.starts_with('~') || rest.starts_with("null") || rest.starts_with("Null") || rest.starts_with("NULL")) {
    fail(where, "YAML reads this as nothing at all",
         "write `none` for no value, `skip` for no code, or \"null\" in quotes for the empty address");
  }
  if (!after_document) fail(where, "YAML would ignore this text", "put the whole value in quotes, or after `|`");
  const auto before = std::string_view(text_).substr(read_to_, offset - read_to_);
  if (before.find("\n---") != std::string::npos || before.find("\n...") != std::string::npos) {
    fail(where, "a file holds one YAML document, and this would be a second", "remove the `---` or `...` above it");
  }
  fail(where, "YAML would ignore everything from here on", "indent every top-level key exactly as the first one");
}

void TreeBuilder::skip_punctuation_to(std::size_t end, bool after_document) {
  for (std::size_t i = read_to_; i < end; ++i) {
    const bool starts_line = i == 0 || text_[i - 1] == '\n';
    if (text_[i] == '#' || (starts_line && read_to_ == 0 && text_.compare(i, 5, "%YAML") == 0)) {
      i = line_end(i);
    } else if (starts_line && text_.compare(i, 3, "...") == 0) {
      i += 2;
    } else if (std::string_view(" \t\n:-,[]{}").find(text_[i]) == std::string::npos) {
      refuse(i, after_document);
    }
  }
}

void TreeBuilder::OnScalar(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t /*anchor*/,
                           const std::string& value) {
  const std::size_t start = at(mark).begin;
  skip_punctuation_to(start, false);
  const char style = text_[start];
  if (style == '!' || style == '&') refuse(start, false);
  const bool quoted = style == '"' || style == '\'';
  const bool block = style == '|' || style == '>';
  std::size_t end = block ? line_end(start) : quoted ? start + 1 : start;
  const std::size_t begin = end;
  for (const char c : value) {
    if (is_blank(c)) continue;
    while (end < text_.size() && is_blank(text_[end])) ++end;
    if (end == text_.size() || text_[end] != c) {
      fail(at(end), "escapes are not supported in quoted text", "write the text without quotes, or after `|`");
    }
    ++end;
  }
  read_to_ = end;
  if (quoted) {
    while (read_to_ < text_.size() && is_blank(text_[read_to_])) ++read_to_;
    if (text_[read_to_] != style)
      fail(at(start), "this quote is never closed", fmt::format("end the text with {}", style));
    ++read_to_;
  }
  const std::size_t first = std::min(text_.find_first_not_of(" \t\n", begin), end);
  add({.kind = Yaml::Kind::Scalar, .where = {source_, first, end}, .plain = !quoted && !block});
}

void TreeBuilder::open(Yaml::Kind kind, const YAML::Mark& mark) {
  if (open_.size() >= kMaxYamlNesting) {
    fail(at(mark), fmt::format("maps and lists are nested deeper than the limit of {}", kMaxYamlNesting));
  }
  open_.push_back({{.kind = kind, .where = at(mark)}});
}

void TreeBuilder::close() {
  Yaml node = std::move(open_.back().node);
  open_.pop_back();
  add(std::move(node));
}

void TreeBuilder::add(Yaml node) {
  if (open_.empty()) {
    root_ = std::move(node);
    return;
  }
  Open& parent = open_.back();
  if (parent.node.kind == Yaml::Kind::List) {
    parent.node.items.push_back(std::move(node));
  } else if (parent.awaits_value) {
    parent.node.entries.back().value = std::move(node);
    parent.awaits_value = false;
  } else {
    if (node.kind == Yaml::Kind::Empty) skip_punctuation_to(text_.size(), false);
    const Span key = node.as_scalar("a key");
    if (!parent.keys.insert(key.text()).second) {
      errors_.add(key, fmt::format("the key `{}` is repeated", key.text()),
                  key.text().starts_with("at ") ? "join the formulas with `and`, or name them in a group under this key"
                                                : "give each entry a name of its own");
    }
    parent.node.entries.push_back({key.text(), key, {}});
    parent.awaits_value = true;
  }
}

void TreeBuilder::explain(const YAML::Exception& error) const {
  const Span where = at(error.mark);
  const std::string_view line = source_->line(where.line());
  const auto has = [&](const char* part) { return line.find(part) != std::string::npos; };
  std::string hint = "check the indentation; text of several lines goes after `|` (code) or `>` (a formula)";
  // YAML reads on past such a key, and stumbles only at the next one.
  if (const std::size_t colon = text_.find(":\xC2\xA0"); colon < where.begin) {
    fail({source_, colon + 1, colon + 3}, "a no-break space follows the key", "write a plain blank");
  } else if (line.starts_with("```")) {
    hint = "this is a Markdown fence; remove it and the one at the end";
  } else if (error.msg == YAML::ErrorMsg::MAP_VALUE && (has("forall") || has("exists") || has("fun "))) {
    hint = "write `forall p in pid. ...`: a formula holds no `:`";
  } else if (has("(") && line.find(':') > line.find('(') && line.find(':') < line.find(')')) {
    hint = "write the parameter alone, and declare its type under `local`";
  } else if (has(": {") || has(": [")) {
    hint = "text that starts with `{` or `[` must be in quotes or parentheses";
  } else if (has(": !")) {
    hint = "write `not` for negation";
  } else if (has("&&") || has("||")) {
    hint = "write `and` and `or`";
  } else if (error.msg == YAML::ErrorMsg::EOF_IN_SCALAR) {
    hint = "a quote further up is never closed";
  }
  fail(where, "this is not valid YAML: " + error.msg, hint);
}

void refuse_indenting_tabs(const SourceRef& source) {
  const std::string& text = source->text();
  for (int number = 1; number <= source->line_count(); ++number) {
    const std::string_view line = source->line(number);
    const std::size_t first = line.find_first_not_of(" \t");
    if (!line.starts_with('\t') || first == std::string::npos || line[first] == '#') continue;
    const auto offset = static_cast<std::size_t>(line.data() - text.data());
    fail({source, offset, offset + 1}, "YAML does not indent with tabs", "use blanks");
  }
}

}  // namespace

Yaml read_yaml(const SourceRef& source) {
  refuse_indenting_tabs(source);
  TreeBuilder builder(source);
  std::istringstream stream(source->text());
  try {
    YAML::Parser(stream).HandleNextDocument(builder);
  } catch (const YAML::Exception& error) {
    builder.explain(error);
  }
  return builder.finish();
}

}  // namespace simsmt::syntax
