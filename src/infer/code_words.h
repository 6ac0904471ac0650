// The arithmetic that an object's code does, as functions for the vocabulary.
#pragma once

#include "infer/clause.h"

namespace simsmt::infer {

// The numbers that the left object computes from several variables, such as an index. One that reads a local is a
// function of the process.
std::vector<Function> computed_numbers(const model::Proof& proof);

// Each `m` of an `x % m` that reads an open constant and no state, by its text.
std::map<std::string, model::ExprRef> open_moduli(const model::Proof& proof);

}  // namespace simsmt::infer
