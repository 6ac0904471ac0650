#include "infer/sketching/cuts.h"

#include <algorithm>
#include "infer/narrowing.h"

namespace simsmt::infer::sketching {
namespace {

struct Flow {
  std::map<Place, Places> next;
  std::map<std::pair<Place, Place>, int> lasting_writes;
};

std::set<int> lasting_variables(const model::Object& object, const Traces& traces) {
  std::set<int> lasting;
  for (const Trace& trace : traces) {
    const auto has_ended = [](const Operation& operation) { return operation.end.has_value(); };
    if (trace.events.empty() || !std::all_of(trace.operations.begin(), trace.operations.end(), has_ended)) continue;
    for (int v = 0; v < std::ssize(object.variables); ++v) {
      if (!object.variables[v].local && !(trace.events[0].before.shared(v) == trace.events.back().after.shared(v)))
        lasting.insert(v);
    }
  }
  return lasting;
}

Flow flow_of(const model::Object& object, int method, const Traces& traces) {
  const std::set<int> lasting = lasting_variables(object, traces);
  Flow flow{{{Place{}, {}}}, {}};
  std::set<std::pair<int, int>> taken;
  for (const Trace& trace : traces) {
    for (const Event& event : trace.events) {
      if (event.from.label == model::kIdle || object.labels[event.from.label].method != method) continue;
      flow.next[event.from].insert(event.to);
      flow.next[event.to];
      taken.emplace(event.from.label, event.to.label);
      const auto changes = [&](int v) { return !(event.before.shared(v) == event.after.shared(v)); };
      if (std::any_of(lasting.begin(), lasting.end(), changes)) ++flow.lasting_writes[{event.from, event.to}];
    }
  }
  // What no trace has done may still happen.
  for (int label = 1; label < std::ssize(object.labels); ++label) {
    const auto seen = flow.next.lower_bound({label, {}});
    if (object.labels[label].method == method && (seen == flow.next.end() || seen->first.label != label))
      flow.next[{label, {}}];
  }
  for (auto& [from, next] : flow.next) {
    const std::set<int> labels = successors(object, from.label);
    for (const auto& [to, unused] : flow.next) {
      if (labels.contains(to.label) && !taken.contains({from.label, to.label})) next.insert(to);
    }
  }
  return flow;
}

void add_with_later(const Flow& flow, const Place& place, Places& places) {
  if (!places.insert(place).second) return;
  for (const Place& next : flow.next.at(place)) add_with_later(flow, next, places);
}

}  // namespace

std::vector<Places> cuts_of(const model::Object& object, int method, const Traces& traces, const Places& decided) {
  constexpr std::size_t kMostCuts = 500;
  const Flow flow = flow_of(object, method, traces);
  std::vector<Places> cuts{{Place{}}};
  std::set<Places> seen;
  for (std::size_t i = 0; i < cuts.size() && cuts.size() < kMostCuts; ++i) {
    for (const auto& [place, next] : flow.next) {
      if (cuts[i].contains(place)) continue;
      Places larger = cuts[i];
      add_with_later(flow, place, larger);
      const auto is_first = [&](const Place& each) { return each.label == object.methods[method].first_label; };
      if (std::none_of(larger.begin(), larger.end(), is_first) && seen.insert(larger).second) cuts.push_back(larger);
    }
  }
  std::map<Places, std::tuple<int, std::size_t, std::size_t, std::size_t>> ranks;
  for (const Places& cut : cuts) {
    int writes = 0;
    for (const auto& [edge, count] : flow.lasting_writes)
      writes += !cut.contains(edge.first) && cut.contains(edge.second) ? count : 0;
    std::set<int> labels;
    for (const Place& place : cut) labels.insert(place.label);
    const auto is_split = [&](const auto& entry) {
      return labels.contains(entry.first.label) && !cut.contains(entry.first);
    };
    const auto lingers = [&](const auto& entry) { return decided.contains(entry.first) && !cut.contains(entry.first); };
    ranks[cut] = {-writes, std::count_if(flow.next.begin(), flow.next.end(), is_split),
                  std::count_if(flow.next.begin(), flow.next.end(), lingers), cut.size()};
  }
  std::stable_sort(cuts.begin(), cuts.end(), [&](const Places& a, const Places& b) { return ranks[a] < ranks[b]; });
  return cuts;
}

}  // namespace simsmt::infer::sketching
