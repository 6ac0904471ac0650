// Immutable, shared terms of first-order logic. Equal terms are the same pointer, also when their bound variables
// have different names. Constants are folded as a term is built.
//
// Lambda and Tuple carry maps and tuples while code is translated. No formula holds them, so the solver sees only
// uninterpreted functions, never arrays.
#pragma once

#include <cstdint>
#include <deque>
#include <functional>
#include <map>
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

struct Node {
  Op op = Op::Constant;
  Sort sort = nullptr;  // null for Lambda and Tuple
  std::int64_t number = 0;
  const Symbol* symbol = nullptr;
  Sort bound = nullptr;
  std::vector<Term> args;
  // Derived, and no part of its identity:
  const std::string* name = nullptr;  // of its variable, for people
  std::uint32_t id = 0;               // larger than those of its args
  int loose = 0;                      // how many binders above it its Bound variables need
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
  Term apply(const Symbol* symbol, std::vector<Term> args = {});
  Term variable(Sort sort, const std::string& name);

  // simplify.cpp
  Term negate(Term term);
  Term all(const std::vector<Term>& terms) { return junction(Op::And, terms); }
  Term any(const std::vector<Term>& terms) { return junction(Op::Or, terms); }
  Term implies(Term premise, Term conclusion) { return any({negate(premise), conclusion}); }
  Term ite(Term condition, Term yes, Term no);
  Term equal(Term a, Term b);  // of scalars
  Term compare(Op op, Term a, Term b);
  Term arithmetic(Op op, Term a, Term b);
  Term rebuild(Term original, std::vector<Term> args);

  // binders.cpp. `variable` is a Free or a symbol without arguments.
  Term forall(Term variable, Term body);
  Term exists(Term variable, Term body) { return negate(forall(variable, negate(body))); }
  Term lambda(Term variable, Term body);
  Term instantiate(Term binder, Term value);
  Term variable_of(Term binder) { return variable(binder->bound, *binder->name); }
  Term tuple(std::vector<Term> parts);
  Term substitute(Term term, const std::unordered_map<Term, Term>& replacements);

  std::size_t size() const { return nodes_.size(); }

 private:
  struct Hash {
    std::size_t operator()(Term term) const;
  };
  struct Same {
    bool operator()(Term a, Term b) const;
  };
  struct PairHash {
    std::size_t operator()(const std::pair<Term, Term>& pair) const {
      return pair.first->id * 1000003ULL + pair.second->id;
    }
  };

  Term make(Node node);
  Term junction(Op op, const std::vector<Term>& terms);
  Term scalar_ite(Term condition, Term yes, Term no);
  Term bind(Op op, Term variable, Term body);
  // `leaf` gives a subterm's replacement, or null to look inside it. Its second argument counts the binders passed.
  Term transform(Term term, const std::function<Term(Term, int)>& leaf);

  std::map<std::string, SortInfo> sorts_;
  std::unordered_map<std::string, Symbol> symbols_;
  std::unordered_set<std::string> names_;
  std::deque<Node> nodes_;
  std::unordered_set<Term, Hash, Same> table_;
  // A binder at a value, or an Ite compared with a constant.
  std::unordered_map<std::pair<Term, Term>, Term, PairHash> instances_;
  Sort bool_;
  Sort int_;
  Term true_;
  Term false_;
};

// Each distinct subterm once, arguments first.
void visit(const std::vector<Term>& terms, const std::function<void(Term)>& visitor);
bool occurs(Term part, Term whole);

}  // namespace simsmt::logic
