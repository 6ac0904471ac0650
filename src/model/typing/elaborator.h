// Turns the expressions of one formula or one statement into typed ones.
//
// Types may be unknown while it works. What depends on them (which `+` is meant, whose label `T1` is) waits until
// they are known, and `finish` then settles every node in place. No result may be looked at before that.
#pragma once

#include <functional>
#include <map>
#include <unordered_map>

#include "model/typing/scope.h"
#include "model/typing/unifier.h"

namespace simsmt::model {

class Elaborator {
 public:
  explicit Elaborator(Usage& usage) : usage_(usage) {}

  ExprRef infer(const ast::Expr& expr, const Scope& scope);
  ExprRef check(const ast::Expr& expr, const TypeRef& expected, const Scope& scope);
  // As `check`, but for a map it also takes the value of every entry.
  ExprRef check_start(const ast::Expr& expr, const TypeRef& expected, const Scope& scope);
  ExprRef coerce(const ExprRef& expr, const TypeRef& expected);
  BinderRef bind(const ast::Binding& binding, const Scope& scope);
  void finish();

  // For a definition that nothing uses. Types that stay unknown are no error there.
  static void check_alone(const Definition& definition, const Scope& scope);

 private:
  using Node = std::shared_ptr<Expr>;
  // Returns false while it must wait. With `last` it has its last chance to pick a type.
  using Pending = std::function<bool(bool last)>;
  struct Undetermined {};

  // elaborator.cpp
  Node node(Op op, const TypeRef& type, std::vector<ExprRef> args, const Span& where);
  Node number(const TypeRef& type, std::int64_t value, const Span& where);
  Node binder_node(Op op, const BinderRef& binder, std::vector<ExprRef> args, const Span& where);
  // A variable: Local of `process`, or Shared if that is null.
  Node state_node(Owner owner, std::int64_t position, const TypeRef& type, const ExprRef& process, const Span& where);
  static bool lacks_process(const ExprRef& expr) { return expr->op == Op::Fun && expr->args[0]->op == Op::Local; }
  void require(const ExprRef& expr, const TypeRef& expected);
  [[noreturn]] void cannot_infer(const Span& where, const std::string& what) const;
  [[noreturn]] void needs_type_of(const ExprRef& expr);
  TypeRef type_of(const ExprRef& expr) const { return types_.head(expr->type); }
  void settle_pending();
  void spread_labels();

  // elaborate_operators.cpp
  ExprRef by_form(const ast::Expr& expr, const Scope& scope);
  ExprRef operation(const ast::Expr& expr, const Scope& scope);
  std::vector<ExprRef> in_any_order(const std::vector<ast::Expr>& formulas, const Scope& scope);
  ExprRef arithmetic(const ast::Expr& expr, const Scope& scope);
  ExprRef comparison(const ast::Expr& expr, const Scope& scope);
  ExprRef contained(const ExprRef& element, const ExprRef& whole, const Span& where);
  ExprRef among(const ExprRef& element, const ast::Expr& set, const Scope& scope, const Span& where);
  bool may_fail(const ExprRef& expr) const;
  ExprRef equal(ExprRef a, ExprRef b, const Span& where);
  ExprRef same_label(const ExprRef& a, const ExprRef& b, const Span& where);
  ExprRef ordered(Op op, const ExprRef& a, const ExprRef& b, const Span& where);
  ExprRef conditional(const ast::Expr& expr, const TypeRef& expected, const Scope& scope);
  ExprRef abstraction(Op op, const ast::Expr& expr, const TypeRef& expected, const Scope& scope);
  ExprRef set_literal(const ast::Expr& expr, const Scope& scope);
  ExprRef set_member(const ast::Expr& expr, const Scope& scope);
  ExprRef index(const ExprRef& map, const ExprRef& key, const Span& where);
  ExprRef part(const ExprRef& tuple, std::size_t position, const Span& where);
  TypeRef wider_type(const ExprRef& first, const ExprRef& second);
  TypeRef type_of_either(const ExprRef& first, const ExprRef& second);  // for `if`, `min` and `max`
  ExprRef in_each_branch(const ExprRef& whole, const std::function<ExprRef(const ExprRef&)>& use,
                         bool takes_maps = false);
  ExprRef wrapping(const ExprRef& exact);

  // elaborate_sequences.cpp
  ExprRef shorthand(Shorthand which, const TypeRef& type, std::vector<ExprRef> operands, const Span& where);
  void expand_shorthands();
  ExprRef list(const ast::Expr& expr, const TypeRef& expected, const Scope& scope);
  std::vector<ExprRef> ends(const ast::Expr& interval, const Scope& scope);
  TypeRef item_type(const ExprRef& sequence_or_array);
  ExprRef slice(const ExprRef& whole, const ast::Expr& interval, const Span& where, const Scope& scope);
  ExprRef sequence_call(const ast::Expr& expr, const ExprRef& first, const Scope& scope);

  // elaborate_names.cpp
  ExprRef of_the_method(const ast::Expr& expr, const Scope& scope);
  ExprRef path(const ast::Expr& expr, const Scope& scope);
  ExprRef in_object(const ast::Expr& expr, std::size_t first, const View& view, const Scope& scope);
  ExprRef variable(const View& view, int position, const Scope& scope, const Span& where);
  ExprRef built_in_name(const ast::Expr& expr, const Scope& scope);
  ExprRef members(ExprRef base, const ast::Expr& expr, std::size_t first, const Scope& scope);
  ExprRef member(const ExprRef& base, const ast::Name& name, const Span& where, const Scope& scope);
  ExprRef enumerated(const ast::LabelRange& range, const Span& where, const Scope& scope);
  ExprRef call(const ast::Expr& expr, const Scope& scope);
  ExprRef built_in_call(const ast::Expr& expr, const Scope& scope);
  ExprRef expand(const Definition& definition, std::vector<ExprRef> arguments, Scope home, const Span& where);

  Usage& usage_;
  Unifier types_;
  std::vector<Node> nodes_;
  std::unordered_map<const Expr*, std::size_t> sizes_;  // as a tree
  std::vector<std::pair<std::shared_ptr<Binder>, Span>> binders_;
  std::vector<Pending> pending_;
  std::map<const Expr*, std::vector<int>> several_labels_;  // names that stand for more than one
  std::vector<const Definition*> expanding_;
  TypeRef needed_;  // while the error of `needs_type_of` is on its way
  int depth_ = 0;
  bool lenient_ = false;
};

// A whole expression, of the expected type if one is given.
ExprRef elaborate(const ast::Expr& expr, const TypeRef& expected, const Scope& scope);
ExprRef elaborate_start(const ast::Expr& expr, const TypeRef& expected, const Scope& scope);

}  // namespace simsmt::model
