#include "lsp/suggestions.h"

#include <fmt/format.h>

#include <algorithm>

#include "infer/insertion.h"

namespace simsmt::lsp {
namespace {

// Only the lines that differ, so that the cursor and the folds stay where they are.
Replacements difference(const syntax::Source& before, const syntax::Source& after) {
  const int most = std::min(before.line_count(), after.line_count()) - 1;
  int first = 0;
  int last = 0;
  while (first < most && before.line(first + 1) == after.line(first + 1)) ++first;
  while (first + last < most && before.line(before.line_count() - last) == after.line(after.line_count() - last))
    ++last;
  const auto end_of = [&](const syntax::Source& source) {
    const int lines = source.line_count();
    return last > 0 ? Position{lines - last, 0} : Position{lines - 1, utf16_length(source.line(lines))};
  };
  const std::size_t begin = offset_of(after.text(), {first, 0});
  return {{{{first, 0}, end_of(before)}, after.text().substr(begin, offset_of(after.text(), end_of(after)) - begin)}};
}

}  // namespace

std::optional<Action> suggestion(const Workspace& workspace, const std::string& root, const infer::Effort& effort) {
  const check::Settings settings = workspace.reading_settings();
  const infer::Subject subject = infer::load_subject(operand_for(root), settings);
  const std::vector<check::Suggestion> found = infer::infer(subject, settings, effort).conjuncts;
  if (found.empty()) return std::nullopt;
  const std::string completed = infer::completed_text(subject, found, subject.path.parent_path());
  const Replacements edits = difference(*subject.document.where.source, *syntax::decode_source(root, completed));
  const Workspace changed = workspace.with({{root, edits}});
  const check::CheckedClaim claim = check::check_claim(operand_for(root), changed.reading_settings());
  if (!claim.proof || infer::is_beyond_help(*claim.proof)) return std::nullopt;
  const std::string what = found.size() == 1 ? fmt::format("conjunct `{}: {}`", found[0].name, found[0].formula)
                                             : fmt::format("{} conjuncts", found.size());
  return Action{fmt::format("Add the suggested {}{}", what, claim.verdict() == "proved" ? ": then it is proved" : ""),
                edits};
}

}  // namespace simsmt::lsp
