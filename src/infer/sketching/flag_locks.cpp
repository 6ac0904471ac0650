#include "infer/sketching/flag_locks.h"

#include <algorithm>

namespace simsmt::infer::sketching {
namespace {

// None if the flag is no lock.
StepsOnRecords takings_of(const Slot& flag, const std::vector<Holder>& holders, const Traces& traces) {
  StepsOnRecords takings;
  bool is_released = false;
  for (const Trace& trace : traces) {
    std::map<std::int64_t, int> owners;  // by address
    for (const Event& event : trace.events) {
      const int process = trace.operations[event.operation].call.process;
      for (const Holder& holder : holders) {
        const std::int64_t address = holder.address(event.before, process);
        const bool is_set = flag.of(event.after, address) != 0;
        if (is_set == (flag.of(event.before, address) != 0)) continue;
        if (is_set) {
          owners[address] = process;
          takings.try_emplace(event.from.label, StepOnARecord{{}, holders})
              .first->second.note(event.to, event.after, process, address);
        } else if (!owners.contains(address) || owners[address] != process) {
          return {};
        }
        is_released = is_released || !is_set;
      }
    }
  }
  const auto is_named = [](const auto& taking) { return !taking.second.holders.empty(); };
  return is_released && std::all_of(takings.begin(), takings.end(), is_named) ? takings : StepsOnRecords{};
}

}  // namespace

std::vector<FlagLock> flag_locks_of(const model::Object& object, const model::Record& record, const Traces& traces) {
  std::vector<FlagLock> locks;
  for (const Slot& flag : slots_of(object, record, basic_type(model::Kind::Bool))) {
    if (auto takings = takings_of(flag, holders_of(object, record), traces); !takings.empty())
      locks.push_back({flag, std::move(takings)});
  }
  return locks;
}

}  // namespace simsmt::infer::sketching
