#include "symbolic/encoding.h"

#include "model/roles.h"
#include "symbolic/translate.h"

namespace simsmt::symbolic {

using logic::SortInfo;
using model::Kind;
using model::Role;

namespace {

constexpr int kTop = -1;

}  // namespace

Encoding::Encoding(const model::ObjectRef& object, bool for_reading) : object_(object), for_reading_(for_reading) {
  parties[kLeft] = {"", object.get(), &object->variables};
}

Encoding::Encoding(const model::ProofRef& proof) : proof_(proof) {
  parties[kLeft] = {proof->left.alias, proof->left.object.get(), &proof->left.object->variables};
  parties[kRight] = {proof->right.alias, proof->right.object.get(), &proof->right.object->variables};
  parties[kGhosts] = {"", nullptr, &proof->ghosts};
}

logic::Sort Encoding::sort(const TypeRef& scalar) {
  switch (scalar->kind) {
    case Kind::Bool: return terms.bool_sort();
    case Kind::Int:
    case Kind::Time: return terms.int_sort();
    case Kind::Pid: return pid_;
    case Kind::Value: return terms.sort({SortInfo::Kind::Open, "value"});
    default: break;
  }
  if (const auto found = sorts_.find(scalar); found != sorts_.end()) return found->second;
  if (scalar->kind == Kind::Enum)
    return sorts_[scalar] = terms.sort({SortInfo::Kind::Enum, scalar->name, scalar->members});
  if (scalar->kind != Kind::Ref) throw std::logic_error("no sort for " + to_string(scalar));
  std::string name = scalar->name;
  while (terms.find_sort(name) != nullptr || name == "value") name += '\'';
  return sorts_[scalar] = terms.sort({SortInfo::Kind::Open, name, {}, SortInfo::Use::Records});
}

TypeRef Encoding::stored_type(const model::Variable& variable) const {
  return variable.local ? model::map_type(model::basic_type(Kind::Pid), variable.type) : variable.type;
}

// The names of these symbols hold a blank or are words of the language, so no variable can have them.
Term Encoding::self() { return named({.name = "self", .range = pid_, .origin = true}); }

Term Encoding::start(const TypeRef& type) {
  switch (type->kind) {
    case Kind::Time: return for_reading_ ? named({"top", {}, terms.int_sort()}) : terms.integer(kTop);
    case Kind::Pid: return named({"the fixed process", {}, pid_});
    case Kind::Value: return named({.name = "none", .range = sort(type), .origin = true});
    case Kind::Ref:
      return named({.name = for_reading_ ? "null" : "null " + sort(type)->name, .range = sort(type), .origin = true});
    case Kind::Map: return lambda(type->key(), "k", [&](Term) { return start(type->entry()); });
    case Kind::Tuple: {
      std::vector<Term> parts;
      for (const auto& part : type->parts) parts.push_back(start(part));
      return terms.tuple(parts);
    }
    default: return terms.constant(sort(type), 0);
  }
}

Term Encoding::arbitrary(const std::string& name, const TypeRef& type, const std::vector<Term>& keys) {
  const auto cut_to = [&](Term length, Term key, Term entry, const TypeRef& entry_type) {
    const Term inside = terms.all(
        {terms.compare(logic::Op::LessEqual, terms.integer(0), key), terms.compare(logic::Op::Less, key, length)});
    return terms.ite(inside, entry, start(entry_type));
  };
  if (type->kind == Kind::Map) {
    return lambda(type->key(), "k", [&](Term key) {
      std::vector<Term> longer = keys;
      longer.push_back(key);
      const Term entry = arbitrary(name, type->entry(), longer);
      if (!type->length || for_reading_) return entry;
      return cut_to(translate(*this, type->length, {}), key, entry, type->entry());
    });
  }
  if (type->kind == Kind::Tuple) {
    std::vector<Term> parts;
    for (const auto& part : type->parts)
      parts.push_back(arbitrary(name + "#" + std::to_string(parts.size()), part, keys));
    if (type->optional && !for_reading_) parts[1] = terms.ite(parts[0], parts[1], start(type->parts[1]));
    if (type->sequence && !for_reading_) {
      const Term zero = terms.integer(0);
      parts[0] = terms.ite(terms.compare(logic::Op::Less, parts[0], zero), zero, parts[0]);
      parts[1] = lambda(type->parts[0], "k",
                        [&](Term k) { return cut_to(parts[0], k, terms.instantiate(parts[1], k), type->item()); });
    }
    return terms.tuple(parts);
  }
  logic::Symbol symbol{name, {}, sort(type), type->kind == Kind::Time ? kTop : 0};
  for (const Term key : keys) symbol.domain.push_back(key->sort);
  return named(symbol, keys);
}

Term Encoding::arbitrary_variable(const std::string& name, const model::Variable& variable) {
  if (!variable_names_.insert(name).second) throw std::logic_error("two variables are called " + name);
  return arbitrary(name, variable.role == Role::Clock ? model::basic_type(Kind::Int) : stored_type(variable));
}

void Encoding::with_left(const Party& party, const std::function<void()>& work) {
  const Party left = std::exchange(parties[kLeft], party);
  auto state = std::exchange(arbitrary_state_, std::nullopt);
  work();
  parties[kLeft] = left;
  arbitrary_state_ = std::move(state);
}

const State& Encoding::arbitrary_state() {
  if (arbitrary_state_) return *arbitrary_state_;
  State& state = arbitrary_state_.emplace();
  for (const Side side : {kLeft, kRight, kGhosts}) {
    for (std::size_t i = 0; parties[side].variables != nullptr && i < parties[side].variables->size(); ++i) {
      const model::Variable& variable = (*parties[side].variables)[i];
      const std::string name = side == kGhosts ? "ghost " + variable.name : parties[side].qualified(variable.name);
      state[side].push_back(arbitrary_variable(name, variable));
    }
  }
  return state;
}

Term Encoding::equal(const TypeRef& type, Term a, Term b) {
  if (a == b || is_scalar(type)) return terms.equal(a, b);
  if (type->kind == Kind::Map) {
    return forall(type->key(), "k",
                  [&](Term key) { return equal(type->entry(), terms.instantiate(a, key), terms.instantiate(b, key)); });
  }
  std::vector<Term> parts;
  for (std::size_t i = 0; i < type->parts.size(); ++i) parts.push_back(equal(type->parts[i], a->args[i], b->args[i]));
  if (type->optional) parts[1] = b->args[0]->is(false) || a->args[0]->is(false) ? terms.truth(true) : parts[1];
  return terms.all(parts);
}

Term Encoding::less(const TypeRef& type, Term a, Term b) {
  const Term below = terms.compare(logic::Op::Less, a, b);
  if (type->kind != Kind::Time || for_reading_) return below;
  return terms.all({terms.negate(terms.equal(a, start(type))), terms.any({terms.equal(b, start(type)), below})});
}

Term Encoding::less_equal(const TypeRef& type, Term a, Term b) {
  return type->kind != Kind::Time || for_reading_ ? terms.compare(logic::Op::LessEqual, a, b)
                                                  : terms.negate(less(type, b, a));
}

Term Encoding::next_time(Term time) { return terms.arithmetic(logic::Op::Add, time, terms.integer(1)); }

// No term with the variable outlives `body` unbound, so the next binder at this depth can have the same one.
std::pair<Term, Term> Encoding::variable_and_body(const TypeRef& type, const std::string& name,
                                                  const std::function<Term(Term)>& body) {
  const Term variable = terms.nested_variable(sort(type), name, depth_++);
  const Term inner = body(variable);
  --depth_;
  return {variable, inner};
}

Term Encoding::forall(const TypeRef& type, const std::string& name, const std::function<Term(Term)>& body) {
  const auto [variable, inner] = variable_and_body(type, name, body);
  if (type->kind != Kind::Time || for_reading_) return terms.forall(variable, inner);
  return terms.forall(variable, terms.implies(terms.compare(logic::Op::LessEqual, start(type), variable), inner));
}

Term Encoding::lambda(const TypeRef& type, const std::string& name, const std::function<Term(Term)>& body) {
  const auto [variable, inner] = variable_and_body(type, name, body);
  return terms.lambda(variable, inner);
}

Term Encoding::update(Term map, const TypeRef& key_type, Term key, Term entry) {
  return lambda(key_type, "k",
                [&](Term other) { return terms.ite(terms.equal(other, key), entry, terms.instantiate(map, other)); });
}

Term Encoding::holder(const model::Expr& role) {
  return named({"the role " + role_held_by(*parties[kLeft].object, role).name, {}, pid_});
}

Term Encoding::keeps_roles(const State& state, Side side) {
  std::vector<Term> parts;
  for (const ExprRef& formula : role_formulas(*parties[side].object))
    parts.push_back(translate(*this, formula, {.state = state, .own = side}));
  return terms.all(parts);
}

Term Encoding::process_count() {
  numbered_ = true;
  return named({.name = "the number of processes", .range = terms.int_sort(), .usual = 1, .counts = pid_});
}

Term Encoding::process_index(Term process) {
  numbered_ = true;
  return named({"index of", {pid_}, terms.int_sort()}, {process});
}

Term Encoding::inverse_index(Term index) { return named({"process at", {terms.int_sort()}, pid_}, {index}); }

Term Encoding::is_index(Term number) {
  return terms.all({terms.compare(logic::Op::LessEqual, terms.integer(0), number),
                    terms.compare(logic::Op::Less, number, process_count())});
}

Term Encoding::process_at(Term index) {
  return terms.ite(is_index(index), inverse_index(index), start(model::basic_type(Kind::Pid)));
}

Term Encoding::numbering_facts() {
  if (!numbered_) return terms.truth(true);
  return terms.all(
      {is_index(process_index(self())),
       forall(model::basic_type(Kind::Pid), "p",
              [&](Term p) {
                return terms.all({is_index(process_index(p)), terms.equal(inverse_index(process_index(p)), p)});
              }),
       forall(model::basic_type(Kind::Int), "i",
              [&](Term i) { return terms.implies(is_index(i), terms.equal(process_index(inverse_index(i)), i)); })});
}

Term Encoding::everywhere(const TypeRef& type, Term value, const std::function<Term(const TypeRef&, Term)>& property) {
  if (type->kind == Kind::Map) {
    return forall(type->key(), "k",
                  [&](Term key) { return everywhere(type->entry(), terms.instantiate(value, key), property); });
  }
  if (type->kind != Kind::Tuple) return property(type, value);
  std::vector<Term> parts;
  for (std::size_t i = 0; i < type->parts.size(); ++i)
    parts.push_back(everywhere(type->parts[i], value->args[i], property));
  return terms.all(parts);
}

Term Encoding::has_no_none(const TypeRef& type, Term argument) {
  if (type->kind == Kind::Value) return terms.negate(terms.equal(argument, start(type)));
  if (type->optional) return terms.implies(argument->args[0], has_no_none(type->parts[1], argument->args[1]));
  std::vector<Term> parts;
  for (std::size_t i = 0; type->kind == Kind::Tuple && i < type->parts.size(); ++i)
    parts.push_back(has_no_none(type->parts[i], argument->args[i]));
  return terms.all(parts);
}

// While a process is in the method, the parameters that none of its statements assigns hold no `none`.
Term Encoding::kept_arguments(const model::Object& object, const std::vector<Term>& values, int method) {
  std::vector<int> kept = object.methods[method].parameters;
  std::vector<int> labels;
  for (int label = 0; label < std::ssize(object.labels); ++label) {
    if (object.labels[label].method != method) continue;
    labels.push_back(label);
    model::visit(object.labels[label].code, [&](const model::Stmt& stmt) {
      if (stmt.kind != model::StmtKind::Assign) return;
      for (const auto& write : writes_of(stmt, object)) {
        if (const model::Expr& root = root_of(write.place); root.op == model::Op::Local) std::erase(kept, root.number);
      }
    });
  }
  return forall(model::basic_type(Kind::Pid), "p", [&](Term p) {
    const Term pc = terms.instantiate(values[model::kPc], p);
    std::vector<Term> places;
    places.reserve(labels.size());
    for (const int label : labels) places.push_back(terms.equal(pc, terms.constant(pc->sort, label)));
    std::vector<Term> passed;
    passed.reserve(kept.size());
    for (const int parameter : kept)
      passed.push_back(has_no_none(object.variables[parameter].type, terms.instantiate(values[parameter], p)));
    return terms.implies(terms.any(places), terms.all(passed));
  });
}

std::vector<Term> Encoding::free_facts(const State& state, Side side) {
  const std::vector<Term>& values = state[side];
  const model::Object* object = parties[side].object;
  std::vector<Term> facts;
  for (std::size_t i = 0; i < values.size(); ++i) {
    const model::Variable& variable = (*parties[side].variables)[i];
    facts.push_back(everywhere(stored_type(variable), values[i], [&](const TypeRef& type, Term value) {
      if (variable.role == Role::Clock) return terms.compare(logic::Op::LessEqual, first_time(), value);
      if (type->kind == Kind::Time) {
        // The ghosts of a proof or of an induction have no clock.
        const bool has_clock = object != nullptr && object->variables[variable.clock].role == Role::Clock;
        const Term is_past =
            has_clock ? terms.compare(logic::Op::Less, value, values[variable.clock]) : terms.truth(true);
        return terms.all({terms.compare(logic::Op::LessEqual, start(type), value), is_past});
      }
      for (std::size_t r = 0; object != nullptr && r < object->records.size(); ++r) {
        if (object->records[r].type != type) continue;
        return terms.any(
            {terms.equal(value, start(type)), terms.instantiate(values[object->records[r].allocated], value)});
      }
      return terms.truth(true);
    }));
  }
  for (std::size_t r = 0; object != nullptr && r < object->records.size(); ++r) {
    const model::Record& record = object->records[r];
    facts.push_back(terms.negate(terms.instantiate(values[record.allocated], start(record.type))));
    for (const int field : record.fields) {
      const TypeRef& type = object->variables[field].type->entry();
      facts.push_back(forall(record.type, "n", [&](Term n) {
        return terms.any({terms.instantiate(values[record.allocated], n),
                          equal(type, terms.instantiate(values[field], n), start(type))});
      }));
    }
  }
  for (int m = 0; object != nullptr && m < std::ssize(object->methods); ++m)
    facts.push_back(kept_arguments(*object, values, m));
  if (object != nullptr) facts.push_back(keeps_roles(state, side));
  std::erase(facts, terms.truth(true));
  return facts;
}

}  // namespace simsmt::symbolic
