// Errors in a user's input. They end a command with exit code 2.
#pragma once

#include <exception>
#include <functional>
#include <string>
#include <vector>

#include "syntax/source.h"

namespace simsmt::syntax {

struct Diagnostic {
  Span where;  // without a source for an error in the command line
  std::string message;
  std::string hint;
};

// "file:line:column: error: ...", the line, a caret and the hint.
std::string render(const Diagnostic& diagnostic);

class InputError : public std::exception {
 public:
  explicit InputError(std::vector<Diagnostic> diagnostics);
  const char* what() const noexcept override { return rendered_.c_str(); }
  const std::vector<Diagnostic>& diagnostics() const { return diagnostics_; }

 private:
  std::vector<Diagnostic> diagnostics_;
  std::string rendered_;
};

[[noreturn]] void fail(const Span& where, std::string message, std::string hint = {});

// Lets independent parts of the input fail one by one, so that one run reports them all.
class ErrorList {
 public:
  void add(const Span& where, std::string message, std::string hint = {});
  bool attempt(const std::function<void()>& part);  // false if it threw an InputError
  void raise_if_any() const;

 private:
  std::vector<Diagnostic> diagnostics_;
};

bool succeeds(const std::function<void()>& work);  // false if it meets bad input, whose errors are dropped

// "did you mean `x`?", or nothing if no candidate is close.
std::string did_you_mean(const std::string& word, const std::vector<std::string>& candidates);

}  // namespace simsmt::syntax
