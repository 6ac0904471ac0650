#include <fmt/format.h>

#include <algorithm>

#include "model/typing/definedness.h"
#include "model/typing/shorthands.h"
#include "model/typing/statements.h"
#include "syntax/habits.h"

namespace simsmt::model {

using ast::Form;
using ast::Verb;
using syntax::fail;

namespace {

// The same place, with each key read by a `let` that is added to `out`, so that a later write cannot move it.
ExprRef with_keys_read(const ExprRef& place, Block& out) {
  if (place->op != Op::Index && place->op != Op::Part) return place;
  Expr fixed = *place;
  fixed.args[0] = with_keys_read(place->args[0], out);
  if (place->op == Op::Index) {
    fixed.args[1] = bound(make_binder("key", place->args[1]->type));
    out.push_back(assignment(fixed.args[1], place->args[1]));
  }
  return std::make_shared<const Expr>(std::move(fixed));
}

bool is_stored_as_it_is(const TypeRef& type, const TypeRef& place) {
  const ExprRef stored = make_expr(Op::Shared, type);
  return same_type(type, place) && !mentions(place, is_array) && fitted(stored, place) == stored;
}

bool is_in_sequence(const ExprRef& place) {
  return (place->op == Op::Index || place->op == Op::Part) &&
         (place->args[0]->type->sequence || is_in_sequence(place->args[0]));
}

// The index is tested before anything is written, so the sequence must not be replaced by the same statement.
void require_steady_sequences(const std::vector<Write>& writes, const Span& where) {
  for (const auto& entry : writes) {
    for (std::size_t i = 0; is_in_sequence(entry.place) && i < writes.size(); ++i) {
      const ExprRef& other = writes[i].place;
      if (&writes[i] != &entry && root_of(other).number == root_of(entry.place).number &&
          mentions(other->type, [](const Type& type) { return type.sequence; })) {
        fail(where, "one statement cannot write both a sequence and an item of it");
      }
    }
  }
}

bool ends_the_step(const Stmt& stmt) {
  return stmt.kind == StmtKind::Goto || (stmt.kind == StmtKind::If && CodeChecker::always_jumps(stmt.body) &&
                                         CodeChecker::always_jumps(stmt.otherwise));
}

}  // namespace

bool CodeChecker::always_jumps(const Block& code) { return std::any_of(code.begin(), code.end(), ends_the_step); }

void CodeChecker::require_assignable(const ExprRef& place) const {
  const Op op = root_of(place).op;
  if (op != Op::Shared && op != Op::Local) fail(place->where, "this is not a variable, so it cannot be assigned");
  if (mentions(place->type, [](const Type& type) { return type.lock; }))
    fail(place->where, "a lock cannot be assigned", "write `lock(l)` or `unlock(l)`");
}

void CodeChecker::statement(const ast::Stmt& stmt, Scope& scope, Block& out) {
  Block made;
  unguarded(stmt, scope, made);
  // What follows a jump is checked, but never runs.
  if (!out.empty() && ends_the_step(out.back())) return;
  for (auto& each : made) {
    if (stmt.verb == Verb::Call && &each != made.data()) {
      each.where = stmt.where;  // the write to a lock, whose place has just been tested
    } else if (stmt.verb != Verb::Resume && stmt.verb != Verb::For) {
      if (each.kind == StmtKind::Assign) require_steady_sequences(writes_of(each, object_), stmt.where);
      const auto chosen = each.kind == StmtKind::Choose ? each.binders : std::vector<BinderRef>{};
      for (auto& guard : guards_for(expressions_of(each), chosen, object_, stmt.where)) out.push_back(std::move(guard));
      each.where = stmt.where;
    }
    out.push_back(std::move(each));
  }
}

void CodeChecker::unguarded(const ast::Stmt& stmt, Scope& scope, Block& out) {
  if (primitive_statement(stmt, scope, out) || common_statement(stmt, scope, out)) return;
  Scope fresh = scope;
  fresh.bound = nullptr;
  for (const auto& lost : stmt.bindings) fresh = fresh.with(lost.name.text, nullptr);
  switch (stmt.verb) {
    case Verb::Await: out.push_back({.kind = StmtKind::Await, .condition = formula(stmt.exprs[0], scope)}); return;
    case Verb::Choose: out.push_back(choice(stmt, scope)); return;
    case Verb::Goto: out.push_back(go_to(stmt.name)); return;
    case Verb::Resume: out = block(stmt.body, fresh); return;
    case Verb::Yield: out.push_back(assignment_of(stmt.exprs[0], fresh, stmt.exprs[1], scope)); return;
    case Verb::Return:
      out.push_back(method_ != nullptr ? go_to(stmt.name) : jump(0));
      if (!stmt.exprs.empty()) out.back().operands = {elaborate(stmt.exprs[0], nullptr, scope)};
      return;
    case Verb::Call: {
      const std::string name = stmt.exprs[0].path();
      if (name == "lock" || name == "unlock") return locking(stmt.exprs[0], scope, out);
      const std::string hint = syntax::hint_for_foreign_call(name);
      fail(stmt.where, fmt::format("unknown procedure `{}`", name),
           hint.empty() ? syntax::did_you_mean(name, {"cas", "swap", "fetch_add", "lock", "unlock"}) : hint);
    }
    case Verb::Resolve: fail(stmt.where, "only an answer in a proof can `resolve`");
    case Verb::Step: fail(stmt.where, "only an answer in a proof can `step`");
    default:
      fail(stmt.where, "a method of a specification runs atomically, so it has no labels and no loops but `for`");
  }
}

void CodeChecker::locking(const ast::Expr& call, const Scope& scope, Block& out) const {
  if (call.args.size() != 1) fail(call.where, fmt::format("`{}` takes 1 argument", call.path()));
  const ExprRef lock = elaborate(call.args[0], nullptr, scope);
  if (!lock->type->lock || root_of(lock).op != Op::Shared) {
    fail(lock->where, fmt::format("`{}` takes a shared variable, a field or an entry of the type `lock`", call.path()));
  }
  const ExprRef nobody = make_expr(Op::Start, lock->type);
  const ExprRef mine = make_expr(Op::Tuple, lock->type, {truth(true), self()});
  if (call.path() == "lock") {
    out = {{.kind = StmtKind::Await, .condition = equality(lock, nobody)}, assignment(lock, mine)};
  } else {
    out = {{.kind = StmtKind::Assert, .condition = equality(lock, mine), .failure = Failure::NotHolder},
           assignment(lock, nobody)};
  }
}

Stmt CodeChecker::go_to(const ast::Name& label) const {
  if (method_ == nullptr) fail(label.where, "a method of a specification has no labels to go to");
  const auto found = object_.find_label(label.text);
  const int method = static_cast<int>(method_ - object_.methods.data());
  if (found && object_.labels[*found].method == method) return jump(*found);
  if (found && *found != kIdle) fail(label.where, fmt::format("`goto` cannot leave the method `{}`", method_->name));
  fail(label.where, fmt::format("unknown label `{}`", label.where.text()),
       syntax::did_you_mean(label.text, object_.label_type()->members));
}

Stmt CodeChecker::choice(const ast::Stmt& stmt, Scope& scope) const {
  Elaborator elaborator(*scope.usage);
  Stmt result{.kind = StmtKind::Choose, .condition = truth(true)};
  Scope inner = scope;
  for (const auto& binding : stmt.bindings) {
    result.binders.push_back(elaborator.bind(binding, scope));
    inner = inner.with(result.binders.back());
  }
  if (!stmt.exprs.empty()) result.condition = elaborator.check(stmt.exprs[0], basic_type(Kind::Bool), inner);
  elaborator.finish();
  for (std::size_t i = 0; i < result.binders.size(); ++i) {
    const TypeRef& type = result.binders[i]->type;
    const Span& where = stmt.bindings[i].name.where;
    if (mentions(type, Kind::Time)) fail(where, "code cannot choose a time", "take one with `new_time()`");
    if (mentions(type, Kind::Ref))
      fail(where, "code cannot choose a record", "make one with `new`, or follow a reference");
  }
  scope = inner;
  return result;
}

bool CodeChecker::is_primitive(const ast::Expr& expr, const Scope& scope) const {
  if (expr.form != Form::Call) return expr.form == Form::New;
  const std::string name = expr.path();
  return (name == "swap" || name == "fetch_add" || name == "cas" || name == "new_time") &&
         !scope.names->definitions.contains(name);
}

std::pair<Stmt, TypeRef> CodeChecker::primitive(const ast::Expr& expr, const Scope& scope) {
  if (expr.form == Form::New) return allocation(expr, scope);
  const std::string name = expr.path();
  const std::size_t arity = name == "new_time" ? 0 : name == "cas" ? 3 : 2;
  if (expr.args.size() != arity) fail(expr.where, fmt::format("`{}` takes {} arguments", name, arity));
  if (arity == 0) {
    return {{.primitive = Primitive::NewTime, .operands = {object_.read(*object_.find_variable("now"))}},
            basic_type(Kind::Time)};
  }
  const Primitive which = name == "swap" ? Primitive::Swap : name == "cas" ? Primitive::Cas : Primitive::FetchAdd;
  Stmt stmt{.primitive = which, .operands = {place(expr.args[0], scope)}};
  const TypeRef type = stmt.operands[0]->type;
  if (which == Primitive::FetchAdd && type->kind != Kind::Int) {
    fail(expr.args[0].where, fmt::format("expected int, but this is {}", to_string(type)));
  }
  if (which == Primitive::FetchAdd && wraps(*type)) {
    const TypeRef integer = plain_type(type);
    const ExprRef sum = make_expr(Op::Add, integer, {stmt.operands[0], elaborate(expr.args[1], integer, scope)});
    return {{.primitive = Primitive::Swap, .operands = {stmt.operands[0], fitted(sum, type)}}, type};
  }
  for (std::size_t i = 1; i < arity; ++i) stmt.operands.push_back(elaborate(expr.args[i], type, scope));
  return {stmt, which == Primitive::Cas ? basic_type(Kind::Bool) : type};
}

std::pair<Stmt, TypeRef> CodeChecker::allocation(const ast::Expr& expr, const Scope& scope,
                                                 const std::string& own_name) {
  const TypeRef type = resolve_type({expr.names[0].text, {}, expr.names[0].where}, scope);
  const auto& records = object_.records;
  const auto record =
      std::find_if(records.begin(), records.end(), [&](const Record& each) { return each.type == type; });
  if (record == records.end()) fail(expr.names[0].where, fmt::format("`{}` is not a record", to_string(type)));
  Stmt stmt{.primitive = Primitive::New,
            .operands = std::vector<ExprRef>(record->fields.size()),
            .record = static_cast<int>(record - records.begin()),
            .binders = {make_binder("new", type)}};
  for (std::size_t i = 0; i < expr.args.size(); ++i) {
    const ast::Name& field = expr.names[i + 1];
    const auto& names = record->field_names;
    const std::size_t position = std::find(names.begin(), names.end(), field.text) - names.begin();
    if (position == names.size()) {
      fail(field.where, fmt::format("{} has no field `{}`", record->name, field.text),
           syntax::did_you_mean(field.text, names));
    }
    if (stmt.operands[position]) fail(field.where, fmt::format("`{}` is given twice", field.text));
    const auto read_in = [&](const Scope& visible) {
      stmt.operands[position] =
          elaborate(expr.args[i], object_.variables[record->fields[position]].type->entry(), visible);
    };
    // A name such as `top` keeps its other meaning where that fits.
    if (own_name.empty() || !syntax::succeeds([&] { read_in(scope); }))
      read_in(own_name.empty() ? scope : scope.with(own_name, stmt.binders[0]));
  }
  for (std::size_t i = 0; i < record->fields.size(); ++i) {
    if (!stmt.operands[i]) stmt.operands[i] = without_failures(object_.variables[record->fields[i]].start, object_);
  }
  return {stmt, type};
}

// `x := cas(...)`, `let x = cas(...)`, `cas(...)`, `if [not] cas(...)` and `return [not] cas(...)`, and so for the
// others.
bool CodeChecker::primitive_statement(const ast::Stmt& stmt, Scope& scope, Block& out) {
  const bool returns = (stmt.verb == Verb::Return && !stmt.exprs.empty()) || stmt.verb == Verb::Yield;
  if (stmt.verb != Verb::Assign && stmt.verb != Verb::Let && stmt.verb != Verb::Call && stmt.verb != Verb::If &&
      !returns)
    return false;
  const bool negated = (stmt.verb == Verb::If || returns) && stmt.exprs.back().form == Form::Not;
  const ast::Expr& source = negated ? stmt.exprs.back().args[0] : stmt.exprs.back();
  if (!is_primitive(source, scope)) return false;
  auto [update, type] = primitive(source, scope);
  if (stmt.verb == Verb::Call) {
    out.push_back(update);
    return true;
  }
  const bool direct = stmt.verb == Verb::Assign && stmt.exprs[0].form != Form::Tuple &&
                      is_stored_as_it_is(type, place(stmt.exprs[0], scope)->type);
  if (direct || (stmt.verb == Verb::Let && stmt.bindings.size() == 1)) {
    update.targets = {direct ? place(stmt.exprs[0], scope) : bound(declare(stmt.bindings[0].name, type, scope))};
    out.push_back(update);
    return true;
  }
  // The result gets a name that no text can spell, and the statement goes on with that.
  const std::string hidden = "<result>";
  const BinderRef result = make_binder("outcome", type);
  update.targets = {bound(result)};
  ast::Stmt rest = stmt;
  ast::Expr& hoisted = negated ? rest.exprs.back().args[0] : rest.exprs.back();
  hoisted = {.form = Form::Name, .names = {{hidden, source.where}}, .where = source.where};
  scope = scope.with(hidden, result);
  Block after;
  unguarded(rest, scope, after);
  for (auto& target : after[0].targets) {
    target = with_keys_read(target, out);
    // The update may change the length of the sequence, so the index is tested before it too.
    if (update.primitive != Primitive::New && is_in_sequence(target) &&
        root_of(target).number == root_of(update.operands[0]).number)
      out.push_back(assignment(bound(make_binder("item", target->type)), target));
  }
  out.push_back(update);
  out.push_back(after[0]);
  return true;
}

Stmt CodeChecker::start(const ExprRef& target, const ast::Name& name, const ast::Expr& value, const Scope& scope) {
  Stmt stmt;
  if (value.form == Form::New) {
    const auto [allocate, type] = allocation(value, scope, name.text);
    if (!same_type(type, target->type)) {
      fail(value.where, fmt::format("expected {}, but this is {}", to_string(target->type), to_string(type)));
    }
    stmt = allocate;
    stmt.targets = {target};
  } else {
    stmt = assignment(target, elaborate_start(value, target->type, scope));
  }
  stmt.where = value.where;
  return stmt;
}

}  // namespace simsmt::model
