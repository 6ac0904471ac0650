#include "infer/snapshots.h"

#include <algorithm>

#include "search/evaluation.h"

namespace simsmt::infer {
namespace {

using SortKind = logic::SortInfo::Kind;

std::string symbol_name(const model::ClientRole& role) { return "the role " + role.name; }

Cell cell_of(std::int64_t number) { return static_cast<Cell>(std::clamp<std::int64_t>(number, -100, 100)); }

}  // namespace

Layout::Layout(symbolic::Encoding& encoding, Kinds& kinds) : encoding_(encoding) {
  for (const auto side : {symbolic::kLeft, symbolic::kRight, symbolic::kGhosts}) {
    const symbolic::Party& party = encoding.parties[side];
    for (int v = 0; v < std::ssize(*party.variables); ++v) {
      const model::Variable& variable = (*party.variables)[v];
      add_parts(side == symbolic::kGhosts ? "ghost " + variable.name : party.qualified(variable.name),
                {side, v, {}, encoding.stored_type(variable)});
    }
  }
  for (const Part& part : parts_) add_table(encoding.start(part.type)->symbol);
  for (const char* name : {"the number of processes", "index of", "process at"})
    add_table(encoding.terms.find_symbol(name));
  for (const model::ClientRole& role : encoding.parties[symbolic::kLeft].object->roles)
    add_table(encoding.terms.find_symbol(symbol_name(role)));
  for (const auto& [name, constant] : encoding.open_constants) add_table(constant->symbol);
  for (const Table& table : tables_) {
    auto& own = ranges_of_tables_.emplace_back();
    for (int key = -1; key < std::ssize(table.axes); ++key) {
      const Kind kind = kinds.of(table.symbol, key);
      if (ranges_.try_emplace(kind, size_, key < 0 ? table.symbol->range : table.symbol->domain[key]).second)
        size_ += 2;
      own.push_back(range(kind));
    }
  }
}

void Layout::add_parts(const std::string& name, Part part) {
  const model::TypeRef type = part.type;
  if (is_scalar(type)) {
    part.table = tables_.size();
    add_table(encoding_.terms.find_symbol(name));
    if (tables_.size() > part.table) parts_.push_back(std::move(part));
    return;
  }
  const bool is_map = type->kind == model::Kind::Map;
  for (int i = is_map ? 1 : 0; i < std::ssize(type->parts); ++i) {
    Part inner = part;
    inner.path.push_back(is_map ? -1 : i);
    inner.type = type->parts[i];
    add_parts(is_map ? name : name + "#" + std::to_string(i), inner);
  }
}

void Layout::add_table(const logic::Symbol* symbol) {
  constexpr std::size_t kLargestTable = 10'000;
  if (symbol == nullptr || table(symbol) != nullptr) return;
  Table made{symbol, size_, 1};
  for (const logic::Sort sort : symbol->domain) made.size *= made.axes.emplace_back(axis(sort)).extent;
  if (made.size > kLargestTable) return;
  size_ += made.size;
  tables_.push_back(std::move(made));
}

const Layout::Table* Layout::table(const logic::Symbol* symbol) const {
  const auto found =
      std::find_if(tables_.begin(), tables_.end(), [&](const Table& each) { return each.symbol == symbol; });
  return found == tables_.end() ? nullptr : &*found;
}

Term Layout::counted_set(const logic::Symbol* symbol) const {
  const auto found = encoding_.counted_sets.find(symbol);
  return found == encoding_.counted_sets.end() ? nullptr : found->second;
}

Layout::Axis Layout::axis(logic::Sort sort) {
  if (sort->kind == SortKind::Int) return {kLeast, kMost - kLeast + 1};
  if (sort->kind != SortKind::Open) return {0, static_cast<int>(sort->members.size())};
  return {0, sort->use == logic::SortInfo::Use::Processes ? kProcesses : kElements};
}

std::size_t Layout::range(Kind kind) const { return ranges_.contains(kind) ? ranges_.at(kind).first : 0; }

template <class Entry>
void Layout::fill(Snapshot& snapshot, const Table& table, const Entry& entry) const {
  std::vector<std::int64_t> keys;
  for (const Axis& each : table.axes) keys.push_back(each.least);
  for (std::size_t cell = 0; cell < table.size; ++cell) {
    snapshot[table.offset + cell] = cell_of(entry(keys));
    for (std::size_t i = keys.size(); i-- > 0 && ++keys[i] == table.axes[i].least + table.axes[i].extent;)
      keys[i] = table.axes[i].least;
  }
}

// Of an integer: one past its stored values, and past the keys at which a table changes.
void Layout::add_ranges(Snapshot& snapshot, const std::function<int(logic::Sort)>& size) const {
  for (std::size_t t = 0; t < tables_.size(); ++t) {
    const Table& table = tables_[t];
    const Cell* cells = &snapshot[table.offset];
    const auto include = [&](std::size_t place, int value) {
      Cell* bounds = &snapshot[place];
      bounds[0] = std::min<Cell>(bounds[0], std::max(value - 1, kLeast));
      bounds[1] = std::max<Cell>(bounds[1], std::min(value + 1, kMost));
    };
    Cell least = cells[0];
    Cell most = cells[0];
    for (std::size_t cell = 0; cell < table.size; ++cell)
      least = std::min(least, cells[cell]), most = std::max(most, cells[cell]);
    for (const int value : {0, int{least}, int{most}}) include(ranges_of_tables_[t][0], value);
    // The unwritten entries of a ghost are random in runs.
    const bool is_smooth = !table.symbol->name.starts_with("ghost ") || table.symbol->range->kind == SortKind::Bool;
    std::size_t stride = table.size;
    for (std::size_t i = 0; i < table.axes.size(); ++i) {
      const auto [first, extent] = table.axes[i];
      stride /= extent;
      include(ranges_of_tables_[t][i + 1], 0);
      for (std::size_t cell = 0; is_smooth && first < 0 && least != most && cell + stride < table.size; ++cell) {
        if (cells[cell] == cells[cell + stride]) continue;
        const int key = static_cast<int>(cell / stride % extent);
        if (key + 1 < extent) include(ranges_of_tables_[t][i + 1], first + key + (first + key < 0 ? 1 : 0));
      }
    }
  }
  for (const auto& [kind, place] : ranges_) {
    const auto& [offset, sort] = place;
    if (sort->kind == SortKind::Int) continue;
    const int count = sort->kind == SortKind::Open ? size(sort) : axis(sort).extent;
    snapshot[offset] = 0;
    if (count > 0) snapshot[offset + 1] = cell_of(count - 1);
    snapshot[offset + 1] = std::min<Cell>(snapshot[offset + 1], axis(sort).extent - 1);
  }
}

// False if a number is too large, unless it is next to its own key.
bool Layout::copy(const run::Value& value, const Part& part, std::size_t depth, absl::Span<Cell> cells,
                  absl::Span<const Axis> axes, std::int64_t last_key) const {
  if (depth == part.path.size()) {
    const SortKind kind = tables_[part.table].symbol->range->kind;
    const int most = kind == SortKind::Int ? kMost - 2 : kind == SortKind::Open ? kElements - 2 : INT8_MAX;
    const std::int64_t number =
        part.type->kind == model::Kind::Time && value.number() == run::Value::kTop ? -1 : value.number();
    cells[0] = cell_of(number);
    return (number > kLeast && number <= most) || (number > last_key - 2 && number < last_key + 2);
  }
  if (part.path[depth] >= 0) return copy(value.at(part.path[depth]), part, depth + 1, cells, axes, last_key);
  const std::size_t row = cells.size() / axes[0].extent;
  const std::int64_t last = value.is_table() ? kMost : std::ssize(value.parts()) - 1;
  const run::Value* earlier = nullptr;
  for (int i = 0; i < axes[0].extent; ++i) {
    const run::Value& entry = value.at(std::min<std::int64_t>(axes[0].least + i, last));
    const absl::Span<Cell> own = cells.subspan(i * row, row);
    // Most rows repeat the one before.
    if (std::exchange(earlier, &entry) == &entry && row > 1) {
      std::copy_n(own.begin() - row, row, own.begin());
    } else if (!copy(entry, part, depth + 1, own, axes.subspan(1), axes[0].least + i)) {
      return false;
    }
  }
  return true;
}

std::optional<Snapshot> Layout::of_world(const run::World& world,
                                         const std::map<std::string, std::int64_t>& constants) const {
  const int processes = world[model::Owner::Left].processes();
  Snapshot snapshot(size_);
  bool fits = true;
  for (const Part& part : parts_) {
    const Table& table = tables_[part.table];
    fits = fits && copy(world[kOwners[part.side]].shared(part.variable), part, 0, {&snapshot[table.offset], table.size},
                        table.axes, 0);
  }
  if (!fits) return std::nullopt;
  for (const Table& table : tables_) {
    if (table.symbol->counts != nullptr) snapshot[table.offset] = cell_of(processes);
    if (table.symbol->name == "index of" || table.symbol->name == "process at")
      fill(snapshot, table, [&](const auto& keys) { return std::clamp<std::int64_t>(keys[0], 0, processes - 1); });
  }
  for (const model::ClientRole& role : encoding_.parties[symbolic::kLeft].object->roles) {
    const Table* own = role.holder ? table(encoding_.terms.find_symbol(symbol_name(role))) : nullptr;
    if (own != nullptr) snapshot[own->offset] = cell_of(run::holder_among(*role.holder, processes));
  }
  for (const auto& [name, value] : constants) {
    const auto constant = encoding_.open_constants.find(name);
    if (constant == encoding_.open_constants.end()) continue;
    if (const Table* own = table(constant->second->symbol)) snapshot[own->offset] = cell_of(value);
  }
  add_ranges(snapshot, [&](logic::Sort sort) { return sort->use == logic::SortInfo::Use::Processes ? processes : 0; });
  return snapshot;
}

Snapshot Layout::of_model(const logic::Model& model) const {
  Snapshot snapshot(size_);
  const auto size = [&](logic::Sort sort) { return static_cast<int>(model.elements(sort).size()); };
  for (const Table& table : tables_) {
    std::vector<std::int64_t> last;
    for (const logic::Sort sort : table.symbol->domain)
      last.push_back(sort->kind == SortKind::Open ? size(sort) - 1 : INT8_MAX);
    fill(snapshot, table, [&](std::vector<std::int64_t> keys) {
      for (std::size_t i = 0; i < keys.size(); ++i) keys[i] = std::min(keys[i], last[i]);
      return model.entry(*table.symbol, keys);
    });
  }
  add_ranges(snapshot, size);
  return snapshot;
}

Snapshot Layout::of_state(const symbolic::State& state, const logic::Model& model) const {
  logic::Terms& terms = encoding_.terms;
  search::Evaluation evaluation(terms, model, search::Evaluation::Mode::Sampled);
  const auto size = [&](logic::Sort sort) { return static_cast<int>(model.elements(sort).size()); };
  Snapshot snapshot = of_model(model);
  for (const Part& part : parts_) {
    if (state[part.side][part.variable] == encoding_.arbitrary_state()[part.side][part.variable]) continue;
    fill(snapshot, tables_[part.table], [&](const std::vector<std::int64_t>& keys) {
      Term value = state[part.side][part.variable];
      auto key = keys.begin();
      for (const int step : part.path) {
        const std::int64_t last = step < 0 && value->bound->kind == SortKind::Open ? size(value->bound) - 1 : INT8_MAX;
        value = step >= 0 ? value->args[step]
                          : terms.instantiate(value, terms.constant(value->bound, std::min(*key++, last)));
      }
      return evaluation.value(value)->number;
    });
  }
  add_ranges(snapshot, size);
  return snapshot;
}

}  // namespace simsmt::infer
