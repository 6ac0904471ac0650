#include "model/typing/elaborator.h"

#include <fmt/format.h>

#include <algorithm>

#include "model/typing/shorthands.h"
#include "syntax/diagnostics.h"
#include "syntax/limits.h"

namespace simsmt::model {

using syntax::fail;

Elaborator::Node Elaborator::node(Op op, const TypeRef& type, std::vector<ExprRef> args, const Span& where) {
  std::size_t size = 1;
  for (const auto& arg : args) size += std::max<std::size_t>(1, sizes_[arg.get()]);
  if (size > syntax::kMaxExpandedSize || nodes_.size() > syntax::kMaxExpandedSize) {
    fail(where, fmt::format("with its definitions expanded, this formula is larger than the limit of {} parts",
                            syntax::kMaxExpandedSize));
  }
  if (++usage_.nodes > syntax::kMaxExpandedFile) {
    fail(where, fmt::format("with its definitions expanded, this file is larger than the limit of {} parts",
                            syntax::kMaxExpandedFile));
  }
  if (!type->parts.empty() && types_.is_huge(type)) fail(where, "the type of this expression has too many parts");
  nodes_.push_back(std::make_shared<Expr>(Expr{.op = op, .type = type, .args = std::move(args), .where = where}));
  sizes_[nodes_.back().get()] = size;
  return nodes_.back();
}

Elaborator::Node Elaborator::number(const TypeRef& type, std::int64_t value, const Span& where) {
  Node result = node(Op::Constant, type, {}, where);
  result->number = value;
  return result;
}

Elaborator::Node Elaborator::binder_node(Op op, const BinderRef& binder, std::vector<ExprRef> args, const Span& where) {
  TypeRef type = args.empty() ? binder->type : args.back()->type;
  if (op == Op::Fun) type = map_type(binder->type, type);
  Node result = node(op, type, std::move(args), where);
  result->binder = binder;
  return result;
}

Elaborator::Node Elaborator::state_node(Owner owner, std::int64_t position, const TypeRef& type, const ExprRef& process,
                                        const Span& where) {
  Node result = process ? node(Op::Local, type, {process}, where) : node(Op::Shared, type, {}, where);
  result->owner = owner;
  result->number = position;
  return result;
}

BinderRef Elaborator::bind(const ast::Binding& binding, const Scope& scope) {
  const std::string& name = binding.name.text;
  if (name == "true" || name == "false" || name == "none" || name == "self") {
    fail(binding.name.where, fmt::format("`{}` is a word of the language; choose another name", name));
  }
  const TypeRef type = binding.type ? resolve_type(*binding.type, scope) : types_.fresh();
  if (mentions(type, wraps))
    fail(binding.name.where, "a bound name cannot have a width",
         "make it an `int`, and say its range in the condition");
  binders_.emplace_back(std::make_shared<Binder>(Binder{name, type}), binding.name.where);
  return binders_.back().first;
}

ExprRef Elaborator::infer(const ast::Expr& expr, const Scope& scope) { return check(expr, nullptr, scope); }

ExprRef Elaborator::check(const ast::Expr& expr, const TypeRef& expected, const Scope& scope) {
  if (++depth_ > syntax::kMaxExpandedNesting) {
    fail(expr.where, fmt::format("with its definitions expanded, this is nested deeper than the limit of {}",
                                 syntax::kMaxExpandedNesting));
  }
  // The expected type is handed down, so that a part can be made optional where it stands.
  const TypeRef wanted = expected ? types_.head(expected) : nullptr;
  ExprRef result;
  if (expr.form == ast::Form::If) {
    result = conditional(expr, wanted, scope);
  } else if (expr.form == ast::Form::Binder && expr.names[0].text == "fun") {
    result = abstraction(Op::Fun, expr, wanted, scope);
  } else if (expr.form == ast::Form::List) {
    result = list(expr, wanted, scope);
  } else if (expr.form == ast::Form::Tuple) {
    const bool fits = wanted && is_plain_tuple(wanted) && wanted->parts.size() == expr.args.size();
    std::vector<ExprRef> parts;
    std::vector<TypeRef> types;
    for (std::size_t i = 0; i < expr.args.size(); ++i) {
      parts.push_back(check(expr.args[i], fits ? wanted->parts[i] : nullptr, scope));
      types.push_back(parts.back()->type);
    }
    result = node(Op::Tuple, tuple_type(types), parts, expr.where);
  } else {
    result = by_form(expr, scope);
  }
  --depth_;
  return wanted ? coerce(result, wanted) : result;
}

ExprRef Elaborator::coerce(const ExprRef& expr, const TypeRef& expected) {
  const TypeRef wanted = types_.head(expected);
  const bool is_none = expr->op == Op::Start && types_.is_unknown(expr->type) && expr->where.text() == "none";
  if (wanted->optional && !type_of(expr)->optional && !is_none) {
    require(expr, wanted->parts[1]);
    return node(Op::Tuple, wanted, {number(basic_type(Kind::Bool), 1, expr->where), expr}, expr->where);
  }
  require(expr, wanted);
  return expr;
}

ExprRef Elaborator::check_start(const ast::Expr& expr, const TypeRef& expected, const Scope& scope) {
  if (expected->kind != Kind::Map || (expr.form == ast::Form::Set && expr.args.empty())) {
    return check(expr, expected, scope);
  }
  std::vector<TypeRef> layers{expected};
  while (layers.back()->kind == Kind::Map) layers.push_back(layers.back()->entry());
  const bool is_function = expr.form == ast::Form::Binder && expr.names[0].text == "fun";
  ExprRef value = check(expr, is_function && expr.bindings.size() + 1 == layers.size() ? expected : nullptr, scope);
  for (TypeRef type = type_of(value); type->kind == Kind::Map && layers.size() > 1; type = types_.head(type->entry())) {
    layers.pop_back();
  }
  value = coerce(value, layers.back());
  for (layers.pop_back(); !layers.empty(); layers.pop_back())
    value = node(Op::Fill, layers.back(), {value}, expr.where);
  return value;
}

void Elaborator::require(const ExprRef& expr, const TypeRef& expected) {
  if (types_.unify(expr->type, expected)) return;
  if (types_.is_huge(expr->type) || types_.is_huge(expected)) fail(expr->where, "the type of this has too many parts");
  const TypeRef found = types_.resolved(expr->type);
  const std::string wanted = to_string(types_.resolved(expected));
  std::string hint;
  if (lacks_process(expr)) {
    hint = fmt::format("a local takes a process as its first key, as in `{}[p]`", expr->where.text());
  } else if ((found->kind == Kind::Value && wanted == "int" && expr->op == Op::Local) ||
             (found->kind == Kind::Int && wanted == "value")) {
    const std::string text(expr->where.text());
    hint = fmt::format("a parameter is a `value` unless it is declared under `local`, as in `{}: int`",
                       found->kind == Kind::Value && text.find_first_of(".[ ") == std::string::npos ? text : "k");
  } else if (wanted == "bool" && (expr->where.text() == "0" || expr->where.text() == "1")) {
    hint = expr->where.text() == "0" ? "write `false`" : "write `true`";
  } else if (types_.head(expected)->kind == Kind::Ref && expr->where.text() == "0") {
    hint = "write `null`";
  } else if (found->kind == Kind::Bool && wanted == "int") {
    hint = "a bool is no number; write `if c then 1 else 0`";
  } else if (found->kind == Kind::Int && wanted == "bool") {
    hint = fmt::format("an int is no condition; write `{} != 0`", expr->where.text());
  } else if (found->kind == Kind::Ref && wanted == "bool") {
    hint = fmt::format("write `{} != null`", expr->where.text());
  } else if (found->optional) {
    hint = fmt::format("`{}.value` is what it holds", expr->where.text());
  } else if (wanted == to_string(found)) {
    hint = "each object has its own records, and an enumeration must list the same members";
  }
  fail(expr->where, fmt::format("expected {}, but this is {}", wanted, to_string(found)), hint);
}

void Elaborator::cannot_infer(const Span& where, const std::string& what) const {
  if (lenient_) throw Undetermined();
  fail(where, fmt::format("cannot tell the type of {}", what),
       what == "`null`" ? "`null` is a record's reference; for no value, write `none`"
                        : "give a bound name its type, as in `forall k in int. ...`");
}

void Elaborator::needs_type_of(const ExprRef& expr) {
  needed_ = expr->type;
  cannot_infer(expr->where, "`" + expr->where.text() + "`");
}

void Elaborator::settle_pending() {
  for (bool last = false; !pending_.empty();) {
    const std::size_t waiting = pending_.size();
    std::erase_if(pending_, [&](const Pending& pending) { return pending(last); });
    if (pending_.size() == waiting && last) return;
    last = pending_.size() == waiting;
  }
}

// `pc == F1` and `{F1..F3}` may stand for several labels. Anywhere else that is ambiguous.
void Elaborator::spread_labels() {
  std::set<const Expr*> spread;
  const auto each_label = [&](const ExprRef& expr) {
    const auto found = several_labels_.find(expr.get());
    if (found == several_labels_.end()) return std::vector{expr};
    spread.insert(expr.get());
    std::vector<ExprRef> labels;
    for (const int label : found->second) labels.push_back(constant(expr->type, label));
    return labels;
  };
  for (const auto& current : nodes_) {
    std::vector<ExprRef> args;
    if (current->op == Op::SetOf) {
      for (const auto& arg : current->args) {
        for (const auto& label : each_label(arg)) args.push_back(label);
      }
      current->args = args;
    } else if (current->op == Op::Equal) {
      for (const auto& a : each_label(current->args[0])) {
        for (const auto& b : each_label(current->args[1])) args.push_back(equality(a, b));
      }
      if (args.size() == 1) continue;
      current->op = Op::Or;
      current->args = args;
    }
  }
  for (const auto& current : nodes_) {
    for (const auto& arg : current->args) spread.erase(arg.get());
  }
  for (const auto& current : nodes_) {
    const auto found = several_labels_.find(current.get());
    if (found == several_labels_.end() || spread.contains(current.get())) continue;
    fail(current->where, fmt::format("`{}` stands for several labels", current->where.text()),
         fmt::format("write one in full, such as `{}`", current->type->members[found->second[0]]));
  }
}

void Elaborator::finish() {
  settle_pending();
  const auto settle = [&](TypeRef& type, const Span& where) {
    if (types_.is_huge(type)) fail(where, "the type of this has too many parts");
    type = types_.resolved(type);
    if (mentions(type, Kind::Unknown)) cannot_infer(where, "`" + where.text() + "`");
    if (type->kind == Kind::Map && !is_scalar(type->key())) {
      fail(where, fmt::format("`{}` cannot be a key", to_string(type->key())));
    }
  };
  for (const auto& [binder, where] : binders_) {
    // What is chosen must not be cut to the first array that it is compared with.
    const bool is_inferred = binder->type->kind == Kind::Unknown;
    settle(binder->type, where);
    if (is_inferred) binder->type = without_lengths(binder->type);
  }
  for (const auto& current : nodes_) settle(current->type, current->where);
  if (!several_labels_.empty()) spread_labels();
  expand_shorthands();
}

void Elaborator::check_alone(const Definition& definition, const Scope& scope) {
  Elaborator elaborator(*scope.usage);
  elaborator.lenient_ = true;
  std::vector<ExprRef> arguments;
  for (const auto& parameter : definition.signature.parameters) {
    arguments.push_back(elaborator.node(Op::Self, elaborator.types_.fresh(), {}, parameter.where));
  }
  try {
    elaborator.expand(definition, arguments, scope, definition.signature.name.where);
    elaborator.settle_pending();
  } catch (const Undetermined&) {
    return;  // the rest can be judged only where it is used
  }
}

ExprRef elaborate(const ast::Expr& expr, const TypeRef& expected, const Scope& scope) {
  Elaborator elaborator(*scope.usage);
  ExprRef result = elaborator.check(expr, expected, scope);
  elaborator.finish();
  return expected ? fitted(result, expected) : result;
}

ExprRef elaborate_start(const ast::Expr& expr, const TypeRef& expected, const Scope& scope) {
  Elaborator elaborator(*scope.usage);
  const ExprRef result = elaborator.check_start(expr, expected, scope);
  elaborator.finish();
  return fitted(result, expected);
}

}  // namespace simsmt::model
