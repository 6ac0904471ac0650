#include "explore/engine/layout.h"

namespace simsmt::explore {

using model::Kind;
using model::Role;

Layout::Layout(model::ObjectRef object, int processes, Capacity capacity)
    : object_(std::move(object)), processes_(processes), capacity_(capacity), shapes_(processes, capacity.slots) {
  for (const auto& variable : object_->variables) {
    const bool is_field = variable.role == Role::Field;
    const Shape& shape = shapes_.of(is_field                           ? variable.type->entry()
                                    : variable.role == Role::Allocated ? basic_type(Kind::Int)
                                                                       : variable.type);
    int& end = variable.local ? locals_size_ : shared_size_;
    slots_.push_back({end, &shape});
    end = checked_size(end + std::int64_t{shape.size} * (is_field ? capacity.records + 1 : 1));
  }
  size_ = checked_size(shared_size_ + std::int64_t{processes} * locals_size_);
}

std::vector<Leaf> Layout::leaves_of(int variable) const {
  const auto& [offset, shape] = slots_[variable];
  std::vector<Leaf> leaves;
  if (object_->variables[variable].local) {
    for (int p = 0; p < processes_; ++p) {
      add_leaves(*shape, {.offset = locals_of(p) + offset, .owners = {{p, locals_size_}}}, leaves);
    }
  } else {
    const int copies = object_->variables[variable].role == Role::Field ? capacity_.records + 1 : 1;
    for (int i = 0; i < copies; ++i) add_leaves(*shape, {.offset = offset + i * shape->size}, leaves);
  }
  return leaves;
}

run::State Layout::read(const Cell* cells) const {
  std::vector<run::Value> variables;
  for (int v = 0; v < std::ssize(slots_); ++v) {
    const model::Variable& variable = object_->variables[v];
    const auto& [offset, shape] = slots_[v];
    if (variable.local) {
      std::vector<run::Value> copies;
      copies.reserve(processes_);
      for (int p = 0; p < processes_; ++p) copies.push_back(shape->read(cells + locals_of(p) + offset));
      variables.push_back(run::Value::row(std::move(copies)));
    } else if (variable.role == Role::Field || variable.role == Role::Allocated ||
               variable.type->kind == Kind::Outcomes) {
      variables.push_back(run::start_value(variable.type, processes_));
    } else {
      variables.push_back(shape->read(cells + offset));
    }
  }
  for (const auto& record : object_->records) {
    const auto table = [&](int variable, const auto& entry_at) {
      run::Value::Entries entries;
      for (Cell a = 1; a <= cells[slots_[record.allocated].offset]; ++a) entries.emplace_back(a, entry_at(a));
      variables[variable] = run::Value::table(variables[variable].rest(), std::move(entries));
    };
    table(record.allocated, [](Cell) { return run::Value(1); });
    for (const int field : record.fields) {
      const Slot& at = slots_[field];
      table(field, [&](Cell address) { return at.shape->read(cells + at.offset + address * at.shape->size); });
    }
  }
  return {run::Value::row(std::move(variables))};
}

void Layout::write(const run::State& state, Cell* cells) const {
  for (int v = 0; v < std::ssize(slots_); ++v) {
    const model::Variable& variable = object_->variables[v];
    const auto& [offset, shape] = slots_[v];
    if (variable.local) {
      for (int p = 0; p < processes_; ++p) shape->write(state.local(v, p), cells + locals_of(p) + offset);
    } else if (variable.role != Role::Field && variable.role != Role::Allocated &&
               variable.type->kind != Kind::Outcomes) {
      shape->write(state.shared(v), cells + offset);
    }
  }
  for (const auto& record : object_->records) {
    const auto count = std::ssize(state.shared(record.allocated).keys());
    if (count > capacity_.records) throw Outgrown{&Capacity::records};
    cells[slots_[record.allocated].offset] = count;
    for (const int field : record.fields) {
      const auto& [offset, shape] = slots_[field];
      for (Cell a = 1; a <= count; ++a) shape->write(state.shared(field).at(a), cells + offset + a * shape->size);
    }
  }
}

}  // namespace simsmt::explore
