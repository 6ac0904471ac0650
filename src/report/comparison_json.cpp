#include <cmath>

#include "report/comparison.h"
#include "report/execution.h"
#include "report/json_text.h"
#include "run/scenario.h"

namespace simsmt::report {
namespace {

using explore::CompareVerdict;
using explore::Comparison;
using Json = nlohmann::ordered_json;

double milliseconds_precise(double seconds) { return std::round(seconds * 1000) / 1000; }

const char* name_of(explore::Limit limit) {
  switch (limit) {
    case explore::Limit::Time: return "time";
    case explore::Limit::Memory: return "memory";
    case explore::Limit::Interrupt: return "interrupt";
    case explore::Limit::Overflow: return "overflow";
    case explore::Limit::Size: break;
  }
  return "size";
}

const char* name_of(check::Question question) {
  if (question == check::Question::Simulation) return "simulation";
  return question == check::Question::Linearizability ? "linearizability" : "strong linearizability";
}

Json client_json(const model::Bounds& bounds) {
  Json json = {{"processes", bounds.processes}, {"calls", bounds.calls}};
  if (bounds.interrupted > 0) json["interrupted"] = bounds.interrupted;
  return json;
}

Json clients_json(const std::vector<model::Bounds>& clients) {
  Json list = Json::array();
  for (const auto& bounds : clients) list.push_back(client_json(bounds));
  return list;
}

Json part_json(const run::Refutation& part) {
  Json json = {{"execution", execution_json(part.execution)}, {"branches", Json::array()}};
  if (part.branches.empty()) return json;
  json["right_states"] = part.states;
  json["can_follow_all"] = part.undecided;
  for (const auto& branch : part.branches) {
    Json inner = {{"can_follow", branch.able}, {"needs", named_json(branch.needs)}};
    inner.update(part_json(branch));
    json["branches"].push_back(std::move(inner));
  }
  return json;
}

void add_outcome(Json& json, const Comparison& comparison) {
  const model::Bounds& bounds = comparison.bounds;
  json.update(client_json(bounds));
  json["values"] = bounds.values > 0 ? Json(bounds.values) : Json();
  json["repeats_values"] = bounds.values > 0 || bounds.repeats;
  json["ints"] = {bounds.least_int, bounds.greatest_int};
  if (bounds.scenario) json["scenario"] = bounds.scenario->text;
  if (!bounds.methods.empty()) json["methods"] = bounds.methods;
  if (!comparison.constants().empty()) json["constants"] = comparison.constants();
  for (const auto& role : comparison.left->roles)
    json["roles"].push_back({{"name", role.name}, {"methods", role.methods}, {"one_at_a_time", !role.holder}});
  for (const auto& narrow : comparison.narrow) json["narrow"].push_back(client_json(narrow));
  if (!comparison.is_shortened) json["shortened"] = false;
  json["seconds"] = milliseconds_precise(comparison.seconds);
  if (comparison.verdict == CompareVerdict::Refuted) json["refutation"] = refutation_json(comparison.refutation);
  if (comparison.verdict == CompareVerdict::Failed) {
    json["failure"] = {{"object", comparison.failure.object},
                       {"execution", execution_json(comparison.failure.execution)}};
  }
  if (!comparison.limit) return;
  json["limit"] = {{"kind", name_of(*comparison.limit)}, {"reason", comparison.reason}};
  json["limit"].update(client_json(comparison.stopped.value_or(bounds)));
}

}  // namespace

Json refutation_json(const run::Refutation& refutation) {
  Json json = {{"kind", refutation.branches.empty() ? "history" : "branching"}};
  json.update(part_json(refutation));
  if (refutation.branches.empty()) json["possible_results"] = refutation.instead;
  return json;
}

Json outcome_json(const Comparison& comparison) {
  Json json = {{"verdict", explore::name_of(comparison.verdict)}, {"held", clients_json(comparison.held)}};
  add_outcome(json, comparison);
  json.erase("seconds");
  return json;
}

std::string comparison_json_line(const check::ComparisonReport& report) {
  const Comparison& comparison = report.comparison;
  Json json = {{"format", 1},
               {"claim", claim_of(comparison)},
               {"verdict", explore::name_of(comparison.verdict)},
               {"question", name_of(report.question)},
               {"summary", comparison_summary(report)},
               {"states", comparison.left_states + comparison.right_states},
               {"left_states", comparison.left_states},
               {"right_states", comparison.right_states},
               {"held", clients_json(comparison.held)},
               {"warnings", comparison_warnings(report)}};
  if (comparison.held.empty() && comparison.verdict == CompareVerdict::Holds) {
    json["held"].push_back(client_json(comparison.bounds));
  }
  if (const auto& strongest = report.strongest) {
    const auto name = [](const model::ObjectRef& object) { return object->name.substr(0, object->name.find('(')); };
    Json& told = json["strongest"] = {{"construction", name(strongest->object)},
                                      {"held", clients_json(strongest->held)},
                                      {"refuted", Json::object()}};
    for (const auto& [object, bounds] : strongest->refuted) told["refuted"][name(object)] = client_json(bounds);
  }
  if (const auto& check = report.spec_check) {
    json["specification"] = {{"name", comparison.right->spec->name},
                             {"calls", check->calls},
                             {"deterministic", !check->nondeterministic},
                             {"non_blocking", !check->blocking}};
  }
  add_outcome(json, comparison);
  return json_text(json) + "\n";
}

std::string refutation_check_json_line(const check::RefutationCheck& check) {
  const Json obligation = {{"label", "refutation"},
                           {"goal", "replay"},
                           {"status", check::to_string(check.verdict)},
                           {"seconds", milliseconds_precise(check.comparison.seconds)}};
  Json json = {{"format", 1},
               {"claim", check.claim},
               {"file", check.file},
               {"verdict", check::to_string(check.verdict)},
               {"summary", refutation_summary(check)},
               {"obligations", Json::array({obligation})}};
  add_outcome(json, check.comparison);
  return json_text(json) + "\n";
}

}  // namespace simsmt::report
