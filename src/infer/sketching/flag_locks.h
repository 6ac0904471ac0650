// Finds the flags of a record that serve as locks: only the process that has set one clears it.
#pragma once

#include "infer/sketching/slots.h"

namespace simsmt::infer::sketching {

struct FlagLock {
  Slot flag;
  StepsOnRecords takings;
};

std::vector<FlagLock> flag_locks_of(const model::Object& object, const model::Record& record, const Traces& traces);

}  // namespace simsmt::infer::sketching
