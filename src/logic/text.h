// Terms in the notation of the language, for people.
#pragma once

#include "logic/term.h"

namespace simsmt::logic {

// With `operand`, in parentheses unless it can stand beside `==`.
std::string to_text(Terms& terms, Term term, bool operand = false);

}  // namespace simsmt::logic
