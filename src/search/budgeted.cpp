#include "search/budgeted.h"

#include <algorithm>

#include "search/small_model.h"

namespace simsmt::search {

void run_within_budget(logic::Terms& terms, solver::Z3Context& context, const solver::Query& query, unsigned seed,
                       const solver::Report& report) {
  constexpr unsigned kEffortToShow = 2'000'000;
  constexpr unsigned kStepsPerConflict = 20;
  constexpr ModelSize kSize{.processes = 2, .largest = 9, .elements = 3};
  for (const solver::Goal& goal : query.goals) {
    Formulas formulas(query.facts.begin(), query.facts.begin() + goal.facts);
    formulas.push_back({"goal", terms.negate(goal.formula)});
    const bool quantified = std::any_of(formulas.begin(), formulas.end(),
                                        [](const solver::Fact& each) { return each.formula->quantified; });
    solver::Z3Solver solver(context,
                            {quantified ? solver::Strategy::Engine::Models : solver::Strategy::Engine::Ground, seed});
    for (const auto& each : formulas) solver.add(each.formula);
    const solver::Result result = solver.check(query.budget);
    // Z3 finds the large numbers that a fault may need. Among small ones, the SAT solver gets much further.
    if (result == solver::Result::Unknown) {
      auto found =
          find_small_model(terms, context, formulas, kSize, static_cast<int>(query.budget / kStepsPerConflict));
      if (found.model) return report({.status = solver::Status::Failed, .model = std::move(found.model)});
    }
    if (result != solver::Result::Satisfiable) {
      report({result == solver::Result::Unsatisfiable ? solver::Status::Proved : solver::Status::Unknown});
      continue;
    }
    report({.status = solver::Status::Failed, .reason = kNoFiniteTables});
    if (auto model = tabulate_general_model(terms, context, solver, formulas, kEffortToShow))
      report({.status = solver::Status::Failed, .model = std::move(model)});
    return;
  }
}

}  // namespace simsmt::search
