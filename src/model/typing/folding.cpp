#include "model/typing/folding.h"

#include <algorithm>
#include <map>
#include <set>

namespace simsmt::model {
namespace {

using Folded = std::optional<std::int64_t>;

Folded fold_pair(Op op, std::int64_t a, std::int64_t b) {
  std::int64_t result = 0;
  const bool divides = b > 0 || (b < 0 && a != INT64_MIN && b != INT64_MIN);
  switch (op) {
    case Op::Implies: return a == 0 || b != 0;
    case Op::Equal: return a == b;
    case Op::Less: return a < b;
    case Op::LessEqual: return a <= b;
    case Op::Max: return std::max(a, b);
    case Op::Min: return std::min(a, b);
    case Op::Add: return __builtin_add_overflow(a, b, &result) ? Folded() : result;
    case Op::Subtract: return __builtin_sub_overflow(a, b, &result) ? Folded() : result;
    case Op::Multiply: return __builtin_mul_overflow(a, b, &result) ? Folded() : result;
    case Op::Divide: return divides ? a / b - (a % b >= 0 ? 0 : b > 0 ? 1 : -1) : Folded();
    case Op::Modulo: return divides ? a % b + (a % b >= 0 ? 0 : std::abs(b)) : Folded();
    default: return std::nullopt;
  }
}

Folded fold(const Expr& expr, bool in_runs, std::map<const Binder*, std::int64_t>& names) {
  if (expr.type->kind != Kind::Int && expr.type->kind != Kind::Bool) return std::nullopt;
  std::vector<std::int64_t> args;
  for (const auto& arg : expr.args) {
    const Folded value = fold(*arg, in_runs, names);
    if (!value) return std::nullopt;
    if (expr.op == Op::Let && args.empty()) names[expr.binder.get()] = *value;
    args.push_back(*value);
  }
  if (in_runs && (expr.op == Op::Divide || expr.op == Op::Modulo) && args[1] == 0)
    return expr.op == Op::Divide ? 0 : args[0];
  switch (expr.op) {
    case Op::Constant: return expr.number;
    case Op::Open: return in_runs ? expr.number : Folded();
    case Op::Bound: return names.contains(expr.binder.get()) ? names[expr.binder.get()] : Folded();
    case Op::Let: return args[1];
    case Op::If: return args[args[0] != 0 ? 1 : 2];
    case Op::Not: return args[0] == 0;
    case Op::And: return std::count(args.begin(), args.end(), 0) == 0;
    case Op::Or: return std::count(args.begin(), args.end(), 1) > 0;
    default: return args.size() == 2 ? fold_pair(expr.op, args[0], args[1]) : std::nullopt;
  }
}

}  // namespace

bool is_constant(const ExprRef& expr) {
  const std::set varying{Op::Self,         Op::Shared,    Op::Local,  Op::ProcessCount,
                         Op::ProcessIndex, Op::ProcessAt, Op::Holder, Op::Count};
  std::set<BinderRef> inner;
  bool steady = true;
  visit(expr, [&](const Expr& node) {
    if (node.op != Op::Bound) inner.insert(node.binder);
    steady = steady && !varying.contains(node.op) && inner.contains(node.binder);
  });
  return steady;
}

Folded fixed_value(const ExprRef& expr) {
  std::map<const Binder*, std::int64_t> names;
  return fold(*expr, false, names);
}

Folded value_in_runs(const ExprRef& expr) {
  std::map<const Binder*, std::int64_t> names;
  return fold(*expr, true, names);
}

}  // namespace simsmt::model
