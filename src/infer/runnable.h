// Changes objects and proofs so that they can be run. Such runs only guide guesses.
#pragma once

#include "run/proof_machine.h"

namespace simsmt::infer {

// A map that starts with endlessly many different entries keeps those of the small keys. Else it is the same object.
model::ObjectRef windowed(const model::ObjectRef& object);
bool starts_endless(const model::Proof& proof);  // so that one of its objects is run only in that way

// Without conjuncts and invariants, which would take most of the time of a run, and with prophecies as ghosts that are
// to be guessed.
model::Proof for_runs(model::Proof proof);
bool is_wrong_guess(const run::ProofMove& move);

inline model::Bounds sampled_arguments() { return {.least_int = -1, .greatest_int = 3, .repeats = true}; }

}  // namespace simsmt::infer
