// The part of the Separator that asks at which labels a clause holds, and whether it holds by more than chance.
#include <algorithm>
#include <numeric>

#include "infer/separator.h"

namespace simsmt::infer {
namespace {

using SeenLooks = absl::flat_hash_set<std::pair<int, std::size_t>>;  // with the label

// In most samples a process at a label looks the same, and what refutes a clause is near the others.
bool is_a_new_start(const Sample& sample, int label, bool sleeps, SeenLooks& seen) {
  const run::State& left = sample.world[model::Owner::Left];
  if (sleeps && left.processes() == 1) return false;
  for (int p = 0; p < left.processes(); ++p) {
    if (left.label(p) == label) return sample.looks[p] == 0 || seen.emplace(label, sample.looks[p]).second;
  }
  return true;
}

}  // namespace

// For each member of `among`: whether all the literals can be alive there. Elsewhere the clause says something else.
std::vector<int> Separator::where_alive(const Clause& clause, const Literal& among) {
  std::vector<int> alive(among.members.size(), 1);
  if (among.a->args.size() != 1 || !among.a->args[0]->is_variable()) return alive;
  logic::FewTerms dead;
  for (const Literal& literal : clause.literals) {
    if (const Term test = is_alive(literal); !test->is_constant()) dead.push_back(terms_.negate(test));
  }
  if (dead.empty()) return alive;
  std::fill(alive.begin(), alive.end(), 0);
  Program program(terms_, layout_, kinds_, Vocabulary::variables(clause.variables), dead, among.a->term);
  for (const Sample& sample : samples) program.mark_where_all_are_false(sample.state, alive, 1);
  return alive;
}

// The labels of the left object come last, so that each gets the most that can be said of it. If the clause may hold
// at its labels by chance, since it is long or its rest is seldom false, it gives the samples in which that is false at
// others.
Separator::Suspects Separator::widen(Clause& clause) {
  constexpr int kEnoughEvidence = 150;
  Suspects all;
  for (const bool left : {false, true}) {
    for (Literal& literal : clause.literals) {
      if (literal.relation != Literal::Relation::Among || literal.positive ||
          vocabulary_.is_left_label(literal.a) != left)
        continue;
      const int first = literal.members[0];
      literal.needed = {first};
      const int count = static_cast<int>(literal.a->type()->members.size());
      literal.members.resize(count);
      std::iota(literal.members.begin(), literal.members.end(), 0);
      Program others = program(clause, literal.a->term);
      std::vector<int> refuted(count, -1);
      Suspects suspects;
      for (int i = 0; i < std::ssize(samples); ++i) {
        if (others.mark_where_all_are_false(samples[i].state, refuted, i))
          suspects.emplace_back(i, std::find(refuted.begin(), refuted.end(), i) - refuted.begin());
      }
      const std::vector<int> alive = where_alive(clause, literal);
      std::erase_if(literal.members,
                    [&](int member) { return member != first && (refuted[member] >= 0 || alive[member] == 0); });
      const auto kept = std::ssize(literal.members);
      if (left && (std::ssize(clause.literals) > 2 || std::ssize(suspects) * kept < kEnoughEvidence * (count - kept)))
        all.insert(all.end(), suspects.begin(), suspects.end());
    }
  }
  const auto says_nothing = [](const Literal& each) {
    return !each.members.empty() && each.members.size() == each.a->type()->members.size();
  };
  if (!std::all_of(clause.literals.begin(), clause.literals.end(), says_nothing))
    std::erase_if(clause.literals, says_nothing);
  return all;
}

// Runs go on from the suspects. One that refutes the clause gives a new sample.
bool Separator::survives(const Clause& clause, const Suspects& suspects) {
  constexpr int kRuns = 40;
  Program compiled = program(clause);
  const auto refutes = [&](const Snapshot& state) { return compiled.where_all_are_false(state).has_value(); };
  for (int run = 0; run < kRuns && !suspects.empty(); ++run) {
    const auto [sample, label] = suspects[random_() % suspects.size()];
    work_ -= kWorkOfARun;
    if (auto found = pursue(samples[sample], label, false, refutes)) {
      samples.push_back(std::move(*found));
      std::swap(samples.back(), samples[random_() % std::min(kFront, samples.size())]);
      return false;
    }
  }
  return true;
}

// Runs go on from the samples in which a single literal keeps the clause true, and most from the rarest of these.
std::optional<Sample> Separator::challenge(const Clause& clause, int runs) {
  const auto is_guard = [&](const Literal& each) {
    return each.witness == nullptr && vocabulary_.is_left_label(each.a);
  };
  const auto guard = std::find_if(clause.literals.begin(), clause.literals.end(), is_guard);
  struct NearMisses {
    int label;
    bool sleeps;
    std::vector<std::size_t> samples;
  };
  std::vector<NearMisses> kinds;
  for (auto spared = clause.literals.begin(); spared != clause.literals.end(); ++spared) {
    Clause rest = clause;
    rest.literals.erase(rest.literals.begin() + (spared - clause.literals.begin()));
    const bool has_guard = guard != clause.literals.end();
    Program compiled = program(rest, has_guard ? guard->a->term : terms_.integer(0));
    std::vector<int> marks(has_guard ? vocabulary_.left_labels() : 1, -1);
    std::map<int, std::vector<std::size_t>> by_label;
    SeenLooks looks;
    for (std::size_t n = 0, first = random_(); n < samples.size(); ++n) {
      const int i = static_cast<int>((first + n) % samples.size());
      if (samples[i].source == nullptr || !compiled.mark_where_all_are_false(samples[i].state, marks, i)) continue;
      for (int label = 0; label < std::ssize(marks); ++label) {
        if (marks[label] != i) continue;
        if (!has_guard)
          by_label[-1].push_back(i);
        else if (is_a_new_start(samples[i], label, spared != guard, looks))
          by_label[label].push_back(i);
      }
    }
    for (auto& [label, found] : by_label) kinds.push_back({label, spared != guard, std::move(found)});
  }
  Program compiled = program(clause);
  const auto refutes = [&](const Snapshot& state) { return compiled.where_all_are_false(state).has_value(); };
  const auto is_rarer = [](const NearMisses* a, const NearMisses* b) { return a->samples.size() < b->samples.size(); };
  for (int run = 0; run < runs && !kinds.empty(); ++run) {
    budget_.check();
    const NearMisses& kind = *std::min(&kinds[random_() % kinds.size()], &kinds[random_() % kinds.size()], is_rarer);
    if (auto found = pursue(samples[kind.samples[random_() % kind.samples.size()]], kind.label, kind.sleeps, refutes))
      return found;
  }
  return std::nullopt;
}

}  // namespace simsmt::infer
