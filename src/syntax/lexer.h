// Tokens, and a cursor over them for the parsers.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "syntax/source.h"

namespace simsmt::syntax {

struct Token {
  enum class Kind { Name, Keyword, Number, Symbol, End };
  Kind kind = Kind::End;
  std::string_view text;
  std::size_t begin = 0;
  bool starts_line = false;

  std::size_t end() const { return begin + text.size(); }
};

class Tokens {
 public:
  explicit Tokens(const Span& text);

  const Token& peek(std::size_t ahead = 0) const;
  bool at(std::string_view text, std::size_t ahead = 0) const { return peek(ahead).text == text; }
  bool at_name(std::size_t ahead = 0) const { return peek(ahead).kind == Token::Kind::Name; }
  bool at_end() const { return peek().kind == Token::Kind::End; }
  // A dot with no blank on either side and a word after it.
  bool at_tight_dot(std::size_t ahead = 0) const;
  const Token& take();
  bool accept(std::string_view text);
  void expect(std::string_view text);
  void expect_end() const;
  Span here() const { return {source_, peek().begin, peek().end()}; }
  Span since(const Span& start) const;  // through the last token taken
  [[noreturn]] void unexpected(const std::string& wanted) const;

  // Counts the parsers' recursion.
  class Nested {
   public:
    explicit Nested(Tokens& tokens);
    ~Nested() { --tokens_.nesting_; }
    Nested(const Nested&) = delete;
    Nested& operator=(const Nested&) = delete;

   private:
    Tokens& tokens_;
  };

 private:
  SourceRef source_;
  std::vector<Token> tokens_;
  std::size_t next_ = 0;
  int nesting_ = 0;
};

[[noreturn]] void fail_too_deep(const Span& where);

}  // namespace simsmt::syntax
