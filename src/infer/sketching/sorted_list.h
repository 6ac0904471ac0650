// Finds out that the records of one type always form a list in the order of their keys.
#pragma once

#include "infer/sketching/slots.h"

namespace simsmt::infer::sketching {

struct SortedList {
  int start = 0;            // the shared variable that holds the first record
  std::optional<int> head;  // shared variables that hold a sentinel, whose key does not count
  std::optional<int> tail;
  Slot link;
  Slot key;
  std::optional<Slot> mark;  // a flag that is set on some records in the list, and never cleared

  std::vector<std::int64_t> inner_addresses(const run::State& state) const;  // without the sentinels
};

// `roots` are the shared variables that hold a record at the start.
std::optional<SortedList> sorted_list_of(const model::Object& object, const model::Record& record,
                                         const std::vector<int>& roots, const Traces& traces);

}  // namespace simsmt::infer::sketching
