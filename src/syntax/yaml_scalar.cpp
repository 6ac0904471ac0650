#include "syntax/yaml_scalar.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "syntax/diagnostics.h"
#include "syntax/parser.h"

namespace simsmt::syntax {
namespace {

constexpr std::size_t kNone = std::string::npos;

template <class Parser>
bool parses(const std::string& text, Parser parser) {
  return succeeds([&] { parser({std::make_shared<Source>("", text), 0, text.size()}); });
}

bool is_well_formed(const std::string& text) {
  return is_expression(text) || parses(text, parse_block) || parses(text, parse_declaration);
}

class Unescaper {
 public:
  Unescaper(SourceRef source, std::size_t end) : source_(std::move(source)), saved_(source_->text().data(), end) {}

  Rewriting read(std::size_t begin, char quote) {
    for (at_ = begin; at_ < saved_.size();) {
      const char c = saved_[at_];
      if (c == '\\' && quote == '"') {
        read_escape();
      } else if (c == ' ' || c == '\t' || c == '\n') {
        read_blanks();
      } else {
        result_.text += c;
        advance(at_ + (c == quote ? 2 : 1));
      }
    }
    result_.origins.push_back(saved_.size());
    return std::move(result_);
  }

 private:
  // What has been added to the text comes from the bytes up to `next`.
  void advance(std::size_t next) {
    result_.origins.resize(result_.text.size(), at_);
    at_ = next;
  }

  std::string_view blanks_from(std::size_t first) const {
    return saved_.substr(first, saved_.find_first_not_of(kBlanks, first) - first);
  }

  void read_blanks() {
    const std::string_view blanks = blanks_from(at_);
    const auto breaks = std::count(blanks.begin(), blanks.end(), '\n');
    result_.text += breaks == 0 ? std::string(blanks) : breaks == 1 ? " " : std::string(breaks - 1, '\n');
    advance(at_ + blanks.size());
  }

  char32_t number(std::size_t first, std::size_t digits) const {
    const std::string_view text = saved_.substr(first, digits);
    unsigned value = 0;
    return std::from_chars(text.begin(), text.end(), value, 16).ptr == text.end() && text.size() == digits ? value : 0;
  }

  void read_escape() {
    const char letter = saved_[at_ + 1];
    if (letter == '\n') {
      const std::string_view blanks = blanks_from(at_ + 2);
      result_.text.append(std::count(blanks.begin(), blanks.end(), '\n'), '\n');
      return advance(at_ + 2 + blanks.size());
    }
    constexpr std::string_view kLetters = "nrt\t \"'/\\N_";
    constexpr std::u32string_view kMeanings = U"\n\r\t\t \"'/\\\x85\xA0";
    const std::size_t digits = letter == 'x' ? 2 : letter == 'u' ? 4 : letter == 'U' ? 8 : 0;
    std::size_t next = std::min(at_ + 2 + digits, saved_.size());
    char32_t c = digits > 0 ? number(at_ + 2, digits) : 0;
    if (const std::size_t known = kLetters.find(letter); known != kNone) c = kMeanings[known];
    // JSON writes a character beyond 16 bits as two halves.
    if (c >> 10 == 0x36 && saved_.substr(next).starts_with("\\u") && number(next + 2, 4) >> 10 == 0x37) {
      c = 0x10000 + ((c & 0x3FF) << 10 | (number(next + 2, 4) & 0x3FF));
      next += 6;
    }
    if (c == '\r') c = '\n';
    if ((c < 0x20 && c != '\n' && c != '\t') || c == 0x7F || c >> 11 == 0x1B || c > 0x10FFFF) {
      fail({source_, at_, next},
           fmt::format("the escape `{}` is no character of a text", saved_.substr(at_, next - at_)),
           "remove it; a backslash itself is written `\\\\`");
    }
    append_utf8(result_.text, c);
    advance(next);
  }

