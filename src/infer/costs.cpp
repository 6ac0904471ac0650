#include "infer/costs.h"

#include <algorithm>
#include <bit>

namespace simsmt::infer {
namespace {

using Form = Function::Form;
using Relation = Literal::Relation;

bool is_bound_process(const Word* word) { return word->is_variable() && word->is_process(); }

// A bound variable says most, and a number least. A key such as `i + 1` leads to clauses that help only by an
// induction.
int cost_as_a_key(const Word* key, const Function& function) {
  const bool is_sum = key->function->form == Form::Suffix;
  const Word* base = is_sum ? key->args[0] : key;
  const model::Kind kind = key->type()->kind;
  int cost = is_sum && !function.takes_sums ? 4 : 0;
  if (base->is_variable() || base->depth > 1 || (!base->args.empty() && base->function->form != Form::Local))
    return cost;
  if (kind == model::Kind::Int) cost += base->function->is_constant && !function.takes_numbers ? 2 : 1;
  if (!base->function->is_constant) return cost + 1;
  return cost + (kind == model::Kind::Bool ? 0 : kind == model::Kind::Int || kind == model::Kind::Ref ? 2 : 1);
}

// As in `f(n, n.key)`, or in an entry of one process at a key of another.
int cost_as_a_pair(const Function& function, const Word* a, const Word* b) {
  const auto is_record = [](const Word* word) { return word->is_variable() && word->type()->kind == model::Kind::Ref; };
  if ((a->variables & b->variables) != 0)
    return function.form == Form::Call && a->kind() != b->kind() && (is_record(a) || is_record(b)) ? 3 : 0;
  // `seen[owner[n], m]` is mostly a short way to speak of all processes.
  if (a->is_process() && !a->is_variable() && a->variables != 0 && b->variables != 0) return 2;
  return is_bound_process(a) && std::any_of(b->args.begin(), b->args.end(), is_bound_process) ? 2 : 0;
}

// For a comparison that the code and the goals do not make.
int strangeness(const Literal& literal, Kinds& kinds) {
  const Word* a = literal.a;
  const Word* b = literal.b;
  const auto is_of_a_process = [](const Word* word) {
    return word->args.size() == 1 && is_bound_process(word->args[0]);
  };
  const bool mixes_processes = a->is_ordered() && a->function != b->function && is_of_a_process(a) &&
                               is_of_a_process(b) && a->args[0] != b->args[0];
  if (!mixes_processes && kinds.are_compared(a->term, b->term)) return 0;
  if (!literal.has_constant() || !kinds.numbers(a->kind(), logic::Op::Add).empty()) return 2;
  const bool is_stored = a->function->form != Form::Local && b->function->form != Form::Local;
  return is_stored && a->type()->kind == model::Kind::Value ? 11 : 4;
}

bool is_of_variables_alone(const Word* word) {
  const Form form = word->function->form;
  return word->is_variable() || (form != Form::Local && form != Form::Suffix && !word->args.empty() &&
                                 std::all_of(word->args.begin(), word->args.end(), is_of_variables_alone));
}

}  // namespace

// A process's own local is as plain as a shared variable.
int cost_of(const Function& function, const std::vector<const Word*>& args) {
  int cost = function.is_computed || (function.is_constant && function.term->is_constant() && function.term->number > 0)
                 ? 2
                 : 1;
  for (const Word* arg : args) cost += arg->cost + (function.form == Form::Suffix ? 0 : cost_as_a_key(arg, function));
  if (args.size() == 2) cost += cost_as_a_pair(function, args[0], args[1]);
  return cost - (function.form == Form::Local && args[0]->is_variable() ? 1 : 0);
}

// The more states a literal is true in by chance, the more it costs. So equations cost least, and tests that the proof
// has named.
int surcharge(const Literal& literal, Kinds& kinds) {
  const Function& first = *literal.a->function;
  if (literal.relation == Relation::Holds)
    return first.owner == model::Owner::Left && (first.form == Form::Call || first.part != "{0}") ? 1 : 0;
  if (literal.b == nullptr || literal.witness != nullptr) return 0;
  if (literal.is_parallel) return literal.relation == Relation::Equal && !literal.positive ? 1 : 0;
  const int variables = int{literal.a->is_variable()} + int{literal.b->is_variable()};
  int strange = strangeness(literal, kinds);
  if (literal.relation == Relation::Less) return variables > 0 ? 1 : 1 + strange * (literal.has_constant() ? 2 : 1);
  if (literal.has_constant() && literal.a->type()->kind == model::Kind::Int && strange > 0)
    ++strange;  // runs are short
  if (literal.positive) return literal.has_constant() ? 1 + strange : variables == 1 ? 1 : literal.cost > 4 ? -1 : 0;
  if (variables > 0) return variables == 2 ? 1 : 4;
  const bool is_about_top = literal.has_constant() && literal.a->type()->kind == model::Kind::Time;
  return 1 + strange + (literal.a->is_ordered() && !is_about_top ? 1 : 0);
}

bool suits_a_law(const Literal& literal) {
  const Word* a = literal.a;
  if (literal.relation == Relation::Equal && literal.positive && !a->is_variable()) return false;
  const bool is_test = literal.relation == Relation::Holds && (a->depth == 1 || a->args.size() > 1);
  return (literal.is_parallel || is_test) && is_of_variables_alone(a);
}

// The solver finds no instances for a variable that is no key. A variable that no literal relates to another only joins
// two clauses. And a law has a premise and one conclusion that relate its elements.
bool is_worth_learning(const Clause& clause, bool as_a_law) {
  unsigned elements = 0;
  for (const Word* variable : clause.variables) elements |= variable->is_process() ? 0 : variable->variables;
  unsigned keys = 0;
  unsigned related = 0;
  int links = 0;
  int concluded_links = 0;
  bool is_about_labels = true;
  for (const Literal& literal : clause.literals) {
    keys |= literal.keys();
    if (std::popcount(literal.variables()) > 1) related |= literal.variables();
    if (std::popcount(literal.variables() & elements) > 1) {
      ++links;
      concluded_links += literal.positive && literal.relation != Relation::Less ? 1 : 0;
    }
    is_about_labels = is_about_labels && literal.a->type()->labels && literal.witness == nullptr;
  }
  const unsigned all = (1U << clause.variables.size()) - 1;
  return !clause.literals.empty() && (keys & all) == all && (!as_a_law || (links > 1 && concluded_links < 2)) &&
         (clause.variables.size() < 2 || is_about_labels || (related & all) == all);
}

}  // namespace simsmt::infer
