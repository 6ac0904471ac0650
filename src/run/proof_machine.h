// One move of a proof, run concretely: a step of the left object, its answer, and every goal that they break.
// Without a proof it is one move of a lone object.
#pragma once

#include <functional>
#include <string>
#include <tuple>
#include <unordered_set>
#include <vector>

#include "model/proof.h"
#include "run/executor.h"
#include "run/formula_check.h"
#include "run/interpreter.h"

namespace simsmt::run {

struct GoalName {
  std::string label;
  std::string goal;

  friend bool operator==(const GoalName&, const GoalName&) = default;
  friend bool operator<(const GoalName& a, const GoalName& b) {
    return std::tie(a.label, a.goal) < std::tie(b.label, b.goal);
  }
};

struct BrokenGoal {
  GoalName name;
  std::string reason;
  model::Span where;
  bool results_differ = false;
};

struct AnsweringStep {
  State before;
  Transition transition;
};

struct ProofMove {
  World after;                    // at Owner::Left, Right and Ghost
  std::optional<Transition> own;  // nothing for the start
  std::string label;              // of the obligations
  std::vector<AnsweringStep> answer;
  std::vector<BrokenGoal> broken;  // if there are any, the run ends here
};

class ProofMachine {
 public:
  // With `explain`, a false formula gets a reason that names its false part.
  ProofMachine(const model::Side& left, const model::Proof* proof, std::shared_ptr<Evaluator> evaluator, bool explain);

  std::function<std::size_t(std::size_t)> pick;  // if set, it says which one of so many ways an answer goes on

  ProofMove start();
  std::vector<ProofMove> steps(const World& world, int process);
  std::vector<ProofMove> call(const World& world, int process, int method, const std::vector<Value>& arguments);

 private:
  struct Party {
    Party(const model::Side& side, model::Owner whose, const std::shared_ptr<Evaluator>& evaluator);
    model::Owner owner;
    std::string alias;
    Interpreter interpreter;
    ConjunctChecker invariants;
    std::unordered_set<State, State::Hash> sound_states;  // in which all of them hold
  };
  struct AnswerPath {
    Scope scope;
    ProofMove move;
  };
  using Paths = std::vector<AnswerPath>;

  std::vector<ProofMove> answer(const World& world, const Transition& own);
  void call_right(const Move& call, AnswerPath& path);
  void return_right(const Move& left_return, AnswerPath& path);
  Paths run(const model::Block& block, AnswerPath start);
  Paths run(const model::Stmt& stmt, AnswerPath path);
  Paths step_right(const model::Stmt& stmt, AnswerPath path);
  Paths loop(const model::Stmt& stmt, AnswerPath start);
  void require(const model::Expr& formula, const std::string& goal, const model::Span& where, AnswerPath& path);
  void check_invariants(Party& party, const std::string& label, const State& state, ProofMove& move);
  void check_relation(ProofMove& move);
  std::string why_false(const model::Expr& formula, const Scope& scope);
  std::string right_place(const State& state, int process) const;

  const model::Proof* proof_;
  std::shared_ptr<Evaluator> evaluator_;
  bool explain_;
  Party left_;
  std::unique_ptr<Party> right_;
  std::unique_ptr<ConjunctChecker> relation_;
  Executor ghost_writer_;
};

}  // namespace simsmt::run
