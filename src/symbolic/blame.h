#pragma once

#include "symbolic/counterexample.h"
#include "symbolic/naming.h"

namespace simsmt::symbolic {

// Follows a false subject down to its innermost false part, and fills in the counterexample from `remark` on.
// Gives a tuple of the premises on the way, and that part.
Term blame(Encoding& encoding, Naming& naming, const Subject& subject, Counterexample& out);

}  // namespace simsmt::symbolic
