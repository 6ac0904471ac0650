#include "infer/learner.h"

#include <algorithm>
#include <numeric>

#include "infer/alignment.h"
#include "infer/narrowing.h"
#include "infer/nearby.h"
#include "infer/runnable.h"
#include "search/endless_model.h"
#include "search/instances/instantiation.h"
#include "search/portfolio.h"
#include "symbolic/counting.h"

namespace simsmt::infer {
namespace {

constexpr std::int64_t kWork = 1'500'000;       // of a search for a clause
constexpr std::size_t kEnoughToForget = 4'000;  // samples; with fewer there is no time to find out what can be
constexpr std::size_t kMostSamples = 60'000;
constexpr std::int64_t kShortWork = 250'000;  // of a search for instances

// Of the counterexamples that are sought at each stage.
const std::array<std::vector<search::ModelSize>, 3> kSizes{{
    {{1, 2, 3}, {1, 4, 5}, {2, 2, 3}, {2, 4, 5}},
    {{1, 7, 4, -2}, {2, 6, 4}, {3, 2, 4}},
    {{1, 7, 7, -2}, {2, 6, 6, -2}, {3, 4, 5}},
}};

}  // namespace

Learner::Learner(const Subject& subject, unsigned seed, std::size_t samples, explore::Budget& budget)
    : subject_(subject),
      budget_(budget),
      random_(seed),
      conditions_(symbolic::conditions_for(subject.proof)),
      terms_(conditions_.encoding->terms),
      kinds_(conditions_),
      vocabulary_(subject, aligned(kinds_, subject, *conditions_.encoding, budget), *conditions_.encoding, kinds_),
      layout_(*conditions_.encoding, kinds_),
      coverage_(vocabulary_, terms_, layout_, kinds_),
      court_(terms_, context_, seed),
      rules_(terms_, court_.lemmas),
      samples_(samples),
      keeps_to_the_goal_(seed % 2 == 1),
      starts_endless_(starts_endless(*subject.proof)) {
  start_sampling(samples < kEnoughToForget ? Forgetting::OfTheProof : Forgetting::Most);
  for (const auto& condition : conditions_.all) {
    for (const auto& obligation : condition.obligations) {
      if (condition.main) goals_.push_back({&condition, obligation.facts, obligation.formula});
    }
  }
}

void Learner::start_sampling(Forgetting forgetting) {
  forgetting_ = forgetting;
  separator_.emplace(terms_, layout_, kinds_, vocabulary_, budget_, !reads_the_dead_);
  coverage_.clear();
  sampling_.emplace(subject_, layout_, &coverage_, forgetting, random_, budget_);
  add_samples();
}

void Learner::add_samples() {
  Samples made = sampling_->more(samples_);
  if (made.broken && forgetting_ != Forgetting::Nothing)
    return start_sampling(forgetting_ == Forgetting::Most ? Forgetting::OfTheProof : Forgetting::Nothing);
  broken_ = made.broken;
  add(std::move(made.states));
}

std::vector<bool> Learner::in_use() const {
  std::vector<bool> used(clauses_.size());
  for (bool grew = true; std::exchange(grew, false);) {
    for (const Goal& goal : goals_) {
      if (goal.status != Goal::Status::Proved || (goal.clause >= 0 && !used[goal.clause])) continue;
      for (const int clause : goal.used) {
        grew = grew || !used[clause];
        used[clause] = true;
      }
    }
  }
  return used;
}

Learner::Question Learner::question(const Goal& goal, int without) const {
  const symbolic::Condition& condition = *goal.condition;
  Question made{{{condition.facts.begin(), condition.facts.begin() + condition.common}}, {.formula = goal.formula}, {}};
  auto& facts = made.query.facts;
  for (int c = 0; c < std::ssize(clauses_) && !condition.is_init; ++c) {
    if (clauses_[c].dropped || c == without) continue;
    if (c == goal.clause) made.goal.hint = facts.size();
    facts.push_back({"learnt", clauses_[made.offered.emplace_back(c)].formula});
  }
  made.query.common = facts.size();
  facts.insert(facts.end(), condition.facts.begin() + condition.common, condition.facts.begin() + goal.facts);
  if (symbolic::Encoding& encoding = *conditions_.encoding; !encoding.counted_sets.empty()) {
    std::vector<Term> formulas{goal.formula};
    for (const solver::Fact& fact : facts) formulas.push_back(fact.formula);
    facts.push_back({"counting", counting_facts(encoding, formulas)});
  }
  made.goal.facts = facts.size();
  return made;
}

Separator::Focus Learner::focus_on(const Goal& goal) const {
  if (!keeps_to_the_goal_) return {};
  std::vector<Term> formulas{goal.formula};
  for (std::size_t i = goal.condition->common; i < goal.facts; ++i) {
    if (!goal.condition->facts[i].auxiliary) formulas.push_back(goal.condition->facts[i].formula);
  }
  return {.relevant = vocabulary_.functions_about(formulas)};
}

std::optional<logic::Model> Learner::model_of(const search::Formulas& formulas,
                                              const std::vector<search::ModelSize>& sizes, int conflicts) {
  for (const search::ModelSize& size : sizes) {
    budget_.check();
    if (auto model = search::find_small_model(terms_, context_, formulas, size, conflicts).model) return model;
  }
  // Of a map that starts endless, a conjunct may say what no table that repeats its edge can meet.
  if (!starts_endless_) return std::nullopt;
  std::vector<std::int64_t> window(Layout::kMost - Layout::kLeast + 1);
  std::iota(window.begin(), window.end(), Layout::kLeast);
  for (const search::ModelSize& size : sizes) {
    budget_.check();
    auto endless = search::find_endless_model(terms_, context_, formulas, size, conflicts, window);
    if (endless && endless->model) return std::move(endless->model);
  }
  return std::nullopt;
}

std::optional<logic::Model> Learner::attempt(Goal& goal, Stage stage, int without) {
  const Question asked = question(goal, without);
  solver::Judge judge(court_, asked.query, asked.goal);
  search::Instantiation instances(judge, rules_);
  instances.go_on(kShortWork, false);
  if (stage != Quick) instances.go_on(10 * kShortWork, false);
  if (stage == Lemma && without < 0 && instances.stuck() != nullptr && instances.stuck()->has_other_arithmetic())
    search::try_to_prove(judge, rules_, 1);
  if (without < 0 && !judge.open().empty()) {
    search::Formulas formulas = asked.query.facts;
    formulas.push_back({"goal", terms_.negate(terms_.all(judge.open()))});
    if (auto model = model_of(formulas, kSizes[stage], stage == Last ? 6'000 : 2'000)) return model;
  }
  if (stage != Quick) instances.go_on(160 * kShortWork, false);
  if (stage == Last) search::try_to_prove(judge, rules_, 2);
  const solver::Answer answer = judge.ruling({});
  if (answer.status != solver::Status::Proved) return std::nullopt;
  goal.status = Goal::Status::Proved;
  goal.used.clear();
  for (const std::size_t fact : answer.used) {
    if (fact >= goal.condition->common && fact < asked.query.common)
      goal.used.push_back(asked.offered[fact - goal.condition->common]);
  }
  return std::nullopt;
}

// A goal may be true in all finite states only by an induction, such as along a list. If the deep clauses are assumed
// only of the goal's own elements, it has counterexamples again, and what rules them out there is the missing lemma.
bool Learner::learn_a_lemma(Goal& goal) {
  constexpr int kMostLemmas = 10;
  constexpr int kMostConsequences = 5;
  constexpr int kRunsToALemma = 500;
  if (goal.lemmas++ >= kMostLemmas || goal.condition->is_init) return false;
  const Question whole = question(goal);
  solver::Judge judge(court_, whole.query, whole.goal);
  search::Instantiation(judge, rules_).go_on(10 * kShortWork, true);
  if (judge.open().empty()) return false;
  const std::vector<Term> elements = elements_near(terms_, judge.open()[0], whole.query);
  search::Formulas near = whole.query.facts;
  for (std::size_t fact = goal.condition->common; fact < whole.query.common; ++fact)
    near[fact].formula = only_at(terms_, near[fact].formula, elements);
  near.push_back({"goal", terms_.negate(judge.open()[0])});
  Separator::Focus focus = focus_on(goal);
  for (int tries = 0; tries < kMostConsequences; ++tries) {
    for (const Term consequence : consequences_) {
      if (focus.unwanted.insert(consequence).second)
        near.insert(near.begin(), {"learnt", only_at(terms_, consequence, elements)});
    }
    const auto model = model_of(near, {{1, 4, 7}, {2, 4, 7}, {3, 2, 6}}, 1'000);
    if (!model) break;
    search::Evaluation evaluation(terms_, *model, search::Evaluation::Mode::Sampled);
    focus.values.clear();
    for (const Term element : elements) focus.values.emplace(element->sort, evaluation.value(element)->number);
    const Snapshot state = layout_.of_model(*model);
    focus.on_lemmas = true;
    auto clause = separator_->separate(state, kWork / 2, focus);
    focus.on_lemmas = false;
    if (!clause) clause = separator_->separate(state, kWork / 2, focus);
    if (!clause) break;
    Goal follows{goal.condition, goal.condition->common, vocabulary_.term(*clause)};
    attempt(follows, Quick, static_cast<int>(clauses_.size()));
    if (follows.status != Goal::Status::Proved) {
      if (goal.clause >= 0) clauses_[goal.clause].runs_due += kRunsToALemma;
      learn(*clause, state);
      return true;
    }
    consequences_.push_back(follows.formula);
  }
  return false;
}

int Learner::learn(const Clause& clause, const Snapshot& excluded) {
  const Term formula = vocabulary_.term(clause);
  Program compiled = separator_->program(clause);
  for (Learnt& earlier : clauses_)
    earlier.may_be_spare =
        earlier.may_be_spare || (earlier.formula != formula && compiled.where_all_are_false(earlier.excluded));
  const auto is_it = [&](const Learnt& other) { return other.formula == formula; };
  // One that comes again was spared too soon, or else a snapshot has misread the model.
  if (const auto old = std::find_if(clauses_.begin(), clauses_.end(), is_it); old != clauses_.end()) {
    if (!std::exchange(old->dropped, false)) separator_->banned.insert(formula);
    old->has_returned = true;
    for (std::size_t i = 0; i < std::min(clause.literals.size(), old->clause.literals.size()); ++i)
      old->clause.literals[i].needed.insert(clause.literals[i].needed.begin(), clause.literals[i].needed.end());
    for (int part = old->narrowed_to; part >= 0; part = clauses_[part].narrowed_to) {
      if (!clauses_[part].dropped) drop(part, false);
    }
    return static_cast<int>(old - clauses_.begin());
  }
  clauses_.push_back({clause, formula, excluded});
  return static_cast<int>(clauses_.size()) - 1;
}

void Learner::drop(int clause, bool for_good) {
  clauses_[clause].dropped = true;
  consequences_.clear();
  if (for_good) separator_->banned.insert(clauses_[clause].formula);
  for (Goal& goal : goals_) {
    if (std::count(goal.used.begin(), goal.used.end(), clause) > 0 && goal.status == Goal::Status::Proved)
      std::tie(goal.status, goal.stage) = std::pair(Goal::Status::Open, Quick);
  }
}

// A state that refutes one clause is rare, and those around it are likely to refute the variants that would come next.
void Learner::add(std::vector<Sample> samples) {
  for (int c = 0; c < std::ssize(clauses_); ++c) {
    if (clauses_[c].dropped) continue;
    Program clause = separator_->program(clauses_[c].clause);
    const auto refuting = std::find_if(samples.begin(), samples.end(),
                                       [&](const Sample& each) { return clause.where_all_are_false(each.state); });
    if (refuting == samples.end()) continue;
    drop(c);
    std::vector<Sample> around = samples_around(*refuting);
    std::move(around.begin(), around.end(), std::back_inserter(samples));
  }
  std::move(samples.begin(), samples.end(), std::back_inserter(separator_->samples));
}

void Learner::answer(Goal& goal, const logic::Model& counterexample) {
  const Snapshot before = layout_.of_model(counterexample);
  const auto clause = goal.condition->is_init
                          ? std::nullopt
                          : separator_->separate(before, goal.clause < 0 ? 4 * kWork : kWork, focus_on(goal));
  if (clause) {
    goal.stage = Quick;
    if (goal.clause >= 0) clauses_[goal.clause].runs_due += separator_->runs_as_long_as_the_search();
    return void(learn(*clause, before));
  }
  if (goal.clause >= 0) {
    // As far as can be told the state is reachable, and then so is the next.
    drop(goal.clause);
    return add({{layout_.of_state(goal.condition->after, counterexample)}});
  }
  if (std::exchange(goal.stage, Unexplained) != Unexplained) return;
  if (goal.condition->is_init || std::exchange(reads_the_dead_, true)) return void(goal.status = Goal::Status::Stuck);
  start_sampling(Forgetting::Nothing);
}

bool Learner::narrow(const Goal& goal, const logic::Model& counterexample) {
  if (goal.condition->is_init) return false;
  Clause clause = clauses_[goal.clause].clause;
  std::optional<Snapshot> after;
  for (Literal& guard : clause.literals) {
    if (!vocabulary_.is_left_label(guard.a) || guard.needed.empty() || guard.members.size() < 2) continue;
    if (!after) after = layout_.of_state(goal.condition->after, counterexample);
    std::vector<int> broken_at(vocabulary_.left_labels());
    separator_->program(clause, guard.a->term).mark_where_all_are_false(*after, broken_at, 1);
    const auto label = std::find(broken_at.begin(), broken_at.end(), 1) - broken_at.begin();
    const auto members = narrowed(guard, static_cast<int>(label), *subject_.proof->left.object);
    if (!members || *members == guard.members) continue;
    guard.members = *members;
    if (separator_->banned.contains(vocabulary_.term(clause))) return false;
    drop(goal.clause, false);
    const std::size_t before = clauses_.size();
    clauses_[goal.clause].narrowed_to = learn(clause, Snapshot(clauses_[goal.clause].excluded));
    clauses_[clauses_[goal.clause].narrowed_to].doubts = clauses_[goal.clause].doubts;
    narrowings_ += clauses_.size() - before;
    return true;
  }
  return false;
}

// A false clause needs ever more support, so the more one has needed, the harder runs try to refute it. And the more
// clauses a proof has taken, the likelier one is false.
bool Learner::is_refuted_on_doubt(int clause) {
  constexpr int kRunsToADoubt = 50;
  constexpr int kMostRuns = 500;
  Learnt& doubted = clauses_[clause];
  const int doubts = doubted.doubts++;
  if (doubts == 0) return false;
  const int runs = std::min(kMostRuns, doubts * kRunsToADoubt) * (next_sampling_ > kClausesBetweenSamplings ? 2 : 1);
  auto refuting = separator_->challenge(doubted.clause, runs + std::exchange(doubted.runs_due, 0));
  if (refuting) add({std::move(*refuting)});
  return refuting.has_value();
}

bool Learner::go_on() {
  budget_.check();
  // The more clauses it takes, the likelier some of them only fit the samples.
  if (clauses_.size() - narrowings_ >= next_sampling_ && separator_->samples.size() < kMostSamples) {
    next_sampling_ += kClausesBetweenSamplings;
    add_samples();
  }
  if (broken_) return false;
  const std::vector<bool> used = in_use();
  for (int c = 0; c < std::ssize(clauses_); ++c) {
    if (!used[c] || std::exchange(clauses_[c].has_goals, true)) continue;
    for (const auto& condition : conditions_.all) {
      const Term after = condition.main ? vocabulary_.term(clauses_[c].clause, &condition.after) : nullptr;
      if (after != nullptr && (condition.is_init || after != clauses_[c].formula))
        goals_.push_back({&condition, condition.facts.size(), after, c});
    }
  }
  // A goal that resists waits for the others, whose clauses may help it.
  Goal* next = nullptr;
  for (Goal& goal : goals_) {
    if (goal.status != Goal::Status::Open ||
        (goal.clause >= 0 && (!used[goal.clause] || clauses_[goal.clause].dropped)))
      continue;
    if (next == nullptr || goal.stage < next->stage) next = &goal;
  }
  if (next == nullptr) return false;
  const auto counterexample = attempt(*next, next->stage == Unexplained ? Quick : next->stage);
  if (next->status == Goal::Status::Proved) return true;
  // An early clause is often a special case of later ones, and then it is not worth supporting.
  if (next->clause >= 0 && std::exchange(clauses_[next->clause].may_be_spare, false) &&
      !clauses_[next->clause].has_returned && do_without(next->clause)) {
    drop(next->clause, false);
  } else if (next->clause >= 0 &&
             ((counterexample && narrow(*next, *counterexample)) || is_refuted_on_doubt(next->clause))) {
    return true;
  } else if (counterexample) {
    answer(*next, *counterexample);
  } else if (next->stage == Lemma && learn_a_lemma(*next)) {
    return true;
  } else if (next->stage == Unexplained) {
    next->stage = Lemma;
  } else if (next->stage < Last) {
    next->stage = static_cast<Stage>(next->stage + 1);
  } else {
    next->clause >= 0 ? drop(next->clause) : void(next->status = Goal::Status::Stuck);
  }
  return true;
}

bool Learner::is_complete() const {
  const std::vector<bool> used = in_use();
  for (std::size_t c = 0; c < used.size(); ++c) {
    if (used[c] && !clauses_[c].has_goals) return false;
  }
  return std::all_of(goals_.begin(), goals_.end(), [&](const Goal& goal) {
    return goal.status == Goal::Status::Proved || (goal.clause >= 0 && !used[goal.clause]);
  });
}

// The longest go first, since they are the hardest to read.
bool Learner::spare_a_clause() {
  const std::vector<bool> used = in_use();
  int dearest = -1;
  for (int c = 0, most = 0; c < std::ssize(clauses_); ++c) {
    clauses_[c].dropped = !used[c];
    int cost = 0;
    for (const Literal& literal : clauses_[c].clause.literals) cost += literal.cost;
    if (used[c] && !clauses_[c].is_essential && cost > most) std::tie(dearest, most) = std::pair(c, cost);
  }
  if (dearest < 0) return false;
  clauses_[dearest].is_essential = true;  // unless no goal uses it any more
  do_without(dearest);
  return true;
}

bool Learner::do_without(int clause) {
  const std::vector<bool> used = in_use();
  const auto uses_it = [&](const Goal& goal) { return std::count(goal.used.begin(), goal.used.end(), clause) > 0; };
  std::vector<Goal*> users;
  for (Goal& goal : goals_) {
    if (goal.status == Goal::Status::Proved && goal.clause != clause && (goal.clause < 0 || used[goal.clause]) &&
        uses_it(goal))
      users.push_back(&goal);
  }
  std::stable_partition(users.begin(), users.end(), [](const Goal* goal) { return goal->stage == Quick; });
  return std::all_of(users.begin(), users.end(), [&](Goal* goal) {
    budget_.check();
    attempt(*goal, goal->stage == Unexplained ? Quick : std::min(goal->stage, Lemma), clause);
    return !uses_it(*goal);
  });
}

std::vector<Clause> Learner::inductive() const {
  std::vector<bool> kept = in_use();
  for (std::size_t c = 0; c < kept.size(); ++c) kept[c] = kept[c] && clauses_[c].has_goals;
  for (bool shrank = true; std::exchange(shrank, false);) {
    for (const Goal& goal : goals_) {
      if (goal.clause < 0 || !kept[goal.clause]) continue;
      if (goal.status == Goal::Status::Proved &&
          std::all_of(goal.used.begin(), goal.used.end(), [&](int c) { return kept[c]; }))
        continue;
      kept[goal.clause] = false;
      shrank = true;
    }
  }
  std::vector<Clause> all;
  for (std::size_t c = 0; c < kept.size(); ++c) {
    if (kept[c]) all.push_back(clauses_[c].clause);
  }
  return all;
}

}  // namespace simsmt::infer
