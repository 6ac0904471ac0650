#pragma once

#include "cli/command.h"
#include "model/object.h"

namespace simsmt::cli {

struct WaitFreedom {
  bool proved = false;            // for any number of processes and calls
  std::vector<std::string> open;  // "label / goal"
};

// From the object's invariants and its `decreases` measures. A method without one gets the measure 0, which is
// enough if it never waits and never jumps back. No goal gets more than `most_seconds`, unless that is 0.
WaitFreedom prove_wait_free(const model::ObjectRef& object, double most_seconds, const Environment& environment);

}  // namespace simsmt::cli
