#include "model/typing/shorthands.h"

#include <algorithm>

#include "syntax/diagnostics.h"

namespace simsmt::model {
namespace {

ExprRef integer(std::int64_t number) { return constant(basic_type(Kind::Int), number); }
ExprRef of_ints(Op op, const ExprRef& a, const ExprRef& b) {
  return make_expr(op, basic_type(op == Op::Less || op == Op::LessEqual ? Kind::Bool : Kind::Int), {a, b});
}
ExprRef either_of(const ExprRef& condition, const ExprRef& yes, const ExprRef& no) {
  return make_expr(Op::If, yes->type, {condition, yes, no});
}
ExprRef item_of(const ExprRef& items, const ExprRef& position) {
  return entry_of(items->type->sequence ? part_of(items, 1) : items, position);
}

ExprRef clipped(const BinderRef& key, const ExprRef& end, const ExprRef& entry, const TypeRef& type) {
  const ExprRef body = either_of(is_within(integer(0), bound(key), end), entry, make_expr(Op::Start, entry->type));
  return std::make_shared<const Expr>(
      Expr{.op = Op::Fun, .type = type, .args = {body}, .number = static_cast<int>(Shorthand::Clipped), .binder = key});
}

// Every sequence is made here, so none has a negative length or an entry beyond it.
ExprRef tabulated(const TypeRef& type, const ExprRef& length, const std::function<ExprRef(const ExprRef&)>& item_at) {
  const BinderRef key = make_binder("k", basic_type(Kind::Int));
  return make_expr(Op::Tuple, type, {length, clipped(key, length, item_at(bound(key)), type->parts[1])});
}

ExprRef window(const TypeRef& type, const ExprRef& items, const ExprRef& first, const ExprRef& end) {
  return tabulated(type, of_ints(Op::Max, integer(0), of_ints(Op::Subtract, end, first)),
                   [&](const ExprRef& k) { return item_of(items, of_ints(Op::Add, first, k)); });
}

bool converts(const Type& type) { return wraps(type) || type.length; }

// An `if` may lie outside the limits of its type, so only what is stored or was fitted is sure to be in range.
bool is_in_range(const Expr& value) {
  if (value.op == Op::Index || value.op == Op::Part) return is_in_range(*value.args[0]);
  return value.op == Op::Shared || value.op == Op::Local || value.op == Op::Modulo || value.op == Op::Add ||
         value.shorthand() == Shorthand::Clipped;
}

ExprRef wrapped(const ExprRef& value, const TypeRef& type) {
  const std::int64_t least = least_of(*type);
  if (value->op == Op::Constant && least <= value->number && value->number < least + values_of(*type)) return value;
  if (least == 0) return make_expr(Op::Modulo, type, {value, integer(values_of(*type))}, value->where);
  const ExprRef rest = of_ints(Op::Modulo, of_ints(Op::Add, value, integer(-least)), integer(values_of(*type)));
  return make_expr(Op::Add, type, {rest, integer(least)}, value->where);
}

ExprRef fitted_map(const ExprRef& value, const TypeRef& type) {
  if (type->length && value->type->length && !same_expr(type->length, value->type->length))
    syntax::fail(value->where, "this array has another length", "copy its entries with `fun`");
  if (value->op == Op::Fill && !type->length)
    return make_expr(Op::Fill, type, {fitted(value->args[0], type->entry())}, value->where);
  const bool is_rule = value->op == Op::Fun || value->op == Op::Fill;
  if (type->length && !is_rule && !value->args.empty() && value->op != Op::Local) {
    // It is evaluated, and so may fail, even if the array is empty.
    const BinderRef whole = make_binder("whole", value->type);
    return binding(Op::Let, whole, {value, fitted_map(bound(whole), type)}, value->where);
  }
  const BinderRef key = value->op == Op::Fun ? value->binder : make_binder("k", type->key());
  const ExprRef entry = fitted(is_rule ? value->args[0] : entry_of(value, bound(key)), type->entry());
  return type->length ? clipped(key, type->length, entry, type) : binding(Op::Fun, key, {entry}, value->where);
}

ExprRef fitted_tuple(const ExprRef& value, const TypeRef& type) {
  if (const auto& args = value->args; value->op == Op::If)
    return make_expr(Op::If, type, {args[0], fitted(args[1], type), fitted(args[2], type)}, value->where);
  const BinderRef whole = make_binder("whole", value->type);
  std::vector<ExprRef> parts;
  parts.reserve(type->parts.size());
  for (int i = 0; i < std::ssize(type->parts); ++i)
    parts.push_back(fitted(value->op == Op::Tuple ? value->args[i] : part_of(bound(whole), i), type->parts[i]));
  if (value->op == Op::Tuple) return make_expr(Op::Tuple, type, parts, value->where);
  if (type->optional) parts[0] = truth(true);
  ExprRef tuple = make_expr(Op::Tuple, type, parts, value->where);
  if (const ExprRef none = make_expr(Op::Start, type); type->optional)
    tuple = either_of(equality(bound(whole), none), none, tuple);
  return binding(Op::Let, whole, {value, tuple}, value->where);
}

// `[whole[k] for k in 0..<len(whole)]`, with each item fitted.
ExprRef fitted_sequence(const ExprRef& value, const TypeRef& type) {
  const BinderRef whole = make_binder("whole", value->type);
  const BinderRef key = make_binder("k", basic_type(Kind::Int));
  const ExprRef end = length_of(bound(whole));
  const ExprRef items = clipped(key, end, fitted(item_of(bound(whole), bound(key)), type->item()), type->parts[1]);
  const BinderRef operands = make_binder("operands", tuple_type({items->type, end->type, end->type}));
  Expr list = *binding(Op::Let, operands,
                       {make_expr(Op::Tuple, operands->type, {items, integer(0), end}),
                        meaning_of(Shorthand::Comprehension, bound(operands), type)});
  list.number = static_cast<int>(Shorthand::Comprehension);
  return binding(Op::Let, whole, {value, std::make_shared<const Expr>(std::move(list))}, value->where);
}

}  // namespace

bool has_same_limits(const TypeRef& a, const TypeRef& b) {
  return a->bits == b->bits && a->is_signed == b->is_signed && !a->length == !b->length &&
         (!a->length || same_expr(a->length, b->length)) &&
         std::equal(a->parts.begin(), a->parts.end(), b->parts.begin(), b->parts.end(), has_same_limits);
}

ExprRef length_of(const ExprRef& sequence_or_array) {
  return sequence_or_array->type->sequence ? part_of(sequence_or_array, 0) : sequence_or_array->type->length;
}

ExprRef is_within(const ExprRef& first, const ExprRef& number, const ExprRef& end) {
  return conjunction({of_ints(Op::LessEqual, first, number), of_ints(Op::Less, number, end)});
}

ExprRef meaning_of(Shorthand shorthand, const ExprRef& operands, const TypeRef& type) {
  const int count = static_cast<int>(operands->type->parts.size());
  const auto operand = [&](int position) { return part_of(operands, position); };
  const ExprRef first = operand(0);
  switch (shorthand) {
    case Shorthand::List:
      return tabulated(type, integer(count), [&](const ExprRef& k) {
        ExprRef item = operand(count - 1);
        for (int i = count - 1; i-- > 0;) item = either_of(equality(k, integer(i)), operand(i), item);
        return item;
      });
    case Shorthand::Concatenation:
      return tabulated(type, of_ints(Op::Add, length_of(first), length_of(operand(1))), [&](const ExprRef& k) {
        return either_of(of_ints(Op::Less, k, length_of(first)), item_of(first, k),
                         item_of(operand(1), of_ints(Op::Subtract, k, length_of(first))));
      });
    case Shorthand::Slice:
      return window(type, first, of_ints(Op::Max, integer(0), operand(1)),
                    count == 2 ? length_of(first) : of_ints(Op::Min, operand(2), length_of(first)));
    case Shorthand::Comprehension: return window(type, first, operand(1), operand(2));
    default: break;
  }
  const BinderRef key = make_binder("k", basic_type(Kind::Int));
  return binding(Op::Exists, key,
                 {conjunction({is_within(integer(0), bound(key), length_of(operand(1))),
                               equality(item_of(operand(1), bound(key)), first)})});
}

std::int64_t values_of(const Type& wrapping) { return std::int64_t{1} << wrapping.bits; }
std::int64_t least_of(const Type& wrapping) { return wrapping.is_signed ? -values_of(wrapping) / 2 : 0; }
bool wraps(const Type& type) { return type.bits > 0; }
bool is_array(const Type& type) { return type.length != nullptr; }
const TypeRef& wider(const TypeRef& a, const TypeRef& b) {
  return a->bits > b->bits || (a->bits == b->bits && !a->is_signed) ? a : b;
}

TypeRef with_wider(const TypeRef& first, const TypeRef& second, bool second_is_constant) {
  if (!mentions(first, wraps)) return first;
  if (wraps(*first)) return wraps(*second) || second_is_constant ? wider(first, second) : second;
  Type either = *first;
  for (std::size_t i = 0; i < either.parts.size(); ++i)
    either.parts[i] = with_wider(first->parts[i], second->parts[i], second_is_constant);
  return std::make_shared<const Type>(std::move(either));
}

ExprRef fitted(const ExprRef& value, const TypeRef& type) {
  if (!mentions(type, converts) || value->op == Op::Start) return value;
  if (has_same_limits(value->type, type) && is_in_range(*value)) return value;
  return type->kind == Kind::Int   ? wrapped(value, type)
         : type->kind == Kind::Map ? fitted_map(value, type)
         : type->sequence          ? fitted_sequence(value, type)
                                   : fitted_tuple(value, type);
}

ExprRef unless_out_of_range(const ExprRef& place, ExprRef value) {
  for (const Expr* part = place.get(); part->op == Op::Index || part->op == Op::Part; part = part->args[0].get()) {
    if (const ExprRef& length = part->args[0]->type->length)
      value = either_of(is_within(integer(0), part->args[1], length), value, make_expr(Op::Start, place->type));
  }
  return value;
}

TypeRef without_lengths(const TypeRef& type) {
  if (!mentions(type, is_array)) return type;
  Type plain = *type;
  plain.length = nullptr;
  for (auto& part : plain.parts) part = without_lengths(part);
  return std::make_shared<const Type>(std::move(plain));
}

TypeRef plain_type(const TypeRef& type) {
  if (!mentions(type, [](const Type& each) { return wraps(each) || each.lock; })) return type;
  Type plain = *type;
  plain.bits = 0;
  plain.is_signed = plain.lock = false;
  for (auto& part : plain.parts) part = plain_type(part);
  return std::make_shared<const Type>(std::move(plain));
}

}  // namespace simsmt::model
