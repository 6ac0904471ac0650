#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "model/roles.h"
#include "model/typing/scope.h"
#include "print/object.h"
#include "syntax/diagnostics.h"
#include "syntax/limits.h"

namespace simsmt::print {
namespace {

using namespace model;

// How tightly a form binds.
enum Level { kLoosest, kImplies, kOr, kAnd, kNot, kCompare, kSum, kProduct, kAtom };

}  // namespace

ExprPrinter::ExprPrinter(const model::Object& own, bool own_locals) : own_(&own), own_locals_(own_locals) {
  taken_ = {"self", "top", "null", "processes", "_"};
  // A bound name also hides the dotted names that start with it.
  const auto take = [&](const std::string& name) { taken_.insert(name.substr(0, name.find('.'))); };
  for (const auto& variable : own.variables) take(variable.name);
  for (const auto& label : own.labels) take(label.name);
  for (const auto& entry : own.names->types) {
    for (const auto& member : entry.second->members) take(member);
  }
}

ExprPrinter::ExprPrinter(const model::Proof& proof) : proof_(&proof) {
  for (const auto& ghost : proof.ghosts) taken_.insert(ghost.name);
}

const model::Object& ExprPrinter::object_of(model::Owner owner) const {
  if (proof_ == nullptr) return *own_;
  return owner == model::Owner::Right ? *proof_->right.object : *proof_->left.object;
}

std::string ExprPrinter::variable(const model::Expr& expr) const {
  if (expr.owner == model::Owner::Ghost) return proof_->ghosts[expr.number].name;
  const model::Variable& declared = object_of(expr.owner).variables[expr.number];
  if (proof_ == nullptr) return declared.role == model::Role::Clock ? "now" : declared.name;
  return (expr.owner == model::Owner::Right ? proof_->right : proof_->left).alias + "." + declared.name;
}

std::string ExprPrinter::word(const std::string& text) { return *words_.insert(text).first; }

std::string ExprPrinter::introduce(const model::BinderRef& binder) {
  const std::string stem = binder->name == "self" ? "p" : binder->name;
  const auto in_use = [&](const std::string& name) {
    return taken_.contains(name) || std::any_of(bound_.begin(), bound_.end(), [&](const auto& entry) {
             return entry.first != binder.get() && entry.second == name;
           });
  };
  // The rounds of a `for` bind one name thousands of times, so the search goes on from the last one if that is in use.
  int& suffix = last_suffixes_[stem];
  const auto name = [&] { return suffix < 2 ? stem : stem + std::to_string(suffix); };
  if (suffix == 0 || !in_use(name())) suffix = 1;
  while (in_use(name())) ++suffix;
  return bound_[binder.get()] = name();
}

std::string ExprPrinter::print(const model::TypeRef& type) {
  if (type->kind == model::Kind::Ref && own_ != nullptr) {
    for (const auto& record : own_->records) {
      if (record.type == type) return record.name;
    }
  }
  if (type->kind == model::Kind::Enum && (own_ == nullptr || !model::same_type(type, own_->label_type()))) {
    std::string name = type->name;
    for (const auto& [known_name, known] : enumerations_) {
      if (model::same_type(known, type)) return known_name;
      if (known_name == name) name += '_';
    }
    return enumerations_.emplace_back(name, type).first;
  }
  if (type->parts.empty()) return to_string(type);
  if (type->sequence) return "seq[" + print(type->item()) + "]";
  if (type->optional) return "optional[" + print(type->parts[1]) + "]";
  if (type->length) return "array[" + print(type->length) + ", " + print(type->entry()) + "]";
  std::vector<std::string> parts;
  if (type->kind == model::Kind::Tuple) {
    for (const auto& part : type->parts) parts.push_back(print(part));
    return fmt::format("({})", fmt::join(parts, ", "));
  }
  model::TypeRef entry = type;
  for (; entry->kind == model::Kind::Map && !entry->length; entry = entry->entry())
    parts.push_back(print(entry->key()));
  if (entry->kind != model::Kind::Bool) parts.push_back(print(entry));
  return fmt::format("{}[{}]", entry->kind == model::Kind::Bool ? "set" : "map", fmt::join(parts, ", "));
}

std::string ExprPrinter::list(const std::vector<model::ExprRef>& exprs, const char* separator, int context) {
  std::string text;
  for (const auto& expr : exprs) text += (text.empty() ? "" : separator) + print(expr, context);
  return text;
}

std::string ExprPrinter::start(const model::TypeRef& type) {
  if (type->optional || type->kind == model::Kind::Value) return "none";
  if (type->sequence) return "[]";
  switch (type->kind) {
    case model::Kind::Time: return word("top");
    case model::Kind::Ref: return word("null");
    case model::Kind::Pid: return "process(-1)";
    case model::Kind::Map:
      return model::is_set(type) ? "{}" : fmt::format("fun _ in {}. {}", print(type->key()), start(type->entry()));
    case model::Kind::Tuple: {
      std::vector<std::string> parts;
      for (const auto& part : type->parts) parts.push_back(start(part));
      return fmt::format("({})", fmt::join(parts, ", "));
    }
    default: return print(model::constant(type, 0));
  }
}

std::string ExprPrinter::binder_form(const model::ExprRef& expr) {
  const auto outer = bound_;
  std::vector<std::string> names;
  model::ExprRef body = expr;
  for (; body->op == expr->op; body = body->args[0]) {
    const bool is_blank = body->binder->name == "_" && !model::reads(body->args[0], body->binder);
    names.push_back(is_blank ? "_" : introduce(body->binder));
    const model::ExprRef& inner = body->args[0];
    if (inner->op != expr->op || !model::same_type(inner->binder->type, body->binder->type))
      names.back() += " in " + print(body->binder->type);
  }
  const char* word = expr->op == model::Op::Forall ? "forall" : expr->op == model::Op::Exists ? "exists" : "fun";
  std::string text = fmt::format("{} {}. {}", word, fmt::join(names, ", "), print(body));
  bound_ = outer;
  return text;
}

std::string ExprPrinter::indexed(const model::Expr& expr) {
  const model::Expr& map = *expr.args[0];
  if (map.op == model::Op::Shared && map.owner != model::Owner::Ghost) {
    const model::Variable& declared = object_of(map.owner).variables[map.number];
    if (declared.role == model::Role::Allocated) return fmt::format("allocated({})", print(expr.args[1]));
    if (declared.role == model::Role::Field)
      return word(print(expr.args[1], kAtom) + declared.name.substr(declared.name.rfind('.')));
  }
  std::string text = print(expr.args[0], kAtom);
  if (!text.ends_with(']') || (map.op != model::Op::Index && map.op != model::Op::Local))
    return fmt::format("{}[{}]", text, print(expr.args[1]));
  text.pop_back();
  return fmt::format("{}, {}]", text, print(expr.args[1]));
}

std::pair<std::string, int> ExprPrinter::shorthand(const model::Expr& expr) {
  const auto& operands = expr.args[0]->args;
  if (expr.shorthand() == Shorthand::List) return {"[" + list(operands, ", ", kLoosest) + "]", kAtom};
  if (expr.shorthand() == Shorthand::Concatenation) return {list(operands, " + ", kSum), kSum};
  if (expr.shorthand() == Shorthand::Membership) return {list(operands, " in ", kSum), kCompare};
  const std::string first = print(operands[1], kSum);
  const std::string interval = first + ".." + (operands.size() > 2 ? "<" + print(operands[2], kSum) : "");
  if (expr.shorthand() == Shorthand::Slice) return {print(operands[0], kAtom) + "[" + interval + "]", kAtom};
  const auto outer = bound_;
  const std::string key = introduce(operands[0]->binder);
  const std::string item = print(operands[0]->args[0]->args[1]);
  bound_ = outer;
  return {fmt::format("[{} for {} in {}]", item, key, interval), kAtom};
}

std::pair<std::string, int> ExprPrinter::form(const model::ExprRef& expr) {
  const auto& args = expr->args;
  const auto infix = [&](const char* symbol, int level, int left, int right) {
    const std::string first = print(args[0], left);
    return std::pair(fmt::format("{} {} {}", first, symbol, print(args[1], right)), level);
  };
  const auto call = [&](const char* name) {
    return std::pair(fmt::format("{}({})", name, list(args, ", ", kLoosest)), +kAtom);
  };
  switch (expr->op) {
    case model::Op::Constant:
      if (expr->type->kind == model::Kind::Bool) return {expr->number != 0 ? "true" : "false", kAtom};
      if (expr->type->kind == model::Kind::Int) return {std::to_string(expr->number), kAtom};
      print(expr->type);
      return {word(expr->type->members[expr->number]), kAtom};
    case model::Op::Start:
      return {start(expr->type), expr->type->kind == model::Kind::Map && !model::is_set(expr->type) ? kLoosest : kAtom};
    case model::Op::Self: return {"self", kAtom};
    case model::Op::Shared: return {variable(*expr), kAtom};
    case model::Op::Local: {
      const std::string process = print(args[0]);  // it may be the parameter of a definition
      return {variable(*expr) + (own_locals_ && process == "self" ? "" : "[" + process + "]"), kAtom};
    }
    case model::Op::Bound:
      if (arguments_.contains(expr->binder.get())) return form(arguments_[expr->binder.get()]);
      return {bound_.contains(expr->binder.get()) ? bound_[expr->binder.get()] : expr->binder->name, kAtom};
    case model::Op::Open:
      if (expr->binder->condition && open_constants_.emplace(expr->binder->name, expr).second)
        print(expr->binder->condition);
      return {word(*taken_.insert(expr->binder->name).first), kAtom};
    case model::Op::Count: return call("count");
    case model::Op::Let:
      if (expr->shorthand() != Shorthand::None) return shorthand(*expr);
      arguments_[expr->binder.get()] = args[0];
      return form(args[1]);
    case model::Op::Old: return call("old");
    case model::Op::Not:
      if (args[0]->op != model::Op::Equal) return {"not " + print(args[0], kNot), kNot};
      return {list(args[0]->args, " != ", kSum), kCompare};
    case model::Op::And: return {list(args, " and ", kAnd), kAnd};
    case model::Op::Or: return args.size() == 1 ? form(args[0]) : std::pair(list(args, " or ", kOr), +kOr);
    case model::Op::Implies: return infix("=>", kImplies, kOr, kImplies);
    case model::Op::Equal: return infix("==", kCompare, kSum, kSum);
    case model::Op::Less: return infix("<", kCompare, kSum, kSum);
    case model::Op::LessEqual: return infix("<=", kCompare, kSum, kSum);
    case model::Op::Add:
    case model::Op::Union: return infix("+", kSum, kSum, kProduct);
    case model::Op::Subtract:
    case model::Op::Difference: return infix("-", kSum, kSum, kProduct);
    case model::Op::Multiply: return infix("*", kProduct, kProduct, kAtom);
    case model::Op::Divide: return infix("/", kProduct, kProduct, kAtom);
    case model::Op::Modulo: return infix("%", kProduct, kProduct, kAtom);
    case model::Op::Max: return call("max");
    case model::Op::Min: return call("min");
    case model::Op::If:
      return {fmt::format("if {} then {} else {}", print(args[0]), print(args[1]), print(args[2])), kLoosest};
    case model::Op::Forall:
    case model::Op::Exists:
    case model::Op::Fun: return {binder_form(expr), kLoosest};
    case model::Op::Index:
      if (expr->type->kind == model::Kind::Bool && !args[0]->type->length &&
          (args[0]->op == model::Op::Bound ||
           (args[0]->op == model::Op::Shared && object_of(args[0]->owner).records.empty()))) {
        return {list({args[1], args[0]}, " in ", kSum), kCompare};
      }
      return {indexed(*expr), kAtom};
    case model::Op::Fill:
      return {fmt::format("fun {} in {}. {}", word("_"), print(expr->type->key()), print(args[0])), kLoosest};
    case model::Op::SetOf: return {"{" + list(args, ", ", kLoosest) + "}", kAtom};
    case model::Op::Tuple: return expr->type->optional ? form(args[1]) : call("");
    case model::Op::Part:
      if (args[0]->type->sequence) return expr->number == 0 ? call("len") : form(args[0]);
      return {word(print(args[0], kAtom) + "." + (args[0]->type->optional ? "value" : std::to_string(expr->number))),
              kAtom};
    case model::Op::Holder:
      return {word(role_held_by(proof_ != nullptr ? *proof_->left.object : *own_, *expr).name), kAtom};
    case model::Op::ProcessCount: return {word("processes"), kAtom};
    case model::Op::ProcessIndex: return call("index");
    case model::Op::ProcessAt: return call("process");
    case model::Op::NextTime: break;
  }
  return call("next");
}

std::string ExprPrinter::print(const model::ExprRef& expr, int context) {
  // An argument of a definition is written out at each use, which can double the text at each level.
  if (++printed_ > syntax::kMaxExpandedFile) syntax::fail(expr->where, "written out, this is too large to print");
  const auto [text, level] = form(expr);
  return level < context ? "(" + text + ")" : text;
}

}  // namespace simsmt::print
