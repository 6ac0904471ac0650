#include "model/typing/scope.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "model/typing/elaborator.h"
#include "model/typing/folding.h"
#include "model/typing/shorthands.h"
#include "syntax/diagnostics.h"

namespace simsmt::model {
namespace {

using syntax::fail;

constexpr std::size_t kMaxTypeSize = 200;

std::size_t size_of(const TypeRef& type) {
  std::size_t size = 1;
  for (const auto& part : type->parts) size += size_of(part);
  return size;
}

// A tuple as a key is the same as its parts as several keys.
TypeRef keyed_by(const TypeRef& key, TypeRef entry, const Span& where) {
  if (is_scalar(key)) return map_type(plain_type(key), std::move(entry));
  if (!is_plain_tuple(key)) fail(where, fmt::format("`{}` cannot be a key", to_string(key)));
  for (auto part = key->parts.rbegin(); part != key->parts.rend(); ++part) entry = keyed_by(*part, entry, where);
  return entry;
}

ExprRef size_in(const ast::Type& type, const Scope& scope) {
  if (scope.usage->in_size) fail(type.size->where, "the size of a type cannot depend on a type that has one");
  Scope constants = scope.in_mode(Mode::Constant, nullptr);
  constants.bound = constants.ambient = nullptr;
  ExprRef size;
  syntax::ErrorList errors;
  scope.usage->in_size = true;
  errors.attempt([&] { size = elaborate(*type.size, basic_type(Kind::Int), constants); });
  scope.usage->in_size = false;
  errors.raise_if_any();
  const auto value = fixed_value(size);
  return value ? constant(size->type, *value) : size;
}

TypeRef sized_type(const ast::Type& type, const Scope& scope) {
  constexpr int kMostBits = 62;
  const ExprRef size = size_in(type, scope);
  const bool is_fixed = size->op == Op::Constant;
  if (type.name != "array") {
    if (!is_fixed || size->number < 1 || size->number > kMostBits) {
      fail(type.size->where, fmt::format("the width is a fixed number of bits, from 1 to {}", kMostBits),
           "a run reaches the wrap only with a few bits; for a counter that never wraps, write `int`");
    }
    return std::make_shared<const Type>(
        Type{.kind = Kind::Int, .bits = static_cast<int>(size->number), .is_signed = type.name == "int"});
  }
  if (type.arguments.size() > 1)
    fail(type.where, "an array has one length and one type of entries", "write `array[2, array[3, int]]`");
  if (is_fixed && size->number < 0) fail(type.size->where, "the length of an array cannot be negative");
  Type array = *map_type(basic_type(Kind::Int), resolve_type(type.arguments[0], scope));
  array.length = size;
  return std::make_shared<const Type>(std::move(array));
}

TypeRef lock_type() {
  Type lock = *optional_type(basic_type(Kind::Pid));
  lock.lock = true;
  return std::make_shared<const Type>(std::move(lock));
}

TypeRef compound_type(const ast::Type& type, const Scope& scope) {
  std::vector<TypeRef> parts;
  for (const auto& argument : type.arguments) parts.push_back(resolve_type(argument, scope));
  if (type.name.empty()) return tuple_type(parts);
  const bool has_content = (type.name == "optional" || type.name == "seq") && parts.size() == 1;
  if (has_content && plain_type(parts[0]) != parts[0])
    fail(type.where, fmt::format("`{}` cannot hold a lock or an int that wraps", type.name));
  if (type.name == "seq" && parts.size() == 1) return sequence_type(parts[0]);
  if (type.name == "optional" && parts.size() == 1) {
    if (parts[0]->kind == Kind::Value || parts[0]->kind == Kind::Ref || parts[0]->optional) {
      fail(type.where, fmt::format("`{}` already has an empty value", to_string(parts[0])), "leave out `optional`");
    }
    return optional_type(parts[0]);
  }
  if (type.name == "set") parts.push_back(basic_type(Kind::Bool));
  if ((type.name != "set" && type.name != "map") || parts.size() < 2) {
    fail(type.where, fmt::format("`{}` is not a type", type.where.text()),
         "write `map[key, ..., entry]`, `set[key, ...]`, `seq[item]`, `array[length, entry]` or `optional[type]`");
  }
  if (parts.size() > kMaxTypeSize) fail(type.where, "this type has too many keys");
  TypeRef result = parts.back();
  for (std::size_t i = parts.size() - 1; i-- > 0;) result = keyed_by(parts[i], result, type.arguments[i].where);
  return result;
}

TypeRef named_type(const ast::Type& type, const Scope& scope) {
  std::map<std::string, std::vector<TypeRef>> known;
  for (const auto& view : scope.views()) {
    if (view.alias.empty()) continue;
    for (const auto& [name, declared] : view.object->names->types) {
      known[name].push_back(declared);
      known[view.alias + "." + name] = {declared};
    }
  }
  known.try_emplace("lock", std::vector{lock_type()});
  for (const auto& [name, declared] : scope.names->borrowed) known[name] = {declared};
  for (const auto& [name, declared] : scope.names->types) known[name] = {declared};
  for (const Kind kind : {Kind::Bool, Kind::Int, Kind::Pid, Kind::Value, Kind::Time}) {
    known[to_string(basic_type(kind))] = {basic_type(kind)};
  }
  if (const auto found = known.find(type.name); found != known.end()) {
    if (!same_type(found->second.front(), found->second.back())) {
      fail(type.where, fmt::format("both objects have a type `{}`", type.name), "put an alias and a dot in front");
    }
    return found->second.front();
  }
  std::vector<std::string> names;
  names.reserve(known.size());
  for (const auto& entry : known) names.push_back(entry.first);
  const std::string hint = syntax::did_you_mean(type.name, names);
  fail(type.where, fmt::format("unknown type `{}`", type.name),
       hint.empty() ? "the types are bool, int, pid, value, time, lock, map[...], set[...], seq[...], array[...], "
                      "uint[bits] and those under `types`; to range "
                      "over a set, write `forall x. x in s => ...`"
                    : hint);
}

std::vector<int> required_members(const Type& type, const ast::Name& name) {
  auto members = members_named(type, name.text);
  if (!members.empty()) return members;
  constexpr std::size_t kListed = 12;
  std::string hint = syntax::did_you_mean(name.text, type.members);
  if (type.members.size() <= kListed)
    hint += fmt::format("{}the choices are {}", hint.empty() ? "" : " ", fmt::join(type.members, ", "));
  fail(name.where, fmt::format("`{}` is not a {}{}", name.text, type.labels ? "" : "member of ", type.name), hint);
}

}  // namespace

bool Names::declares(const std::string& name) const {
  return definitions.contains(name) || std::any_of(types.begin(), types.end(), [&](const auto& named) {
           return std::count(named.second->members.begin(), named.second->members.end(), name) > 0;
         });
}

Scope Scope::with(const std::string& name, const BinderRef& binder) const {
  Scope inner = *this;
  inner.bound = std::make_shared<const BoundName>(BoundName{name, binder, bound});
  return inner;
}

Scope Scope::in_mode(Mode other, const ExprRef& process) const {
  Scope changed = *this;
  changed.mode = other;
  changed.self = process;
  return changed;
}

const BoundName* Scope::find_bound(const std::string& name) const {
  const BoundName* entry = bound.get();
  while (entry != nullptr && entry->name != name) entry = entry->outer.get();
  return entry;
}

std::vector<View> Scope::views() const {
  if (proof == nullptr) return own.object != nullptr ? std::vector{own} : std::vector<View>{};
  return {{proof->left.object.get(), Owner::Left, proof->left.alias},
          {proof->right.object.get(), Owner::Right, proof->right.alias}};
}

std::vector<TypeRef> Scope::enumerations() const {
  std::vector<TypeRef> all;
  const auto add = [&](const TypeRef& type) {
    const auto same = [&](const TypeRef& other) { return same_type(type, other); };
    if (type && type->kind == Kind::Enum && std::none_of(all.begin(), all.end(), same)) all.push_back(type);
  };
  for (const auto& entry : names->types) add(entry.second);
  for (const auto& view : views()) {
    for (const auto& entry : view.object->names->types) add(entry.second);
    if (mode == Mode::Formula || mode == Mode::Answer) add(view.object->label_type());
  }
  return all;
}

TypeRef resolve_type(const ast::Type& type, const Scope& scope) {
  TypeRef result = type.size                ? sized_type(type, scope)
                   : type.arguments.empty() ? named_type(type, scope)
                                            : compound_type(type, scope);
  if (size_of(result) > kMaxTypeSize) fail(type.where, fmt::format("a type can have at most {} parts", kMaxTypeSize));
  return result;
}

void require_argument_count(const ast::Signature& signature, std::size_t given, const Span& where) {
  if (given == signature.parameters.size()) return;
  fail(where, fmt::format("`{}` takes {} argument(s), but is given {}", signature.name.text,
                          signature.parameters.size(), given));
}

std::vector<int> members_named(const Type& type, const std::string& name) {
  std::vector<int> found;
  const std::string ending = "." + name;
  for (int i = 0; i < std::ssize(type.members); ++i) {
    if (type.members[i] == name) return {i};
    if (type.labels && type.members[i].ends_with(ending)) found.push_back(i);
  }
  return found;
}

std::vector<int> members_in(const Type& type, const ast::LabelRange& range) {
  const auto firsts = required_members(type, range.first);
  const auto lasts = required_members(type, range.last);
  std::vector<int> members;
  for (std::size_t copy = 0; copy < firsts.size(); ++copy) {
    if (!type.sorted_methods.empty() && firsts.size() == lasts.size() &&
        type.sorted_methods[firsts[copy]] != type.sorted_methods[lasts[copy]]) {
      range.first.where.source->doubt_order(
          range.first.where.begin,
          fmt::format("`{}..{}` depends on the order of the methods, but the keys of their file are sorted, so that "
                      "order may not be the one meant",
                      range.first.text, range.last.text));
    }
    if (firsts.size() != lasts.size() || firsts[copy] > lasts[copy]) {
      fail(range.first.where, fmt::format("`{}` does not come before `{}`", range.first.text, range.last.text));
    }
    for (int member = firsts[copy]; member <= lasts[copy]; ++member) members.push_back(member);
  }
  return members;
}

}  // namespace simsmt::model
