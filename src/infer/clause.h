// What inference proposes: a disjunction of literals, for all values of a few variables.
#pragma once

#include <bitset>

#include "infer/kinds.h"

namespace simsmt::infer {

using FunctionSet = std::bitset<192>;  // by `number`

// A variable, a field, a definition, a constant or an operation.
struct Function {
  enum class Form { Name, Local, Field, Call, Suffix, Bound };
  Form form = Form::Name;
  std::string text;  // of a Call, it may be a pattern with `{0}` for the argument
  std::vector<model::BinderRef> parameters;
  model::ExprRef body;                     // of a Bound: its binder
  model::Owner owner = model::Owner::Own;  // of a variable
  bool is_constant = false;
  bool is_computed = false;  // by the code. Its text is in parentheses
  bool is_an_end = false;    // of a difference among the functions
  std::vector<Kind> keys;
  Kind kind = 0;
  std::size_t number = 0;
  Term term = nullptr;  // over `variables`
  std::vector<Term> variables;
  bool takes_sums = false;     // as keys, in the code
  bool takes_numbers = false;  // such as 0
  std::string part = "{0}";    // of the variable's entry, with the keys that follow it
  std::size_t inner_keys = 0;
  std::vector<model::ExprRef> is_present;  // of the value in an optional, or of an entry in an array
  Term is_alive = nullptr;                 // it is present and, of a local, its process may still read it
};

struct Word {
  const Function* function;
  std::vector<const Word*> args;
  Term term;
  int cost;
  int depth;
  unsigned variables;  // a bit for each Bound that it has
  unsigned keys;       // and for each that stands under a function
  FunctionSet functions;
  const model::TypeRef& type() const { return function->body->type; }
  Kind kind() const { return function->kind; }
  bool is_variable() const { return function->form == Function::Form::Bound; }
  bool is_process() const { return type()->kind == model::Kind::Pid; }
  bool is_ordered() const { return type()->kind == model::Kind::Int || type()->kind == model::Kind::Time; }
};

struct Literal {
  // Among: the enumeration `a` is one of `members`.
  enum class Relation { Holds, Equal, Less, Among };
  Relation relation = Relation::Holds;
  const Word* a = nullptr;
  const Word* b = nullptr;
  std::vector<int> members;
  bool positive = true;
  int cost = 0;
  const Word* witness = nullptr;  // if set, the literal holds for some value of this variable
  const Word* guard = nullptr;    // and this holds for the same value
  bool is_parallel = false;       // it compares one term at two variables, as in `m.key < n.key`
  std::set<int> needed;           // of the members: those of the counterexamples that it has ruled out
  bool has_constant() const { return b != nullptr && (a->function->is_constant || b->function->is_constant); }
  unsigned variables() const { return a->variables | (b != nullptr ? b->variables : 0); }
  FunctionSet functions() const { return b != nullptr ? a->functions | b->functions : a->functions; }
  unsigned keys() const { return a->keys | (b != nullptr ? b->keys : 0); }
};

// Some bound variables.
using Context = std::vector<const Word*>;

struct Clause {
  Context variables;
  std::vector<Literal> literals;
};

}  // namespace simsmt::infer
