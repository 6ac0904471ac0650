// A `for` behind a label is a `while` whose rounds are steps.
#pragma once

#include "model/reading/object_reader.h"

namespace simsmt::model {

// `L: for i in a..b { body }` becomes `L: i := a; L.loop: while i <= b { body; i := i + 1 }`. If b can change
// meanwhile, L keeps it in the local `i_end`. Declares the locals that this needs.
ast::Block without_counted_loops(const ast::Block& code, const std::map<std::string, Script>& procedures,
                                 ObjectReader& reader);

}  // namespace simsmt::model
