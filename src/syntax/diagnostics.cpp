#include "syntax/diagnostics.h"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "syntax/limits.h"

namespace simsmt::syntax {
namespace {

// The line and a caret under the column, cut to fit a screen.
std::string excerpt(const Span& where) {
  constexpr int kReach = 100;
  const int blamed = where.column();
  const int first = std::max(1, blamed - kReach);
  std::string shown;
  int column = 0;
  for (const char c : where.source->line(where.line())) {
    if ((c & 0xC0) != 0x80) ++column;
    if (column < first || column > blamed + kReach) continue;
    shown += static_cast<unsigned char>(c) < 0x20 || c == 0x7F ? ' ' : c;
  }
  return fmt::format("  {}\n  {}^\n", shown, std::string(blamed - first, ' '));
}

// Case is free, and swapping two neighbours counts as one edit.
std::size_t edit_distance(const std::string& a, const std::string& b) {
  const auto same = [&](std::size_t i, std::size_t j) {
    return std::tolower(static_cast<unsigned char>(a[i - 1])) == std::tolower(static_cast<unsigned char>(b[j - 1]));
  };
  std::vector cost(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  for (std::size_t i = 0; i <= a.size(); ++i) {
    for (std::size_t j = 0; j <= b.size(); ++j) {
      if (i == 0 || j == 0) {
        cost[i][j] = i + j;
        continue;
      }
      cost[i][j] = std::min({cost[i - 1][j] + 1, cost[i][j - 1] + 1, cost[i - 1][j - 1] + (same(i, j) ? 0 : 1)});
      if (i > 1 && j > 1 && same(i, j - 1) && same(i - 1, j)) cost[i][j] = std::min(cost[i][j], cost[i - 2][j - 2] + 1);
    }
  }
  return cost[a.size()][b.size()];
}

}  // namespace

std::string render(const Diagnostic& diagnostic) {
  const Span& where = diagnostic.where;
  std::string text = where.source ? fmt::format("{}:{}: error: {}\n{}", where.file_and_line(), where.column(),
                                                diagnostic.message, excerpt(where))
                                  : fmt::format("simsmt: error: {}\n", diagnostic.message);
  if (!diagnostic.hint.empty()) text += fmt::format("  hint: {}\n", diagnostic.hint);
  return text;
}

InputError::InputError(std::vector<Diagnostic> diagnostics) : diagnostics_(std::move(diagnostics)) {
  for (const auto& diagnostic : diagnostics_) rendered_ += render(diagnostic);
}

void fail(const Span& where, std::string message, std::string hint) {
  throw InputError({{where, std::move(message), std::move(hint)}});
}

void ErrorList::add(const Span& where, std::string message, std::string hint) {
  // A definition is checked at each use, so one mistake can turn up many times.
  const bool repeated = std::any_of(diagnostics_.begin(), diagnostics_.end(), [&](const Diagnostic& known) {
    return known.where.file() == where.file() && known.where.begin == where.begin &&
           (where.source || known.message == message);
  });
  if (!repeated) diagnostics_.push_back({where, std::move(message), std::move(hint)});
  if (diagnostics_.size() >= kMaxErrors) raise_if_any();
}

bool ErrorList::attempt(const std::function<void()>& part) {
  try {
    part();
    return true;
  } catch (const InputError& error) {
    if (diagnostics_.size() >= kMaxErrors) throw;
    for (const auto& diagnostic : error.diagnostics()) add(diagnostic.where, diagnostic.message, diagnostic.hint);
    return false;
  }
}

bool succeeds(const std::function<void()>& work) {
  try {
    work();
    return true;
  } catch (const InputError&) {
    return false;
  }
}

void ErrorList::raise_if_any() const {
  if (diagnostics_.empty()) return;
  auto sorted = diagnostics_;
  std::stable_sort(sorted.begin(), sorted.end(), [](const Diagnostic& a, const Diagnostic& b) {
    return std::pair(a.where.file(), a.where.begin) < std::pair(b.where.file(), b.where.begin);
  });
  throw InputError(std::move(sorted));
}

std::string did_you_mean(const std::string& word, const std::vector<std::string>& candidates) {
  constexpr std::size_t kLongestName = 64;
  if (word.size() > kLongestName) return {};
  std::size_t best = word.size() < 2 ? 1 : 2 + word.size() / 5;
  std::string hint;
  for (const auto& candidate : candidates) {
    if (candidate == word || candidate.size() > kLongestName) continue;
    const std::size_t distance = edit_distance(word, candidate);
    if (distance >= best) continue;
    best = distance;
    hint = fmt::format("did you mean `{}`?", candidate);
  }
  return hint;
}

}  // namespace simsmt::syntax
