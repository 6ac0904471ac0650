#include "solver/cores.h"

#include <algorithm>
#include <iomanip>
#include <sstream>

#include "logic/clauses.h"
#include "solver/workers.h"
#include "solver/z3_solver.h"

namespace simsmt::solver {
namespace {

using Names = std::set<std::string>;

class CoreFinder {
 public:
  CoreFinder(logic::Terms& terms, Z3Context& context, const CoreRequest& request)
      : terms_(terms), context_(context), request_(request) {}

  std::optional<Names> run() {
    constexpr unsigned kTries = 4;
    constexpr unsigned kTriesToSpare = 2;
    auto core = prove(request_.candidates, kTries);
    for (const auto& name : core.value_or(Names{})) {
      Names fewer = *core;
      if (fewer.erase(name) == 0) continue;
      if (auto smaller = prove(fewer, kTriesToSpare)) core = smaller;
    }
    return core;
  }

 private:
  std::optional<Names> prove(const Names& allowed, unsigned tries) {
    Names used;
    for (const auto& clause : logic::ground_clauses(terms_, request_.goal.formula)) {
      unsigned attempt = 0;
      while (attempt < tries && !prove_clause(terms_.any(clause.literals), allowed, attempt, used)) ++attempt;
      if (attempt == tries) return std::nullopt;
    }
    return used;
  }

  bool prove_clause(Term clause, const Names& allowed, unsigned attempt, Names& used) {
    constexpr unsigned kEffort = 60'000;
    Z3Solver solver(context_, {attempt % 2 == 0 ? Strategy::Engine::Matching : Strategy::Engine::Models, attempt});
    std::map<Term, std::string> names;
    std::vector<Term> switches;
    for (std::size_t i = 0; i < request_.goal.facts; ++i) {
      const Fact& fact = request_.query->facts[i];
      const bool optional = request_.candidates.contains(fact.name);
      if (request_.excluded.contains(fact.name) || (optional && !allowed.contains(fact.name)) ||
          (fact.auxiliary && attempt < 2))
        continue;
      const Term on =
          optional ? terms_.apply(terms_.symbol({"uses " + fact.name, {}, terms_.bool_sort()})) : terms_.truth(true);
      if (optional && names.emplace(on, fact.name).second) switches.push_back(on);
      for (const Term piece : logic::split(terms_, fact.formula)) solver.add(terms_.implies(on, piece));
      for (const Term instance : logic::instances_at_bounds(terms_, fact.formula, logic::Ends::Lower))
        solver.add(terms_.implies(on, instance));
    }
    solver.add(terms_.negate(clause));
    if (solver.check(kEffort << attempt, switches) != Result::Unsatisfiable) return false;
    for (const Term on : solver.core(switches)) used.insert(names[on]);
    return true;
  }

  logic::Terms& terms_;
  Z3Context& context_;
  const CoreRequest& request_;
};

}  // namespace

std::vector<std::optional<Names>> find_cores(logic::Terms& terms, const std::vector<CoreRequest>& requests,
                                             const Settings& settings) {
  std::vector<std::optional<Names>> cores(requests.size());
  std::deque<Work> queue;
  for (std::size_t i = 0; i < requests.size(); ++i) {
    queue.push_back({[&, i](const Send& send) {
                       Z3Context context;
                       const auto core = CoreFinder(terms, context, requests[i]).run();
                       std::ostringstream line;
                       for (const auto& name : core.value_or(Names{})) line << std::quoted(name) << ' ';
                       if (core) send(line.str());
                     },
                     [&, i](const std::string& line) {
                       std::istringstream names(line);
                       cores[i].emplace();
                       for (std::string name; names >> std::quoted(name);) cores[i]->insert(name);
                     },
                     [](const std::string& /*problem*/) {}});
  }
  run_all(queue, settings.jobs, settings.timeout);
  return cores;
}

}  // namespace simsmt::solver
