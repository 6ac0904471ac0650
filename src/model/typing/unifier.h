// Type inference by unification.
#pragma once

#include <vector>

#include "model/type.h"

namespace simsmt::model {

class Unifier {
 public:
  TypeRef fresh();
  TypeRef head(TypeRef type) const;             // with its outermost unknown replaced, if that is known
  TypeRef resolved(const TypeRef& type) const;  // with all of them replaced
  bool unify(const TypeRef& a, const TypeRef& b);
  bool is_unknown(const TypeRef& type) const { return head(type)->kind == Kind::Unknown; }
  // Types share their parts, so a short text can describe a huge one.
  bool is_huge(const TypeRef& type) const;

 private:
  std::vector<TypeRef> solutions_;
};

}  // namespace simsmt::model
