#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>
#include <sstream>

#include "print/constants.h"
#include "print/roles.h"
#include "report/comparison.h"
#include "report/execution.h"
#include "run/client.h"
#include "run/scenario.h"

namespace simsmt::report {
namespace {

using explore::CompareVerdict;
using explore::Comparison;
using run::Refutation;

std::string size_text(const model::Bounds& bounds) {
  if (bounds.scenario) return fmt::format("the scenario `{}`", bounds.scenario->text);
  std::string text = print::processes_and_calls(bounds.processes, bounds.calls);
  return bounds.interrupted == 0 ? text : fmt::format("{} with {} interrupted", text, bounds.interrupted);
}

std::string sizes_text(const std::vector<model::Bounds>& clients) {
  std::string text;
  for (const auto& bounds : clients) text += (text.empty() ? "" : ", for ") + size_text(bounds);
  return text;
}

std::string arguments_text(const model::Bounds& bounds, const model::Object& object) {
  std::vector<std::string> ranges;
  if (!bounds.methods.empty()) ranges.push_back(fmt::format("only {}", fmt::join(bounds.methods, " and ")));
  if (!bounds.scenario && run::takes(object, model::Kind::Value))
    ranges.push_back(bounds.values > 0 ? print::counted(bounds.values, "value") : values_text(bounds.repeats));
  if (!bounds.scenario && run::takes(object, model::Kind::Int))
    ranges.push_back(fmt::format("ints {}..{}", bounds.least_int, bounds.greatest_int));
  return (ranges.empty() ? "" : fmt::format(" ({})", fmt::join(ranges, ", "))) +
         (object.roles.empty() ? "" : ", " + print::roles_clause(object, bounds.processes));
}

std::string whole_client_text(const Comparison& comparison) {
  return client_text(comparison.bounds, *comparison.left) + print::constants_clause(comparison.constants());
}

// The largest clients that hold.
std::string held_text(const Comparison& comparison) {
  return (comparison.held.empty() ? size_text(comparison.bounds) : sizes_text(comparison.held)) +
         arguments_text(comparison.bounds, *comparison.left) + print::constants_clause(comparison.constants());
}

std::string strongest_text(const check::Strongest& strongest, const model::Object& left) {
  std::string text =
      fmt::format("strongest: {} simulates {} for {}", strongest.object->name, left.name, sizes_text(strongest.held));
  if (strongest.cut_short) text += " (larger clients were not tried; name it as B to go on)";
  for (const auto& [object, bounds] : strongest.refuted)
    text += fmt::format("; {} does not for {}", object->name, size_text(bounds));
  if (strongest.object->standard == model::Standard::Universal)
    text += ". So a proof needs a prophecy, or " + strongest.object->name;
  return text + "\n";
}

std::string holding_sentence(const check::ComparisonReport& report) {
  const model::Object& left = *report.comparison.left;
  const model::Object& right = *report.comparison.right;
  if (report.question == check::Question::Simulation) return right.name + " simulates " + left.name;
  return fmt::format("{} is {}linearizable with respect to {}", left.name,
                     report.question == check::Question::StrongLinearizability ? "strongly " : "", right.spec->name);
}

std::string refuted_sentence(const check::ComparisonReport& report) {
  const model::Object& left = *report.comparison.left;
  const model::Object& right = *report.comparison.right;
  const bool by_history = report.comparison.refutation.branches.empty();
  if (report.question != check::Question::Simulation && by_history) {
    return fmt::format("{} is not linearizable with respect to {}", left.name, right.spec->name);
  }
  if (report.question == check::Question::StrongLinearizability) {
    return fmt::format("{} is not strongly linearizable with respect to {}", left.name, right.spec->name);
  }
  return right.name + " does not simulate " + left.name;
}

// All parts of a tree share their columns, so the table is laid out first and the headings are put in afterwards.
class TreeText {
 public:
  TreeText(const Comparison& comparison, const Style& style) : comparison_(comparison), style_(style) {}

