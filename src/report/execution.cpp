#include "report/execution.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "report/json_text.h"

namespace simsmt::report {
namespace {

using run::ExecutionEvent;
using Kind = run::Move::Kind;
using Json = nlohmann::ordered_json;

constexpr std::size_t kTableWidth = 116;
constexpr std::size_t kNarrowestColumn = 24;

// A step that changes much takes several lines.
std::vector<std::string> step_lines(const ExecutionEvent& event, const std::string& heading, std::size_t width) {
  std::vector<std::string> items;
  for (const auto& choice : event.choices) items.push_back(choice.name + " = " + choice.value);
  for (const auto& change : event.changes) items.push_back(change.name + " := " + change.value);
  std::vector<std::string> lines = {heading + (items.empty() ? "" : ":")};
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (i > 0 && print::display_width(lines.back()) + items[i].size() + 2 > width) lines.emplace_back("     ");
    lines.back() += " " + items[i] + (i + 1 < items.size() ? "," : "");
  }
  return lines;
}

std::vector<std::string> event_lines(const ExecutionEvent& event, const Style& style, const std::string& actor,
                                     std::size_t width) {
  std::vector<std::string> lines;
  if (event.kind == Kind::Call) {
    lines = {style.strong(fmt::format("call {}({})", event.method, fmt::join(event.arguments, ", ")))};
  } else if (event.kind == Kind::Return) {
    lines = {style.strong(event.result ? "return " + *event.result : "return")};
  } else {
    lines = step_lines(event, "  " + actor + event.label + (event.blocked ? " (blocked)" : ""), width);
  }
  if (!actor.empty()) {
    for (auto& line : lines) line = style.faint(line);
  }
  if (!event.failure.empty()) lines.push_back("  " + style.bad(event.failure));
  return lines;
}

Json events_json(const std::vector<ExecutionEvent>& events) {
  Json list = Json::array();
  for (const auto& event : events) {
    const char* kind = event.kind == Kind::Call ? "call" : event.kind == Kind::Return ? "return" : "step";
    Json json = {{"process", run::process_name(event.process)}, {"kind", kind}, {"method", event.method}};
    if (event.kind == Kind::Call) json["arguments"] = event.arguments;
    if (!event.label.empty()) json["label"] = event.label;
    if (event.result) json["result"] = *event.result;
    if (!event.choices.empty()) json["choices"] = named_json(event.choices);
    if (!event.changes.empty()) json["changes"] = named_json(event.changes);
    if (event.blocked) json["blocked"] = true;
    if (!event.failure.empty()) json["failure"] = event.failure;
    if (event.where.source) {
      json["file"] = event.where.file();
      json["line"] = event.where.line();
    }
    if (!event.answer.empty()) json["answer"] = events_json(event.answer);
    list.push_back(std::move(json));
  }
  return list;
}

}  // namespace

Rows execution_rows(const run::Execution& execution, const Style& style, const std::string& answerer) {
  Rows rows(1);
  for (int p = 0; p < execution.processes; ++p) rows[0].push_back(style.strong(run::process_name(p)));
  const std::size_t width = std::max(kNarrowestColumn, kTableWidth / std::max(execution.processes, 1) - 2);
  const auto add = [&](const ExecutionEvent& event, const std::string& actor) {
    for (auto& line : event_lines(event, style, actor, width)) {
      rows.emplace_back(execution.processes)[event.process] = std::move(line);
    }
  };
  // The answer to a return runs before it.
  for (const auto& event : execution.events) {
    if (event.kind != Kind::Return) add(event, "");
    for (const auto& step : event.answer) add(step, "  " + answerer + ".");
    if (event.kind == Kind::Return) add(event, "");
  }
  return rows;
}

Json execution_json(const run::Execution& execution) { return events_json(execution.events); }

}  // namespace simsmt::report
