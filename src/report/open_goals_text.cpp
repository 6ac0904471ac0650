// One missing fact can fail many goals. Of those only the smallest counterexample is shown in full.
#include <fmt/format.h>

#include <algorithm>

#include "report/check_result.h"
#include "report/reachability.h"

namespace simsmt::report {
namespace {

struct OpenGoal {
  const check::LabelResult* label;
  const check::GoalResult* goal;
  bool in_full = true;
};

// A failure in a real execution has a cause of its own, unless it is the same conjunct that breaks.
std::string likely_cause(const check::GoalResult& goal) {
  const bool is_real = goal.diagnosis && goal.diagnosis->finding.status == run::Reachability::Status::Reachable;
  return is_real ? goal.goal : "";
}

// Whether its diagnosis has an execution of its own. The other goals are often mended with these.
bool has_execution(const OpenGoal& open) {
  const auto& diagnosis = open.goal->diagnosis;
  return diagnosis && diagnosis->finding.failure && !diagnosis->finding.other_goal_was_asked;
}

std::vector<OpenGoal> open_goals(const check::CheckResult& result) {
  std::vector<OpenGoal> all;
  for (const auto& label : result.labels) {
    for (const auto& goal : label.goals) {
      if (goal.answer.status != solver::Status::Proved) all.push_back({&label, &goal});
    }
  }
  std::stable_partition(all.begin(), all.end(), has_execution);
  return all;
}

void keep_the_smallest_in_full(std::vector<OpenGoal>& all) {
  constexpr std::size_t kMany = 3;
  std::map<std::string, std::vector<OpenGoal*>> groups;
  for (auto& each : all) {
    if (each.goal->counterexample) groups[likely_cause(*each.goal)].push_back(&each);
  }
  const auto size = [](const OpenGoal* each) {
    const explain::Counterexample& shown = *each->goal->counterexample;
    return std::pair(shown.processes.size(), counterexample_text(shown, {}).size());
  };
  for (const auto& [cause, group] : groups) {
    if (group.size() < kMany) continue;
    const OpenGoal* smallest =
        *std::min_element(group.begin(), group.end(), [&](auto* a, auto* b) { return size(a) < size(b); });
    for (OpenGoal* each : group) each->in_full = each == smallest;
  }
}

std::string heading(const OpenGoal& open, const Style& style) {
  const check::GoalResult& goal = *open.goal;
  return fmt::format("{}{}: {}", goal.where.source ? goal.where.file_and_line() + ": " : "",
                     style.verdict(solver::to_string(goal.answer.status)),
                     style.strong(open.label->label + " / " + goal.goal));
}

std::string in_full(const OpenGoal& open, const Style& style) {
  const check::GoalResult& goal = *open.goal;
  std::string text = "\n" + heading(open, style) + "\n";
  if (goal.counterexample) text += counterexample_text(*goal.counterexample, style);
  if (!goal.answer.reason.empty()) text += fmt::format("  Why: {}.\n", goal.answer.reason);
  if (goal.answer.reason.starts_with("no answer"))
    text += "  Mend any false goals first. Then try a larger --timeout, or an `assert` in the answer.\n";
  return goal.diagnosis ? text + reachability_text(*goal.diagnosis, style) : text;
}

std::string in_a_line(const OpenGoal& open, const Style& style) {
  constexpr std::size_t kLongest = 60;
  const explain::Counterexample& shown = *open.goal->counterexample;
  const std::string part =
      shown.part.size() > kLongest ? shown.part.substr(0, shown.part.rfind(' ', kLongest)) + " ..." : shown.part;
  const std::string what = part.empty() ? shown.remark : fmt::format("`{}` is {}", part, shown.part_is_true);
  return fmt::format("{}: {}\n", heading(open, style), what);
}

}  // namespace

std::string executions_text(const check::CheckResult& result, const Style& style) {
  std::string text;
  std::set<std::string> shown;
  for (const OpenGoal& open : open_goals(result)) {
    if (has_execution(open) && shown.insert(open.goal->goal).second)
      text += "\n" + heading(open, style) + "\n" + reachability_text(*open.goal->diagnosis, style);
  }
  return text;
}

std::string open_goals_text(const check::CheckResult& result, const Style& style) {
  std::vector<OpenGoal> all = open_goals(result);
  if (!style.every_counterexample) keep_the_smallest_in_full(all);
  std::string text;
  std::string lines;
  for (const auto& each : all) each.in_full ? text += in_full(each, style) : lines += in_a_line(each, style);
  return lines.empty()
             ? text
             : text + "\nThese fail too, perhaps for the same reason. --verbose shows them in full.\n" + lines;
}

}  // namespace simsmt::report