  std::string text() {
    const bool branches = !comparison_.refutation.branches.empty();
    add(comparison_.refutation, "", comparison_.left->name + (branches ? " can get here:" : " can do this:"));
    std::istringstream table(columns(rows_));
    std::string text;
    std::size_t row = 0;
    for (std::string line; std::getline(table, line); ++row) text += before_[row] + line + "\n";
    return text + before_[row];
  }

 private:
  void add(const Refutation& part, const std::string& name, const std::string& heading) {
    before_[rows_.size()] += style_.strong(heading) + "\n";
    for (auto& row : execution_rows(part.execution, style_)) rows_.push_back(std::move(row));
    before_[rows_.size()] += "\n";
    for (std::size_t i = 0; i < part.branches.size(); ++i) {
      const std::string inner = name + std::to_string(i + 1);
      add(part.branches[i], inner + ".",
          fmt::format("Branch {}. From {} it can go on like this:", inner,
                      i == 0         ? "there"
                      : name.empty() ? "the same state"
                                     : "the end of branch " + name.substr(0, name.size() - 1)));
    }
    const std::vector<std::string> lines = obstacle_lines(part, comparison_.right->name, name);
    for (std::size_t i = 0; i < lines.size(); ++i) {
      before_[rows_.size()] += (i == 0 ? style_.strong(lines[i]) : "  " + lines[i]) + "\n";
    }
    if (!lines.empty()) before_[rows_.size()] += "\n";
  }

