#include "model/typing/prophecy.h"

#include <fmt/format.h>

#include "model/typing/shorthands.h"

namespace simsmt::model {
namespace {

using syntax::fail;

TypeRef set_of_keys(const TypeRef& type) {
  return type->kind == Kind::Map ? map_type(type->key(), set_of_keys(type->entry())) : basic_type(Kind::Bool);
}

// The same keys in the prophecy's set of resolved entries. Null if `entry` is not a prophecy under keys alone.
ExprRef mark_of(const ExprRef& entry, const Proof& proof) {
  if (entry->op == Op::Index) {
    const ExprRef row = mark_of(entry->args[0], proof);
    return row ? entry_of(row, entry->args[1]) : nullptr;
  }
  for (const auto& [values, resolved] : proof.prophecies) {
    if (entry->op != Op::Shared || entry->owner != Owner::Ghost || entry->number != values) continue;
    return std::make_shared<const Expr>(
        Expr{.op = Op::Shared, .type = proof.ghosts[resolved].type, .number = resolved, .owner = Owner::Ghost});
  }
  return nullptr;
}

// Finds all that can depend on a prophecy or on the right object: through a value, a key, or a condition around an
// assignment, in any answer and in any order.
class Foresight {
 public:
  explicit Foresight(const Proof& proof) : proof_(proof) {
    for (const auto& prophecy : proof.prophecies) {
      const std::string source = fmt::format("the prophecy `{}`", proof.ghosts[prophecy.values].name);
      ghosts_[prophecy.values] = {source};
    }
    std::size_t before = 0;
    while (before != ghosts_.size() + names_.size()) {
      before = ghosts_.size() + names_.size();
      for_each_statement([&](const Stmt& stmt, const Leak& control) { spread(stmt, control); });
    }
  }

  void check(syntax::ErrorList& errors) const {
    for_each_statement([&](const Stmt& stmt, const Leak& control) {
      errors.attempt([&] {
        if (stmt.kind == StmtKind::Assign) refuse_assignment(stmt);
        if (stmt.kind != StmtKind::Resolve) return;
        refuse(stmt, "whether this is resolved", control);
        refuse(stmt, "which entry is resolved", leak_in(stmt.operands[2]));
        refuse(stmt, "the value that this is resolved to", leak_in(stmt.operands[1]));
      });
    });
  }

 private:
  struct Leak {
    std::string source;  // empty if there is none
    std::string way;     // the last name that it passed through

    explicit operator bool() const { return !source.empty(); }
  };
  using Use = std::function<void(const Stmt&, const Leak& control)>;

  Leak leak_in(const ExprRef& expr) const {
    Leak leak;
    visit(expr, [&](const Expr& node) {
      const bool is_state = node.op == Op::Shared || node.op == Op::Local;
      if (leak) return;
      if (node.op == Op::Bound && names_.contains(node.binder)) leak = names_.at(node.binder);
      if (is_state && node.owner == Owner::Ghost && ghosts_.contains(node.number)) leak = ghosts_.at(node.number);
      if (is_state && node.owner != Owner::Ghost && node.owner != Owner::Left)
        leak = {fmt::format("the right object `{}`", proof_.right.alias)};
    });
    return leak;
  }

  void walk(const Block& code, const Leak& control, const Use& use) const {
    for (const auto& stmt : code) {
      use(stmt, control);
      if (stmt.kind != StmtKind::If && stmt.kind != StmtKind::While) continue;
      const Leak inner = control ? control : leak_in(stmt.condition);
      walk(stmt.body, inner, use);
      walk(stmt.otherwise, inner, use);
    }
  }

  void for_each_statement(const Use& use) const {
    walk(proof_.ghost_init, {}, use);
    for (const auto* answers : {&proof_.call_answers, &proof_.label_answers}) {
      for (const Answer& answer : *answers) walk(answer.code, {}, use);
    }
  }

  void spread(const Stmt& stmt, const Leak& control) {
    if (stmt.kind != StmtKind::Assign) return;
    for (const auto& [place, value] : writes_of(stmt, *proof_.right.object)) {
      Leak leak = control;
      for (const ExprRef& read : {value, place}) leak = leak ? leak : leak_in(read);
      if (!leak) continue;
      const Expr& root = root_of(place);
      leak.way = fmt::format("it does so through `{}`, which is given a value at {}",
                             root.op == Op::Bound ? root.binder->name : proof_.ghosts[root.number].name,
                             stmt.where.file_and_line());
      if (root.op == Op::Bound) names_.emplace(root.binder, leak);
      if (root.op != Op::Bound) ghosts_.emplace(root.number, leak);
    }
  }

  void refuse_assignment(const Stmt& stmt) const {
    for (const auto& target : stmt.targets) {
      const Expr& root = root_of(target);
      for (const auto& [values, resolved] : proof_.prophecies) {
        if (root.op != Op::Shared || (root.number != values && root.number != resolved)) continue;
        fail(stmt.where, fmt::format("`{}` cannot be assigned", proof_.ghosts[root.number].name),
             fmt::format("a prophecy is fixed from the start; `resolve {}[...] := e` says what an entry has been",
                         proof_.ghosts[values].name));
      }
    }
  }

  static void refuse(const Stmt& stmt, const std::string& what, const Leak& leak) {
    if (!leak) return;
    fail(stmt.where, fmt::format("{} depends on {}", what, leak.source),
         leak.way.empty() ? "a `resolve` may read only the left object, and ghosts that follow from it alone"
                          : leak.way);
  }

  const Proof& proof_;
  std::map<std::int64_t, Leak> ghosts_;
  std::map<BinderRef, Leak> names_;
};

// Of one entry, or of all those under some keys.
ExprRef all_marked(const TypeRef& type) {
  return type->kind == Kind::Map ? make_expr(Op::Fill, type, {all_marked(type->entry())}) : truth(true);
}

}  // namespace

Stmt marking(const Stmt& resolve) {
  return assignment(resolve.operands[2], all_marked(resolve.operands[2]->type), resolve.where);
}

void declare_prophecy(const ast::Name& name, const TypeRef& type, Proof& proof) {
  const int values = static_cast<int>(proof.ghosts.size());
  proof.ghosts.push_back({.name = name.text, .type = without_lengths(type), .where = name.where});
  proof.ghosts.push_back({.name = name.text + ".resolved", .type = set_of_keys(type), .where = name.where});
  proof.prophecies.push_back({values, values + 1});
}

Stmt resolution_of(const ast::Stmt& stmt, const Scope& scope) {
  const ExprRef entry = elaborate(stmt.exprs[0], nullptr, scope);
  const ExprRef mark = mark_of(entry, *scope.proof);
  if (!mark) {
    fail(stmt.exprs[0].where, "this is not an entry of a prophecy, so it cannot be resolved",
         "declare one under `prophecy`; an entry is resolved as a whole");
  }
  return {.kind = StmtKind::Resolve,
          .where = stmt.where,
          .operands = {entry, elaborate(stmt.exprs[1], entry->type, scope), mark}};
}

void check_resolutions(const Proof& proof, syntax::ErrorList& errors) { Foresight(proof).check(errors); }

}  // namespace simsmt::model
