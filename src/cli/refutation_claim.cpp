#include "cli/refutation_claim.h"

#include "cli/long_run.h"

namespace simsmt::cli {

report::RefutationCheck check_refutation(const model::Proof& proof, double timeout, int jobs,
                                         const Environment& environment) {
  using explore::CompareVerdict;
  report::RefutationCheck check{proof.claim(), proof.where.file()};
  check.comparison = explore::compare_objects(
      proof.left.object, proof.right.object, proof.refuted_within.value_or(model::Bounds()), {},
      LongRun({.timeout = timeout, .jobs = jobs, .reports_interrupt = false}, environment).budget());
  const CompareVerdict verdict = check.comparison.verdict;
  check.verdict = verdict == CompareVerdict::Refuted   ? "proved"
                  : verdict == CompareVerdict::Unknown ? "unknown"
                                                       : "failed";
  check.summary = "not " + report::comparison_summary({check.comparison});
  return check;
}

}  // namespace simsmt::cli