  const Comparison& comparison_;
  const Style& style_;
  Rows rows_;
  std::map<std::size_t, std::string> before_;
};

}  // namespace

std::string claim_of(const Comparison& comparison) { return comparison.left->name + " <= " + comparison.right->name; }

std::string client_text(const model::Bounds& bounds, const model::Object& object) {
  return size_text(bounds) + arguments_text(bounds, object);
}

std::vector<std::string> obstacle_lines(const Refutation& part, const std::string& right, const std::string& name) {
  if (part.branches.empty()) {
    if (!name.empty()) return {};
    return {part.instead.empty()
                ? fmt::format("After the same calls and returns, {} cannot make the last return.", right)
                : fmt::format("After the same calls and returns, {} can only return {} in the end.", right,
                              fmt::join(part.instead, " or "))};
  }
  std::vector<std::string> lines = {
      fmt::format("Where {} part, {} has had the same calls and returns and can be in {}:",
                  name.empty() ? "the branches" : "the branches of " + name.substr(0, name.size() - 1), right,
                  print::counted(static_cast<long long>(part.states), "state"))};
  const auto number = [](std::size_t count) { return count == 0 ? "none" : std::to_string(count); };
  for (std::size_t i = 0; i < part.branches.size(); ++i) {
    std::vector<std::string> needs;
    for (const auto& [variable, value] : part.branches[i].needs)
      needs.push_back(fmt::format("{} = {}", variable, value));
    lines.push_back(fmt::format("{} can follow branch {}{}{}{}", number(part.branches[i].able), name, i + 1,
                                needs.empty() ? "" : ", with ", fmt::join(needs, ", ")));
  }
  lines.push_back(
      fmt::format("{} can follow {}", number(part.undecided), part.branches.size() == 2 ? "both" : "them all"));
  return lines;
}

std::vector<std::string> comparison_warnings(const check::ComparisonReport& report) {
  std::vector<std::string> warnings;
  if (!report.spec_check) return warnings;
  const std::string& spec = report.comparison.right->spec->name;
  if (const auto& sequence = report.spec_check->nondeterministic) {
    warnings.push_back(
        fmt::format("{} is not deterministic: in the sequence {}, the last operation has several outcomes", spec,
                    fmt::join(*sequence, ", ")));
  }
  if (const auto& sequence = report.spec_check->blocking) {
    warnings.push_back(fmt::format("{} is blocking: in the sequence {}, the last operation has to wait", spec,
                                   fmt::join(*sequence, ", ")));
  }
  if (report.spec_check->calls < report.comparison.bounds.calls) {
    warnings.push_back(fmt::format("whether {} is deterministic and non-blocking was only tried for {}", spec,
                                   print::counted(report.spec_check->calls, "call")));
  }
  return warnings;
}

std::string comparison_summary(const check::ComparisonReport& report) {
  const Comparison& comparison = report.comparison;
  const std::string client = whole_client_text(comparison);
  const std::string claim = claim_of(comparison);
  switch (comparison.verdict) {
    case CompareVerdict::Holds:
      return fmt::format("{}: {}, for {}", claim, holding_sentence(report), held_text(comparison));
    case CompareVerdict::Refuted:
      return fmt::format("{}: {}, for {}. {}", claim, refuted_sentence(report), client,
                         comparison.refutation.branches.empty() ? "One history shows it" : "Only branching shows it");
    case CompareVerdict::Failed: {
      const run::ExecutionEvent& last = comparison.failure.execution.events.back();
      return fmt::format("{}: in {}, {} at {}{}, for {}", claim, comparison.failure.object, last.failure, last.label,
                         last.where.source ? " (" + last.where.file_and_line() + ")" : "", client);
    }
    case CompareVerdict::Unknown: break;
  }
  return fmt::format("{}: {}, for {}{}", claim, comparison.reason, client,
                     comparison.held.empty() ? "" : ". It holds for " + held_text(comparison));
}

std::string evidence_text(const Comparison& comparison, const Style& style) {
  if (comparison.verdict == CompareVerdict::Refuted) return TreeText(comparison, style).text();
  if (comparison.verdict != CompareVerdict::Failed) return "";
  return style.strong(comparison.failure.object + " fails in this execution:") + "\n" +
         columns(execution_rows(comparison.failure.execution, style)) + "\n";
}

std::string false_claim_text(const Comparison& comparison, const Style& style) {
  const std::string client = whole_client_text(comparison);
  const std::string advice =
      comparison.verdict == CompareVerdict::Failed ? "Mend the object." : "Mend the object or the claim.";
  return fmt::format("{}, for {}.\n{}{}\n", style.bad("The claim itself is false"), client,
                     evidence_text(comparison, style), style.strong("No conjunct or answer can help. " + advice));
}

std::string comparison_text(const check::ComparisonReport& report, const Style& style) {
  const Comparison& comparison = report.comparison;
  std::string text = evidence_text(comparison, style);
  for (const auto& warning : comparison_warnings(report)) text += style.doubtful("warning") + ": " + warning + "\n";
  if (!comparison.is_shortened) text += "note: a limit ended the search for a shorter execution\n";
  if (!comparison.narrow.empty()) {
    text +=
        fmt::format("note: narrow clients show no {}, for {}\n",
                    report.question == check::Question::Simulation ? "failure" : "bug", sizes_text(comparison.narrow));
  }
  if (comparison.stopped) {
    text += fmt::format("note: for {}, {}\n", size_text(*comparison.stopped), comparison.reason);
  }
  if (report.strongest) text += strongest_text(*report.strongest, *comparison.left);
  const bool decided = comparison.verdict == CompareVerdict::Holds || comparison.verdict == CompareVerdict::Refuted;
  const std::string states = print::counted(comparison.left_states + comparison.right_states, "state") + ", ";
  return text + fmt::format("{}: {} {}\n", style.verdict(name_of(comparison.verdict)), comparison_summary(report),
                            style.faint(fmt::format("({}{:.2f} s)", decided ? states : "", comparison.seconds)));
}

std::string refutation_summary(const check::RefutationCheck& check) {
  const Comparison& comparison = check.comparison;
  if (!check.from_certificate) return "not " + comparison_summary({comparison});
  if (check.verdict == check::Verdict::Unknown) return fmt::format("{}: {}", check.claim, comparison.reason);
  if (check.verdict == check::Verdict::Failed)
    return fmt::format("{}: the certificate is wrong: {}", check.claim, check.rejection);
  return fmt::format("{}: {} does not simulate {}, for {}", check.claim, comparison.right->name, comparison.left->name,
                     whole_client_text(comparison));
}

std::string refutation_check_text(const check::RefutationCheck& check, const Style& style) {
  return fmt::format("{}{}: {} {}\n", evidence_text(check.comparison, style),
                     style.verdict(check::to_string(check.verdict)), refutation_summary(check),
                     style.faint(fmt::format("({:.2f} s)", check.comparison.seconds)));
}

}  // namespace simsmt::report
