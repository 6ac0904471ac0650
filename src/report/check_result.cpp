#include "report/check_result.h"

#include <fmt/format.h>

#include <algorithm>

namespace simsmt::report {

using solver::Status;

namespace {

std::string search_clause(const check::TrustedLegal& legal) {
  if (legal.searched == 0) return "; longer sequences could not be searched";
  const std::string extent = legal.exhausted == legal.searched ? ""
                             : legal.exhausted == 0
                                 ? ", but was not exhaustive"
                                 : fmt::format(", but was exhaustive only up to {}", legal.exhausted);
  return fmt::format("; a search on up to {} found no difference{}", legal.searched, extent);
}

// The claim about a specification is named after its invariants, but covers its `legal` too.
bool only_legal_is_open(const check::CheckResult& result) {
  bool is_any_open = false;
  for (const auto& label : result.labels) {
    for (const auto& goal : label.goals) {
      if (goal.answer.status == Status::Proved) continue;
      if (!label.section.starts_with("`legal` of ")) return false;
      is_any_open = true;
    }
  }
  return is_any_open;
}

}  // namespace

std::string verdict_sentence(const check::CheckResult& result) {
  const std::size_t failed = result.count(Status::Failed);
  const std::size_t unknown = result.count(Status::Unknown);
  const std::size_t decided = failed + unknown + result.count(Status::Proved);
  const std::string checked = print::counted(static_cast<long long>(decided), "obligation");
  const std::string scope =
      result.partial ? fmt::format(" in this partial run ({} in all)", result.all_obligations) : "";
  constexpr std::string_view kLone = "invariants of ";
  const bool is_plural = result.claim.starts_with(kLone);
  const std::string subject = !is_plural                   ? result.claim + " is"
                              : only_legal_is_open(result) ? "`legal` of " + result.claim.substr(kLone.size()) + " is"
                                                           : "the " + result.claim + " are";
  const std::string denial = subject + " not established";
  if (result.verdict == check::Verdict::Vacuous)
    return fmt::format("{}, since no state satisfies {}", denial, is_plural ? "them" : "its conjuncts");
  if (result.verdict == check::Verdict::Partial) {
    return fmt::format("nothing is open among {} of {}; this says nothing of {} as a whole", checked,
                       result.all_obligations, result.claim);
  }
  if (result.verdict != check::Verdict::Proved) {
    const std::string counts = failed == 0    ? fmt::format("{} undecided", unknown)
                               : unknown == 0 ? fmt::format("{} false", failed)
                                              : fmt::format("{} false and {} undecided", failed, unknown);
    const char* hopeless = is_plural ? "; the claim is false, so no proof can establish it"
                                     : "; it is false, so no proof can establish it";
    return fmt::format("{}, with {} of {}{}{}", denial, counts, checked, scope,
                       result.claim_is_false() ? hopeless : "");
  }
  std::string text = result.statement;
  for (const auto& spec : result.rests_on) {
    text += fmt::format("; this rests on `legal` of {} ({}), which {} its code on up to {} operations", spec.name,
                        spec.where.file_and_line(), spec.complete ? "agrees with" : "accepts only the results of",
                        symbolic::kLegalSequenceLength);
    text += search_clause(spec);
  }
  return text;
}

std::vector<std::string> warnings(const check::CheckResult& result) {
  std::vector<std::string> all;
  for (const auto& label : result.labels) {
    if (label.unreachable)
      all.push_back(fmt::format(
          "no state that satisfies the conjuncts has a process at {}, so its goals hold for no reason", label.label));
  }
  return all;
}

}  // namespace simsmt::report
