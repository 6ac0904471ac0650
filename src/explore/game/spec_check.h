// The theory of universal(S) and atomic(S) assumes that S is deterministic and non-blocking. This tries it.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "model/proof.h"

namespace simsmt::explore {

struct SpecCheck {
  int calls = 0;  // all sequences up to this length were run
  // Shortest sequences, such as {"enq(a)", "deq()"}, whose last operation has several outcomes, or none.
  std::optional<std::vector<std::string>> nondeterministic;
  std::optional<std::vector<std::string>> blocking;
};

// Stops short of `bounds.calls` if the specification has very many states.
SpecCheck check_specification(const model::Specification& spec, const model::Bounds& bounds);

}  // namespace simsmt::explore
