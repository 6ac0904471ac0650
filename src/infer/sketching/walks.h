// Finds the walks along a list that may pass through records which have left it, and whose end is relied on.
#pragma once

#include "infer/sketching/sorted_list.h"

namespace simsmt::infer::sketching {

// The steps that begin them, by label: they set a local to the list's beginning.
std::map<int, Places> starts_of_trusted_walks(const model::Object& object, const model::Record& record,
                                              const SortedList& list, const Traces& traces);

}  // namespace simsmt::infer::sketching
