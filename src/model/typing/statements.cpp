#include "model/typing/statements.h"

#include <fmt/format.h>

#include "model/typing/folding.h"
#include "model/typing/shorthands.h"
#include "syntax/limits.h"

namespace simsmt::model {

using ast::Verb;
using syntax::fail;

Block StatementChecker::block(const ast::Block& statements, Scope scope) {
  Block out;
  for (const auto& stmt : statements) {
    if (++scope.usage->statements > syntax::kMaxStatements) {
      fail(stmt.where,
           fmt::format("expanded, the file has more statements than the limit of {}", syntax::kMaxStatements));
    }
    if (depth_ >= syntax::kMaxExpandedNesting) {
      fail(stmt.where,
           fmt::format("expanded, this is nested deeper than the limit of {}", syntax::kMaxExpandedNesting));
    }
    ++depth_;
    const bool sound = errors_.attempt([&] { statement(stmt, scope, out); });
    --depth_;
    // Without the names that it binds, what follows would only repeat the error.
    if (!sound && (stmt.verb == Verb::Let || stmt.verb == Verb::Choose)) break;
  }
  return out;
}

ExprRef StatementChecker::formula(const ast::Expr& expr, const Scope& scope) {
  return elaborate(expr, basic_type(Kind::Bool), scope);
}

BinderRef StatementChecker::declare(const ast::Name& name, const TypeRef& type, Scope& scope) {
  BinderRef binder = make_binder(Elaborator(*scope.usage).bind({name}, scope)->name, type);
  scope = scope.with(binder);
  return binder;
}

ExprRef StatementChecker::place(const ast::Expr& target, const Scope& scope) const {
  ExprRef result = elaborate(target, nullptr, scope);
  for (const Expr* part = result.get(); part->op == Op::Index || part->op == Op::Part; part = part->args[0].get()) {
    if (part->args[0]->type->optional) fail(target.where, "an optional is assigned as a whole");
    // Nothing tests the index of an answer.
    if (part->args[0]->type->sequence && (part->number == 0 || scope.mode != Mode::Code))
      fail(target.where, "here a sequence is assigned as a whole", "build it with slices and `+`");
  }
  const Expr& variable = root_of(result);
  if (variable.op == Op::Bound)
    fail(target.where, fmt::format("`{}` is bound, so it cannot be assigned", variable.binder->name));
  require_assignable(result);
  return result;
}

Stmt StatementChecker::assignment_of(const ast::Expr& target, const Scope& target_scope, const ast::Expr& value,
                                     const Scope& scope) {
  const auto written = [&](const ExprRef& cell, const ExprRef& entry) {
    return target_scope.mode == Mode::Code ? entry : unless_out_of_range(cell, entry);
  };
  if (target.form != ast::Form::Tuple) {
    const ExprRef cell = place(target, target_scope);
    return assignment(cell, written(cell, elaborate(value, cell->type, scope)));
  }
  Stmt stmt{StmtKind::Assign};
  std::vector<TypeRef> types;
  for (const auto& each : target.args) {
    stmt.targets.push_back(place(each, target_scope));
    types.push_back(stmt.targets.back()->type);
  }
  const ExprRef values = elaborate(value, tuple_type(types), scope);
  for (int i = 0; i < std::ssize(types); ++i) {
    stmt.operands.push_back(written(stmt.targets[i], values->op == Op::Tuple ? values->args[i] : part_of(values, i)));
  }
  return stmt;
}

void StatementChecker::unroll(const ast::Stmt& loop, const Scope& scope, Block& out) {
  constexpr std::int64_t kMostRounds = 1000;
  const ast::Expr& interval = loop.exprs[0];
  const TypeRef integer = basic_type(Kind::Int);
  const auto first = fixed_value(elaborate(interval.args[0], integer, scope));
  const auto last = fixed_value(elaborate(interval.args[1], integer, scope));
  std::int64_t distance = 0;
  if (!first || !last || __builtin_sub_overflow(*last, *first, &distance) || distance > kMostRounds) {
    fail(interval.where,
         fmt::format("a `for` that runs within one step needs fixed bounds, at most {} apart", kMostRounds),
         "in an object, put a label in front, so that each round is a step; `[e for i in a..b]` takes any bounds");
  }
  // With no round, the body is checked all the same.
  for (std::int64_t round = 0; round == 0 || round + interval.number <= distance; ++round) {
    Scope inner = scope;
    const BinderRef counter = declare(loop.name, integer, inner);
    const Block body = block(loop.body, inner);
    if (round + interval.number > distance || loop.body.empty()) return;
    out.push_back(assignment(bound(counter), constant(integer, *first + round), loop.where));
    out.insert(out.end(), body.begin(), body.end());
  }
}

bool StatementChecker::common_statement(const ast::Stmt& stmt, Scope& scope, Block& out) {
  switch (stmt.verb) {
    case Verb::Skip: return true;
    case Verb::For: unroll(stmt, scope, out); return true;
    case Verb::Assert: out.push_back({.kind = StmtKind::Assert, .condition = formula(stmt.exprs[0], scope)}); break;
    case Verb::Assign: out.push_back(assignment_of(stmt.exprs[0], scope, stmt.exprs[1], scope)); break;
    case Verb::If: {
      Block body = block(stmt.body, scope);
      Block otherwise = block(stmt.otherwise, scope);
      out.push_back(branch(formula(stmt.exprs[0], scope), std::move(body), std::move(otherwise)));
      break;
    }
    case Verb::Let: {
      const ExprRef value = elaborate(stmt.exprs[0], nullptr, scope);
      const std::size_t count = stmt.bindings.size();
      if (count > 1 && (!is_plain_tuple(value->type) || value->type->parts.size() != count)) {
        fail(value->where, fmt::format("expected a tuple of {} parts, but this is {}", count, to_string(value->type)));
      }
      out.push_back({StmtKind::Assign});
      for (std::size_t i = 0; i < count; ++i) {
        const ExprRef piece = count == 1 ? value : part_of(value, static_cast<int>(i));
        out.back().targets.push_back(bound(declare(stmt.bindings[i].name, piece->type, scope)));
        out.back().operands.push_back(piece);
      }
      break;
    }
    default: return false;
  }
  out.back().where = stmt.where;
  return true;
}

}  // namespace simsmt::model
