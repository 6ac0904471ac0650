#include "logic/model.h"

#include <algorithm>
#include <iomanip>
#include <numeric>
#include <sstream>

namespace simsmt::logic {
namespace {

int size_of(const Model& model, Sort sort) {
  if (sort->kind == SortInfo::Kind::Int) return static_cast<int>(model.points.size());
  if (sort->kind != SortInfo::Kind::Open) return static_cast<int>(sort->members.size());
  const auto found = model.sizes.find(sort->name);
  return found == model.sizes.end() ? 1 : found->second;
}

}  // namespace

std::vector<std::int64_t> Model::elements(Sort sort) const {
  if (sort->kind == SortInfo::Kind::Int) return points;
  std::vector<std::int64_t> all(size_of(*this, sort));
  std::iota(all.begin(), all.end(), 0);
  return all;
}

std::vector<std::vector<std::int64_t>> Model::keys(const Symbol& symbol) const {
  constexpr std::size_t kLargestTable = 100'000;
  std::vector<std::vector<std::int64_t>> all(1);
  for (const Sort sort : symbol.domain) {
    if (all.size() * size_of(*this, sort) > kLargestTable) throw TooLarge();
    std::vector<std::vector<std::int64_t>> longer;
    for (const auto& key : all) {
      for (const std::int64_t element : elements(sort)) longer.emplace_back(key).push_back(element);
    }
    all = std::move(longer);
  }
  return all;
}

std::int64_t Model::entry(const Symbol& symbol, const std::vector<std::int64_t>& key) const {
  const auto table = tables.find(symbol.name);
  if (table == tables.end()) return symbol.usual;
  std::size_t position = 0;
  for (std::size_t i = 0; i < key.size(); ++i) {
    const bool is_int = symbol.domain[i]->kind == SortInfo::Kind::Int;
    const std::int64_t place =
        is_int ? std::upper_bound(points.begin() + 1, points.end(), key[i]) - points.begin() - 1 : key[i];
    position = position * size_of(*this, symbol.domain[i]) + place;
  }
  return table->second.at(position);
}

std::string Model::serialised() const {
  std::ostringstream text;
  const auto write = [&](char kind, const std::string& name, const std::vector<std::int64_t>& numbers) {
    text << kind << ' ' << std::quoted(name) << ' ' << numbers.size();
    for (const std::int64_t number : numbers) text << ' ' << number;
    text << ' ';
  };
  write('p', "", points);
  for (const auto& [name, size] : sizes) write('s', name, {size});
  for (const auto& [name, table] : tables) write('t', name, table);
  return text.str();
}

std::optional<Model> Model::parse(const std::string& text) {
  std::istringstream in(text);
  Model model;
  std::string name;
  std::size_t count = 0;
  for (char kind = 0; in >> kind;) {
    if (!(in >> std::quoted(name) >> count) || count == 0 || count > text.size()) return std::nullopt;
    std::vector<std::int64_t> numbers(count);
    for (auto& number : numbers) in >> number;
    if (!in) return std::nullopt;
    if (kind == 's') model.sizes[name] = static_cast<int>(numbers[0]);
    if (kind != 's') (kind == 'p' ? model.points : model.tables[name]) = std::move(numbers);
  }
  return model;
}

}  // namespace simsmt::logic
