#include <array>
#include <cmath>
#include <nlohmann/json.hpp>

#include "report/check_result.h"
#include "report/comparison.h"
#include "report/json_text.h"
#include "report/reachability.h"

namespace simsmt::report {
namespace {

using Json = nlohmann::ordered_json;

void add_place(Json& json, const syntax::Span& where) {
  if (!where.source) return;
  json["file"] = where.file();
  json["line"] = where.line();
  json["column"] = where.column();
}

double rounded(double seconds) { return std::round(seconds * 1e5) / 1e5; }

Json named_places(const std::vector<check::NamedPlace>& places) {
  Json list = Json::array();
  for (const auto& each : places) add_place(list.emplace_back(Json{{"name", each.name}}), each.where);
  return list;
}

Json trusted_json(const std::vector<check::TrustedLegal>& statements) {
  Json list = Json::array();
  for (const auto& each : statements) {
    add_place(list.emplace_back(Json{{"name", each.name}}), each.where);
    list.back().update({{"searched_up_to", each.searched}, {"exhausted_up_to", each.exhausted}});
  }
  return list;
}

Json table_json(const explain::Table& table) {
  constexpr std::array kKinds{"shared", "local", "field", "ghost"};
  Json json{{"variable", table.variable}, {"kind", kKinds[static_cast<int>(table.kind)]}, {"entries", Json::array()}};
  for (const auto& cell : table.cells) json["entries"].push_back({{"keys", cell.keys}, {"value", cell.value}});
  if (!table.otherwise.empty()) json["otherwise"] = table.otherwise;
  if (!table.record.empty()) json.update({{"record", table.record}, {"field", table.field}});
  return json;
}

Json move_json(const explain::Move& move) {
  constexpr std::array kKinds{"call", "step", "return", "ghost", "loop", "round"};
  Json json{{"kind", kKinds[static_cast<int>(move.kind)]},
            {"object", move.object},
            {"process", move.process},
            {"name", move.name}};
  add_place(json, move.where);
  json["values"] = named_json(move.shown);
  json["changes"] = Json::array();
  for (const auto& change : move.changes) {
    json["changes"].push_back({{"variable", change.cell.variable},
                               {"keys", change.cell.keys},
                               {"from", change.was},
                               {"to", change.cell.value}});
  }
  return json;
}

Json counterexample_json(const explain::Counterexample& counterexample) {
  Json json{{"processes", counterexample.processes},
            {"initial", counterexample.initial},
            {"before", Json::array()},
            {"steps", Json::array()}};
  for (const auto& table : counterexample.before) json["before"].push_back(table_json(table));
  for (const auto& move : counterexample.moves) json["steps"].push_back(move_json(move));
  Json& violation = json["violation"] = {
      {"remark", counterexample.remark}, {"formula", counterexample.part}, {"is", counterexample.part_is_true}};
  add_place(violation, counterexample.where);
  violation["premises"] = counterexample.premises;
  violation["bindings"] = named_json(counterexample.bindings);
  violation["values"] = named_json(counterexample.values);
  return json;
}

Json obligation_json(const check::LabelResult& label, const check::GoalResult& goal) {
  constexpr std::array kMethods{"solver", "simplifier", "cache"};
  Json json{{"label", label.label},
            {"goal", goal.goal},
            {"status", solver::to_string(goal.answer.status)},
            {"seconds", rounded(goal.answer.seconds)}};
  json["decided_by"] = kMethods[static_cast<int>(goal.answer.method)];
  add_place(json, goal.where);
  if (!goal.answer.reason.empty()) json["reason"] = goal.answer.reason;
  if (goal.counterexample) json["counterexample"] = counterexample_json(*goal.counterexample);
  if (goal.diagnosis) json["reachability"] = reachability_json(*goal.diagnosis);
  if (goal.depends_on) json["depends_on"] = *goal.depends_on;
  return json;
}

Json inductive_json(const check::InductiveSubset& subset) {
  Json json{{"kept", subset.kept}, {"fallen", Json::array()}, {"still_open", subset.still_open}};
  for (const auto& each : subset.fallen) {
    json["fallen"].push_back({{"name", each.name},
                              {"round", each.round},
                              {"label", each.label},
                              {"status", solver::to_string(each.status)}});
  }
  return json;
}

}  // namespace

Json suggestions_json(const std::vector<check::Suggestion>& conjuncts) {
  Json json = Json::array();
  for (const auto& [name, formula] : conjuncts) json.push_back({{"name", name}, {"formula", formula}});
  return json;
}

Json check_json(const check::CheckResult& result) {
  Json json{{"format", 1},
            {"claim", result.claim},
            {"file", result.file},
            {"verdict", check::to_string(result.verdict)},
            {"summary", verdict_sentence(result)},
            {"partial", result.partial},
            {"all_obligations", result.all_obligations},
            {"seconds", rounded(result.seconds)},
            {"rests_on", trusted_json(result.rests_on)},
            {"warnings", warnings(result)},
            {"obligations", Json::array()}};
  for (const auto& label : result.labels) {
    for (const auto& goal : label.goals) json["obligations"].push_back(obligation_json(label, goal));
  }
  if (result.verdict == check::Verdict::Vacuous) json["contradiction"] = named_places(result.contradiction);
  if (result.game) json["game"] = outcome_json(*result.game);
  if (result.inductive) json["inductive"] = inductive_json(*result.inductive);
  if (result.unused) json["unused"] = named_places(*result.unused);
  json["suggestions"] = suggestions_json(result.suggestions);
  return json;
}

}  // namespace simsmt::report
