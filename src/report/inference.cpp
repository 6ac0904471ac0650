#include "report/inference.h"

#include <fmt/format.h>

#include "report/checked_claim.h"
#include "report/comparison.h"
#include "report/json_text.h"

namespace simsmt::report {
namespace {

std::string inference_summary(const InferenceReport& report, const check::CheckedClaim& claim) {
  const std::string added = print::counted(std::ssize(report.conjuncts), "new conjunct");
  if (report.verdict == check::Verdict::Proved)
    return fmt::format("{} has {}. {}", report.output, added, claim_summary(claim));
  const std::string why = report.obstacle.empty() ? "" : ": " + report.obstacle;
  if (report.verdict == check::Verdict::Failed)
    return fmt::format("no conjuncts can complete the proof of {}{}", claim.claim(), why);
  return fmt::format("{} has {}, but is not yet a proof of {}{}", report.output, added, claim.claim(), why);
}

std::pair<std::string, std::string> verdict_and_summary(const NoProof& result) {
  if (result.obstacle.empty()) return {check::to_string(check::Verdict::Failed), comparison_summary(result.search)};
  return {check::to_string(check::Verdict::Unknown),
          fmt::format("no proof of {} was written: {}", result.search.comparison.left->name, result.obstacle)};
}

}  // namespace

std::string inference_text(const InferenceReport& report, const check::CheckedClaim& claim, const Style& style) {
  std::string text = report.conjuncts.empty()
                         ? ""
                         : style.strong("Added to `relation`:") + "\n" + yaml_text(report.conjuncts, "  ") + "\n";
  if (claim.proof && report.verdict != check::Verdict::Proved) {
    // While the relation is missing, the solver's states need not be those that the execution reaches.
    const std::string cause = claim.proof->claim_is_false() ? false_claim_text(*claim.proof->game, style)
                                                            : executions_text(*claim.proof, style);
    text += (cause.empty() ? open_goals_text(*claim.proof, style) : cause) + '\n';
  }
  return fmt::format("{}{}: {}\n", text, style.verdict(check::to_string(report.verdict)),
                     inference_summary(report, claim));
}

std::string inference_json_line(const InferenceReport& report, const check::CheckedClaim& claim) {
  nlohmann::ordered_json json = claim.proof ? check_json(*claim.proof) : nlohmann::ordered_json::object();
  json["verdict"] = check::to_string(report.verdict);
  json["summary"] = inference_summary(report, claim);
  json["output"] = report.output.empty() ? nlohmann::ordered_json() : nlohmann::ordered_json(report.output);
  json["added"] = suggestions_json(report.conjuncts);
  return json_text(json) + "\n";
}

std::string no_proof_text(const NoProof& result, const Style& style) {
  const auto [verdict, summary] = verdict_and_summary(result);
  return fmt::format("{}{}: {}\n", evidence_text(result.search.comparison, style), style.verdict(verdict), summary);
}

std::string no_proof_json_line(const NoProof& result) {
  const auto [verdict, summary] = verdict_and_summary(result);
  return json_text({{"format", 1},
                    {"verdict", verdict},
                    {"summary", summary},
                    {"output", nullptr},
                    {"added", nlohmann::ordered_json::array()},
                    {"search", outcome_json(result.search.comparison)}}) +
         "\n";
}

}  // namespace simsmt::report