  SourceRef source_;
  std::string_view saved_;
  std::size_t at_ = 0;
  Rewriting result_;
};

// The text as YAML reads it, with a blank for each line break that stands alone.
struct Folding {
  std::string text;
  bool continues_comment = false;
  bool has_empty_line = false;
  bool ends_with_empty_line = false;
};

Folding fold(const std::string& written) {
  Folding folding{written};
  bool in_comment = false;
  for (std::size_t at = 0; at < written.size(); ++at) {
    in_comment = in_comment || written[at] == '#';
    if (written[at] != '\n') continue;
    const std::size_t next = std::min(written.find_first_not_of(kBlanks, at), written.size());
    if (std::string_view(written).substr(at + 1, next - at - 1).find('\n') == kNone) {
      folding.text[at] = ' ';
      folding.continues_comment = folding.continues_comment || (in_comment && next < written.size());
    } else {
      in_comment = false;
      folding.has_empty_line = true;
      folding.ends_with_empty_line = next == written.size();
    }
    at = next - 1;
  }
  return folding;
}

// People break a line to end a statement or a comment; dumpers break it at any blank, and write an empty line for a
// real break. Mostly just one of the two readings is well formed.
bool is_folding_meant(const std::string& written, const Folding& folding, bool quoted) {
  if (folding.text == written) return false;
  if (quoted && folding.ends_with_empty_line) return is_well_formed(folding.text) || !is_well_formed(written);
  if (!folding.continues_comment) return is_well_formed(folding.text);
  return quoted && folding.has_empty_line && is_well_formed(folding.text) && !is_well_formed(written);
}

// A program that loads a block after `>` joins its lines, and with them a comment and the formula below it.
void refuse_swallowed_formula(const Span& scalar) {
  constexpr int kMostTries = 100;
  const std::string text = scalar.source->decoded().substr(scalar.begin, scalar.end - scalar.begin);
  if (text.find('#') == kNone || !is_expression(text)) return;
  const bool one_line = text.find('\n') > text.find_last_not_of(kBlanks);
  int tries = 0;
  bool in_comment = false;
  for (std::size_t at = 0; at < text.size() && tries < kMostTries; ++at) {
    in_comment = text[at] == '#' || (in_comment && text[at] != '\n');
    const auto starts = [&](const char* word) { return std::string_view(text).substr(at).starts_with(word); };
    if (!in_comment || !(starts(" and ") || starts(" or ") || starts(" => ") || starts(" <=> "))) continue;
    ++tries;
    const std::string rest = text.substr(at, text.find_first_of("#\n", at) - at);
    if ((one_line || rest.find_first_of("=<>[(") != kNone) && is_expression("x" + rest)) {
      fail({scalar.source, scalar.begin + at + 1, scalar.begin + at + 1},
           "this reads as more of the formula, but stands in a comment",
           "a program that loads a block after `>` joins its lines; remove the comment, or start the block with `|`");
    }
  }
}

}  // namespace

std::string trimmed(const std::string& text) {
  const std::size_t first = text.find_first_not_of(kBlanks);
  return first == std::string::npos ? "" : text.substr(first, text.find_last_not_of(kBlanks) + 1 - first);
}

bool is_expression(const std::string& text) { return parses(text, parse_expression); }

std::size_t decode_quoted(const std::shared_ptr<Source>& source, std::size_t begin, std::size_t end, char quote) {
  const std::string written = source->text().substr(begin, end - begin);
  if (written.find(quote == '"' ? '\\' : '\'') != kNone) {
    const Rewriting meant = Unescaper(source, end).read(begin, quote);
    source->rewrite(begin, meant);
    end = begin + meant.text.size();
  } else {
    const Folding folding = fold(written);
    if (is_folding_meant(written, folding, true)) source->rewrite(begin, {folding.text});
    if (!folding.ends_with_empty_line) return end;
  }
  refuse_swallowed_formula({source, begin, end});
  return end;
}

void decode_folded(const std::shared_ptr<Source>& source, std::size_t begin, std::size_t end) {
  const std::string written = source->text().substr(begin, end - begin);
  const Folding folding = fold(written);
  if (is_folding_meant(written, folding, false)) source->rewrite(begin, {folding.text});
}

}  // namespace simsmt::syntax
