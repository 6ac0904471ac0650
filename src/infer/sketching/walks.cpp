#include "infer/sketching/walks.h"

#include <algorithm>

namespace simsmt::infer::sketching {
namespace {

using Edge = std::pair<int, int>;  // from one label to the next

Edge edge_of(const Event& event) { return {event.from.label, event.to.label}; }

class Walks {
 public:
  Walks(const model::Object& object, const model::Record& record, const SortedList& list, const Traces& traces)
      : list_(list), locals_(variables_of(object, record, true)), dead_(dead_locals(object)) {
    for (const Trace& trace : traces) {
      for (const Event& event : trace.events) note_locals(event, trace.operations[event.operation].call.process);
    }
  }

  // An operation relies on its last walk. One that begins while other records are held serves to validate them.
  std::map<int, Places> trusted(const Traces& traces) const {
    std::set<Edge> starts;
    std::set<Edge> validations;
    bool any_strays = false;
    for (const Trace& trace : traces) {
      std::map<int, const Event*> latest;  // by operation: the start of its walk
      std::set<int> strayed;               // operations, in that walk
      for (const Event& event : trace.events) {
        const int process = trace.operations[event.operation].call.process;
        if (any_local([&](int local) { return starts_at(event, local); })) {
          latest[event.operation] = &event;
          strayed.erase(event.operation);
          if (holds_others(event)) validations.insert(edge_of(event));
        } else if (latest.contains(event.operation) && strays(event, process)) {
          strayed.insert(event.operation);
          any_strays = true;
        }
      }
      for (const int operation : strayed) {
        if (trace.operations[operation].end) starts.insert(edge_of(*latest[operation]));
      }
    }
    if (any_strays) starts.merge(validations);
    std::map<int, Places> steps;
    for (const Edge& edge : starts) steps[edge.first].insert(targets_.at(edge).begin(), targets_.at(edge).end());
    return steps;
  }

 private:
  struct Seen {
    bool changes = false;
    bool is_elsewhere = false;  // than at the list's beginning
  };

  template <class Test>
  bool any_local(const Test& test) const {
    return std::any_of(locals_.begin(), locals_.end(), test);
  }

  void note_locals(const Event& event, int process) {
    targets_[edge_of(event)].insert(event.to);
    const std::int64_t first = event.after.shared(list_.start).number();
    for (const int local : locals_) {
      const std::int64_t address = event.after.local(local, process).number();
      Seen& seen = seen_[{edge_of(event), local}];
      seen.changes = seen.changes || (address != 0 && address != event.before.local(local, process).number());
      seen.is_elsewhere = seen.is_elsewhere || (address != first && address != list_.link.of(event.after, first));
    }
  }

  bool starts_at(const Event& event, int local) const {
    const Seen& seen = seen_.at({edge_of(event), local});
    return seen.changes && !seen.is_elsewhere && event.from.label != model::kIdle;
  }

  bool holds_others(const Event& event) const {
    return std::count_if(locals_.begin(), locals_.end(),
                         [&](int local) { return !dead_[event.to.label][local] && !starts_at(event, local); }) > 1;
  }

  // Whether it follows the link of a record that is not in the list.
  bool strays(const Event& event, int process) const {
    const std::vector<std::int64_t> listed = list_.inner_addresses(event.before);
    return any_local([&](int from) {
      const std::int64_t address = event.before.local(from, process).number();
      const std::int64_t next = list_.link.of(event.before, address);
      const auto moves_there = [&](int to) {
        return event.before.local(to, process).number() != next && event.after.local(to, process).number() == next;
      };
      return !dead_[event.from.label][from] && next != 0 && address != event.before.shared(list_.start).number() &&
             std::count(listed.begin(), listed.end(), address) == 0 && any_local(moves_there);
    });
  }

  const SortedList& list_;
  const std::vector<int> locals_;
  const std::vector<std::vector<bool>> dead_;
  std::map<std::pair<Edge, int>, Seen> seen_;  // of each local
  std::map<Edge, Places> targets_;
};

}  // namespace

std::map<int, Places> starts_of_trusted_walks(const model::Object& object, const model::Record& record,
                                              const SortedList& list, const Traces& traces) {
  return Walks(object, record, list, traces).trusted(traces);
}

}  // namespace simsmt::infer::sketching
