#include "search/instances/instance_search.h"

#include <algorithm>
#include <utility>

namespace simsmt::search {

InstanceSearch::InstanceSearch(solver::Judge& judge, Rules& rules, Term clause)
    : judge_(judge), rules_(rules), ground_(rules.functions, work_) {
  ground_.add({judge.terms.negate(clause)}, -1, 0);
  // What is said of the step itself is nearly always needed.
  for (std::size_t i = judge.query.common; i < judge.facts.size(); ++i) {
    const solver::Fact& fact = judge.facts[i];
    if (!fact.auxiliary && !fact.formula->quantified) add(solver::Lemmas::given(fact.formula), 0);
  }
}

void InstanceSearch::add(const solver::Lemma& lemma, int generation) {
  const int origin = static_cast<int>(added_.size());
  added_.push_back(lemma);
  if (lemma.guard() == nullptr) return ground_.add({lemma.formula()}, origin, generation);
  ground_.add({judge_.terms.negate(lemma.guard()), lemma.formula()}, origin, generation);
}

solver::Lemma InstanceSearch::instance(const Match& match) {
  constexpr int kWorkOfAStep = 20;
  const Rule& rule = *match.rule;
  work_ -= kWorkOfAStep * std::ssize(rule.steps);
  logic::FewTerms values(rule.values.begin(), rule.values.end());
  for (Term& value : values) {
    const auto variable = std::find(rule.variables.begin(), rule.variables.end(), value);
    if (variable != rule.variables.end()) {
      value = match.terms[variable - rule.variables.begin()];
      continue;
    }
    std::unordered_map<Term, Term> chosen;
    for (std::size_t i = 0; i < rule.variables.size(); ++i) chosen[rule.variables[i]] = match.terms[i];
    value = judge_.terms.substitute(value, chosen);
  }
  return judge_.lemmas.instance(*rule.lemma, values);
}

void InstanceSearch::add(const Match& match) {
  add(instance(match), match.generation + 1);
  matches_.push_back(match);
}

bool InstanceSearch::add_witnesses() {
  const std::size_t before = added_.size();
  for (const auto& [truth, quantifier, generation] : ground_.sketch().quantifiers) {
    if (truth == 0 && witnessed_.insert(quantifier).second) add(judge_.lemmas.witness(quantifier), generation);
  }
  return added_.size() > before;
}

bool InstanceSearch::add_cheapest(const std::vector<Source>& sources, int most_cost, bool with_members) {
  constexpr int kShiftedCost = 1;
  constexpr int kMembersCost = 3;
  constexpr int kCarefulRounds = 4;  // in which false instances go alone, since most goals need no others
  constexpr std::size_t kMostInARound = 40;
  absl::flat_hash_set<std::uint64_t> made;
  for (const Match& match : matches_) {
    std::uint64_t key = Matcher::key(*match.rule);
    for (const Term term : match.terms) key = mixed(key, ground_.value(term));
    made.insert(key);
  }
  work_ -= 4 * std::ssize(matches_);
  Matcher matcher(rules_, ground_.sketch(), made, work_);
  std::vector<Element> undecided;
  for (int limit = rounds_ > kCarefulRounds ? 1 : 0; matcher.matches.empty() && undecided.empty();
       limit += 1 + limit / 6) {
    if (limit > most_cost || work_ < 0) return false;
    matcher.has_dearer = false;
    for (const auto& [family, cost] : sources) {
      for (const Rule& rule : family->plain) matcher.match(rule, cost, limit);
      if (cost + kShiftedCost > limit) {
        matcher.has_dearer = true;
        continue;
      }
      for (const Rule& rule : rules_.shifted(*family)) matcher.match(rule, cost + kShiftedCost, limit);
    }
    for (const Element& element : ground_.sketch().undecided) {
      if (with_members && kMembersCost + element.generation <= limit) undecided.push_back(element);
      matcher.has_dearer = true;
    }
    if (!matcher.has_dearer) most_cost = limit;
  }
  auto& matches = matcher.matches;
  std::stable_sort(matches.begin(), matches.end(), [](const Match& a, const Match& b) {
    return std::pair(a.cost, a.generation) < std::pair(b.cost, b.generation);
  });
  for (std::size_t i = 0; i < std::min(matches.size(), kMostInARound); ++i) add(matches[i]);
  for (const auto& [value, term, generation] : undecided) {
    logic::FewTerms cases;
    for (int member = 0; member < std::ssize(term->sort->members); ++member)
      cases.push_back(judge_.terms.equal(term, judge_.terms.constant(term->sort, member)));
    ground_.add(cases, -1, generation);
  }
  return true;
}

std::vector<InstanceSearch::Source> InstanceSearch::sources() {
  constexpr int kAuxiliaryCost = 3;
  std::vector<Source> all;
  for (const auto& [truth, quantifier, generation] : ground_.sketch().quantifiers) {
    if (truth != 0) all.push_back({&rules_.of_quantifier(quantifier), 0});
  }
  for (std::size_t i = facts_.empty() ? 0 : judge_.facts.size(); i < judge_.facts.size(); ++i) {
    const solver::Fact& fact = judge_.facts[i];
    if (i < judge_.query.common || fact.auxiliary || fact.formula->quantified)
      facts_.push_back({&rules_.of_fact(fact.formula), fact.auxiliary ? kAuxiliaryCost : 0});
  }
  all.insert(all.end(), facts_.begin(), facts_.end());
  return all;
}

bool InstanceSearch::add_instances() {
  constexpr int kMostCost = 200;
  constexpr int kMostCostOfAHint = 2;
  // Most conjuncts follow from themselves.
  if (const auto hint = judge_.goal.hint; ++rounds_ == 1 && hint && *hint < judge_.facts.size()) {
    if (add_cheapest({{&rules_.of_fact(judge_.facts[*hint].formula), 0}}, kMostCostOfAHint, false)) return true;
  }
  return add_cheapest(sources(), kMostCost, true);
}

std::vector<solver::Lemma> InstanceSearch::lemmas_in_reach(int most_cost) {
  constexpr std::size_t kMostInstances = 300;
  std::int64_t work = 100'000;
  const absl::flat_hash_set<std::uint64_t> none;
  Matcher matcher(rules_, ground_.sketch(), none, work);
  matcher.takes_true_ones = true;
  for (const Source& source : sources()) {
    for (const Rule& rule : source.family->plain) matcher.match(rule, 0, most_cost);
  }
  std::stable_sort(matcher.matches.begin(), matcher.matches.end(),
                   [](const Match& a, const Match& b) { return a.cost < b.cost; });
  std::vector<solver::Lemma> all = added_;
  for (std::size_t i = 0; i < std::min(matcher.matches.size(), kMostInstances); ++i)
    all.push_back(instance(matcher.matches[i]));
  // The sketch has witnesses only for the cases that it took, and Z3 may take others.
  std::vector<Term> formulas;
  formulas.reserve(all.size());
  for (const solver::Lemma& lemma : all) formulas.push_back(lemma.formula());
  logic::visit(formulas, [&](Term term) {
    if (term->op == logic::Op::Forall && term->loose == 0) all.push_back(judge_.lemmas.witness(term));
  });
  return all;
}

InstanceSearch::End InstanceSearch::run(std::int64_t& work) {
  work_ = work;
  const End end = [&] {
    for (;;) {
      const solver::Result result = ground_.solve();
      if (result != solver::Result::Satisfiable) return result == solver::Result::Unknown ? End::OutOfWork : End::Found;
      if (add_witnesses()) continue;
      if (ground_.has_other_arithmetic() && rounds_ >= next_arithmetic_) {
        next_arithmetic_ = 2 * rounds_;
        return End::Arithmetic;
      }
      if (!add_instances()) return work_ < 0 ? End::OutOfWork : End::Exhausted;
    }
  }();
  work = work_;
  return end;
}

std::vector<solver::Lemma> InstanceSearch::core() const {
  std::vector<solver::Lemma> core;
  for (std::size_t i = 0; i < added_.size(); ++i) {
    if (ground_.core()[i % ground_.core().size()]) core.push_back(added_[i]);
  }
  return core;
}

Term InstanceSearch::growing_term() const {
  constexpr int kDeep = 4;
  const Match* latest = nullptr;
  for (const Match& match : matches_) {
    if (!match.terms.empty() && (latest == nullptr || match.generation > latest->generation)) latest = &match;
  }
  if (latest == nullptr) return nullptr;
  const Term deepest =
      *std::max_element(latest->terms.begin(), latest->terms.end(), [](Term a, Term b) { return a->depth < b->depth; });
  return deepest->depth >= kDeep ? deepest : nullptr;
}

}  // namespace simsmt::search
