#include "solver/first_pass.h"

#include <chrono>

#include "logic/subsumption.h"

namespace simsmt::solver {
namespace {

constexpr unsigned kEffort = 100'000;
constexpr unsigned kProbeEffort = 5'000;

class FirstPass {
 public:
  FirstPass(logic::Terms& terms, Z3Context& context, const Query& first, unsigned seed)
      : terms_(terms), solver_(context, {Strategy::Engine::Matching, seed}), common_(terms) {
    for (std::size_t i = 0; i < first.common; ++i) {
      common_.assume(first.facts[i].formula);
      add(first.facts[i]);
    }
  }

  void run(const Query& query, const std::function<void(const Answer&)>& report) {
    solver_.push();
    std::size_t added = query.common;
    for (const Goal& goal : query.goals) {
      const auto start = std::chrono::steady_clock::now();
      const auto open = common_.remainder(goal.formula);
      Answer answer{Status::Proved, Method::Simplifier};
      if (!open.empty()) {
        for (; added < goal.facts; ++added) add(query.facts[added]);
        solver_.push();
        solver_.add(terms_.negate(terms_.all(open)));
        answer = {solver_.check(goal.probe ? kProbeEffort : kEffort) == Result::Unsatisfiable ? Status::Proved
                                                                                              : Status::Unknown};
        solver_.pop();
      }
      answer.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
      report(answer);
    }
    solver_.pop();
  }

 private:
  void add(const Fact& fact) {
    if (fact.auxiliary) return;
    for (const Term piece : logic::split(terms_, fact.formula)) solver_.add(piece);
  }

  logic::Terms& terms_;
  Z3Solver solver_;
  logic::Subsumption common_;
};

}  // namespace

void run_first_pass(logic::Terms& terms, Z3Context& context, const std::vector<const Query*>& queries, unsigned seed,
                    const std::function<void(const Answer&)>& report) {
  FirstPass pass(terms, context, *queries[0], seed);
  for (const Query* query : queries) pass.run(*query, report);
}

}  // namespace simsmt::solver
