// Small changes to each statement of an object's file. They are made in the text, so some are not well typed.
#pragma once

#include <string>
#include <vector>

#include "model/object.h"

namespace simsmt::generator {

struct Mutation {
  syntax::Span statement;
  syntax::Span part;
  std::string replacement;

  std::string mutant() const;  // the whole file
  std::string description() const;
};

// `object` was read from `source`.
std::vector<Mutation> mutations_of(const syntax::SourceRef& source, const model::Object& object);

}  // namespace simsmt::generator
