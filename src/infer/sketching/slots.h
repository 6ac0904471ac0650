// The scalars in a record, and the records that a process holds.
#pragma once

#include "infer/sketching/traces.h"

namespace simsmt::infer::sketching {

// A field, or a part of a field that is a tuple.
struct Slot {
  int variable = 0;
  std::optional<int> part;
  std::string suffix;  // such as `.next`

  std::int64_t of(const run::State& state, std::int64_t address) const {
    const run::Value& field = state.shared(variable).at(address);
    return (part ? field.at(*part) : field).number();
  }
};

std::vector<Slot> slots_of(const model::Object& object, const model::Record& record, const model::TypeRef& type);

// A local, or a slot of the record in a local.
struct Holder {
  int local = 0;
  std::optional<Slot> slot;

  std::int64_t address(const run::State& state, int process) const {
    const std::int64_t own = state.local(local, process).number();
    return slot ? slot->of(state, own) : own;
  }
};

struct StepOnARecord {
  Places targets;
  std::vector<Holder> holders;  // that always hold the record

  void note(const Place& target, const run::State& state, int process, std::int64_t address) {
    targets.insert(target);
    std::erase_if(holders, [&](const Holder& holder) { return holder.address(state, process) != address; });
  }
};
using StepsOnRecords = std::map<int, StepOnARecord>;  // by label

std::vector<Holder> holders_of(const model::Object& object, const model::Record& record);  // the locals first
std::vector<int> variables_of(const model::Object& object, const model::Record& record, bool local);

}  // namespace simsmt::infer::sketching
