#include "explore/progress/shift_classes.h"

#include <algorithm>
#include <functional>
#include <map>

namespace simsmt::explore {
namespace {

using model::Expr;
using model::Kind;
using model::Op;
using model::TypeRef;

TypeRef with_classes(const TypeRef& type, const std::function<int(int)>& class_for) {
  if (!mentions(type, Kind::Int)) return type;
  model::Type copy = *type;
  if (copy.kind == Kind::Int) copy.unknown = class_for(copy.unknown);
  for (auto& part : copy.parts) part = with_classes(part, class_for);
  return std::make_shared<const model::Type>(std::move(copy));
}

class Inference {
 public:
  explicit Inference(const model::Object& object) {
    for (const auto& variable : object.variables) variables_.push_back(fresh(variable.type));
    for (const auto& method : object.methods) parameters_.insert(method.parameters.begin(), method.parameters.end());
    for (const int parameter : parameters_) fix(variables_[parameter]);
  }

  const TypeRef& variable(int number) const { return variables_[number]; }
  TypeRef resolved(const TypeRef& type) {
    return with_classes(type, [&](int member) { return find(member); });
  }
  TypeRef fix(const TypeRef& type) { return unify(type, fixed(type)); }

  TypeRef unify(const TypeRef& a, const TypeRef& b) {
    if (a->kind == Kind::Int) {
      const int one = find(a->unknown);
      const int other = find(b->unknown);
      parents_[std::max(one, other)] = std::min(one, other);
    }
    for (std::size_t i = 0; i < a->parts.size(); ++i) unify(a->parts[i], b->parts[i]);
    return a;
  }

  TypeRef infer(const Expr& expr) {
    std::vector<TypeRef> args;
    args.reserve(expr.args.size());
    for (const auto& arg : expr.args) args.push_back(infer(*arg));
    switch (expr.op) {
      case Op::Shared:
      case Op::Local: return variables_[expr.number];
      case Op::Bound: return of_binder(*expr.binder);
      case Op::Start: return of_start(expr.type);
      case Op::Equal:
      case Op::Less:
      case Op::LessEqual: unify(args[0], args[1]); return expr.type;
      case Op::Max:
      case Op::Min:
      case Op::Union:
      case Op::Difference: return unify(args[0], args[1]);
      case Op::If: return unify(args[1], args[2]);
      case Op::Let: unify(of_binder(*expr.binder), args[0]); return args[1];
      case Op::Fun: return map_type(of_binder(*expr.binder), args[0]);
      case Op::Fill: return map_type(fresh(expr.type->key()), args[0]);
      case Op::Index: unify(args[0]->key(), args[1]); return args[0]->entry();
      case Op::Part: return args[0]->parts[expr.number];
      case Op::Tuple: return of_tuple(expr.type, args);
      case Op::SetOf: return of_set(expr.type, args);
      case Op::Add: {
        const int offset = is_offset(*expr.args[0]) && !is_offset(*expr.args[1]) ? 0 : 1;
        fix(args[offset]);
        return args[1 - offset];
      }
      case Op::Subtract:
        if (is_offset(*expr.args[1])) return args[0];
        unify(args[0], args[1]);
        return fixed(expr.type);
      default:
        for (const auto& arg : args) fix(arg);
        return fixed(expr.type);
    }
  }

 private:
  int find(int member) const { return parents_[member] == member ? member : find(parents_[member]); }
  static TypeRef fixed(const TypeRef& type) {
    return with_classes(type, [](int) { return kFixedClass; });
  }
  TypeRef fresh(const TypeRef& type) {
    return with_classes(type, [&](int) { return parents_.emplace_back(static_cast<int>(parents_.size())); });
  }

  bool is_offset(const Expr& expr) const {
    return expr.op == Op::Constant || (expr.op == Op::Local && parameters_.contains(static_cast<int>(expr.number)));
  }

  TypeRef of_binder(const model::Binder& binder) {
    TypeRef& type = binders_[&binder];
    if (!type) type = fresh(binder.type);
    return type;
  }

  // A map whose entries are all the same does not change when its keys move.
  TypeRef of_start(const TypeRef& type) {
    return type->kind == Kind::Map ? map_type(fresh(type->key()), of_start(type->entry())) : fixed(type);
  }

  TypeRef of_tuple(const TypeRef& type, const std::vector<TypeRef>& parts) {
    TypeRef tuple = fresh(type);
    for (std::size_t i = 0; i < parts.size(); ++i) unify(tuple->parts[i], parts[i]);
    return tuple;
  }

  TypeRef of_set(const TypeRef& type, const std::vector<TypeRef>& members) {
    TypeRef set = fresh(type);
    for (const auto& member : members) {
      TypeRef rest = set;
      for (const auto& key : member->kind == Kind::Tuple ? member->parts : std::vector{member}) {
        unify(rest->key(), key);
        rest = rest->entry();
      }
    }
    return set;
  }

  std::vector<int> parents_ = {kFixedClass};
  std::vector<TypeRef> variables_;
  std::set<int> parameters_;
  std::map<const model::Binder*, TypeRef> binders_;
};

}  // namespace

std::vector<TypeRef> shift_classes(const model::Object& object, const ControlSlice& slice,
                                   const std::vector<std::vector<bool>>& dead) {
  Inference inference(object);
  for (const auto& [place, value] : slice.writes()) {
    const TypeRef written = inference.infer(*value);
    inference.unify(inference.infer(*place), written);
  }
  for (const auto& condition : slice.conditions()) inference.infer(*condition);
  for (const auto& exchanged : slice.exchanged()) inference.fix(inference.infer(*exchanged));
  const int count = static_cast<int>(object.variables.size());
  for (int v = 0; v < count; ++v) {
    const model::Variable& variable = object.variables[v];
    if (!variable.local || !slice.has_variable(v)) continue;
    const auto reads_start = [&](const model::Method& method) { return !dead[method.first_label][v]; };
    if (std::none_of(object.methods.begin(), object.methods.end(), reads_start)) continue;
    const model::ExprRef start = variable.start ? variable.start : model::make_expr(Op::Start, variable.type);
    inference.unify(inference.variable(v), inference.infer(*start));
  }
  std::vector<TypeRef> types;
  types.reserve(count);
  for (int v = 0; v < count; ++v) types.push_back(inference.resolved(inference.variable(v)));
  return types;
}

}  // namespace simsmt::explore
