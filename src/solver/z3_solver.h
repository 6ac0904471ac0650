// All that simsmt uses of Z3. An error in Z3 is thrown as std::runtime_error.
#pragma once

#include <memory>
#include <optional>

#include "logic/term.h"

struct _Z3_context;
struct _Z3_solver;
struct _Z3_model;
struct _Z3_ast;
struct _Z3_sort;
struct _Z3_func_decl;

namespace simsmt::solver {

using logic::Term;

// Keeps all that it translates until it is destroyed.
class Z3Context {
 public:
  Z3Context();
  ~Z3Context();
  Z3Context(const Z3Context&) = delete;
  Z3Context& operator=(const Z3Context&) = delete;

 private:
  friend class Z3Solver;
  friend class Z3Model;

  _Z3_ast* translate(Term term);
  _Z3_ast* build(Term term);
  _Z3_ast* quantifier(Term term);
  _Z3_ast* constant(logic::Sort sort, std::int64_t number);
  _Z3_sort* sort(logic::Sort sort);
  _Z3_func_decl* function(const logic::Symbol* symbol);
  _Z3_ast* kept(_Z3_ast* ast);
  void check_error() const;

  _Z3_context* context_;
  std::vector<_Z3_ast*> kept_;
  absl::flat_hash_map<Term, _Z3_ast*> terms_;
  std::map<logic::Sort, _Z3_sort*> sorts_;
  std::map<logic::Sort, std::vector<_Z3_ast*>> members_;
  std::unordered_map<const logic::Symbol*, _Z3_func_decl*> functions_;
};

class Z3Model {
 public:
  Z3Model(Z3Context& context, _Z3_model* model);
  ~Z3Model();
  Z3Model(const Z3Model&) = delete;
  Z3Model& operator=(const Z3Model&) = delete;

  // Elements of an Open sort are numbered as they are met. Nothing for a number that does not fit.
  std::optional<std::int64_t> entry(const logic::Symbol* symbol, const std::vector<std::int64_t>& key);
  int size(logic::Sort open);  // numbers all its elements

 private:
  std::optional<std::int64_t> evaluate(_Z3_ast* ast, logic::Sort sort);
  std::int64_t number_of(_Z3_ast* element, logic::Sort sort);

  Z3Context& context_;
  _Z3_model* model_;
  std::map<logic::Sort, std::vector<_Z3_ast*>> elements_;
};

struct Strategy {
  enum class Engine {
    Matching,    // instantiates quantifiers from the terms at hand; gives up quickly on a false goal
    Models,      // and also from candidate models
    Ground,      // for formulas without quantifiers
    Arithmetic,  // decides formulas of pure arithmetic
  };
  Engine engine = Engine::Matching;
  unsigned seed = 0;
  double reach = 10;               // how many generations of instances are made before any is put off
  bool newer_arithmetic = false;   // slower on our goals, but stronger with `*` and `%`
  bool follows_structure = false;  // splits cases in the order of the formula, not by past conflicts
};

enum class Result { Unknown, Satisfiable, Unsatisfiable };

class Z3Solver {
 public:
  Z3Solver(Z3Context& context, const Strategy& strategy);
  ~Z3Solver();
  Z3Solver(const Z3Solver&) = delete;
  Z3Solver& operator=(const Z3Solver&) = delete;

  void add(Term formula);
  void push();
  void pop();
  // `effort` counts Z3's own steps, so the result does not depend on the machine or its load.
  Result check(unsigned effort);
  bool refutes(logic::TermList formulas, unsigned effort);  // which it then forgets
  std::unique_ptr<Z3Model> model();

 private:
  Z3Context& context_;
  _Z3_solver* solver_;
  unsigned effort_ = 0;
};

}  // namespace simsmt::solver
