// Where the records of one type become reachable from the shared variables, and where they cease to be.
#pragma once

#include "infer/sketching/slots.h"

namespace simsmt::infer::sketching {

struct Publication {
  StepsOnRecords steps;
  StepsOnRecords removals;  // with holders before the step
  std::vector<int> roots;   // shared variables that hold different records at the start
  std::set<int> preparing;  // the labels at which a holder's record is always still private
};

Publication publication_of(const model::Object& object, const model::Record& record, const Traces& traces);

}  // namespace simsmt::infer::sketching
