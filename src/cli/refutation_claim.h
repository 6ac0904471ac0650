// `check` on a proof that claims `not a <= b`.
#pragma once

#include "cli/command.h"
#include "model/proof.h"
#include "report/comparison.h"

namespace simsmt::cli {

// The proof has `refuted_within`. A `timeout` or `jobs` of 0 sets no limit.
report::RefutationCheck check_refutation(const model::Proof& proof, double timeout, int jobs,
                                         const Environment& environment);

}  // namespace simsmt::cli
