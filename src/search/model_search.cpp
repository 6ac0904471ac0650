#include "search/model_search.h"

#include <algorithm>
#include <array>

#include "search/endless_model.h"

namespace simsmt::search {
namespace {

constexpr int kSearchConflicts = 3'000;

// Each search adds one of these lists to the sizes that are not yet exhausted.
const std::array<std::vector<ModelSize>, 3> kSizes{{
    {{1, 2, 3}, {1, 4, 5}, {2, 2, 3}, {2, 4, 5}},
    {{1, 7, 6, -2}, {2, 6, 6, -2}, {3, 2, 3}, {3, 4, 5}},
    {{1, 12, 8, -5}, {2, 9, 7, -3}, {3, 6, 6, -2}, {4, 4, 5}},
}};

// One list a search.
const std::array<std::vector<ModelSize>, 2> kEndlessSizes{{{{1, 4, 3}, {2, 4, 3}, {2, 5, 3, -2}}, {{2, 7, 4, -3}}}};

}  // namespace

// With constants for the goal's variables there is less to expand. The goal itself is then only confirmed.
Formulas ModelSearch::formulas(bool with_open_clauses) const {
  Formulas all(judge_.facts.begin(), judge_.facts.end());
  all.push_back({"goal", judge_.terms.negate(judge_.goal.formula), with_open_clauses});
  if (with_open_clauses) all.push_back({"goal", judge_.terms.negate(judge_.terms.all(judge_.open()))});
  return all;
}

std::optional<solver::Answer> ModelSearch::search_small() {
  constexpr unsigned kMostDoublings = 10;
  const Formulas all = formulas(true);
  if (searches_ < kSizes.size()) sizes_.insert(sizes_.end(), kSizes[searches_].begin(), kSizes[searches_].end());
  std::stable_sort(sizes_.begin(), sizes_.end(),
                   [](const auto& a, const auto& b) { return a.processes < b.processes; });
  const int conflicts = kSearchConflicts << std::min(searches_++, kMostDoublings);
  for (auto size = sizes_.begin(); size != sizes_.end();) {
    SearchResult result = find_small_model(judge_.terms, judge_.court.context, all, *size, conflicts);
    if (result.model) return solver::Answer{.status = solver::Status::Failed, .model = std::move(result.model)};
    if (result.exhausted) exhausted_.push_back(*size);
    size = result.gave_up ? size + 1 : sizes_.erase(size);
  }
  return std::nullopt;
}

std::optional<solver::Answer> ModelSearch::search_endless() {
  if (endless_searches_ == kEndlessSizes.size()) return std::nullopt;
  const Formulas all = formulas(true);
  for (const ModelSize& size : kEndlessSizes[endless_searches_++]) {
    if (auto answer = find_endless_model(judge_.terms, judge_.court.context, all, size, 3 * kSearchConflicts))
      return answer;
  }
  return std::nullopt;
}

solver::Answer ModelSearch::after_refutation(unsigned effort, const solver::Report& interim) {
  solver::Answer answer{.status = solver::Status::Failed, .reason = kNoFiniteTables};
  interim(answer);
  while (searches_ < 2) {
    if (auto small = search_small()) return *small;
  }
  if (auto endless = endless_searches_ == 0 ? search_endless() : std::nullopt) return *endless;
  if (auto model =
          tabulate_general_model(judge_.terms, judge_.court.context, *judge_.refuter(), formulas(false), effort))
    return {.status = solver::Status::Failed, .model = std::move(model)};
  while (endless_searches_ < kEndlessSizes.size()) {
    if (auto endless = search_endless()) return *endless;
  }
  return answer;
}

}  // namespace simsmt::search
