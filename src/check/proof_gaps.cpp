#include "check/proof_gaps.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "model/reading/conjuncts.h"

namespace simsmt::check {
namespace {

using model::Expr;
using model::Op;
using model::Proof;
using model::Stmt;
using model::StmtKind;

// Null for `init` and for the labels of an object's own invariants.
const model::Answer* answer_at(const Proof& proof, const std::string& label) {
  if (const auto method = proof.left.object->find_method(label)) return &proof.call_answers[*method];
  const auto position = proof.left.object->find_label(label);
  return position ? &proof.label_answers[*position] : nullptr;
}

bool is_control(const std::string& conjunct) { return conjunct.starts_with("control."); }

bool is_left_out_of_control(const Proof& proof, int label) {
  const auto is_entry = [](const model::Conjunct& conjunct) { return is_control(conjunct.name); };
  const auto covers = [&](const model::Conjunct& conjunct) { return model::is_stated_at(conjunct, label); };
  return std::any_of(proof.relation.begin(), proof.relation.end(), is_entry) &&
         std::none_of(proof.relation.begin(), proof.relation.end(), covers);
}

void add_locals(const model::ExprRef& expr, model::Owner owner, std::set<int>& locals) {
  model::visit(expr, [&](const Expr& node) {
    if (node.op == Op::Local && node.owner == owner) locals.insert(static_cast<int>(node.number));
  });
}

// The parameters of the right object that the answer's steps read.
std::set<int> parameters_read(const model::Object& right, const model::Answer& answer) {
  std::set<int> parameters;
  model::visit(answer.code, [&](const Stmt& step) {
    if (step.kind != StmtKind::Step) return;
    const model::Label& label = right.labels[step.label];
    std::set<int> read;
    visit_expressions(label.code, [&](const Expr& node) {
      if (node.op == Op::Local && node.owner == model::Owner::Own) read.insert(static_cast<int>(node.number));
    });
    for (const int parameter : right.methods[label.method].parameters) {
      if (read.contains(parameter)) parameters.insert(parameter);
    }
  });
  return parameters;
}

std::set<int> locals_returned(const model::Object& right, int method) {
  std::set<int> locals;
  for (const auto& label : right.labels) {
    if (label.method == method && label.result) add_locals(label.result, model::Owner::Own, locals);
  }
  return locals;
}

// The set from which the step `m.run` of hindsight(S) recalls a result, if the relation says nothing of it.
std::optional<std::string> unmentioned_memory(const Proof& proof, const model::Answer& answer,
                                              const std::string& goal) {
  const model::Object& right = *proof.right.object;
  std::optional<int> memory;
  model::visit(answer.code, [&](const Stmt& step) {
    if (step.kind != StmtKind::Step || step.witnesses.empty()) return;
    const model::Label& label = right.labels[step.label];
    if (goal == "step " + label.name) memory = right.find_variable(right.methods[label.method].name + ".could");
  });
  for (const auto& conjunct : proof.relation) {
    model::visit(conjunct.formula, [&](const Expr& node) {
      if (node.op == Op::Shared && node.owner == model::Owner::Right && node.number == memory) memory.reset();
    });
  }
  return memory ? std::optional(right.variables[*memory].name) : std::nullopt;
}

std::vector<std::string> gaps_in_relation(const Proof& proof, int label, const std::string& goal) {
  const model::Label& own = proof.left.object->labels[label];
  const model::Object& right = *proof.right.object;
  const model::Answer& answer = proof.label_answers[label];
  std::vector<std::string> gaps;
  if (is_left_out_of_control(proof, label))
    gaps.push_back(own.name + " is in no entry of `control`, and has no `at` conjunct.");
  if (const auto memory = unmentioned_memory(proof, answer, goal)) {
    gaps.push_back(
        fmt::format("No conjunct mentions `{0}.{1}`, the results that a call could have had so far. Say under `at` "
                    "which are in it, "
                    "as in `r in {0}.{1}[self]`.",
                    proof.right.alias, *memory));
  }
  std::set<int> mentioned;
  for (const auto& conjunct : proof.relation) add_locals(conjunct.formula, model::Owner::Right, mentioned);
  // An answer that steps may compute the result itself.
  const bool needs_result = goal == "return" && !has_statement(answer.code, StmtKind::Step);
  for (const int local :
       needs_result ? locals_returned(right, proof.matching_method[own.method]) : parameters_read(right, answer)) {
    if (mentioned.contains(local)) continue;
    const std::string& name = right.variables[local].name;
    const auto twin = proof.left.object->find_variable(name);
    gaps.push_back(fmt::format("No conjunct mentions `{0}.{1}`; in `control`, `with {1}{2}` says what it holds.",
                               proof.right.alias, name,
                               twin && proof.left.object->variables[*twin].local ? "" : " = ..."));
  }
  return gaps;
}

}  // namespace

bool answer_has_loop(const Proof& proof, const std::string& label) {
  const model::Answer* answer = answer_at(proof, label);
  return answer != nullptr && has_statement(answer->code, StmtKind::While);
}

std::vector<std::string> proof_gaps(const Proof& proof, const run::Reachability& finding) {
  using Status = run::Reachability::Status;
  const auto& [label, goal] = finding.asked;
  const auto position = proof.left.object->find_label(label);
  if (finding.status == Status::NotReachable && position) return gaps_in_relation(proof, *position, goal);
  const model::Answer* answer = answer_at(proof, label);
  const bool lacks_step = answer != nullptr && !has_statement(answer->code, StmtKind::Step);
  std::vector<std::string> gaps;
  if (finding.status != Status::Reachable) return gaps;
  if (lacks_step && !finding.failure->goal.results_differ && (goal == "return" || is_control(goal)))
    gaps.push_back(fmt::format("`{0}` took no step at {1}. If it should, write `{1}: step LABEL` under `steps`.",
                               proof.right.alias, label));
  if (is_control(goal))
    gaps.emplace_back("If the answers are right, mend `control`, or delete it and run `simsmt infer`.");
  return gaps;
}

}  // namespace simsmt::check
