#include "cli/refutation_claim.h"

#include <fmt/core.h>

#include "cli/long_run.h"
#include "report/comparison.h"

namespace simsmt::cli {

int check_refutation(const model::Proof& proof, bool json, const Environment& environment) {
  using explore::CompareVerdict;
  report::RefutationCheck check{proof.claim(), proof.where.file()};
  check.comparison =
      explore::compare_objects(proof.left.object, proof.right.object, proof.refuted_within.value_or(model::Bounds()),
                               {}, LongRun({.reports_interrupt = false}, environment).budget());
  const CompareVerdict verdict = check.comparison.verdict;
  check.verdict = verdict == CompareVerdict::Refuted   ? "proved"
                  : verdict == CompareVerdict::Unknown ? "unknown"
                                                       : "failed";
  check.summary = "not " + report::comparison_summary({check.comparison});
  fmt::print("{}", json ? report::refutation_check_json_line(check)
                        : report::refutation_check_text(check, {environment.colour}));
  return verdict == CompareVerdict::Refuted ? kSuccess : verdict == CompareVerdict::Unknown ? kUnknown : kFailure;
}

}  // namespace simsmt::cli
