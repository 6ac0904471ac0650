// The part of the Vocabulary that combines its functions.
#include <algorithm>

#include "infer/costs.h"
#include "infer/vocabulary.h"

namespace simsmt::infer {
namespace {

using Form = Function::Form;
using Relation = Literal::Relation;
using model::ExprRef;

constexpr int kDearestWord = 6;
constexpr int kDearestLiteral = 7;

bool is_test(const Function& function, Kind kind) {
  return function.keys == std::vector{kind} && function.body->type->kind == model::Kind::Bool;
}

// Equal but for one variable, which is no process.
bool are_parallel(const Word* a, const Word* b) {
  if (a->is_variable() && b->is_variable()) return a != b && a->kind() == b->kind() && !a->is_process();
  if (a->function != b->function || a == b) return false;
  return std::equal(a->args.begin(), a->args.end(), b->args.begin(),
                    [](const Word* x, const Word* y) { return x == y || are_parallel(x, y); });
}

bool is_a_distance(const Word* word) {
  if (word->function->form == Form::Suffix) return is_a_distance(word->args[0]);
  const model::Expr& body = *word->function->body;
  const auto is_variable = [](const ExprRef& each) {
    return each->op == model::Op::Shared || each->op == model::Op::Local;
  };
  return body.op == model::Op::Subtract && std::all_of(body.args.begin(), body.args.end(), is_variable);
}

// A distance is less than an index only by chance.
bool suits_a_distance(const Word* word) {
  if (word->function->form == Form::Suffix) return suits_a_distance(word->args[0]);
  const Function& function = *word->function;
  return is_a_distance(word) || function.is_constant || function.body->op == model::Op::Open ||
         function.part.starts_with("len(") || (word->args.empty() && !word->is_variable() && !function.is_an_end);
}

void add_comparisons(const Word* a, const Word* b, std::vector<Literal>& atoms) {
  if ((is_a_distance(a) && !suits_a_distance(b)) || (is_a_distance(b) && !suits_a_distance(a))) return;
  const bool a_is_sum = a->function->form == Form::Suffix;
  const bool b_is_sum = b->function->form == Form::Suffix;
  if ((a->function->is_constant && b->function->is_constant) || (a_is_sum && b_is_sum)) return;
  if ((a_is_sum && a->args[0] == b) || (b_is_sum && b->args[0] == a)) return;
  const Word* sum = a_is_sum ? a : b_is_sum ? b : nullptr;
  const bool has_constant = a->function->is_constant || b->function->is_constant;
  if (sum != nullptr &&
      (sum->function->text.starts_with(" -") || sum->function->text.starts_with(" +") == has_constant))
    return;
  const bool is_parallel = are_parallel(a, b) && a->type()->kind != model::Kind::Bool &&
                           (a->variables & ~b->variables) != 0 && (b->variables & ~a->variables) != 0;
  // Equal truths are two implications, which are found apart.
  const int cost = a->cost + (is_parallel ? 1 : b->cost) + (a->type()->kind == model::Kind::Bool ? 2 : 0);
  const auto add = [&](Relation relation, const Word* x, const Word* y) {
    atoms.push_back({.relation = relation, .a = x, .b = y, .cost = cost, .is_parallel = is_parallel});
  };
  add(Relation::Equal, a, b);
  if (!a->is_ordered() || sum != nullptr || (has_constant && a->type()->kind == model::Kind::Time)) return;
  add(Relation::Less, a, b);
  add(Relation::Less, b, a);
}

}  // namespace

Term Vocabulary::applied(Term term, const Function& function, const std::vector<const Word*>& args) {
  std::unordered_map<Term, Term> values;
  for (std::size_t i = 0; i < args.size(); ++i) values[function.variables[i]] = args[i]->term;
  return values.empty() ? term : encoding_.terms.substitute(term, values);
}

const Word* Vocabulary::word(const Function& function, std::vector<const Word*> args) {
  Word made{&function, std::move(args), nullptr, 0, 0, 0, 0};
  made.cost = cost_of(function, made.args);
  made.depth = function.is_constant || function.form == Form::Suffix ? 0 : 1;
  for (const Word* arg : made.args) {
    made.depth = std::max(made.depth, arg->depth + (function.form == Form::Suffix ? 0 : 1));
    made.variables |= arg->variables;
    made.functions |= arg->functions;
    made.keys |= function.form == Form::Suffix ? arg->keys : arg->variables;
  }
  made.functions.set(function.number);
  made.term = applied(function.term, function, made.args);
  return &words_.emplace_back(std::move(made));
}

void Vocabulary::apply(const Function& function, const std::vector<const Word*>& known, int cost,
                       std::vector<const Word*>& args, std::vector<const Word*>& made) {
  constexpr int kDeepest = 2;
  if (args.size() == function.keys.size()) {
    if (cost_of(function, args) == cost) made.push_back(word(function, args));
    return;
  }
  for (const Word* arg : known) {
    const bool is_sum = arg->function->form == Form::Suffix;
    if (arg->kind() != function.keys[args.size()] ||
        (is_sum && arg->function->text.starts_with(" %") && !function.takes_sums))
      continue;
    const bool is_odd =
        arg->type()->kind == model::Kind::Bool
            ? !arg->function->is_constant && arg->function->form != Form::Local
            : arg->function->is_constant && arg->type()->kind == model::Kind::Ref && !is_test(function, arg->kind());
    if (is_odd ||
        (is_a_distance(arg) && function.form != Form::Suffix && function.body->type->kind != model::Kind::Bool) ||
        (arg->function->is_constant && function.form == Form::Field))
      continue;
    if (function.form == Form::Suffix ? is_sum || arg->function->is_constant : arg->depth >= kDeepest) continue;
    args.push_back(arg);
    if (cost_of(function, args) + std::ssize(function.keys) - std::ssize(args) <= cost)
      apply(function, known, cost, args, made);
    args.pop_back();
  }
}

std::vector<const Word*> Vocabulary::words(const Context& context) {
  constexpr std::size_t kMostWords = 1'500;
  std::vector<const Word*> words = context;
  std::set<std::pair<Term, Kind>> seen;  // a definition may only rename something
  for (int cost = 1; cost <= kDearestWord && words.size() < kMostWords; ++cost) {
    std::vector<const Word*> made;
    std::vector<const Word*> args;
    for (const Function& function : functions_) {
      if (function.form != Form::Bound) apply(function, words, cost, args, made);
    }
    std::copy_if(made.begin(), made.end(), std::back_inserter(words),
                 [&](const Word* each) { return seen.emplace(each->term, each->kind()).second; });
  }
  return words;
}

// That some process is at a label, and that an abstract number, or a member of an abstract set, is stored somewhere.
void Vocabulary::add_existentials(const Context& context, std::vector<Literal>& atoms) {
  constexpr int kCost = 4;
  if (context.size() > 1) return;
  const Word* label = word(*left_pc_, {witnesses_.at(left_pc_->keys[0])});
  for (int member = 1; member < std::ssize(label->type()->members); ++member)
    atoms.push_back(
        {Relation::Among, label, nullptr, {member}, true, context.empty() ? kCost : kCost + 2, label->args[0]});
  for (const Function& abstract : functions_) {
    if (abstract.owner != model::Owner::Right) continue;
    if (context.empty() && abstract.keys.empty() && abstract.body->type->kind == model::Kind::Int)
      add_stores(word(abstract, {}), kCost + 2, atoms);
    if (context.empty() || context[0]->is_process() || !is_test(abstract, context[0]->kind())) continue;
    return add_stores(context[0], kCost, atoms);
  }
}

void Vocabulary::add_stores(const Word* stored, int cost, std::vector<Literal>& atoms) {
  for (const Function& store : functions_) {
    if (store.owner != model::Owner::Left || store.form == Form::Local || store.keys.size() != 1 ||
        store.kind != stored->kind() || !witnesses_.contains(store.keys[0]))
      continue;
    const Word* witness = witnesses_.at(store.keys[0]);
    atoms.push_back({Relation::Equal, word(store, {witness}), stored, {}, true, cost, witness});
    for (const Function& guard : functions_) {
      if (!is_test(guard, store.keys[0]) || guard.owner == model::Owner::Right) continue;
      atoms.push_back(atoms.back());
      atoms.back().guard = word(guard, {witness});
    }
  }
}

std::vector<Literal> Vocabulary::literals(const Context& context) {
  constexpr std::size_t kMostAtoms = 16'000;
  std::vector<const Word*> words = this->words(context);
  std::erase_if(
      words, [](const Word* each) { return each->function->is_constant && each->type()->kind == model::Kind::Bool; });
  std::vector<Literal> atoms;
  add_existentials(context, atoms);
  for (std::size_t i = 0; i < words.size(); ++i) {
    const Word* a = words[i];
    if (a->type()->kind == model::Kind::Bool)
      atoms.push_back({Relation::Holds, a, nullptr, {}, true, std::max(2, a->cost)});
    for (int member = 0; member < std::ssize(a->type()->members); ++member)
      atoms.push_back({Relation::Among,
                       a,
                       nullptr,
                       {member},
                       false,
                       a->cost + (is_left_label(a) ? 1 : 2) + (a->type()->labels && a->cost > 1 ? 1 : 0)});
    for (std::size_t j = 0; j < i && a->cost + words[j]->cost <= kDearestLiteral && !a->type()->labels; ++j) {
      if (words[j]->kind() == a->kind()) add_comparisons(a, words[j], atoms);
    }
  }
  const auto is_cheaper = [](const Literal& a, const Literal& b) { return a.cost < b.cost; };
  std::stable_sort(atoms.begin(), atoms.end(), is_cheaper);
  atoms.resize(std::min(atoms.size(), kMostAtoms));
  std::vector<Literal> all;
  absl::flat_hash_set<Term> seen;
  for (Literal& atom : atoms) {
    const Term truth = term(atom);
    if (truth->is_constant() || !seen.insert(truth).second) continue;
    seen.insert(encoding_.terms.negate(truth));
    for (const bool positive : {true, false}) {
      if (atom.positive != positive && (atom.relation == Relation::Among || atom.witness != nullptr)) continue;
      Literal& literal = all.emplace_back(atom);
      literal.positive = positive;
      literal.cost += surcharge(literal, kinds_);
    }
  }
  std::stable_sort(all.begin(), all.end(), is_cheaper);
  return all;
}

}  // namespace simsmt::infer
