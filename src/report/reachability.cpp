#include "report/reachability.h"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "report/execution.h"
#include "report/proof_gaps.h"

namespace simsmt::report {
namespace {

using explore::Reachability;
using explore::ReachedFailure;
using Status = Reachability::Status;
using Json = nlohmann::ordered_json;

int calls_in(const explore::Execution& execution) {
  return static_cast<int>(std::count_if(execution.events.begin(), execution.events.end(),
                                        [](const auto& event) { return event.kind == explore::Move::Kind::Call; }));
}

std::string bounds_text(const Reachability& finding) {
  std::vector<std::string> clients;
  clients.reserve(finding.explored.size());
  for (const auto& [processes, calls] : finding.explored) clients.push_back(processes_and_calls(processes, calls));
  return fmt::format(
      "{}{}{}", fmt::join(clients, ", or "),
      finding.greatest_int ? fmt::format(", with int arguments from 0 to {}", *finding.greatest_int) : "",
      finding.step_limit > 0 ? fmt::format(", in up to {} steps", finding.step_limit) : "");
}

std::string goal_text(const explore::GoalName& name) { return name.label + " / " + name.goal; }

std::string failure_text(const std::string& subject, const ReachedFailure& failure, const std::string& answerer,
                         const Style& style) {
  const explore::Execution& execution = failure.execution;
  std::string text = "  " + subject;
  if (execution.events.empty()) {
    text += " in the initial state, with " + counted(execution.processes, "process", "processes") + ".\n";
  } else {
    text += fmt::format(", with {}. The shortest execution:\n",
                        processes_and_calls(execution.processes, calls_in(execution)));
    text += columns(execution_rows(execution, style, answerer), "    ");
  }
  const syntax::Span& where = failure.goal.where;
  return text + fmt::format("  {} {}{}.\n", execution.events.empty() ? "There" : "Then", failure.goal.reason,
                            where.source ? " (" + where.file_and_line() + ")" : "");
}

std::string reachable_advice(const Reachability& finding) {
  const std::string& goal = finding.asked.goal;
  const bool by_code = finding.failure && !finding.failure->execution.events.empty() &&
                       !finding.failure->execution.events.back().failure.empty();
  if (by_code) return "The object's code is wrong.";
  if (finding.answerer.empty() || finding.asked.label.starts_with(finding.answerer + ".")) {
    return "The object or the invariant is wrong: adding invariants will not help.";
  }
  std::string suspects = "The object, the answer or the conjunct";
  if (finding.asked.label == "init") suspects = "A starting value or the conjunct";
  if (goal == "call" || goal == "return" || goal.starts_with("step ")) suspects = "The object or the answer";
  if (goal == "assert") suspects = "The object, the answer or the assertion";
  if (goal == "loop") suspects = "The object, the answer or the loop's invariant";
  if (goal == "decreases") suspects = "The answer or the loop's measure";
  return suspects + " is wrong: adding conjuncts will not help.";
}

std::string general_advice(const Reachability& finding, const model::Proof* proof) {
  switch (finding.status) {
    case Status::Reachable: return reachable_advice(finding);
    case Status::OtherGoalFails:
      return "Mend " + (finding.failure ? goal_text(finding.failure->goal.name) : "") + " first.";
    case Status::NotReachable:
      if (finding.answerer.empty())
        return "The invariants are probably too weak: add one that rules out the state before.";
      return fmt::format("The relation is probably too weak: add a conjunct{} that rules out the state before.",
                         proof != nullptr && answer_has_loop(*proof, finding.asked.label) ? " or loop invariant" : "");
    case Status::NotRun: break;
  }
  return "If the state before cannot arise, rule it out; if it can, the code or the formula is wrong.";
}

std::vector<std::string> advice(const Reachability& finding, const model::Proof* proof) {
  std::vector<std::string> sentences;
  if (proof != nullptr) sentences = proof_gaps(*proof, finding);
  sentences.insert(sentences.begin(), general_advice(finding, proof));
  return sentences;
}

const char* status_name(Status status) {
  switch (status) {
    case Status::Reachable: return "reachable";
    case Status::OtherGoalFails: return "other_goal_fails";
    case Status::NotReachable: return "not_reachable";
    case Status::NotRun: break;
  }
  return "not_run";
}

}  // namespace

std::string reachability_text(const Reachability& finding, const Style& style, const model::Proof* proof) {
  std::string text;
  if (finding.status == Status::NotRun) {
    text = "  Could not be run to see whether this is reachable: " + finding.reason + ".\n";
  } else if (!finding.failure) {
    text = "  Not reachable with " + bounds_text(finding) + ".\n";
    if (!finding.label_ran) text += "  But " + finding.asked.label + " never runs within those bounds.\n";
  } else if (finding.status == Status::Reachable) {
    text = failure_text(style.bad("Reachable"), *finding.failure, finding.answerer, style);
  } else {
    const std::string other =
        "Not reached, but the run stops where " + goal_text(finding.failure->goal.name) + " fails";
    text = finding.other_goal_was_asked ? "  " + other + ".\n"
                                        : failure_text(other, *finding.failure, finding.answerer, style);
  }
  for (const auto& sentence : advice(finding, proof)) text += "  " + style.strong(sentence) + "\n";
  return text;
}

Json reachability_json(const Reachability& finding, const model::Proof* proof) {
  Json json = {{"status", status_name(finding.status)}};
  if (finding.failure) {
    const auto& [goal, execution] = *finding.failure;
    json["label"] = goal.name.label;
    json["goal"] = goal.name.goal;
    json["reason"] = goal.reason;
    json["processes"] = execution.processes;
    json["calls"] = calls_in(execution);
    json["execution"] = execution_json(execution);
  } else if (finding.status == Status::NotRun) {
    json["reason"] = finding.reason;
  } else {
    if (finding.greatest_int) json["ints"] = {0, *finding.greatest_int};
    json["bounds"] = Json::array();
    for (const auto& [processes, calls] : finding.explored) {
      json["bounds"].push_back({{"processes", processes}, {"calls", calls}});
    }
    if (finding.step_limit > 0) json["steps"] = finding.step_limit;
    json["label_ran"] = finding.label_ran;
  }
  json["advice"] = fmt::format("{}", fmt::join(advice(finding, proof), " "));
  return json;
}

}  // namespace simsmt::report
