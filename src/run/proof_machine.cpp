#include "run/proof_machine.h"

#include <fmt/format.h>

#include <stdexcept>
#include <utility>

#include "syntax/diagnostics.h"

namespace simsmt::run {

using model::Owner;
using model::Span;
using model::Stmt;
using model::StmtKind;

namespace {

void fail_goal(ProofMove& move, std::string goal, std::string reason, const Span& where) {
  move.broken.push_back({{move.label, std::move(goal)}, std::move(reason), where});
}

std::string qualified(const std::string& alias, const std::string& name) {
  return alias.empty() ? name : alias + "." + name;
}

const std::string& label_of(const model::Object& object, const Move& move) {
  return move.kind == Move::Kind::Call ? object.methods[move.method].name : object.labels[move.label].name;
}

bool falls(const Value& before, const Value& after, const model::TypeRef& type) {
  if (type->kind == model::Kind::Int) return before.number() >= 0 && after.number() < before.number();
  for (std::size_t p = 0; p < before.parts().size(); ++p) {
    if (after.parts()[p].number() > before.parts()[p].number()) return false;
  }
  return before != after;
}

}  // namespace

ProofMachine::Party::Party(const model::Side& side, Owner whose, const std::shared_ptr<Evaluator>& evaluator)
    : owner(whose), alias(side.alias), interpreter(side.object, evaluator), invariants(side.object->invariants) {}

ProofMachine::ProofMachine(const model::Side& left, const model::Proof* proof, std::shared_ptr<Evaluator> evaluator,
                           bool explain)
    : proof_(proof),
      evaluator_(std::move(evaluator)),
      explain_(explain),
      left_(left, Owner::Left, evaluator_),
      ghost_writer_(left.object, evaluator_) {
  if (!proof) return;
  right_ = std::make_unique<Party>(proof->right, Owner::Right, evaluator_);
  relation_ = std::make_unique<ConjunctChecker>(proof->relation);
}

std::string ProofMachine::why_false(const model::Expr& formula, const Scope& scope) {
  return explain_ ? explain_false(formula, scope, *evaluator_,
                                  proof_ ? HeapNames(*proof_) : HeapNames(left_.interpreter.object()))
                  : std::string();
}

void ProofMachine::check_invariants(Party& party, const std::string& label, const State& state, ProofMove& move) {
  if (party.interpreter.object().invariants.empty() || party.sound_states.contains(state)) return;
  Scope scope;
  scope.now[Owner::Own] = state;
  const auto false_ones = party.invariants.false_in(scope.now, *evaluator_);
  if (false_ones.empty()) party.sound_states.insert(state);
  for (const auto* invariant : false_ones) {
    move.broken.push_back({{qualified(party.alias, label), qualified(party.alias, invariant->name)},
                           why_false(*invariant->formula, scope),
                           invariant->where});
  }
}

void ProofMachine::check_relation(ProofMove& move) {
  if (!move.broken.empty()) return;
  for (const auto* conjunct : relation_->false_in(move.after, *evaluator_)) {
    fail_goal(move, conjunct->name, why_false(*conjunct->formula, {.now = move.after}), conjunct->where);
  }
}

ProofMove ProofMachine::start() {
  if (proof_ && !proof_->prophecies.empty())
    syntax::fail(proof_->ghosts[proof_->prophecies[0].values].where, "a run cannot guess a prophecy");
  AnswerPath path{.move = {.label = "init"}};
  World& world = path.scope.now;
  for (Party* party : {&left_, right_.get()}) {
    if (!party) continue;
    world[party->owner] = party->interpreter.initial();
    check_invariants(*party, "init", world[party->owner], path.move);
  }
  if (proof_) {
    std::vector<Value> ghosts;
    for (const auto& ghost : proof_->ghosts) ghosts.push_back(start_value(ghost.type, evaluator_->processes()));
    world[Owner::Ghost] = {Value::row(std::move(ghosts))};
    path = run(proof_->ghost_init, path).at(0);
  }
  path.move.after = path.scope.now;
  if (proof_) check_relation(path.move);
  return path.move;
}

std::vector<ProofMove> ProofMachine::steps(const World& world, int process) {
  std::vector<ProofMove> moves;
  for (const Transition& own : left_.interpreter.steps(world[Owner::Left], process)) {
    for (ProofMove& move : answer(world, own)) moves.push_back(std::move(move));
  }
  return moves;
}

std::vector<ProofMove> ProofMachine::call(const World& world, int process, int method,
                                          const std::vector<Value>& arguments) {
  return answer(world, left_.interpreter.call(world[Owner::Left], process, method, arguments));
}

std::vector<ProofMove> ProofMachine::answer(const World& world, const Transition& own) {
  const Move& move = own.move;
  AnswerPath start{{.now = world, .old = world, .self = move.process},
                   {.own = own, .label = label_of(left_.interpreter.object(), move)}};
  start.scope.now[Owner::Left] = own.after;
  if (own.fault) {
    start.move.broken.push_back({{proof_ ? start.move.label : qualified(left_.alias, start.move.label),
                                  own.fault->failure == model::Failure::Assertion ? "assert" : "defined"},
                                 describe(own.fault->failure),
                                 own.fault->where});
  } else {
    check_invariants(left_, start.move.label, own.after, start.move);
  }
  if (!proof_ || !start.move.broken.empty()) {
    start.move.after = start.scope.now;
    return {std::move(start.move)};
  }
  const bool is_call = move.kind == Move::Kind::Call;
  if (is_call) call_right(move, start);
  const model::Answer& given = is_call ? proof_->call_answers[move.method] : proof_->label_answers[move.label];
  for (const auto& binder : given.chosen) {
    Value last = start_value(binder->type, evaluator_->processes());
    for (const Chosen& choice : move.choices) last = choice.binder->name == binder->name ? choice.value : last;
    start.scope.bind(binder.get(), last);
  }
  std::vector<ProofMove> moves;
  for (AnswerPath& path : run(given.code, std::move(start))) {
    if (move.kind == Move::Kind::Return && path.move.broken.empty()) return_right(move, path);
    path.move.after = path.scope.now;
    check_relation(path.move);
    moves.push_back(std::move(path.move));
  }
  return moves;
}

std::string ProofMachine::right_place(const State& state, int process) const {
  const int label = state.label(process);
  return fmt::format("{} of {} is {}{}", process_name(process), right_->alias, label == model::kIdle ? "" : "at ",
                     right_->interpreter.object().labels[label].name);
}

void ProofMachine::call_right(const Move& call, AnswerPath& path) {
  State& state = path.scope.now[Owner::Right];
  if (state.label(call.process) != model::kIdle) {
    return fail_goal(path.move, "call", right_place(state, call.process) + ", so it cannot be called",
                     left_.interpreter.object().methods[call.method].where);
  }
  state = right_->interpreter.call(state, call.process, proof_->matching_method[call.method], call.arguments).after;
  check_invariants(*right_, path.move.label, state, path.move);
}

void ProofMachine::return_right(const Move& left_return, AnswerPath& path) {
  State& state = path.scope.now[Owner::Right];
  const model::Object& object = right_->interpreter.object();
  const model::Label& label = object.labels[state.label(left_return.process)];
  const model::Label& left_label = left_.interpreter.object().labels[left_return.label];
  const int method = proof_->matching_method[left_return.method];
  const auto fail = [&](std::string reason) { fail_goal(path.move, "return", std::move(reason), left_label.where); };
  if (!label.returns || label.method != method) {
    return fail(right_place(state, left_return.process) + ", not at a return of " + object.methods[method].name);
  }
  const Transition done = right_->interpreter.steps(state, left_return.process).at(0);
  if (done.fault) return fail("in " + right_->alias + ", " + describe(done.fault->failure));
  if (left_return.result && done.move.result && *left_return.result != *done.move.result) {
    fail(fmt::format("{} returns {}, but {} returns {}", left_.alias,
                     to_string(*left_return.result, left_label.result->type), right_->alias,
                     to_string(*done.move.result, label.result->type)));
    path.move.broken.back().results_differ = true;
    return;
  }
  state = done.after;
  check_invariants(*right_, label.name, state, path.move);
}

ProofMachine::Paths ProofMachine::run(const model::Block& block, AnswerPath start) {
  Paths paths;
  paths.push_back(std::move(start));
  for (const Stmt& stmt : block) {
    Paths next;
    for (AnswerPath& path : paths) {
      if (!path.move.broken.empty()) {
        next.push_back(std::move(path));
        continue;
      }
      for (AnswerPath& longer : run(stmt, std::move(path))) next.push_back(std::move(longer));
    }
    paths = std::move(next);
  }
  return paths;
}

void ProofMachine::require(const model::Expr& formula, const std::string& goal, const Span& where, AnswerPath& path) {
  if (!path.move.broken.empty() || evaluator_->holds(formula, path.scope)) return;
  fail_goal(path.move, goal, why_false(formula, path.scope), formula.where.source ? formula.where : where);
}

ProofMachine::Paths ProofMachine::run(const Stmt& stmt, AnswerPath path) {
  evaluator_->spend(kStatementWork);
  switch (stmt.kind) {
    case StmtKind::Assign: ghost_writer_.assign(stmt, path.scope); break;
    case StmtKind::If: {
      const model::Block& taken = evaluator_->holds(*stmt.condition, path.scope) ? stmt.body : stmt.otherwise;
      return run(taken, std::move(path));
    }
    case StmtKind::Assert: require(*stmt.condition, "assert", stmt.where, path); break;
    case StmtKind::Step: return step_right(stmt, std::move(path));
    case StmtKind::While: return loop(stmt, std::move(path));
    default: throw std::logic_error("a statement of an object's code is in an answer");
  }
  Paths paths;
  paths.push_back(std::move(path));
  return paths;
}

ProofMachine::Paths ProofMachine::step_right(const Stmt& stmt, AnswerPath path) {
  const State before = path.scope.now[Owner::Right];
  const std::string& label = right_->interpreter.object().labels[stmt.label].name;
  const int process =
      stmt.process ? static_cast<int>(evaluator_->value_of(*stmt.process, path.scope).number()) : path.scope.self;
  const auto fail = [&](AnswerPath& failed, std::string reason) {
    fail_goal(failed.move, "step " + label, std::move(reason), stmt.where);
  };
  if (before.label(process) != stmt.label) {
    fail(path, right_place(before, process) + ", not at " + label);
    return {std::move(path)};
  }
  std::vector<GivenChoice> given;
  for (const auto& [name, value] : stmt.witnesses) given.push_back({name, evaluator_->evaluate(*value, path.scope)});
  Interpreter::Attempt attempt = right_->interpreter.attempt(before, process, given);
  if (attempt.transitions.empty()) {
    const std::string place = attempt.blocked_at.at(0).source ? " at " + attempt.blocked_at[0].file_and_line() : "";
    fail(path, fmt::format("{} of {} is blocked{}{}", process_name(process), right_->alias, place,
                           given.empty() ? "" : " with these witnesses"));
    return {std::move(path)};
  }
  if (pick) attempt.transitions = {attempt.transitions[pick(attempt.transitions.size())]};
  Paths paths;
  for (const Transition& transition : attempt.transitions) {
    evaluator_->spend(kStatementWork + static_cast<std::int64_t>(path.move.answer.size()));
    AnswerPath& next = paths.emplace_back(path);
    next.scope.now[Owner::Right] = transition.after;
    next.move.answer.push_back({before, transition});
    if (transition.fault) {
      fail(next, "in " + right_->alias + ", " + describe(transition.fault->failure));
    } else {
      check_invariants(*right_, label, transition.after, next.move);
    }
  }
  return paths;
}

ProofMachine::Paths ProofMachine::loop(const Stmt& stmt, AnswerPath start) {
  const auto require_invariants = [&](AnswerPath& path) {
    for (const auto& invariant : stmt.invariants) require(*invariant, "loop", stmt.where, path);
  };
  require_invariants(start);
  Paths open;
  open.push_back(std::move(start));
  Paths done;
  for (Paths next; !open.empty(); open = std::exchange(next, {})) {
    for (AnswerPath& path : open) {
      if (!path.move.broken.empty() || !evaluator_->holds(*stmt.condition, path.scope)) {
        done.push_back(std::move(path));
        continue;
      }
      const model::TypeRef& type = stmt.measure->type;
      const Value before = evaluator_->value_of(*stmt.measure, path.scope);
      for (AnswerPath& round : run(stmt.body, std::move(path))) {
        require_invariants(round);
        const Value after = evaluator_->value_of(*stmt.measure, round.scope);
        if (round.move.broken.empty() && !falls(before, after, type)) {
          fail_goal(round.move, "decreases",
                    fmt::format("the measure goes from {} to {}", to_string(before, type), to_string(after, type)),
                    stmt.where);
        }
        next.push_back(std::move(round));
      }
    }
  }
  return done;
}

}  // namespace simsmt::run
