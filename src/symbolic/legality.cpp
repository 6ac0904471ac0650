// Compares a specification's `legal` statement with its code, on every sequence of a few operations, for all
// arguments. The statement must accept no results but the code's, whatever the witnesses, and some witnesses must
// make it accept those.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "logic/clauses.h"
#include "symbolic/builder.h"

namespace simsmt::symbolic {
namespace {

using model::Kind;

// Then the statement only compares numbers for equality and looks them up, and no argument or result is one. So it
// says the same after any renaming of the integers, and one choice of names for the operations stands for all.
bool ignores_names(const model::Legality& legal) {
  using model::Op;
  bool ignores = true;
  for (const auto* columns : {&legal.arguments, &legal.results}) {
    for (const auto& column : *columns) ignores = ignores && !mentions(column.map->type->entry(), Kind::Int);
  }
  // Not Part, since the content of none is 0.
  constexpr std::array kPassOn{Op::Bound, Op::Index, Op::If, Op::Let};
  visit(legal.statement, [&](const model::Expr& node) {
    const bool orders = node.op == Op::Less || node.op == Op::LessEqual || node.op == Op::ProcessAt;
    const bool makes = mentions(node.type, Kind::Int) && std::count(kPassOn.begin(), kPassOn.end(), node.op) == 0;
    ignores = ignores && !orders && !makes;
  });
  return ignores;
}

class Sequence {
 public:
  Sequence(Encoding& encoding, const model::Specification& spec, const std::vector<int>& methods, bool any_names)
      : encoding_(encoding), terms_(encoding.terms), atomic_(*spec.atomic), legal_(*spec.legal), methods_(methods) {
    encoding.restart_names();
    Frame frame{.self = encoding.self()};
    frame.state = start_of(encoding, frame).after;
    for (const int method : methods) {
      names_.push_back(any_names ? encoding.arbitrary(encoding.fresh_name("operation"), number_)
                                 : terms_.integer(std::ssize(names_) + 1));
      for (std::size_t i = 0; i + 1 < names_.size(); ++i)
        given_.push_back(terms_.negate(terms_.equal(names_[i], names_.back())));
      frame.self = encoding.arbitrary(encoding.fresh_name("caller"), model::basic_type(Kind::Pid));
      run(method, frame);
    }
  }

  Subject accepts_only_the_code() {
    Frame frame = vocabulary();
    std::vector<Term> agree = enabled_;
    std::vector<Shown> shown;
    for (const auto& column : legal_.results)
      frame.bound[column.map.get()] = encoding_.arbitrary("stated " + column.map->name, column.map->type);
    for (const auto& witness : legal_.witnesses)
      frame.bound[witness.get()] = encoding_.arbitrary("witness " + witness->name, witness->type);
    for (std::size_t i = 0; i < methods_.size(); ++i) {
      describe(i, shown);
      for (const auto& column : legal_.results) {
        if (!entries_[i].contains(column.variable)) continue;
        const Term stated = terms_.instantiate(frame.bound[column.map.get()], names_[i]);
        agree.push_back(encoding_.equal(column.map->type->entry(), stated, entries_[i][column.variable]));
        shown.push_back({fmt::format("{}. by `legal`", i + 1), column.map->type->entry(), stated});
      }
    }
    Term possible = terms_.all(agree);
    logic::visit(choices_, [&](Term term) {
      if (term->symbol != nullptr && term->args.empty() && term->symbol->name.find('@') != std::string::npos)
        possible = terms_.exists(term, possible);
    });
    return subject(terms_.implies(statement(frame), possible), "`legal` accepts results that the code does not give",
                   shown);
  }

  Subject accepts_the_code() {
    Frame frame = vocabulary();
    for (const auto& column : legal_.results) frame.bound[column.map.get()] = table(column);
    std::vector<Term> unknowns;
    for (const auto& witness : legal_.witnesses) frame.bound[witness.get()] = finite(witness->type, unknowns);
    Term possible = statement(frame);
    for (const Term unknown : unknowns) {
      if (logic::occurs(unknown, possible)) possible = terms_.exists(unknown, possible);
    }
    std::vector<Shown> shown;
    for (std::size_t i = 0; i < methods_.size(); ++i) describe(i, shown);
    return subject(terms_.implies(terms_.all(enabled_), possible),
                   "no witnesses make `legal` accept the results of the code", shown);
  }

