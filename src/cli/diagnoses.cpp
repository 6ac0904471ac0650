#include "cli/advice.h"
#include "report/json_text.h"
#include "report/reachability.h"
#include "solver/cache.h"

namespace simsmt::cli {
namespace {

using Json = nlohmann::ordered_json;

// A text and a JSON text for each goal.
Json run_concretely(const Checkable& subject, const std::vector<explore::GoalName>& goals, const report::Style& style) {
  const auto* held = std::get_if<model::ProofRef>(&subject);
  const model::Proof* proof = held != nullptr ? held->get() : nullptr;
  Json rendered = Json::array();
  for (const auto& finding : proof != nullptr ? explore::find_reachable(*proof, goals)
                                              : explore::find_reachable(lone_object_of(subject), goals)) {
    rendered.push_back({{"text", report::reachability_text(finding, style, proof)},
                        {"json", report::reachability_json(finding, proof)}});
  }
  return rendered;
}

// The interpreter runs neither a `legal` statement nor a measure.
bool can_be_run(const report::LabelResult& label, const report::GoalResult& goal) {
  return !label.section.starts_with("`legal`") &&
         (goal.is_conjunct || (goal.goal != "enabled" && !goal.goal.starts_with("decreases ")));
}

}  // namespace

void add_diagnoses(report::CheckResult& result, const Checkable& subject, const model::Loader& loader,
                   const solver::Settings& settings, const report::Style& style) {
  std::vector<explore::GoalName> names;
  std::vector<report::GoalResult*> goals;
  std::string key = "run " + result.claim + (style.colour ? " in colour" : "");
  for (auto& label : result.labels) {
    for (auto& goal : label.goals) {
      if (goal.answer.status != solver::Status::Failed || !can_be_run(label, goal)) continue;
      names.push_back({label.label, goal.goal});
      goals.push_back(&goal);
      key += "\n" + label.label + "\n" + goal.goal;
    }
  }
  if (goals.empty() || result.verdict == report::Verdict::Vacuous) return;
  key += cache_key_of(loader);
  const solver::Cache cache(settings.cache);
  Json rendered = Json::parse(cache.load(key).value_or(""), nullptr, false);
  if (!rendered.is_array() || rendered.size() != goals.size()) {
    rendered = run_concretely(subject, names, style);
    cache.store(key, report::json_text(rendered));
  }
  for (std::size_t i = 0; i < goals.size(); ++i)
    goals[i]->diagnosis = {rendered[i]["text"].get<std::string>(), report::json_text(rendered[i]["json"])};
}

}  // namespace simsmt::cli
