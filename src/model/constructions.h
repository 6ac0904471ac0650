// The objects of the hierarchy. Each throws InputError if its operands do not fit it.
#pragma once

#include "model/loader.h"

namespace simsmt::model {

ObjectRef make_atomic(const SpecRef& spec);
ObjectRef make_never(const SpecRef& spec);
ObjectRef make_universal(const SpecRef& spec, Purpose purpose);
ObjectRef make_hindsight(const SpecRef& spec, Purpose purpose);
// Adds what a proof against hindsight(S) may leave out: the `invoke` steps, and whether a `run` step recalls.
void complete_hindsight_answers(Proof& proof);
ObjectRef make_classical(const SpecRef& spec);
// The operands must come from separate loads, so that their heaps have different types.
ObjectRef make_lub(const Object& left, const Object& right, const Span& where);
ObjectRef make_glb(const Object& left, const Object& right, const Span& where);

}  // namespace simsmt::model
