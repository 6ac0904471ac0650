// The section `induction` of a `legal` statement.
#pragma once

#include "model/reading/declarations.h"

namespace simsmt::model {

// `statement` is the scope of the statement: its bound names are those of the sequence.
Legality::Induction read_induction(const Yaml& section, const Object& atomic, const Scope& statement);

}  // namespace simsmt::model
