#include "model/typing/unifier.h"

#include <algorithm>

#include "model/typing/shorthands.h"

namespace simsmt::model {

TypeRef Unifier::fresh() {
  solutions_.emplace_back();
  return std::make_shared<const Type>(Type{.kind = Kind::Unknown, .unknown = static_cast<int>(solutions_.size()) - 1});
}

TypeRef Unifier::head(TypeRef type) const {
  while (type->kind == Kind::Unknown && solutions_[type->unknown]) type = solutions_[type->unknown];
  return type;
}

TypeRef Unifier::resolved(const TypeRef& type) const {
  TypeRef outer = head(type);
  if (!mentions(outer, Kind::Unknown) || outer->parts.empty()) return outer;
  Type copy = *outer;
  for (auto& part : copy.parts) part = resolved(part);
  return std::make_shared<const Type>(std::move(copy));
}

bool Unifier::is_huge(const TypeRef& type) const {
  constexpr std::size_t kLimit = 400;
  std::vector<TypeRef> parts{head(type)};
  for (std::size_t i = 0; i < parts.size() && parts.size() <= kLimit; ++i) {
    for (const TypeRef outer = parts[i]; const auto& part : outer->parts) parts.push_back(head(part));
  }
  return parts.size() > kLimit;
}

bool Unifier::unify(const TypeRef& a, const TypeRef& b) {
  TypeRef x = head(a);
  TypeRef y = head(b);
  if (x == y) return true;
  if (y->kind == Kind::Unknown) std::swap(x, y);
  if (x->kind == Kind::Unknown) {
    solutions_[x->unknown] = y;
    // A type that would contain itself is huge too.
    const bool fits = !is_huge(y);
    // What has an inferred type does not wrap.
    solutions_[x->unknown] = !fits ? nullptr : mentions(y, wraps) ? plain_type(y) : y;
    return fits;
  }
  if (x->parts.empty() || y->parts.empty()) return same_type(x, y);
  return x->kind == y->kind && x->optional == y->optional && x->sequence == y->sequence && !is_huge(x) &&
         std::equal(x->parts.begin(), x->parts.end(), y->parts.begin(), y->parts.end(),
                    [&](const TypeRef& p, const TypeRef& q) { return unify(p, q); });
}

}  // namespace simsmt::model
