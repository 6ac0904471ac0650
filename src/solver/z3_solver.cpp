#include "solver/z3_solver.h"

#include <z3.h>

#include <algorithm>

namespace simsmt::solver {
namespace {

using Kind = logic::SortInfo::Kind;

class Parameters {
 public:
  explicit Parameters(Z3_context context) : context_(context), values_(Z3_mk_params(context)) {
    Z3_params_inc_ref(context_, values_);
  }
  ~Parameters() { Z3_params_dec_ref(context_, values_); }
  Parameters(const Parameters&) = delete;
  Parameters& operator=(const Parameters&) = delete;

  void set(const char* key, bool value) { Z3_params_set_bool(context_, values_, name(key), value); }
  void set(const char* key, unsigned value) { Z3_params_set_uint(context_, values_, name(key), value); }
  void set(const char* key, double value) { Z3_params_set_double(context_, values_, name(key), value); }
  void apply(Z3_solver solver) { Z3_solver_set_params(context_, solver, values_); }

 private:
  Z3_symbol name(const char* key) { return Z3_mk_string_symbol(context_, key); }

  Z3_context context_;
  Z3_params values_;
};

}  // namespace

Z3Solver::Z3Solver(Z3Context& context, const Strategy& strategy) : context_(context) {
  Z3_context z3 = context_.context_;
  const bool arithmetic = strategy.engine == Strategy::Engine::Arithmetic;
  solver_ = arithmetic ? Z3_mk_solver_for_logic(z3, Z3_mk_string_symbol(z3, "LIA")) : Z3_mk_simple_solver(z3);
  context_.check_error();
  Z3_solver_inc_ref(z3, solver_);
  Parameters parameters(z3);
  // Otherwise a check swallows Ctrl-C.
  parameters.set("ctrl_c", false);
  if (!arithmetic) {
    parameters.set("mbqi", strategy.engine == Strategy::Engine::Models);
    parameters.set("random_seed", strategy.seed);
    parameters.set("qi.eager_threshold", strategy.reach);
    parameters.set("arith.solver", strategy.newer_arithmetic ? 6U : 2U);
    if (strategy.follows_structure) {
      parameters.set("auto_config", false);
      parameters.set("case_split", 3U);
      parameters.set("dt_lazy_splits", 2U);
    }
    // With quantifiers, this would make every instance feed the next.
    if (strategy.engine == Strategy::Engine::Ground) parameters.set("relevancy", 0U);
  }
  parameters.apply(solver_);
  context_.check_error();
}

Z3Solver::~Z3Solver() { Z3_solver_dec_ref(context_.context_, solver_); }

void Z3Solver::add(Term formula) {
  Z3_solver_assert(context_.context_, solver_, context_.translate(formula));
  context_.check_error();
}

void Z3Solver::push() {
  Z3_solver_push(context_.context_, solver_);
  context_.check_error();
}

void Z3Solver::pop() {
  Z3_solver_pop(context_.context_, solver_, 1);
  context_.check_error();
}

Result Z3Solver::check(unsigned effort) {
  if (effort != effort_) {
    Parameters parameters(context_.context_);
    parameters.set("rlimit", effort_ = effort);
    parameters.apply(solver_);
    context_.check_error();
  }
  const Z3_lbool result = Z3_solver_check(context_.context_, solver_);
  // Running out of effort is sometimes reported as an error.
  if (Z3_get_error_code(context_.context_) != Z3_OK || result == Z3_L_UNDEF) return Result::Unknown;
  return result == Z3_L_TRUE ? Result::Satisfiable : Result::Unsatisfiable;
}

bool Z3Solver::refutes(logic::TermList formulas, unsigned effort) {
  push();
  for (const Term formula : formulas) add(formula);
  const Result result = check(effort);
  pop();
  return result == Result::Unsatisfiable;
}

std::unique_ptr<Z3Model> Z3Solver::model() {
  Z3_model model = Z3_solver_get_model(context_.context_, solver_);
  context_.check_error();
  return std::make_unique<Z3Model>(context_, model);
}

Z3Model::Z3Model(Z3Context& context, Z3_model model) : context_(context), model_(model) {
  Z3_model_inc_ref(context_.context_, model_);
}

Z3Model::~Z3Model() { Z3_model_dec_ref(context_.context_, model_); }

std::int64_t Z3Model::number_of(Z3_ast element, logic::Sort sort) {
  auto& known = sort->kind == Kind::Enum ? context_.members_.at(sort) : elements_[sort];
  const std::size_t position = std::find(known.begin(), known.end(), element) - known.begin();
  if (position == known.size() && sort->kind == Kind::Enum)
    throw std::runtime_error("the solver's model has an entry without a value");
  if (position == known.size()) known.push_back(context_.kept(element));
  return static_cast<std::int64_t>(position);
}

std::optional<std::int64_t> Z3Model::evaluate(Z3_ast ast, logic::Sort sort) {
  constexpr std::int64_t kLargest = std::int64_t{1} << 62;
  Z3_context z3 = context_.context_;
  Z3_ast result = nullptr;
  if (!Z3_model_eval(z3, model_, ast, true, &result)) return std::nullopt;
  context_.kept(result);
  if (sort->kind == Kind::Bool) return Z3_get_bool_value(z3, result) == Z3_L_TRUE ? 1 : 0;
  if (sort->kind != Kind::Int) return number_of(result, sort);
  std::int64_t number = 0;
  const bool fits = Z3_is_numeral_ast(z3, result) && Z3_get_numeral_int64(z3, result, &number) && number < kLargest &&
                    number > -kLargest;
  return fits ? std::optional(number) : std::nullopt;
}

std::optional<std::int64_t> Z3Model::entry(const logic::Symbol* symbol, const std::vector<std::int64_t>& key) {
  std::vector<Z3_ast> args;
  for (std::size_t i = 0; i < key.size(); ++i) {
    const logic::Sort sort = symbol->domain[i];
    args.push_back(sort->kind == Kind::Open ? elements_[sort].at(key[i])
                                            : context_.kept(context_.constant(sort, key[i])));
  }
  Z3_func_decl function = context_.function(symbol);
  return evaluate(context_.kept(Z3_mk_app(context_.context_, function, args.size(), args.data())), symbol->range);
}

int Z3Model::size(logic::Sort open) {
  Z3_context z3 = context_.context_;
  Z3_sort sort = context_.sort(open);
  for (unsigned i = 0; i < Z3_model_get_num_sorts(z3, model_); ++i) {
    if (Z3_model_get_sort(z3, model_, i) != sort) continue;
    Z3_ast_vector universe = Z3_model_get_sort_universe(z3, model_, sort);
    context_.check_error();
    Z3_ast_vector_inc_ref(z3, universe);
    for (unsigned j = 0; j < Z3_ast_vector_size(z3, universe); ++j) number_of(Z3_ast_vector_get(z3, universe, j), open);
    Z3_ast_vector_dec_ref(z3, universe);
  }
  if (elements_[open].empty()) evaluate(context_.kept(Z3_mk_fresh_const(z3, "element", sort)), open);
  return static_cast<int>(elements_[open].size());
}

}  // namespace simsmt::solver
