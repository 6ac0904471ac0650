#include "solver/first_pass.h"

#include <algorithm>
#include <chrono>

#include "logic/subsumption.h"

namespace simsmt::solver {
namespace {

constexpr unsigned kEffort = 80'000;
constexpr unsigned kSmallEffort = 5'000;

// A solver that gets the facts of one query after another, each only once a goal needs it.
class Layered {
 public:
  using Pieces = std::function<std::vector<Term>(Term fact)>;
  Layered(Z3Context& context, const Strategy& strategy, Pieces pieces)
      : solver_(context, strategy), pieces_(std::move(pieces)) {}

  bool proves(const Task& task, const std::vector<Term>& assertions, unsigned effort) {
    if (task.query != query_) enter(*task.query);
    for (; added_ < task.goal->facts; ++added_) add(query_->facts[added_]);
    solver_.push();
    for (const Term assertion : assertions) solver_.add(assertion);
    const Result result = solver_.check(effort);
    solver_.pop();
    return result == Result::Unsatisfiable;
  }

 private:
  void enter(const Query& query) {
    if (query_ != nullptr) solver_.pop();
    if (query_ == nullptr || !share_facts(*query_, query)) {
      if (query_ != nullptr) solver_.pop();
      solver_.push();
      for (std::size_t i = 0; i < query.common; ++i) add(query.facts[i]);
    }
    solver_.push();
    query_ = &query;
    added_ = query.common;
  }

  void add(const Fact& fact) {
    if (fact.auxiliary) return;
    for (const Term piece : pieces_(fact.formula)) solver_.add(piece);
  }

  Z3Solver solver_;
  Pieces pieces_;
  const Query* query_ = nullptr;
  std::size_t added_ = 0;
};

class FirstPass {
 public:
  FirstPass(logic::Terms& terms, Z3Context& context, unsigned seed)
      : terms_(terms),
        ground_(context, {Strategy::Engine::Ground, seed},
                [](Term fact) { return fact->quantified ? std::vector<Term>{} : std::vector{fact}; }),
        full_(context, {Strategy::Engine::Matching, seed, 4, false, true},
              [&terms](Term fact) { return logic::split(terms, fact); }) {}

  Answer attempt(const Task& task) {
    if (known_for_ == nullptr || (known_for_ != task.query && !share_facts(*known_for_, *task.query))) {
      known_.emplace(terms_);
      for (std::size_t i = 0; i < task.query->common; ++i) known_->assume(task.query->facts[i].formula);
    }
    known_for_ = task.query;
    const std::vector<Term> open = known_->remainder(task.goal->formula);
    if (open.empty()) return {Status::Proved, Method::Simplifier};
    if (task.goal->probe)
      return {full_.proves(task, {terms_.negate(terms_.all(open))}, kSmallEffort) ? Status::Proved : Status::Unknown};
    return {follows_from_hint(task, open) || follows_from_all(task, open) ? Status::Proved : Status::Unknown};
  }

 private:
  bool follows_from_hint(const Task& task, const std::vector<Term>& open) {
    std::vector<Term> assertions{terms_.negate(terms_.all(open))};
    if (!task.goal->hint || *task.goal->hint >= task.goal->facts || assertions[0]->quantified) return false;
    for (const auto& clause : logic::ground_clauses(terms_, task.query->facts[*task.goal->hint].formula)) {
      if (const Term instance = terms_.any(clause.literals); !instance->quantified) assertions.push_back(instance);
    }
    return ground_.proves(task, assertions, kSmallEffort);
  }

  bool follows_from_all(const Task& task, const std::vector<Term>& open) {
    constexpr unsigned kEffortPerClause = 6'000;
    // The goals of an answer have no hint. They are few, and the hardest.
    const unsigned effort =
        (task.goal->hint ? 1 : 2) * kEffort + kEffortPerClause * std::min<unsigned>(open.size(), 100);
    if (full_.proves(task, {terms_.negate(terms_.all(open))}, effort)) return true;
    std::vector<Term> assertions(1);
    for (std::size_t i = 0; i < task.goal->facts; ++i) {
      if (task.query->facts[i].auxiliary) continue;
      const auto instances = logic::instances_at_bounds(terms_, task.query->facts[i].formula, logic::Ends::Lower);
      assertions.insert(assertions.end(), instances.begin(), instances.end());
    }
    return std::all_of(open.begin(), open.end(), [&](Term clause) {
      assertions[0] = terms_.negate(clause);
      return full_.proves(task, assertions, kEffort);
    });
  }

  logic::Terms& terms_;
  Layered ground_;
  Layered full_;
  std::optional<logic::Subsumption> known_;
  const Query* known_for_ = nullptr;
};

}  // namespace

void run_first_pass(logic::Terms& terms, Z3Context& context, const std::vector<Task>& tasks, unsigned seed,
                    const std::function<void(const Answer&)>& report) {
  FirstPass pass(terms, context, seed);
  for (const Task& task : tasks) {
    const auto start = std::chrono::steady_clock::now();
    Answer answer = pass.attempt(task);
    answer.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    report(answer);
  }
}

}  // namespace simsmt::solver
