// A name is, in this order: bound, part of the state, a definition, built in, or a label or member.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "model/typing/elaborator.h"
#include "syntax/diagnostics.h"
#include "syntax/habits.h"

namespace simsmt::model {
namespace {

using syntax::fail;

std::string joined(const ast::Expr& expr, std::size_t first, std::size_t end) {
  std::string text = expr.names[first].text;
  for (std::size_t i = first + 1; i < end; ++i) text += "." + expr.names[i].text;
  return text;
}

bool is_nameable(const Variable& variable) { return variable.role != Role::Field && variable.role != Role::Allocated; }

bool has_part(const TypeRef& type, const std::string& name) {
  if (type->kind != Kind::Tuple || type->sequence) return type->kind == Kind::Ref;
  return type->optional ? name == "value" : name.find_first_not_of("0123456789") == std::string::npos;
}

bool is_member(const std::string& name, const Scope& scope) {
  const auto types = scope.enumerations();
  return std::any_of(types.begin(), types.end(), [&](const TypeRef& type) {
    return std::count(type->members.begin(), type->members.end(), name) > 0;
  });
}

const Definition* find_definition(const Names& names, const std::string& name) {
  const auto found = names.definitions.find(name);
  return found == names.definitions.end() ? nullptr : &found->second;
}

// Where an object's definition is read when a proof uses it.
Scope home_in(const View& view, Scope scope) {
  if (scope.proof == nullptr) return scope;
  scope.proof = nullptr;
  scope.own = view;
  scope.names = view.object->names.get();
  return scope;
}

std::vector<std::string> visible_names(const Scope& scope) {
  std::vector<std::string> names{"true", "false", "none", "self", "top", "null", "max", "min", "old", "processes"};
  for (const BoundName* entry = scope.bound.get(); entry != nullptr; entry = entry->outer.get())
    names.push_back(entry->name);
  for (const auto& entry : scope.names->definitions) names.push_back(entry.first);
  for (const auto& view : scope.views()) {
    const std::string prefix = scope.proof != nullptr ? view.alias + "." : "";
    for (const auto& variable : view.object->variables) names.push_back(prefix + variable.name);
    for (const auto& entry : view.object->names->definitions) names.push_back(prefix + entry.first);
  }
  if (scope.proof != nullptr) {
    for (const auto& ghost : scope.proof->ghosts) names.push_back(ghost.name);
  }
  for (const auto& type : scope.enumerations()) names.insert(names.end(), type->members.begin(), type->members.end());
  return names;
}

[[noreturn]] void fail_unknown(const ast::Expr& expr, const Scope& scope) {
  const std::string name = expr.path();
  auto names = visible_names(scope);
  const bool is_call = expr.form == ast::Form::Call;
  if (is_call && scope.mode == Mode::Code) names.insert(names.end(), {"cas", "swap", "fetch_add", "new_time"});
  if (is_call) names.insert(names.end(), {"len", "append", "holder", "count"});
  std::string hint = is_call ? syntax::hint_for_foreign_call(name) : "";
  if (hint.empty()) hint = syntax::hint_for_foreign_word(name);
  if (const auto type = scope.names->types.find(name);
      is_call && type != scope.names->types.end() && type->second->kind == Kind::Ref)
    hint = fmt::format("write `new {}(...)`", name);
  for (const auto& view : scope.views()) {
    const std::string qualified = view.alias + "." + name;
    if (hint.empty() && std::count(names.begin(), names.end(), qualified) > 0)
      hint = "did you mean `" + qualified + "`?";
  }
  if (hint.empty()) hint = syntax::did_you_mean(name, names);
  if (hint.empty()) hint = syntax::did_you_mean(expr.names[0].text, names);
  if (hint.empty() && scope.proof != nullptr) {
    hint = fmt::format("the objects are `{}` and `{}`; other names need `forall`, `define` or `ghost`",
                       scope.proof->left.alias, scope.proof->right.alias);
  }
  if (hint.empty() && scope.mode == Mode::Code && !is_call)
    hint = "declare it under `local` or `shared` (in a specification, `state`) or `constants`; a `let` lasts one step";
  fail(expr.where, fmt::format("unknown name `{}`", name), hint);
}

}  // namespace

ExprRef Elaborator::path(const ast::Expr& expr, const Scope& scope) {
  const ast::Name& first = expr.names[0];
  // In its own start a record is a bound name, and in a printed construction that name has dots.
  for (std::size_t end = expr.names.size(); end > 1; --end) {
    const BoundName* own = scope.find_bound(joined(expr, 0, end));
    if (own != nullptr && own->binder)
      return members(binder_node(Op::Bound, own->binder, {}, first.where), expr, end, scope);
  }
  const BoundName* bound = scope.find_bound(first.text);
  const bool has_parts =
      bound != nullptr && bound->binder &&
      (types_.head(bound->binder->type)->kind == Kind::Ref || !is_scalar(types_.head(bound->binder->type)));
  // `forall a. a.n` still means the object a, since an int has no fields.
  for (const auto& view : scope.views()) {
    if (scope.proof == nullptr || view.alias != first.text || expr.names.size() == 1 || has_parts) continue;
    if (ExprRef found = in_object(expr, 1, view, scope)) return found;
    if (bound == nullptr) return of_the_method(expr, scope);
  }
  if (bound != nullptr) {
    if (!bound->binder)
      fail(first.where, fmt::format("`{}` was bound in an earlier step", first.text), "keep it in a local");
    return members(binder_node(Op::Bound, bound->binder, {}, first.where), expr, 1, scope);
  }
  if (scope.proof != nullptr) {
    const auto& ghosts = scope.proof->ghosts;
    const auto ghost = std::find_if(ghosts.begin(), ghosts.end(), [&](const auto& g) { return g.name == first.text; });
    if (ghost != ghosts.end() && scope.mode != Mode::Constant) {
      for (const auto& [values, resolved] : scope.proof->prophecies) {
        if (values != ghost - ghosts.begin() || expr.names.size() < 2 || expr.names[1].text != "resolved") continue;
        return members(state_node(Owner::Ghost, resolved, ghosts[resolved].type, nullptr, expr.where), expr, 2, scope);
      }
      const Node read = state_node(Owner::Ghost, ghost - ghosts.begin(), ghost->type, nullptr, first.where);
      return members(read, expr, 1, scope);
    }
  } else if (scope.own.object != nullptr) {
    if (ExprRef found = in_object(expr, 0, scope.own, scope)) return found;
  }
  if (const Definition* definition = find_definition(*scope.names, first.text)) {
    return members(expand(*definition, {}, scope, first.where), expr, 1, scope);
  }
  const bool can_be_label = expr.is_name("processes") || expr.is_name("null");
  if (ExprRef found = can_be_label ? nullptr : built_in_name(expr, scope)) return found;
  for (const auto& type : scope.enumerations()) {
    const ast::Name name{expr.path(), expr.where};
    if (!members_named(*type, name.text).empty()) return enumerated({name, name}, expr.where, scope);
  }
  return can_be_label ? built_in_name(expr, scope) : of_the_method(expr, scope);
}

// Where the methods' results differ in type, a construction has `deq_result` and so on in place of `result`.
ExprRef Elaborator::of_the_method(const ast::Expr& expr, const Scope& scope) {
  const std::size_t position = scope.proof != nullptr ? 1 : 0;
  std::vector<std::string> all;
  std::vector<ast::Expr> meant;
  for (const auto& view : scope.views()) {
    if (position >= expr.names.size() || (position > 0 && view.alias != expr.names[0].text)) continue;
    for (const auto& method : view.object->methods) {
      ast::Expr named = expr;
      named.names[position].text.insert(0, method.name + "_");
      if (!view.object->find_variable(named.names[position].text)) continue;
      all.push_back("`" + joined(named, 0, position + 1) + "`");
      if (scope.methods.contains(method.name)) meant.push_back(std::move(named));
    }
  }
  if (meant.size() == 1) return path(meant[0], scope);
  if (all.empty()) fail_unknown(expr, scope);
  fail(expr.where,
       fmt::format("`{}` has a name for each method, and no label tells which is meant", joined(expr, 0, position + 1)),
       fmt::format("write {}", fmt::join(all, " or ")));
}

// The names of a construction's parts hold dots themselves, so the longest match wins.
ExprRef Elaborator::in_object(const ast::Expr& expr, std::size_t first, const View& view, const Scope& scope) {
  for (std::size_t end = expr.names.size(); end > first; --end) {
    const Span where = expr.names[0].where.through(expr.names[end - 1].where);
    const auto found = view.object->find_variable(joined(expr, first, end));
    if (!found || !is_nameable(view.object->variables[*found])) continue;
    // The variable `length` does not hide the label `length.done`, unless `done` could be a field.
    const bool is_label = end < expr.names.size() &&
                          !has_part(view.object->variables[*found].type, expr.names[end].text) &&
                          is_member(joined(expr, first, expr.names.size()), scope);
    if (!is_label) return members(variable(view, *found, scope, where), expr, end, scope);
  }
  if (first == 0) return nullptr;
  if (const Definition* definition = find_definition(*view.object->names, expr.names[1].text)) {
    return members(expand(*definition, {}, home_in(view, scope), expr.where), expr, 2, scope);
  }
  const ast::Name label{joined(expr, 1, expr.names.size()), expr.where};
  if (members_named(*view.object->label_type(), label.text).empty()) return nullptr;
  return coerce(enumerated({label, label}, expr.where, scope), view.object->label_type());
}

ExprRef Elaborator::variable(const View& view, int position, const Scope& scope, const Span& where) {
  const Variable& declared = view.object->variables[position];
  if (scope.mode == Mode::Constant)
    fail(where, fmt::format("this must be a constant, so it cannot read `{}`", declared.name));
  if (scope.mode == Mode::Code && declared.role != Role::Plain) {
    fail(where, fmt::format("code cannot use `{}`", declared.name),
         declared.role == Role::Clock ? "take a time with `new_time()`" : "use `goto`; only formulas read `pc`");
  }
  const bool own = scope.mode == Mode::Code || scope.bare_locals;
  const BinderRef process = declared.local && !own ? make_binder("p", basic_type(Kind::Pid)) : nullptr;
  const ExprRef whose = process ? model::bound(process) : scope.self;
  const Node read = state_node(view.owner, position, declared.type, declared.local ? whose : nullptr, where);
  return process ? binder_node(Op::Fun, process, {read}, where) : read;
}

ExprRef Elaborator::built_in_name(const ast::Expr& expr, const Scope& scope) {
  const std::string name = expr.path();
  if (name == "true" || name == "false") return number(basic_type(Kind::Bool), name == "true" ? 1 : 0, expr.where);
  if (name == "top") return node(Op::Start, basic_type(Kind::Time), {}, expr.where);
  if (name == "processes") return node(Op::ProcessCount, basic_type(Kind::Int), {}, expr.where);
  if (name == kHolderName) {
    const Node holder = node(Op::Holder, basic_type(Kind::Pid), {}, expr.where);
    holder->number = expr.number;
    return holder;
  }
  if (name == "self") {
    if (!scope.self) fail(expr.where, "no process is `self` here", "write `forall p. ...`");
    const Node process = node(scope.self->op, scope.self->type, {}, expr.where);
    process->binder = scope.self->binder;
    return process;
  }
  if (name != "none" && name != "null") return nullptr;
  const Node empty = node(Op::Start, types_.fresh(), {}, expr.where);
  pending_.emplace_back([this, empty, is_none = name == "none"](bool last) {
    if (last && is_none && types_.is_unknown(empty->type)) require(empty, basic_type(Kind::Value));
    const TypeRef type = type_of(empty);
    if (type->kind == Kind::Unknown) return false;
    if (is_none ? type->kind == Kind::Value || type->optional : type->kind == Kind::Ref) return true;
    fail(empty->where, fmt::format("{} has no `{}`", to_string(types_.resolved(type)), is_none ? "none" : "null"),
         "a value or an optional[...] can be `none`, and a record can be `null`");
  });
  return empty;
}

ExprRef Elaborator::members(ExprRef base, const ast::Expr& expr, std::size_t first, const Scope& scope) {
  for (std::size_t i = first; i < expr.names.size(); ++i) {
    base = member(base, expr.names[i], expr.names[0].where.through(expr.names[i].where), scope);
  }
  return base;
}

ExprRef Elaborator::member(const ExprRef& base, const ast::Name& name, const Span& where, const Scope& scope) {
  const TypeRef type = type_of(base);
  for (std::size_t i = 0; type->kind == Kind::Tuple && !type->sequence && i < type->parts.size(); ++i) {
    if (type->optional ? i == 1 && name.text == "value" : name.text == std::to_string(i))
      return in_each_branch(
          base, [&](const ExprRef& each) { return part(each, i, where); }, true);
  }
  std::vector<Node> fields;
  std::vector<std::string> names;
  for (const auto& view : scope.views()) {
    for (const auto& record : view.object->records) {
      for (std::size_t i = 0; (type == record.type || type->kind == Kind::Unknown) && i < record.fields.size(); ++i) {
        names.push_back(record.field_names[i]);
        if (names.back() != name.text) continue;
        const int field = record.fields[i];
        fields.push_back(state_node(view.owner, field, view.object->variables[field].type, nullptr, where));
      }
    }
  }
  if (fields.size() == 1 && scope.mode != Mode::Constant) return index(fields[0], base, where);
  if (type->kind == Kind::Unknown) needs_type_of(base);
  fail(name.where, fmt::format("{} has no part `{}`", to_string(types_.resolved(type)), name.text),
       lacks_process(base)              ? "a local takes a process as its first key"
       : type->lock                     ? "`holder(l)` is the process that holds it"
       : type->optional                 ? "`.value` is what an optional holds"
       : type->sequence || type->length ? "write `len(s)`, `s[i]`, `s[i..j]` or `append(s, x)`"
       : type->kind == Kind::Tuple      ? "the parts of a tuple are `.0`, `.1` and so on"
                                        : syntax::did_you_mean(name.text, names));
}

// Two objects may use the same label, so the type around it decides.
ExprRef Elaborator::enumerated(const ast::LabelRange& range, const Span& where, const Scope& scope) {
  auto candidates = scope.enumerations();
  std::erase_if(candidates, [&](const TypeRef& type) { return members_named(*type, range.first.text).empty(); });
  const Node result = node(Op::Constant, types_.fresh(), {}, where);
  pending_.emplace_back([this, result, range, candidates](bool last) {
    if (last && candidates.size() == 1 && types_.is_unknown(result->type)) require(result, candidates[0]);
    const TypeRef type = type_of(result);
    if (type->kind == Kind::Unknown) return false;
    if (type->kind != Kind::Enum) {
      fail(result->where, fmt::format("expected {}, but `{}` is a label or a member of an enumeration",
                                      to_string(types_.resolved(type)), range.first.text));
    }
    const auto found = members_in(*type, range);
    result->number = found[0];
    if (found.size() > 1) several_labels_[result.get()] = found;
    return true;
  });
  return result;
}

ExprRef Elaborator::call(const ast::Expr& expr, const Scope& scope) {
  const Definition* definition = find_definition(*scope.names, expr.path());
  Scope home = scope;
  for (const auto& view : scope.views()) {
    if (scope.proof == nullptr || expr.names.size() != 2 || view.alias != expr.names[0].text) continue;
    definition = find_definition(*view.object->names, expr.names[1].text);
    home = home_in(view, scope);
  }
  if (definition == nullptr) return built_in_call(expr, scope);
  std::vector<ExprRef> arguments;
  arguments.reserve(expr.args.size());
  for (const auto& arg : expr.args) arguments.push_back(infer(arg, scope));
  return expand(*definition, arguments, home, expr.where);
}

ExprRef Elaborator::built_in_call(const ast::Expr& expr, const Scope& scope) {
  const std::string name = expr.path();
  if (name == "swap" || name == "fetch_add" || name == "cas" || name == "new_time") {
    fail(expr.where,
         fmt::format("`{}` must be a whole right-hand side, statement or condition in an object's code", name),
         scope.mode == Mode::Code ? fmt::format("write `let r = {}(...)` first, and use `r` here", name) : "");
  }
  if (name == "chosen" && expr.args.size() == 1 && expr.args[0].form == ast::Form::Name) {
    const std::string choice = expr.args[0].path();
    if (const BoundName* found = scope.find_bound("chosen(" + choice + ")"))
      return binder_node(Op::Bound, found->binder, {}, expr.where);
    fail(expr.args[0].where, fmt::format("this does not answer a step that chooses `{}`", choice),
         "`chosen` stands in the answer itself; a script or a definition takes it as an argument");
  }
  const std::map<std::string, std::size_t> arities{{"max", 2},     {"min", 2},       {"old", 1}, {"index", 1},
                                                   {"process", 1}, {"allocated", 1}, {"len", 1}, {"append", 2},
                                                   {"holder", 1},  {"count", 1}};
  const auto arity = arities.find(name);
  if (arity == arities.end()) {
    const auto names = visible_names(scope);
    if (std::count(names.begin(), names.end(), name) == 0) fail_unknown(expr, scope);
    fail(expr.where, fmt::format("`{}` is not a definition", name), fmt::format("a map is read as `{}[key]`", name));
  }
  if (expr.args.size() != arity->second)
    fail(expr.where, fmt::format("`{}` takes {} argument(s)", name, arity->second));
  ExprRef first = infer(expr.args[0], scope);
  if (name == "len" || name == "append")
    return in_each_branch(first, [&](const ExprRef& each) { return sequence_call(expr, each, scope); });
  if (name == "holder") {
    if (types_.is_unknown(first->type)) needs_type_of(first);
    if (!type_of(first)->lock) fail(first->where, "`holder` takes a lock");
    return first;
  }
  if (arity->second == 2)
    return ordered(name == "max" ? Op::Max : Op::Min, first, infer(expr.args[1], scope), expr.where);
  const TypeRef pid = basic_type(Kind::Pid);
  const TypeRef integer = basic_type(Kind::Int);
  if (name == "index") return node(Op::ProcessIndex, integer, {coerce(first, pid)}, expr.where);
  if (name == "process") return node(Op::ProcessAt, pid, {coerce(first, integer)}, expr.where);
  if (name == "old") {
    if (scope.mode != Mode::Answer) fail(expr.where, "`old` can be used only in an answer");
    return node(Op::Old, first->type, {first}, expr.where);
  }
  if (scope.mode == Mode::Code || scope.mode == Mode::Constant)
    fail(expr.where, fmt::format("only a formula can use `{}`", name));
  if (name == "count") {
    if (scope.views().empty()) fail(expr.where, "`legal` cannot use `count`");
    return node(Op::Count, integer, {coerce(first, set_type(pid))}, expr.where);
  }
  std::vector<Node> heaps;
  for (const auto& view : scope.views()) {
    for (const auto& record : view.object->records) {
      if (type_of(first) != record.type && !types_.is_unknown(first->type)) continue;
      heaps.push_back(state_node(view.owner, record.allocated, set_type(record.type), nullptr, expr.where));
    }
  }
  if (heaps.size() > 1) needs_type_of(first);
  if (heaps.empty()) fail(first->where, "`allocated` takes a record");
  return index(heaps[0], first, expr.where);
}

ExprRef Elaborator::expand(const Definition& definition, std::vector<ExprRef> arguments, Scope home,
                           const Span& where) {
  const auto& [name, parameters] = definition.signature;
  require_argument_count(definition.signature, arguments.size(), where);
  if (std::count(expanding_.begin(), expanding_.end(), &definition) > 0) {
    fail(where, fmt::format("`{}` is defined in terms of itself", name.text), "a definition cannot be recursive");
  }
  usage_.definitions.insert(&definition);
  if (const ExprRef& value = definition.value) {
    const Node given = node(value->op, value->type, value->args, where);
    given->number = value->number;
    given->binder = value->binder;
    return given;
  }
  home.bound = home.ambient;
  home.bare_locals = false;
  if (definition.constant) home = home.in_mode(Mode::Constant, nullptr);
  std::vector<BinderRef> binders;
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    binders.push_back(bind({parameters[i]}, home));
    binders_.back().first->type = arguments[i]->type;
    home = home.with(binders.back());
  }
  expanding_.push_back(&definition);
  depth_ += static_cast<int>(binders.size());
  ExprRef result;
  try {
    result = infer(definition.body, home);
  } catch (const syntax::InputError& error) {
    auto diagnostic = error.diagnostics()[0];
    if (expanding_.front() != &definition || lenient_) throw;
    diagnostic.message += fmt::format(" (in `{}`, as used at {})", name.text, where.file_and_line());
    expanding_.clear();
    throw syntax::InputError({diagnostic});
  }
  depth_ -= static_cast<int>(binders.size());
  expanding_.pop_back();
  for (std::size_t i = binders.size(); i-- > 0;)
    result = binder_node(Op::Let, binders[i], {arguments[i], result}, where);
  return result;
}

}  // namespace simsmt::model
