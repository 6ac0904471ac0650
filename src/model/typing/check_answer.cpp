#include <fmt/format.h>

#include <algorithm>

#include "model/typing/prophecy.h"
#include "model/typing/shorthands.h"
#include "model/typing/statements.h"

namespace simsmt::model {

using ast::Verb;
using syntax::fail;

Witness witness_for(const Label& label, const ast::Name& name, const ast::Expr& value, const Scope& scope) {
  std::vector<TypeRef> types;
  std::vector<std::string> chosen;
  visit(label.code, [&](const Stmt& stmt) {
    if (stmt.kind != StmtKind::Choose) return;
    for (const auto& binder : stmt.binders) {
      chosen.push_back(binder->name);
      if (binder->name != name.text) continue;
      if (!types.empty() && !same_type(types[0], binder->type)) {
        fail(name.where, fmt::format("{} chooses `{}` twice, with different types", label.name, name.text));
      }
      types.push_back(binder->type);
    }
  });
  if (types.empty())
    fail(name.where, fmt::format("{} does not choose `{}`", label.name, name.text),
         syntax::did_you_mean(name.text, chosen));
  // Every `choose` of the name gets the same value, so it is cut to the lengths of them all.
  ExprRef witness = elaborate(value, types.back(), scope);
  for (const TypeRef& type : types) {
    if (has_same_limits(type, types.back())) continue;
    const BinderRef uncut = make_binder("witness", without_lengths(type));
    witness = binding(Op::Let, uncut, {witness, fitted(bound(uncut), type)}, witness->where);
  }
  return {name.text, witness};
}

void AnswerChecker::require_assignable(const ExprRef& place) const {
  const Expr& root = root_of(place);
  if (root.op != Op::Shared || root.owner != Owner::Ghost) {
    fail(place->where, "an answer can assign only ghosts", "the simulating object changes through `step`");
  }
}

void AnswerChecker::statement(const ast::Stmt& stmt, Scope& scope, Block& out) {
  if (common_statement(stmt, scope, out)) return;
  switch (stmt.verb) {
    case Verb::Step: out.push_back(step(stmt, scope)); return;
    case Verb::Resolve: out.push_back(resolution_of(stmt, scope)); return;
    case Verb::While: out.push_back(loop(stmt, scope)); return;
    case Verb::Call: run_script(stmt.exprs[0], scope, out); return;
    default:
      fail(
          stmt.where, "this statement belongs in an object, not in an answer",
          "an answer has `step`, `:=` on ghosts, `let`, `if`, `for`, `while`, `assert`, `resolve`, `skip` and scripts");
  }
}

Stmt AnswerChecker::step(const ast::Stmt& stmt, const Scope& scope) const {
  const Object& right = *scope.proof->right.object;
  const ExprRef process = stmt.exprs.empty() ? self() : elaborate(stmt.exprs[0], basic_type(Kind::Pid), scope);
  std::vector<int> labels = members_in(*right.label_type(), {stmt.name, stmt.name});
  const auto elsewhere = [&](int label) { return right.labels[label].method != right_method_; };
  if (process->op == Op::Self && !std::all_of(labels.begin(), labels.end(), elsewhere))
    std::erase_if(labels, elsewhere);

  // A name that stands for several labels steps whichever of them the process is at.
  Block chain;
  for (auto position = labels.rbegin(); position != labels.rend(); ++position) {
    const Label& label = right.labels[*position];
    if (*position == kIdle || label.returns) {
      fail(stmt.name.where,
           fmt::format("`{}` is {}, so an answer cannot step it", label.name, label.returns ? "a return" : "no step"),
           "calls and returns are matched without a `step`");
    }
    Stmt one{.kind = StmtKind::Step, .where = stmt.where, .label = *position, .process = process};
    for (std::size_t i = 0; i < stmt.bindings.size(); ++i) {
      const ast::Name& name = stmt.bindings[i].name;
      for (const auto& earlier : one.witnesses) {
        if (earlier.name == name.text) fail(name.where, fmt::format("`{}` is given twice", name.text));
      }
      one.witnesses.push_back(witness_for(label, name, stmt.extras[i], scope));
    }
    const ExprRef is_there = equality(right.read(kPc, Owner::Right, process), constant(right.label_type(), *position));
    chain = {chain.empty() ? one : branch(is_there, {one}, chain, stmt.where)};
  }
  return chain[0];
}

Stmt AnswerChecker::loop(const ast::Stmt& stmt, const Scope& scope) {
  if (stmt.exprs.size() < 2) {
    fail(stmt.where, "a loop in an answer needs `decreases`", "give an int that falls, or a set[pid] that shrinks");
  }
  Stmt result{.kind = StmtKind::While, .where = stmt.where, .body = block(stmt.body, scope)};
  result.condition = formula(stmt.exprs[0], scope);
  for (const auto& invariant : stmt.extras) result.invariants.push_back(formula(invariant, scope));
  result.measure = elaborate(stmt.exprs[1], nullptr, scope);
  const TypeRef& type = result.measure->type;
  if (type->kind != Kind::Int && !same_type(type, set_type(basic_type(Kind::Pid)))) {
    fail(stmt.exprs[1].where, fmt::format("`decreases` takes an int or a set[pid], but this is {}", to_string(type)));
  }
  return result;
}

void AnswerChecker::run_script(const ast::Expr& call, const Scope& scope, Block& out) {
  const auto found = scripts_.find(call.path());
  if (found == scripts_.end()) {
    std::vector<std::string> names;
    for (const auto& entry : scripts_) names.push_back(entry.first);
    fail(call.where, fmt::format("unknown script `{}`", call.path()), syntax::did_you_mean(call.path(), names));
  }
  const Script& script = found->second;
  const auto& parameters = script.signature.parameters;
  require_argument_count(script.signature, call.args.size(), call.where);
  if (std::count(running_.begin(), running_.end(), &script) > 0) {
    fail(call.where, fmt::format("the script `{}` calls itself", found->first), "use `while` with `decreases`");
  }
  Scope inner = scope;
  inner.bound = nullptr;
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    const ExprRef argument = elaborate(call.args[i], nullptr, scope);
    out.push_back(assignment(bound(declare(parameters[i], argument->type, inner)), argument, call.where));
  }
  scope.usage->scripts.insert(found->first);
  running_.push_back(&script);
  for (auto& stmt : block(script.body, inner)) out.push_back(std::move(stmt));
  running_.pop_back();
}

}  // namespace simsmt::model
