#include <fmt/format.h>

#include <tuple>
#include <utility>

#include "model/typing/elaborator.h"
#include "model/typing/folding.h"
#include "model/typing/shorthands.h"
#include "syntax/diagnostics.h"

namespace simsmt::model {

using ast::Form;
using syntax::fail;

ExprRef Elaborator::by_form(const ast::Expr& expr, const Scope& scope) {
  const TypeRef boolean = basic_type(Kind::Bool);
  const TypeRef integer = basic_type(Kind::Int);
  switch (expr.form) {
    case Form::Number: return number(integer, expr.number, expr.where);
    case Form::Name: return path(expr, scope);
    case Form::Call: return call(expr, scope);
    case Form::Member: return member(infer(expr.args[0], scope), expr.names[0], expr.where, scope);
    case Form::Not: return node(Op::Not, boolean, {check(expr.args[0], boolean, scope)}, expr.where);
    case Form::Operator: return operation(expr, scope);
    case Form::Comparison: return comparison(expr, scope);
    case Form::Set: return set_literal(expr, scope);
    case Form::Comprehension: return abstraction(Op::Fun, expr, nullptr, scope);
    case Form::Binder:
      return abstraction(expr.names[0].text == "forall" ? Op::Forall : Op::Exists, expr, nullptr, scope);
    case Form::Negate:
      if (expr.args[0].form == Form::Number) return number(integer, -expr.args[0].number, expr.where);
      return wrapping(node(Op::Subtract, integer, {number(integer, 0, expr.where), check(expr.args[0], integer, scope)},
                           expr.where));
    case Form::Index: {
      ExprRef result = infer(expr.args[0], scope);
      if (expr.args[1].form == Form::Interval)
        return in_each_branch(result,
                              [&](const ExprRef& each) { return slice(each, expr.args[1], expr.where, scope); });
      std::size_t key = 1;
      if (scope.bare_locals && result->op == Op::Local && expr.args[0].form == Form::Name &&
          type_of(result)->kind != Kind::Map && !type_of(result)->sequence) {
        const ExprRef other = check(expr.args[key++], basic_type(Kind::Pid), scope);
        result = state_node(result->owner, result->number, result->type, other, expr.where);
      }
      for (; key < expr.args.size(); ++key) {
        const ExprRef position = infer(expr.args[key], scope);
        result = in_each_branch(
            result, [&](const ExprRef& each) { return index(each, position, expr.where); }, true);
      }
      return result;
    }
    default: fail(expr.where, "`new` must be the whole right-hand side of an assignment in an object's code");
  }
}

ExprRef Elaborator::operation(const ast::Expr& expr, const Scope& scope) {
  const std::map<std::string, Op> connectives{
      {"and", Op::And}, {"or", Op::Or}, {"=>", Op::Implies}, {"<=>", Op::Equal}};
  const auto connective = connectives.find(expr.names[0].text);
  if (connective == connectives.end()) return arithmetic(expr, scope);
  return node(connective->second, basic_type(Kind::Bool), in_any_order(expr.args, scope), expr.where);
}

// A formula that needs a type which is not known yet is taken back, and tried again if the others settle that type.
std::vector<ExprRef> Elaborator::in_any_order(const std::vector<ast::Expr>& formulas, const Scope& scope) {
  const TypeRef boolean = basic_type(Kind::Bool);
  std::vector<ExprRef> checked(formulas.size());
  std::vector<std::tuple<std::size_t, TypeRef, std::exception_ptr>> waiting;
  for (std::size_t i = 0; i < formulas.size(); ++i) {
    const auto [nodes, binders, pending] = std::tuple(nodes_.size(), binders_.size(), pending_.size());
    const auto place = std::pair(depth_, expanding_);
    try {
      checked[i] = check(formulas[i], boolean, scope);
    } catch (const syntax::InputError&) {
      if (!needed_) throw;
      waiting.emplace_back(i, std::exchange(needed_, nullptr), std::current_exception());
      nodes_.resize(nodes);
      binders_.resize(binders);
      pending_.resize(pending);
      std::tie(depth_, expanding_) = place;
    }
  }
  for (const auto& [i, type, error] : waiting) {
    if (types_.is_unknown(type)) {
      needed_ = type;
      std::rethrow_exception(error);
    }
    checked[i] = check(formulas[i], boolean, scope);
  }
  return checked;
}

ExprRef Elaborator::arithmetic(const ast::Expr& expr, const Scope& scope) {
  const std::string symbol = expr.names[0].text;
  if (symbol != "+" && symbol != "-") {
    const TypeRef integer = basic_type(Kind::Int);
    const Op op = symbol == "*" ? Op::Multiply : symbol == "/" ? Op::Divide : Op::Modulo;
    const ExprRef exact =
        node(op, integer, {check(expr.args[0], integer, scope), check(expr.args[1], integer, scope)}, expr.where);
    return op == Op::Multiply ? wrapping(exact) : exact;
  }
  const ExprRef left = infer(expr.args[0], scope);
  const ExprRef right = infer(expr.args[1], scope);
  if (type_of(left)->optional || (left->op == Op::Fun && type_of(right)->kind == Kind::Int)) require(left, right->type);
  require(right, left->type);
  if (symbol == "+" && type_of(left)->sequence)
    return shorthand(Shorthand::Concatenation, left->type, {left, right}, expr.where);
  const TypeRef type = wraps(*type_of(left)) ? basic_type(Kind::Int) : left->type;
  const Node result = node(symbol == "+" ? Op::Add : Op::Subtract, type, {left, right}, expr.where);
  pending_.emplace_back([this, result, symbol](bool /*last*/) {
    const TypeRef known = types_.resolved(result->type);
    if (mentions(known, Kind::Unknown)) return false;
    if (is_set(known)) {
      result->op = symbol == "+" ? Op::Union : Op::Difference;
    } else if (known->kind != Kind::Int) {
      fail(result->where, fmt::format("`{}` takes ints or sets, but here the type is {}", symbol, to_string(known)));
    }
    return true;
  });
  return wrapping(result);
}

// As in C, the result has the width of the wider operand, and no sign if one of that width has none. An unbounded int
// is the widest, but a constant takes the width of the other operand.
TypeRef Elaborator::wider_type(const ExprRef& first, const ExprRef& second) {
  const auto is_unbounded = [&](const ExprRef& operand) { return !wraps(*type_of(operand)) && !is_constant(operand); };
  if (is_unbounded(first) || is_unbounded(second)) return basic_type(Kind::Int);
  return wider(type_of(first), type_of(second));
}

TypeRef Elaborator::type_of_either(const ExprRef& first, const ExprRef& second) {
  if (types_.is_huge(first->type) || !mentions(types_.resolved(first->type), wraps)) return first->type;
  return with_wider(types_.resolved(first->type), types_.resolved(second->type), is_constant(second));
}

// The type of an `if` has the length of its first branch. So if the others differ, what depends on the length is done
// to each, also behind the parameters of a definition.
ExprRef Elaborator::in_each_branch(const ExprRef& whole, const std::function<ExprRef(const ExprRef&)>& use,
                                   bool takes_maps) {
  const auto has_branches = [](const Expr& expr) {
    return expr.op == Op::If || (expr.op == Op::Let && expr.shorthand() == Shorthand::None);
  };
  if (!has_branches(*whole) || types_.is_huge(whole->type)) return use(whole);
  const TypeRef common = plain_type(types_.resolved(whole->type));
  bool differ = false;
  for (std::vector<ExprRef> branches{whole}; !branches.empty();) {
    const ExprRef branch = branches.back();
    branches.pop_back();
    if (has_branches(*branch)) {
      branches.insert(branches.end(), branch->args.begin() + 1, branch->args.end());
      continue;
    }
    if (!takes_maps && !type_of(branch)->length) return use(whole);
    differ = differ || !has_same_limits(plain_type(types_.resolved(branch->type)), common);
  }
  if (!differ) return use(whole);
  const ExprRef yes = in_each_branch(whole->args[1], use, takes_maps);
  if (whole->op == Op::Let) return binder_node(Op::Let, whole->binder, {whole->args[0], yes}, yes->where);
  const ExprRef no = in_each_branch(whole->args[2], use, takes_maps);
  return node(Op::If, type_of_either(yes, no), {whole->args[0], yes, no}, yes->where);
}

ExprRef Elaborator::wrapping(const ExprRef& exact) {
  if (!wraps(*type_of(exact->args[0])) && !wraps(*type_of(exact->args[1]))) return exact;
  const TypeRef wider = wider_type(exact->args[0], exact->args[1]);
  if (!wraps(*wider)) return exact;
  ExprRef result = fitted(exact, wider);
  sizes_[result.get()] = sizes_[exact.get()] + 1;
  return result;
}

ExprRef Elaborator::comparison(const ast::Expr& expr, const Scope& scope) {
  const TypeRef boolean = basic_type(Kind::Bool);
  std::vector<ExprRef> links;
  ExprRef left = infer(expr.args[0], scope);
  for (std::size_t i = 0; i < expr.names.size(); ++i) {
    const std::string& symbol = expr.names[i].text;
    const ast::Expr& operand = expr.args[i + 1];
    const Span where = expr.names.size() == 1 ? expr.where : expr.args[i].where.through(operand.where);
    const bool membership = symbol.ends_with("in");
    ExprRef link;
    if (membership && operand.form == Form::Set && i + 1 == expr.names.size()) {
      link = among(left, operand, scope, where);
    } else {
      const bool has_parts = operand.form == Form::Tuple || (operand.form == Form::If && type_of(left)->optional);
      const bool guided = has_parts && (symbol == "==" || symbol == "!=");
      const ExprRef right = check(operand, guided ? left->type : nullptr, scope);
      if (membership) {
        link = in_each_branch(right, [&](const ExprRef& each) { return contained(left, each, where); });
      } else if (symbol == "==" || symbol == "!=") {
        link = equal(left, right, where);
      } else {
        const Op op = symbol.size() == 1 ? Op::Less : Op::LessEqual;
        link = symbol[0] == '<' ? ordered(op, left, right, where) : ordered(op, right, left, where);
      }
      left = right;
    }
    links.push_back(symbol == "!=" || symbol == "not in" ? node(Op::Not, boolean, {link}, where) : link);
  }
  return links.size() == 1 ? links[0] : node(Op::And, boolean, links, expr.where);
}

ExprRef Elaborator::contained(const ExprRef& element, const ExprRef& whole, const Span& where) {
  const TypeRef boolean = basic_type(Kind::Bool);
  if (type_of(whole)->sequence || type_of(whole)->length)
    return shorthand(Shorthand::Membership, boolean, {coerce(element, item_type(whole)), whole}, where);
  ExprRef entry = index(whole, element, where);
  if (!types_.unify(entry->type, boolean)) require(whole, set_type(element->type));
  return entry;
}

// `x in {a, b}` is `x == a or x == b`, except that code evaluates x, a and b whatever the outcome.
ExprRef Elaborator::among(const ExprRef& element, const ast::Expr& set, const Scope& scope, const Span& where) {
  const TypeRef boolean = basic_type(Kind::Bool);
  std::vector<ExprRef> choices;
  std::vector<ExprRef> skippable;
  if (set.args.empty()) skippable.push_back(element);
  for (const auto& listed : set.args) {
    const ExprRef member = set_member(listed, scope);
    if (!choices.empty()) skippable.push_back(member);
    choices.push_back(equal(element, member, where));
  }
  ExprRef result = choices.empty() ? number(boolean, 0, where) : node(Op::Or, boolean, choices, where);
  if (scope.mode != Mode::Code && scope.mode != Mode::Constant) return result;
  std::erase_if(skippable, [&](const ExprRef& operand) { return !may_fail(operand); });
  if (skippable.empty()) return result;
  // One Let for them all, so that a long set does not nest deeply. Each `x == x` is true, so `and` reaches the next.
  ExprRef operands = skippable[0];
  if (skippable.size() > 1) {
    for (auto& operand : skippable) operand = node(Op::Equal, boolean, {operand, operand}, where);
    operands = node(Op::And, boolean, skippable, where);
  }
  const BinderRef unread = bind({{"_", where}}, scope);
  require(operands, unread->type);
  return binder_node(Op::Let, unread, {operands, result}, where);
}

// It errs on the side of yes: a map with records as keys looks like a field.
bool Elaborator::may_fail(const ExprRef& expr) const {
  return any_node(expr, [&](const Expr& part) {
    return part.op == Op::Divide || part.op == Op::Modulo || (part.op == Op::Part && type_of(part.args[0])->optional) ||
           (part.op == Op::Part && part.number == 1 && type_of(part.args[0])->sequence) ||
           (part.op == Op::Index && (type_of(part.args[1])->kind == Kind::Ref || type_of(part.args[0])->length));
  });
}

ExprRef Elaborator::equal(ExprRef a, ExprRef b, const Span& where) {
  if (type_of(a)->labels && type_of(b)->labels && !same_type(type_of(a), type_of(b))) return same_label(a, b, where);
  const bool needs_process = lacks_process(a) && type_of(b)->kind != Kind::Map;
  if (needs_process && b->op == Op::Constant) require(a, a->args[0]->type);
  if (type_of(b)->optional || needs_process) {
    a = coerce(a, b->type);
  } else {
    b = coerce(b, a->type);
  }
  return node(Op::Equal, basic_type(Kind::Bool), {a, b}, where);
}

// The labels of two objects are equal when their names are.
ExprRef Elaborator::same_label(const ExprRef& a, const ExprRef& b, const Span& where) {
  const TypeRef boolean = basic_type(Kind::Bool);
  const auto is = [&](const ExprRef& pc, std::size_t label) {
    return node(Op::Equal, boolean, {pc, number(type_of(pc), static_cast<int>(label), where)}, where);
  };
  std::map<std::string, std::size_t> labels_of_b;
  for (const auto& name : type_of(b)->members) labels_of_b.emplace(name, labels_of_b.size());
  std::vector<ExprRef> cases;
  for (std::size_t i = 0; i < type_of(a)->members.size(); ++i) {
    const auto twin = labels_of_b.find(type_of(a)->members[i]);
    if (twin != labels_of_b.end()) cases.push_back(node(Op::And, boolean, {is(a, i), is(b, twin->second)}, where));
  }
  return node(Op::Or, boolean, cases, where);
}

ExprRef Elaborator::ordered(Op op, const ExprRef& a, const ExprRef& b, const Span& where) {
  if (!is_scalar(type_of(a)) && is_scalar(type_of(b))) require(a, b->type);
  require(b, a->type);
  pending_.emplace_back([this, a](bool /*last*/) {
    const TypeRef type = type_of(a);
    if (type->kind == Kind::Unknown) return false;
    if (type->kind == Kind::Int || type->kind == Kind::Time) return true;
    fail(a->where, "only ints and times have an order, but here the type is " + to_string(types_.resolved(type)),
         lacks_process(a) ? "a local takes a process as its first key" : "");
  });
  return node(op, op == Op::Max || op == Op::Min ? type_of_either(a, b) : basic_type(Kind::Bool), {a, b}, where);
}

ExprRef Elaborator::conditional(const ast::Expr& expr, const TypeRef& expected, const Scope& scope) {
  const ExprRef condition = check(expr.args[0], basic_type(Kind::Bool), scope);
  const ExprRef yes = check(expr.args[1], expected, scope);
  const ExprRef no = check(expr.args[2], yes->type, scope);
  return node(Op::If, type_of_either(yes, no), {condition, yes, no}, expr.where);
}

ExprRef Elaborator::abstraction(Op op, const ast::Expr& expr, const TypeRef& expected, const Scope& scope) {
  // Every obligation assumes that an object stores only past times and allocated records. These rules make it so.
  const bool in_code = scope.mode == Mode::Code || scope.mode == Mode::Constant;
  Scope inner = scope;
  std::vector<BinderRef> binders;
  TypeRef body_type = expected;
  for (const auto& binding : expr.bindings) {
    const BinderRef binder = bind(binding, scope);
    const bool guided = body_type && body_type->kind == Kind::Map && types_.unify(binder->type, body_type->key());
    body_type = guided ? types_.head(body_type->entry()) : nullptr;
    pending_.emplace_back([this, binder, where = binding.name.where, in_code](bool /*last*/) {
      const TypeRef type = types_.head(binder->type);
      if (!is_scalar(type)) {
        fail(where, fmt::format("`{}` would range over {}", binder->name, to_string(types_.resolved(type))),
             "a bound name cannot be a map, a set or a tuple; bind its keys or its parts");
      }
      if (in_code && type->kind == Kind::Ref) fail(where, "code cannot range over records; it must follow references");
      return type->kind != Kind::Unknown;
    });
    binders.push_back(binder);
    inner = inner.with(binder);
  }
  if (op != Op::Fun || expr.form == Form::Comprehension) body_type = basic_type(Kind::Bool);
  depth_ += static_cast<int>(binders.size());
  ExprRef result = check(expr.args[0], body_type, inner);
  depth_ -= static_cast<int>(binders.size());
  for (auto binder = binders.rbegin(); binder != binders.rend(); ++binder) {
    result = binder_node(op, *binder, {result}, expr.where);
    if (!in_code || op != Op::Fun) continue;
    pending_.emplace_back([this, result](bool /*last*/) {
      if (types_.is_huge(result->type)) return true;
      const TypeRef type = types_.resolved(result->type);
      if (type->key()->kind == Kind::Time && mentions(type->entry(), Kind::Time)) {
        fail(result->where, "code cannot make times from a name that ranges over all times",
             "take one with `new_time()`");
      }
      return !mentions(type, Kind::Unknown);
    });
  }
  return result;
}

ExprRef Elaborator::set_member(const ast::Expr& expr, const Scope& scope) {
  if (expr.form != Form::Range) return infer(expr, scope);
  if (expr.args[0].form != Form::Name || expr.args[1].form != Form::Name) {
    fail(expr.where, "`..` stands between two labels", "for numbers, write `{i in int | a <= i <= b}`");
  }
  return enumerated({{expr.args[0].path(), expr.args[0].where}, {expr.args[1].path(), expr.args[1].where}}, expr.where,
                    scope);
}

ExprRef Elaborator::set_literal(const ast::Expr& expr, const Scope& scope) {
  if (expr.args.empty()) {
    const Node empty = node(Op::Start, map_type(types_.fresh(), types_.fresh()), {}, expr.where);
    pending_.emplace_back([this, empty](bool last) {
      TypeRef entry = empty->type;
      while (entry->kind == Kind::Map) entry = types_.head(entry->entry());
      if (entry->kind == Kind::Unknown && !last) return false;
      if (types_.unify(entry, basic_type(Kind::Bool))) return true;
      fail(empty->where, fmt::format("expected {}, but `{{}}` is a set", to_string(types_.resolved(empty->type))));
    });
    return empty;
  }
  std::vector<ExprRef> listed;
  for (const auto& arg : expr.args) {
    listed.push_back(set_member(arg, scope));
    require(listed.back(), listed.front()->type);
  }
  const TypeRef element = type_of(listed[0]);
  const std::vector<TypeRef> keys = is_plain_tuple(element) ? element->parts : std::vector{element};
  TypeRef type = basic_type(Kind::Bool);
  for (auto key = keys.rbegin(); key != keys.rend(); ++key) {
    if (!is_scalar(types_.head(*key)))
      fail(expr.where, "a member of a set cannot be or hold a set, a tuple or an optional");
    type = map_type(*key, type);
  }
  return node(Op::SetOf, type, listed, expr.where);
}

ExprRef Elaborator::part(const ExprRef& tuple, std::size_t position, const Span& where) {
  const Node result = node(Op::Part, type_of(tuple)->parts[position], {tuple}, where);
  result->number = static_cast<int>(position);
  return result;
}

ExprRef Elaborator::index(const ExprRef& map, const ExprRef& key, const Span& where) {
  if (const TypeRef keys = type_of(key); is_plain_tuple(keys)) {
    ExprRef result = map;
    for (std::size_t i = 0; i < keys->parts.size(); ++i) {
      result = index(result, key->op == Op::Tuple ? key->args[i] : part(key, i, key->where), where);
    }
    return result;
  }
  if (types_.is_unknown(map->type)) require(map, map_type(types_.fresh(), types_.fresh()));
  const TypeRef type = type_of(map);
  if (type->sequence) return index(part(map, 1, map->where), key, where);
  if (type->kind != Kind::Map) {
    fail(key->where, fmt::format("this is a key too many: {} is not a map or a set", to_string(types_.resolved(type))),
         wraps(*type) ? "`int[4]` is one int of 4 bits; an array is written `array[4, int]`"
         : map->op == Op::Local && map->args[0]->op == Op::Self ? "in code, a local is the running process's own"
                                                                : "");
  }
  require(key, type->key());
  const ExprRef entry = map->op == Op::Fun ? map->args[0] : nullptr;
  if (entry && entry->op == Op::Local && entry->args[0]->op == Op::Bound && entry->args[0]->binder == map->binder) {
    return state_node(entry->owner, entry->number, entry->type, key, where);
  }
  return node(Op::Index, type->entry(), {map, key}, where);
}

}  // namespace simsmt::model
