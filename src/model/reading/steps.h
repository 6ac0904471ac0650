// Cuts a method's code into atomic steps. A step runs from its label to the next label that it meets.
//
// A label may stand inside `if` and `while`, and the code after such a block then belongs to every step that can
// reach it. A procedure is copied for each call, and its labels get the calling label in front: `A1.F2`.
#pragma once

#include <map>

#include "model/typing/statements.h"

namespace simsmt::model {

struct StepText {
  ast::Name label;
  ast::Block code;  // with no labels, loops or procedure calls
  std::optional<ast::Stmt> returns;
  bool is_made = false;  // for a `return` that has no label of its own; these come last in their method
};

// The names of the procedures that it calls are added to `called`.
std::vector<StepText> cut_into_steps(const ast::Block& body, const Span& where,
                                     const std::map<std::string, Script>& procedures, const Names& names,
                                     std::set<std::string>& called);

}  // namespace simsmt::model
