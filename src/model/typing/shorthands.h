// Sequences, arrays and wrapping ints in terms of tuples, maps and unbounded ints.
#pragma once

#include "model/expr.h"

namespace simsmt::model {

// The body of a shorthand's Let, which has this type.
ExprRef meaning_of(Shorthand shorthand, const ExprRef& operands, const TypeRef& type);

ExprRef length_of(const ExprRef& sequence_or_array);
ExprRef is_within(const ExprRef& first, const ExprRef& number, const ExprRef& end);

std::int64_t least_of(const Type& wrapping);
std::int64_t values_of(const Type& wrapping);  // how many
bool wraps(const Type& type);
bool is_array(const Type& type);
const TypeRef& wider(const TypeRef& a, const TypeRef& b);  // of two ints; as in C, without a sign if either has none

// The value as it is stored in a place of this type: wrapped to its widths, and cut to its lengths.
ExprRef fitted(const ExprRef& value, const TypeRef& type);
bool has_same_limits(const TypeRef& a, const TypeRef& b);  // widths and lengths
// `first`, with the wider width wherever the two differ. A constant leaves the widths as they are.
TypeRef with_wider(const TypeRef& first, const TypeRef& second, bool second_is_constant);
// What to write to a place whose indices nothing tests, so that no array gets an entry beyond its length.
ExprRef unless_out_of_range(const ExprRef& place, ExprRef value);
// The solver assumes that an array has no such entry. This is for a variable whose values are not fitted.
TypeRef without_lengths(const TypeRef& type);
// Without widths and locks, for a copy of a value that is no such place.
TypeRef plain_type(const TypeRef& type);

}  // namespace simsmt::model
