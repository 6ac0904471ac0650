#include "infer/vocabulary.h"

#include <fmt/format.h>

#include <algorithm>

#include "infer/code_words.h"
#include "infer/liveness.h"
#include "model/typing/shorthands.h"

namespace simsmt::infer {
namespace {

using Form = Function::Form;
using Relation = Literal::Relation;
using model::ExprRef;

constexpr int kMostVariables = 3;

ExprRef is_index(const model::BinderRef& key, const ExprRef& length) {
  return is_within(constant(key->type, 0), bound(key), length);
}

}  // namespace

Vocabulary::Vocabulary(const Subject& subject, const std::vector<TypedDefinition>& offsets,
                       symbolic::Encoding& encoding, Kinds& kinds)
    : encoding_(encoding), kinds_(kinds) {
  for (const auto* definitions : {&subject.definitions, &offsets}) {
    for (const auto& [name, parameters, body, own_kinds] : *definitions)
      add({parameters.empty() ? Form::Name : Form::Call, name, parameters, body}, own_kinds);
  }
  add_index_tests(subject);
  for (Function& computed : computed_numbers(*subject.proof)) add(std::move(computed));
  for (const auto side : {symbolic::kLeft, symbolic::kRight, symbolic::kGhosts}) add_variables(side, *subject.proof);
  for (Function& function : functions_) {
    if (function.is_computed && !function.variables.empty()) function.is_alive = where_its_locals_are_alive(function);
  }
  if (encoding.is_numbered()) {
    const auto integer = basic_type(model::Kind::Int);
    const auto p = model::make_binder("p", basic_type(model::Kind::Pid));
    add({Form::Name, "processes", {}, make_expr(model::Op::ProcessCount, integer)});
    add({Form::Call, "index", {p}, make_expr(model::Op::ProcessIndex, integer, {bound(p)})});
  }
  for (Function& function : functions_) {
    for (const Term variable : function.variables) function.keys.push_back(kinds.of(variable));
    function.kind = kinds.of(function.term);
    function.is_an_end = std::any_of(functions_.begin(), functions_.end(), [&](const Function& other) {
      return other.term->op == logic::Op::Subtract &&
             std::count(other.term->args.begin(), other.term->args.end(), function.term) > 0 &&
             !other.term->args[1]->is_constant();
    });
    // An array's entry is its start beyond the length.
    const bool is_cut = function.owner != model::Owner::Own && function.term->op == logic::Op::Ite;
    const logic::Symbol* table = (is_cut ? function.term->args[1] : function.term)->symbol;
    function.takes_sums = kinds.is_read_at_a_sum(table);
    function.takes_numbers = function.form == Form::Call || kinds.is_read_at_a_constant(table);
  }
  add_operations(open_moduli(*subject.proof));
  add_contexts();
}

Function& Vocabulary::add(Function function, const std::vector<Kind>& kinds) {
  Function& made = functions_.emplace_back(std::move(function));
  made.number = functions_.size() % FunctionSet().size();
  symbolic::Frame frame{encoding_.arbitrary_state()};
  for (const auto& parameter : made.parameters)
    frame.bound[parameter.get()] =
        made.variables.emplace_back(encoding_.terms.variable(encoding_.sort(parameter->type), parameter->name));
  if (!made.is_present.empty()) made.is_alive = translate(encoding_, conjunction(made.is_present), frame);
  made.term = translate(encoding_, made.body, frame);
  for (std::size_t i = 0; i < kinds.size(); ++i) kinds_.declare(i == 0 ? made.term : made.variables[i - 1], kinds[i]);
  kinds_.relate(made.term);
  return made;
}

Term Vocabulary::where_its_locals_are_alive(const Function& computed) const {
  logic::FewTerms all;
  for (const Function& local : functions_) {
    if (local.form != Form::Local || local.variables.size() != 1 || local.is_alive == nullptr) continue;
    const auto own = [&](Term term) {
      return encoding_.terms.substitute(term, {{local.variables[0], computed.variables[0]}});
    };
    logic::visit({computed.term}, [&, read = own(local.term)](Term part) {
      if (part == read) all.push_back(own(local.is_alive));
    });
  }
  return encoding_.terms.all(all);
}

// That a number is an index of a shared array or sequence is as plain as a definition.
void Vocabulary::add_index_tests(const Subject& subject) {
  for (const auto& [side, owner] :
       {std::pair{&subject.proof->left, model::Owner::Left}, {&subject.proof->right, model::Owner::Right}}) {
    for (int v = 0; v < std::ssize(side->object->variables); ++v) {
      const model::Variable& variable = side->object->variables[v];
      if (variable.local || (!variable.type->sequence && !variable.type->length)) continue;
      const ExprRef whole = side->object->read(v, owner);
      const ExprRef length = variable.type->sequence ? part_of(whole, 0) : variable.type->length;
      const auto key = model::make_binder("k", length->type);
      const std::string text = variable.type->sequence ? fmt::format("len({}.{})", side->alias, variable.name)
                                                       : text_of(length, *subject.proof, owner);
      const Function& test = add({Form::Call, "(0 <= {0} < " + text + ")", {key}, is_index(key, length)});
      symbolic::Frame frame{encoding_.arbitrary_state()};
      frame.bound[key.get()] = test.variables[0];
      // This gives the number the kind of the table's keys.
      const ExprRef entry = entry_of(variable.type->sequence ? part_of(whole, 1) : whole, bound(key));
      kinds_.relate(translate(encoding_, equality(entry, make_expr(model::Op::Start, entry->type)), frame));
    }
  }
}

void Vocabulary::add_variables(symbolic::Side side, const model::Proof& proof) {
  const auto alive = labels_where_alive(proof, kOwners[side]);
  const symbolic::Party& party = encoding_.parties[side];
  for (int v = 0; v < std::ssize(*party.variables); ++v) {
    const model::Variable& variable = (*party.variables)[v];
    const auto is_time = [](const model::Variable& each) {
      return each.role != model::Role::Clock && to_string(each.type).find("time") != std::string::npos;
    };
    if (variable.role == model::Role::Clock && std::none_of(party.variables->begin(), party.variables->end(), is_time))
      continue;
    std::vector<model::BinderRef> keys;
    model::Expr read{.op = variable.local ? model::Op::Local : model::Op::Shared,
                     .type = variable.type,
                     .number = v,
                     .owner = kOwners[side]};
    if (variable.local) read.args = {bound(keys.emplace_back(model::make_binder("p", basic_type(model::Kind::Pid))))};
    ExprRef body = std::make_shared<const model::Expr>(read);
    std::vector<ExprRef> inside;
    for (model::TypeRef type = variable.type; type->kind == model::Kind::Map; type = type->entry()) {
      body = entry_of(body, bound(keys.emplace_back(model::make_binder("k", type->key()))));
      if (type->length) inside.push_back(is_index(keys.back(), type->length));
    }
    Function whole{variable.local ? Form::Local : Form::Name, party.qualified(variable.name), keys, body,
                   kOwners[side]};
    whole.is_present = inside;
    for (std::size_t r = 0; party.object != nullptr && r < party.object->records.size(); ++r) {
      const model::Record& record = party.object->records[r];
      const auto field = std::find(record.fields.begin(), record.fields.end(), v) - record.fields.begin();
      if (v == record.allocated) std::tie(whole.form, whole.text) = std::pair(Form::Call, "allocated");
      if (field < std::ssize(record.fields))
        std::tie(whole.form, whole.text) = std::pair(Form::Field, record.field_names[field]);
    }
    const std::size_t first = functions_.size();
    add_parts(whole);
    if (side == symbolic::kLeft && v == model::kPc) left_pc_ = &functions_.back();
    for (std::size_t f = first; f < functions_.size() && alive[v]; ++f) {
      logic::FewTerms places;
      for (const int label : *alive[v])
        places.push_back(is_at(encoding_, encoding_.arbitrary_state(),
                               side == symbolic::kGhosts ? symbolic::kLeft : side, functions_[f].variables[0], label));
      const Term is_present = functions_[f].is_alive;
      functions_[f].is_alive = encoding_.terms.all(
          {encoding_.terms.any(places), is_present != nullptr ? is_present : encoding_.terms.truth(true)});
    }
  }
}

void Vocabulary::add_parts(Function whole) {
  const model::TypeRef type = whole.body->type;
  if (is_scalar(type)) return void(add(std::move(whole)));
  if (type->kind == model::Kind::Map) {
    whole.parameters.push_back(model::make_binder("k", type->key()));
    if (whole.body->op == model::Op::Part && whole.body->args[0]->type->sequence)
      whole.is_present.push_back(is_index(whole.parameters.back(), part_of(whole.body->args[0], 0)));
    whole.body = entry_of(whole.body, bound(whole.parameters.back()));
    whole.part += fmt::format("[{{{}}}]", ++whole.inner_keys);
    return add_parts(std::move(whole));
  }
  for (int i = 0; i < std::ssize(type->parts); ++i) {
    Function part = whole;
    part.body = part_of(whole.body, i);
    const std::string optional = type->lock ? "holder(" + whole.part + ")" : whole.part;
    if (type->optional && i == 1) part.is_present.push_back(part_of(whole.body, 0));
    part.part = type->optional   ? (i == 0 ? "(" + optional + " != none)" : optional + ".value")
                : type->sequence ? (i == 0 ? "len(" + whole.part + ")" : whole.part)
                                 : fmt::format("{}.{}", whole.part, i);
    add_parts(std::move(part));
  }
}

// The constants of each kind, and the arithmetic that the code does on it.
void Vocabulary::add_operations(const std::map<std::string, ExprRef>& moduli) {
  constexpr int kLargest = 4;
  const std::map<model::Kind, const char*> starts{
      {model::Kind::Value, "none"}, {model::Kind::Time, "top"}, {model::Kind::Ref, "null"}};
  std::map<Kind, model::TypeRef> types;
  for (const Function& function : functions_) {
    types.emplace(function.kind, function.body->type);
    for (std::size_t i = 0; i < function.keys.size(); ++i)
      types.emplace(function.keys[i], function.parameters[i]->type);
  }
  for (const auto& entry : types) {
    const model::TypeRef& type = entry.second;
    const auto add_own = [&](const std::string& text, const ExprRef& body, const model::BinderRef& operand) {
      Function& made = add({operand ? Form::Suffix : Form::Name, text,
                            operand ? std::vector{operand} : std::vector<model::BinderRef>{}, body});
      made.is_constant = !operand;
      made.keys.assign(made.parameters.size(), made.kind = entry.first);
    };
    if (starts.contains(type->kind)) add_own(starts.at(type->kind), make_expr(model::Op::Start, type), nullptr);
    for (int truth = 0; type->kind == model::Kind::Bool && truth < 2; ++truth)
      add_own(fmt::to_string(truth == 1), constant(type, truth), nullptr);
    if (type->kind != model::Kind::Int) continue;
    auto constants = kinds_.numbers(entry.first, logic::Op::Constant);
    constants.insert(0);
    for (const std::int64_t value : constants) {
      if (std::abs(value) <= kLargest) add_own(std::to_string(value), constant(type, value), nullptr);
    }
    const auto x = model::make_binder("x", type);
    for (const auto& [use, op, sign] : {std::tuple{logic::Op::Add, model::Op::Add, '+'},
                                        {logic::Op::Add, model::Op::Subtract, '-'},
                                        {logic::Op::Modulo, model::Op::Modulo, '%'}}) {
      for (const std::int64_t value : kinds_.numbers(entry.first, use)) {
        if (value > 0 && (value <= kLargest || sign == '%'))
          add_own(fmt::format(" {} {}", sign, value), make_expr(op, type, {bound(x), constant(type, value)}), x);
      }
    }
    for (const auto& [text, modulus] : moduli) {
      if (kinds_.of(translate(encoding_, modulus, {})) == entry.first)
        add_own(" % " + text, make_expr(model::Op::Modulo, type, {bound(x), modulus}), x);
    }
  }
}

// A variable is of a kind that is a key, and no context has three of one kind unless that is the only one.
void Vocabulary::add_contexts() {
  std::map<Kind, model::TypeRef> keys;
  for (const Function& function : functions_) {
    for (std::size_t i = 0; i < function.keys.size() && function.form != Form::Suffix; ++i) {
      if (function.parameters[i]->type->kind != model::Kind::Bool)
        keys.emplace(function.keys[i], function.parameters[i]->type);
    }
  }
  const auto variable = [&](Kind kind, std::size_t position) {
    const auto binder = model::make_binder("v", keys.at(kind));
    const Function& function =
        functions_.emplace_back(Function{.form = Form::Bound, .body = bound(binder), .kind = kind});
    return &words_.emplace_back(
        Word{&function, {}, encoding_.terms.variable(encoding_.sort(binder->type), "v"), 1, 0, 1U << position, 0});
  };
  std::vector<Kind> order;
  for (const auto& [kind, type] : keys)
    order.insert(type->kind == model::Kind::Pid ? order.begin() : order.end(), kind);
  std::vector<Context> by_position(kMostVariables);
  for (std::size_t position = 0; position < by_position.size(); ++position) {
    for (const Kind kind : order) by_position[position].push_back(variable(kind, position));
  }
  for (const Kind kind : order) witnesses_[kind] = variable(kind, kMostVariables);
  contexts_.emplace_back();
  for (std::size_t next = 0; contexts_[next].size() < kMostVariables; ++next) {
    const Context base = contexts_[next];
    for (auto i = base.empty() ? 0 : std::find(order.begin(), order.end(), base.back()->kind()) - order.begin();
         i < std::ssize(order); ++i) {
      if (base.size() == 2 && base[0]->kind() == order[i] && i == 0 && order.size() > 1) continue;
      contexts_.push_back(base);
      contexts_.back().push_back(by_position[base.size()][i]);
    }
  }
}

// A function is about the formulas if it shares a variable with them, other than the label. Or if it reads no other.
FunctionSet Vocabulary::functions_about(logic::TermList formulas) const {
  absl::flat_hash_set<const logic::Symbol*> read;
  logic::visit(formulas, [&](Term term) { read.insert(term->symbol); });
  FunctionSet all;
  for (const Function& function : functions_) {
    if (function.term == nullptr) continue;
    bool reads_any = false;
    bool shares = function.body->op == model::Op::Open;
    logic::visit({function.term}, [&](Term term) {
      if (term->op != logic::Op::Apply || term->symbol->origin || term->symbol == left_pc_->term->symbol) return;
      reads_any = true;
      shares = shares || read.contains(term->symbol);
    });
    if (shares || !reads_any) all.set(function.number);
  }
  return all;
}

std::vector<Variable> Vocabulary::variables(const Context& context) {
  std::vector<Variable> all;
  for (const Word* word : context) all.push_back({word->term, word->kind()});
  return all;
}

Term Vocabulary::term(const Word& word, const symbolic::State* state) {
  if (state == nullptr || word.function->form == Form::Bound) return word.term;
  symbolic::Frame frame{*state};
  for (std::size_t i = 0; i < word.args.size(); ++i)
    frame.bound[word.function->parameters[i].get()] = term(*word.args[i], state);
  return translate(encoding_, word.function->body, frame);
}

Term Vocabulary::term(const Literal& literal, const symbolic::State* state) {
  logic::Terms& terms = encoding_.terms;
  Term atom = term(*literal.a, state);
  if (literal.relation == Relation::Equal) atom = terms.equal(atom, term(*literal.b, state));
  if (literal.relation == Relation::Less) atom = encoding_.less(literal.a->type(), atom, term(*literal.b, state));
  if (literal.relation == Relation::Among) {
    logic::FewTerms cases;
    for (const int member : literal.members) cases.push_back(terms.equal(atom, terms.constant(atom->sort, member)));
    atom = terms.any(cases);
  }
  if (literal.guard != nullptr) atom = terms.all({term(*literal.guard, state), atom});
  if (literal.witness != nullptr) atom = terms.exists(literal.witness->term, atom);
  return literal.positive ? atom : terms.negate(atom);
}

Term Vocabulary::is_alive(const Word* word) {
  logic::FewTerms all;
  if (word == nullptr) return encoding_.terms.truth(true);
  for (const Word* arg : word->args) all.push_back(is_alive(arg));
  if (const Function& function = *word->function; function.is_alive != nullptr) {
    const auto [entry, is_new] = alive_.try_emplace(word);
    if (is_new) entry->second = applied(function.is_alive, function, word->args);
    all.push_back(entry->second);
  }
  return encoding_.terms.all(all);
}

Term Vocabulary::is_alive(const Literal& literal) {
  return encoding_.terms.all({is_alive(literal.witness == nullptr ? literal.a : nullptr), is_alive(literal.b)});
}

Term Vocabulary::term(const Clause& clause, const symbolic::State* state) {
  logic::FewTerms literals;
  for (const Literal& literal : clause.literals) literals.push_back(term(literal, state));
  Term formula = encoding_.terms.any(literals);
  for (auto variable = clause.variables.rbegin(); variable != clause.variables.rend(); ++variable)
    formula = encoding_.terms.forall((*variable)->term, formula);
  return formula;
}

}  // namespace simsmt::infer