  // Code that fails must not pass for code that waits.
  Subject never_fails() {
    std::vector<Shown> shown;
    for (std::size_t i = 0; i < methods_.size(); ++i) describe(i, shown);
    return subject(terms_.all(safe_), "the specification's code fails", shown);
  }

 private:
  void run(int method, Frame& frame) {
    const model::Method& called = atomic_.methods[method];
    const Transition call = call_of(encoding_, frame, method);
    given_.insert(given_.end(), call.given.begin(), call.given.end());
    frame.state = call.after;
    const Transition body = step_at(encoding_, frame, called.first_label);
    for (const auto& guard : body.guards) {
      if (guard.is_assertion()) safe_.push_back(terms_.implies(terms_.all(enabled_), guard.formula));
      enabled_.push_back(guard.formula);
    }
    choices_.insert(choices_.end(), body.open_choices.begin(), body.open_choices.end());
    frame.state = body.after;
    auto& entries = entries_.emplace_back();
    for (std::size_t i = 0; i < called.parameters.size(); ++i) entries[called.parameters[i]] = call.shown[i].value;
    if (const ExprRef& result = atomic_.labels[called.first_label + 1].result)
      entries[static_cast<int>(result->number)] = translate(encoding_, result, frame);
  }

  void describe(std::size_t i, std::vector<Shown>& shown) const {
    const model::Method& method = atomic_.methods[methods_[i]];
    if (entries_[i].empty())
      shown.push_back(
          {fmt::format("{}. {} is called", i + 1, method.name), model::basic_type(Kind::Bool), terms_.truth(true)});
    for (const auto& [variable, value] : entries_[i]) {
      shown.push_back({fmt::format("{}. {}: {}", i + 1, method.name, atomic_.variables[variable].name),
                       atomic_.variables[variable].type, value});
    }
  }

  // The map with these entries at the operations, and those of `rest` elsewhere.
  Term by_operation(const std::function<Term(std::size_t)>& entry, Term rest) {
    return encoding_.lambda(number_, "a", [&](Term name) {
      Term result = terms_.instantiate(rest, name);
      for (std::size_t i = 0; i < names_.size(); ++i) {
        if (const Term here = entry(i)) result = terms_.ite(terms_.equal(name, names_[i]), here, result);
      }
      return result;
    });
  }

  Term table(const model::Legality::Column& column) {
    return by_operation(
        [&](std::size_t i) { return entries_[i].contains(column.variable) ? entries_[i][column.variable] : nullptr; },
        encoding_.arbitrary("other " + column.map->name, column.map->type));
  }

  // Operations outside `lin` may have been called, so the statement must not depend on what is said of them.
  Frame vocabulary() {
    const auto others = [&](const model::BinderRef& binder) {
      return encoding_.arbitrary("other " + binder->name, binder->type);
    };
    Frame frame;
    frame.bound[legal_.lin.get()] =
        by_operation([&](std::size_t) { return terms_.truth(true); }, encoding_.start(legal_.lin->type));
    frame.bound[legal_.before.get()] = by_operation(
        [&](std::size_t i) {
          return by_operation([&](std::size_t j) { return terms_.truth(i < j); },
                              terms_.instantiate(others(legal_.before), names_[i]));
        },
        others(legal_.before));
    for (int m = 0; m < std::ssize(legal_.is_method); ++m) {
      frame.bound[legal_.is_method[m].get()] =
          by_operation([&](std::size_t i) { return terms_.truth(methods_[i] == m); }, others(legal_.is_method[m]));
    }
    for (const auto& column : legal_.arguments) frame.bound[column.map.get()] = table(column);
    return frame;
  }

