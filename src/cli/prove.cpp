#include "cli/prove.h"

#include <algorithm>

#include "solver/cores.h"
#include "solver/workers.h"

namespace simsmt::cli {
namespace {

using report::Verdict;
using solver::Status;

class Prover {
 public:
  Prover(symbolic::Conditions& conditions, const ProveOptions& options)
      : conditions_(conditions), options_(options), terms_(conditions.encoding->terms) {}

  report::CheckResult run() {
    for (const auto& condition : conditions_.all) add_query(condition);
    const auto answers =
        options_.known
            ? known_answers()
            : solver::decide(terms_, queries_, options_.settings,
                             [&](std::size_t q, std::size_t g, const solver::Answer& answer) {
                               const symbolic::Obligation* obligation = obligations_[q][g];
                               if (obligation != nullptr && options_.progress)
                                 options_.progress(conditions_.all[q].label, obligation->goal, answer.status, --left_);
                             });
    for (std::size_t q = 0; q < queries_.size(); ++q) result_.labels.push_back(label_result(q, answers[q]));
    for (const auto& spec : conditions_.rests_on)
      result_.rests_on.push_back({spec->name, spec->legal->statement->where});
    result_.verdict = result_.count(Status::Proved) == result_.all_obligations && !result_.partial ? Verdict::Proved
                      : result_.count(Status::Failed) > 0                                          ? Verdict::Failed
                      : result_.count(Status::Unknown) > 0                                         ? Verdict::Unknown
                                                                                                   : Verdict::Partial;
    if (!starts_in_the_relation()) look_for_contradiction();
    return std::move(result_);
  }

 private:
  std::vector<std::vector<solver::Answer>> known_answers() const {
    std::vector<std::vector<solver::Answer>> answers(obligations_.size());
    for (std::size_t q = 0; q < answers.size(); ++q) {
      for (const auto* obligation : obligations_[q])
        answers[q].push_back(options_.known(conditions_.all[q], obligation));
    }
    return answers;
  }

  void add_query(const symbolic::Condition& condition) {
    solver::Query& query = queries_.emplace_back(
        solver::Query{condition.facts, condition.common, {}, options_.urgent_labels.contains(condition.label)});
    auto& obligations = obligations_.emplace_back();
    std::unordered_map<std::string_view, std::size_t> conjuncts;
    for (std::size_t i = 0; i < condition.common; ++i) conjuncts.emplace(condition.facts[i].name, i);
    for (const auto& obligation : condition.obligations) {
      ++result_.all_obligations;
      if (options_.selects && !options_.selects(condition, obligation)) {
        result_.partial = true;
        continue;
      }
      if (query.goals.empty() && condition.main && condition.at_label > 0) {
        query.goals.push_back({condition.at_label, terms_.truth(false), true});
        obligations.push_back(nullptr);
      }
      const auto before = conjuncts.find(obligation.goal);
      query.goals.push_back({obligation.facts, obligation.formula});
      if (before != conjuncts.end()) query.goals.back().hint = before->second;
      obligations.push_back(&obligation);
      ++left_;
    }
  }

  report::LabelResult label_result(std::size_t q, const std::vector<solver::Answer>& answers) {
    const symbolic::Condition& condition = conditions_.all[q];
    report::LabelResult label{condition.label, condition.section, condition.where, condition.main};
    for (std::size_t g = 0; g < answers.size(); ++g) {
      const symbolic::Obligation* obligation = obligations_[q][g];
      if (obligation == nullptr) {
        label.unreachable = answers[g].status == Status::Proved;
        continue;
      }
      report::GoalResult& goal = label.goals.emplace_back(
          report::GoalResult{obligation->goal, obligation->where, obligation->is_conjunct, answers[g]});
      if (goal.answer.status != Status::Proved && !obligation->doubt.empty()) {
        goal.answer = {.seconds = answers[g].seconds, .reason = obligation->doubt};
      }
      if (goal.answer.status != Status::Failed || !goal.answer.model) continue;
      try {
        goal.counterexample = symbolic::explain(*conditions_.encoding, condition, *obligation, *goal.answer.model);
      } catch (const logic::TooLarge&) {
        goal.answer.reason = "there is a counterexample, but it is too large to show";
      }
    }
    return label;
  }

  // Then the initial state shows that the hypothesis can be satisfied.
  bool starts_in_the_relation() const {
    for (std::size_t q = 0; q < queries_.size(); ++q) {
      const auto& goals = result_.labels[q].goals;
      const auto proved = std::count_if(goals.begin(), goals.end(),
                                        [](const auto& goal) { return goal.answer.status == Status::Proved; });
      if (conditions_.all[q].is_init && proved != std::ssize(conditions_.all[q].obligations)) return false;
    }
    return true;
  }

  std::map<std::string, syntax::Span> conjuncts() const {
    std::map<std::string, syntax::Span> all;
    for (const auto& condition : conditions_.all) {
      for (const auto& obligation : condition.obligations) {
        if (condition.is_init) all.emplace(obligation.goal, obligation.where);
      }
    }
    return all;
  }

  void look_for_contradiction() {
    const solver::Query query{conditions_.hypothesis, 0, {{conditions_.hypothesis.size(), terms_.truth(false)}}};
    if (solver::decide(terms_, {query}, options_.settings)[0][0].status != Status::Proved) return;
    const auto places = conjuncts();
    std::set<std::string> names;
    for (const auto& entry : places) names.insert(entry.first);
    names =
        solver::find_cores(terms_, {{.query = &query, .goal = query.goals[0], .candidates = names, .thorough = true}},
                           options_.settings)[0]
            .value_or(names);
    for (const auto& fact : query.facts) {
      if (names.erase(fact.name) > 0) result_.contradiction.push_back({fact.name, places.at(fact.name)});
    }
    result_.verdict = Verdict::Vacuous;
    for (auto& label : result_.labels) label.unreachable = false;
  }

  symbolic::Conditions& conditions_;
  const ProveOptions& options_;
  logic::Terms& terms_;
  std::vector<solver::Query> queries_;
  std::vector<std::vector<const symbolic::Obligation*>> obligations_;  // for each goal; null for a probe
  std::size_t left_ = 0;
  report::CheckResult result_;
};

}  // namespace

report::CheckResult prove(symbolic::Conditions& conditions, const ProveOptions& options) {
  return Prover(conditions, options).run();
}

solver::Settings default_settings(const Environment& environment) {
  return {.jobs = solver::available_cores(), .cache = environment.cache};
}

bool is_proved(const model::Proof& proof, const Environment& environment) {
  if (proof.refuted_within) return false;
  auto conditions = symbolic::conditions_for(std::make_shared<const model::Proof>(proof));
  return prove(conditions, {default_settings(environment)}).verdict == Verdict::Proved;
}

}  // namespace simsmt::cli
