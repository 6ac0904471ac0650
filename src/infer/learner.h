// Learns clauses that complete a relation, working back from the goals that fail.
//
// For each counterexample it takes the cheapest clause that rules out the state before and holds in all samples. A
// clause becomes a goal itself only once a proof has used it. One that cannot be kept is dropped for good.
#pragma once

#include "infer/sampling.h"
#include "infer/separator.h"
#include "search/instances/rules.h"
#include "search/small_model.h"
#include "solver/judge.h"

namespace simsmt::infer {

class Learner {
 public:
  Learner(const Subject& subject, unsigned seed, std::size_t samples, explore::Budget& budget);

  // One step of work. False once there is no more to do. Throws explore::LimitReached.
  bool go_on();
  // Takes out one clause that the others can do without. False if there is none.
  bool spare_a_clause();

  bool is_complete() const;
  std::vector<Clause> inductive() const;  // the clauses that are in use, and are preserved by now
  std::size_t clauses() const { return clauses_.size(); }
  const std::optional<run::BrokenGoal>& broken() const { return broken_; }
  const Vocabulary& vocabulary() const { return vocabulary_; }

 private:
  static constexpr std::size_t kClausesBetweenSamplings = 35;

  // Of the work on a goal that resists. Unexplained: no clause was found against its counterexample.
  enum Stage { Quick, Lemma, Last, Unexplained };
  struct Goal {
    const symbolic::Condition* condition;
    std::size_t facts;
    Term formula;
    int clause = -1;  // that it is about, if it is learnt
    enum class Status { Open, Proved, Stuck } status = Status::Open;
    std::vector<int> used;  // clauses
    Stage stage = Quick;
    int lemmas = 0;
  };
  struct Learnt {
    Clause clause;
    Term formula;
    Snapshot excluded;         // the counterexample that it was learnt from
    bool may_be_spare = true;  // that has not been tried, or not since a later clause has excluded that too
    int doubts = 0;            // how often one of its goals has resisted
    int runs_due = 0;          // to refute it: they take as long as the search for its support has
    int narrowed_to = -1;
    bool has_goals = false;
    bool dropped = false;
    bool has_returned = false;
    bool is_essential = false;
  };
  struct Question {
    solver::Query query;
    solver::Goal goal;
    std::vector<int> offered;  // the clauses among its facts
  };

  Question question(const Goal& goal, int without = -1) const;
  std::optional<logic::Model> model_of(const search::Formulas& formulas, const std::vector<search::ModelSize>& sizes,
                                       int conflicts);
  Separator::Focus focus_on(const Goal& goal) const;
  bool learn_a_lemma(Goal& goal);
  void start_sampling(Forgetting forgetting);
  void add_samples();
  std::vector<bool> in_use() const;
  // Updates the goal if it is proved. With a clause that it must do `without`, no counterexample is sought.
  std::optional<logic::Model> attempt(Goal& goal, Stage stage, int without = -1);
  void answer(Goal& goal, const logic::Model& counterexample);
  bool is_refuted_on_doubt(int clause);
  // Takes a label at which the goal breaks its clause out of it, unless a counterexample has asked for that label.
  bool narrow(const Goal& goal, const logic::Model& counterexample);
  int learn(const Clause& clause, const Snapshot& excluded);
  bool do_without(int clause);  // proves again the goals that use it, until one needs it
  void drop(int clause, bool for_good = true);
  void add(std::vector<Sample> samples);  // and drop the clauses that they refute

  const Subject& subject_;
  explore::Budget& budget_;
  std::mt19937 random_;
  symbolic::Conditions conditions_;
  logic::Terms& terms_;
  Kinds kinds_;
  Vocabulary vocabulary_;
  Layout layout_;
  Coverage coverage_;
  std::optional<Sampling> sampling_;
  std::optional<Separator> separator_;
  solver::Z3Context context_;
  solver::Court court_;
  search::Rules rules_;
  std::deque<Goal> goals_;
  std::vector<Learnt> clauses_;
  std::vector<Term> consequences_;  // of the clauses, which were taken for lemmas
  std::optional<run::BrokenGoal> broken_;
  std::size_t samples_;
  const bool keeps_to_the_goal_;  // that is faster for some proofs and slower for others, so tries differ in it
  const bool starts_endless_;
  std::size_t narrowings_ = 0;  // among the clauses
  std::size_t next_sampling_ = kClausesBetweenSamplings;
  Forgetting forgetting_ = Forgetting::Most;
  bool reads_the_dead_ = false;  // locals, as a last resort
};

}  // namespace simsmt::infer