  // A witness with an unknown at each operation.
  Term finite(const TypeRef& type, std::vector<Term>& unknowns) {
    if (is_scalar(type)) return unknowns.emplace_back(terms_.variable(encoding_.sort(type), "w"));
    std::vector<Term> parts;
    if (type->kind == Kind::Tuple) {
      for (const auto& part : type->parts) parts.push_back(finite(part, unknowns));
      if (type->optional) parts[1] = terms_.ite(parts[0], parts[1], encoding_.start(type->parts[1]));
      return terms_.tuple(parts);
    }
    if (type->key()->kind != Kind::Int) return encoding_.start(type);
    for (std::size_t i = 0; i < names_.size(); ++i) parts.push_back(finite(type->entry(), unknowns));
    return by_operation([&](std::size_t i) { return parts[i]; }, encoding_.start(type));
  }

  Term statement(const Frame& frame) {
    std::unordered_map<Term, Term> distinct;
    for (const Term a : names_) {
      for (const Term b : names_) {
        if (a != b && !a->is_constant()) distinct[terms_.equal(a, b)] = terms_.truth(false);
      }
    }
    return terms_.substitute(logic::expand_listed(terms_, translate(encoding_, legal_.statement, frame)), distinct);
  }

  Subject subject(Term formula, const std::string& remark, const std::vector<Shown>& shown) {
    return {.formula = terms_.implies(terms_.all(given_), formula),
            .where = legal_.statement->where,
            .remark = remark,
            .shown = shown};
  }

  Encoding& encoding_;
  logic::Terms& terms_;
  const model::Object& atomic_;
  const model::Legality& legal_;
  std::vector<int> methods_;
  TypeRef number_ = model::basic_type(Kind::Int);
  std::vector<Term> names_;
  std::vector<std::map<int, Term>> entries_;  // for each operation, its arguments and result by variable
  std::vector<Term> given_;
  std::vector<Term> enabled_;
  std::vector<Term> safe_;
  std::vector<Term> choices_;
};

bool next_sequence(std::vector<int>& methods, int count) {
  for (auto method = methods.rbegin(); method != methods.rend(); ++method) {
    if (++*method < count) return true;
    *method = 0;
  }
  return false;
}

}  // namespace

void add_legality_conditions(Conditions& conditions, const model::SpecRef& spec) {
  const auto is_it = [&](const model::SpecRef& known) { return known->where.file() == spec->where.file(); };
  if (!spec->legal || std::any_of(conditions.rests_on.begin(), conditions.rests_on.end(), is_it)) return;
  conditions.rests_on.push_back(spec);
  Encoding& encoding = *conditions.encoding;
  const Span& where = spec->legal->statement->where;
  Builder builder(encoding, spec->name + ".legal", where, {{"the processes are numbered", encoding.terms.truth(true)}});
  builder.condition.section = "`legal` of " + spec->name + " against its code";
  builder.condition.before = {};
  // For this while, the specification's code takes the place of the left object.
  const Party left = std::exchange(encoding.parties[kLeft], {"", spec->atomic.get(), &spec->atomic->variables});
  const bool any_names = !ignores_names(*spec->legal);
  for (int length = 1; length <= kLegalSequenceLength; ++length) {
    std::vector<Subject> sound;
    std::vector<Subject> complete;
    std::vector<int> methods(length);
    do {
      sound.push_back(Sequence(encoding, *spec, methods, any_names).accepts_only_the_code());
      Sequence sequence(encoding, *spec, methods, any_names);
      complete.push_back(sequence.never_fails());
      complete.push_back(sequence.accepts_the_code());
    } while (next_sequence(methods, static_cast<int>(spec->atomic->methods.size())));
    builder.prove(fmt::format("sound {}", length), where, sound, true).is_conjunct = false;
    builder.prove(fmt::format("complete {}", length), where, complete, true).is_conjunct = false;
  }
  encoding.parties[kLeft] = left;
  conditions.all.push_back(std::move(builder.condition));
}

Conditions conditions_for(const model::SpecRef& spec) {
  Conditions conditions = conditions_for(spec->atomic);
  within_limits(spec->where, [&] { add_legality_conditions(conditions, spec); });
  finish(conditions);
  return conditions;
}

}  // namespace simsmt::symbolic
