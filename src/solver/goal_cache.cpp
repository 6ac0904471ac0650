#include "solver/goal_cache.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>
#include <utility>

namespace simsmt::solver {
namespace {

std::string_view cut_at(char separator, std::string_view& text) {
  const std::string_view first = text.substr(0, text.find(separator));
  text.remove_prefix(std::min(text.size(), first.size() + 1));
  return first;
}

}  // namespace

// A line is a fact's fingerprint, or a goal's with a tab, the numbers of its facts, a tab and its answer.
GoalCache::GoalCache(const Cache& cache, const std::string& subject, unsigned seed)
    : cache_(cache), subject_(fmt::format("goals {} {}", seed, subject)) {
  const std::string content = cache.load(subject_).value_or("");
  for (std::string_view rest = content; !rest.empty();) {
    std::string_view line = cut_at('\n', rest);
    if (line.find('\t') == std::string::npos) {
      number_of(std::string(line));
      continue;
    }
    Entry entry{std::string(cut_at('\t', line))};
    for (std::string_view facts = cut_at('\t', line); !facts.empty();) {
      const std::string_view number = cut_at(' ', facts);
      std::from_chars(number.begin(), number.end(), entry.facts.emplace_back(SIZE_MAX));
    }
    entry.answer = line;
    add(std::move(entry));
  }
}

std::size_t GoalCache::number_of(const std::string& fact) {
  const auto [entry, is_new] = numbers_.emplace(fact, facts_.size());
  if (is_new) facts_.push_back(fact);
  return entry->second;
}

std::size_t GoalCache::number_of(Term fact) {
  const auto known = numbers_of_terms_.find(fact);
  return known != numbers_of_terms_.end() ? known->second : numbers_of_terms_[fact] = number_of(fingerprints_.of(fact));
}

void GoalCache::add(Entry entry) {
  by_goal_[entry.goal].push_back(entries_.size());
  entries_.push_back(std::move(entry));
}

std::string GoalCache::exact_key(const Query& query, const Goal& goal) {
  std::string text = fmt::format("{} {} {}", query.budget, goal.probe, fingerprints_.of(goal.formula));
  for (std::size_t i = 0; i < goal.facts; ++i) text += fingerprints_.digest_of(query.facts[i].formula);
  return sha256(text);
}

std::optional<Answer> GoalCache::recall(const Query& query, const Goal& goal) {
  if (entries_.empty()) return std::nullopt;
  if (std::exchange(query_, &query) != &query) {
    positions_.clear();
    for (std::size_t i = 0; i < query.facts.size(); ++i) positions_.emplace(number_of(query.facts[i].formula), i);
  }
  for (const std::size_t candidate : by_goal_[fingerprints_.of(goal.formula)]) {
    Answer answer{Status::Proved, Method::Cache};
    for (const std::size_t fact : entries_[candidate].facts) {
      const auto position = positions_.find(fact);
      if (position == positions_.end() || position->second >= goal.facts) break;
      answer.used.push_back(position->second);
    }
    if (answer.used.size() < entries_[candidate].facts.size()) continue;
    entries_[candidate].is_current = true;
    return answer;
  }
  for (const std::size_t candidate : by_goal_[exact_key(query, goal)]) {
    std::optional<Answer> answer = parse_answer(entries_[candidate].answer);
    if (!answer) continue;
    entries_[candidate].is_current = true;
    answer->method = Method::Cache;
    answer->seconds = 0;
    return answer;
  }
  return std::nullopt;
}

void GoalCache::keep(const Query& query, const Goal& goal, const Answer& answer) {
  if (!cache_.enabled()) return;
  changed_ = true;
  if (answer.status != Status::Proved || query.budget > 0)
    return add({exact_key(query, goal), {}, serialised(answer), true});
  Entry entry{.goal = fingerprints_.of(goal.formula), .is_current = true};
  for (const std::size_t fact : answer.used) entry.facts.push_back(number_of(query.facts.at(fact).formula));
  const auto& others = by_goal_[entry.goal];
  if (std::none_of(others.begin(), others.end(),
                   [&](std::size_t other) { return entries_[other].facts == entry.facts; }))
    add(std::move(entry));
}

void GoalCache::save() {
  constexpr std::size_t kMostEarlier = 2'000;
  if (!std::exchange(changed_, false)) return;
  absl::flat_hash_map<std::size_t, std::size_t> written;
  std::string text;
  std::size_t earlier = 0;
  for (const bool current : {true, false}) {
    for (const Entry& entry : entries_) {
      if (entry.is_current != current || (!current && ++earlier > kMostEarlier)) continue;
      std::vector<std::size_t> facts;
      for (const std::size_t fact : entry.facts) {
        const auto [number, is_new] = written.emplace(fact, written.size());
        if (is_new) text += facts_.at(fact) + '\n';
        facts.push_back(number->second);
      }
      text += fmt::format("{}\t{}\t{}\n", entry.goal, fmt::join(facts, " "), entry.answer);
    }
  }
  cache_.store(subject_, text);
}

}  // namespace simsmt::solver
