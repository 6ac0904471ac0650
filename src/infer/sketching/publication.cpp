#include "infer/sketching/publication.h"

#include <utility>

namespace simsmt::infer::sketching {
namespace {

using Addresses = std::set<std::pair<const model::Record*, std::int64_t>>;

void reach(const model::Object& object, const run::State& state, const run::Value& value, const model::TypeRef& type,
           Addresses& reached) {
  for (const model::Record& record : object.records) {
    if (!same_type(record.type, type) || value.number() == 0 || !reached.emplace(&record, value.number()).second)
      continue;
    for (const int field : record.fields)
      reach(object, state, state.shared(field).at(value.number()), object.variables[field].type->entry(), reached);
  }
  for (std::size_t i = 0; !value.is_scalar() && i < value.parts().size(); ++i)
    reach(object, state, value.parts()[i], type->kind == model::Kind::Map ? type->entry() : type->parts[i], reached);
}

Addresses reachable(const model::Object& object, const run::State& state) {
  Addresses reached;
  for (int v = 0; v < std::ssize(object.variables); ++v) {
    const model::Variable& variable = object.variables[v];
    if (!variable.local && variable.role == model::Role::Plain && mentions(variable.type, model::Kind::Ref))
      reach(object, state, state.shared(v), variable.type, reached);
  }
  return reached;
}

}  // namespace

Publication publication_of(const model::Object& object, const model::Record& record, const Traces& traces) {
  Publication publication;
  const std::vector<int> all_locals = variables_of(object, record, true);
  const std::set<int> locals(all_locals.begin(), all_locals.end());
  const std::vector<Holder> holders = holders_of(object, record);
  std::map<int, std::set<int>> private_at;  // the locals, by label
  std::set<std::int64_t> first{0};
  for (const Trace& trace : traces) {
    if (trace.events.empty()) continue;
    for (const int v : variables_of(object, record, false)) {
      if (first.insert(trace.events[0].before.shared(v).number()).second) publication.roots.push_back(v);
    }
    Addresses published = reachable(object, trace.events[0].before);
    Addresses now = published;
    for (const Event& event : trace.events) {
      const int process = trace.operations[event.operation].call.process;
      const auto held = [&](int local) { return event.after.local(local, process).number(); };
      const auto note = [&](StepsOnRecords& steps, const run::State& state, std::int64_t address) {
        steps.try_emplace(event.from.label, StepOnARecord{{}, holders})
            .first->second.note(event.to, state, process, address);
      };
      const Addresses before = std::exchange(now, reachable(object, event.after));
      for (const auto& address : now) {
        if (published.insert(address).second && address.first == &record)
          note(publication.steps, event.after, address.second);
      }
      for (const auto& address : before) {
        if (!now.contains(address) && address.first == &record)
          note(publication.removals, event.before, address.second);
      }
      std::erase_if(private_at.try_emplace(event.to.label, locals).first->second, [&](int local) {
        return held(local) == 0 || published.contains({&record, held(local)});
      });
    }
  }
  for (auto* steps : {&publication.steps, &publication.removals})
    std::erase_if(*steps, [](const auto& step) { return step.second.holders.empty(); });
  for (const auto& [publisher, step] : publication.steps) {
    for (const auto& [label, own] : private_at) {
      if (!step.holders[0].slot && own.contains(step.holders[0].local) &&
          object.labels[label].method == object.labels[publisher].method)
        publication.preparing.insert(label);
    }
  }
  return publication;
}

}  // namespace simsmt::infer::sketching
