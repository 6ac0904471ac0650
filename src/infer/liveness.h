// Where a variable of a process still matters.
#pragma once

#include "model/proof.h"

namespace simsmt::infer {

// For each variable of that side: the labels at which a process's own may yet be read, by code or by an answer.
// Nothing if it matters everywhere. For a ghost, the labels are the left object's.
std::vector<std::optional<std::vector<int>>> labels_where_alive(const model::Proof& proof, model::Owner side);

}  // namespace simsmt::infer
