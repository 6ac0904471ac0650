// Immutable, shared terms of first-order logic. Equal terms are the same pointer, also when their bound variables
// have different names. Constants are folded as a term is built.
//
// Lambda and Tuple carry maps and tuples while code is translated. No formula holds them, so the solver sees only
// uninterpreted functions, never arrays.
#pragma once

#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>
#include <absl/container/inlined_vector.h>
#include <absl/types/span.h>

#include <cstdint>
#include <functional>
#include <map>
#include <memory_resource>
#include <stdexcept>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

namespace simsmt::logic {

struct SortInfo {
  enum class Kind { Bool, Int, Open, Enum };  // an Open sort is any set that is not empty
  // What a search for small models should keep smallest.
  enum class Use { Other, Processes, Records };
  Kind kind = Kind::Bool;
  std::string name;
  std::vector<std::string> members;
  Use use = Use::Other;
};
using Sort = const SortInfo*;

struct Symbol {
  std::string name;
  std::vector<Sort> domain;
  Sort range = nullptr;
  std::int64_t usual = 0;  // the value of an entry that a counterexample need not fill
  bool origin = false;     // a small model may take it as the first element of its sort; at most one a sort
  Sort counts = nullptr;   // the facts make it the size of this sort
};

enum class Op : std::uint8_t {
  Constant,  // number; of an Open sort only inside a model
  Apply,     // symbol
  Free,      // a variable that is about to be bound
  Bound,     // number: how many binders lie between it and its own
  Not,
  And,
  Or,
  Ite,
  Equal,
  Less,
  LessEqual,
  Add,
  Subtract,
  Multiply,
  Divide,  // as in SMT-LIB
  Modulo,
  Forall,  // one variable, of sort `bound`
  Lambda,
  Tuple,
};

struct Node;
using Term = const Node*;
using TermList = absl::Span<const Term>;
using FewTerms = absl::InlinedVector<Term, 8>;

struct Node {
  Op op = Op::Constant;
  Sort sort = nullptr;  // null for Lambda and Tuple
  std::int64_t number = 0;
  const Symbol* symbol = nullptr;
  Sort bound = nullptr;
  TermList args;
  // Derived, and no part of its identity:
  const std::string* name = nullptr;  // of its variable, for people
  std::uint32_t id = 0;               // larger than those of its args
  std::uint32_t hash = 0;
  int loose = 0;  // how many binders above it its Bound variables need
  int depth = 1;
  bool quantified = false;

  bool is_constant() const { return op == Op::Constant; }
  bool is(bool value) const { return is_constant() && sort->kind == SortInfo::Kind::Bool && (number != 0) == value; }
};

struct TooLarge : std::runtime_error {
  TooLarge() : std::runtime_error("the formulas grow beyond the limit of their size or depth") {}
};

// Owns the terms. Every function takes and gives terms without loose variables, except `rebuild`.
class Terms {
 public:
  Terms();
  // Has all the terms of `base`, which must not grow meanwhile, and adds its own without touching it.
  explicit Terms(const Terms* base);
  Terms(const Terms&) = delete;
  Terms& operator=(const Terms&) = delete;

  Sort bool_sort() const { return bool_; }
  Sort int_sort() const { return int_; }
  // The same name gives the same sort or symbol. If it differs otherwise, the name is varied.
  Sort sort(SortInfo info);
  const Symbol* symbol(Symbol wanted);
  const Symbol* find_symbol(const std::string& name) const;
  Sort find_sort(const std::string& name) const;

  Term constant(Sort sort, std::int64_t number);
  Term truth(bool value) const { return value ? true_ : false_; }
  Term integer(std::int64_t number) { return constant(int_, number); }
  Term apply(const Symbol* symbol, TermList args = {});
  Term variable(Sort sort, const std::string& name);
  // The same one for the same arguments, so that what is built on it, and binding it, need not be done again.
  Term nested_variable(Sort sort, const std::string& name, std::size_t depth);

  // simplify.cpp
  Term negate(Term term);
  Term all(TermList terms) { return junction(Op::And, terms); }
  Term any(TermList terms) { return junction(Op::Or, terms); }
  Term implies(Term premise, Term conclusion) { return any({negate(premise), conclusion}); }
  Term ite(Term condition, Term yes, Term no);
  Term equal(Term a, Term b);  // of scalars
  Term compare(Op op, Term a, Term b);
  Term arithmetic(Op op, Term a, Term b);
  Term rebuild(Term original, TermList args);

  // binders.cpp. `variable` is a Free or a symbol without arguments.
  Term forall(Term variable, Term body);
  Term exists(Term variable, Term body) { return negate(forall(variable, negate(body))); }
  Term lambda(Term variable, Term body);
  Term instantiate(Term binder, Term value);
  Term instantiate_all(Term formula, TermList values);  // its outermost quantifiers, in their order
  Term variable_of(Term binder) { return variable(binder->bound, *binder->name); }
  Term tuple(TermList parts);
  Term substitute(Term term, const std::unordered_map<Term, Term>& replacements);

  std::size_t size() const { return size_; }

 private:
  struct Hash {
    std::size_t operator()(Term term) const { return term->hash; }
  };
  struct Same {
    bool operator()(Term a, Term b) const;
  };

  using Done = absl::flat_hash_map<std::uint64_t, Term>;

  Term make(Node node);
  Term junction(Op op, TermList terms);
  Term scalar_ite(Term condition, Term yes, Term no);
  Term bind(Op op, Term variable, Term body);
  // `leaf` gives a subterm's replacement, or null to look inside it. Its second argument counts the binders passed.
  template <class Leaf>
  Term transform(Term term, const Leaf& leaf, Done&& done = {});

  const Terms* base_ = nullptr;
  std::size_t size_ = 0;  // with those of the base
  std::map<std::string, SortInfo> sorts_;
  std::unordered_map<std::string, Symbol> symbols_;
  std::unordered_set<std::string> names_;
  std::pmr::monotonic_buffer_resource memory_;  // of the nodes and their args
  absl::flat_hash_set<Term, Hash, Same> table_;
  // By ids: a binder at a value, or an Ite compared with a constant.
  absl::flat_hash_map<std::pair<std::uint32_t, std::uint32_t>, Term> instances_;
  std::map<std::tuple<Sort, std::string, std::size_t>, Term> nested_;
  std::map<Term, Done> bindings_;  // of those variables
  Sort bool_;
  Sort int_;
  Term true_;
  Term false_;
};

// Each distinct subterm once, arguments first.
void visit(TermList terms, const std::function<void(Term)>& visitor);
bool occurs(Term part, Term whole);

}  // namespace simsmt::logic
