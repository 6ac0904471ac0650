#pragma once

#include "symbolic/counterexample.h"
#include "symbolic/naming.h"

namespace simsmt::symbolic {

// Follows a false subject down to its innermost false part, and fills in the counterexample from `remark` on.
// Gives the formula of that part.
Term blame(Encoding& encoding, Naming& naming, const Subject& subject, Counterexample& out);

}  // namespace simsmt::symbolic
