// `check` on a proof that claims `not a <= b`.
#pragma once

#include "cli/command.h"
#include "model/proof.h"

namespace simsmt::cli {

// Prints the result and gives the exit code. The proof has `refuted_within`.
int check_refutation(const model::Proof& proof, bool json, const Environment& environment);

}  // namespace simsmt::cli
