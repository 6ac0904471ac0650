#include "infer/infer.h"

#include <fmt/format.h>

#include <algorithm>
#include <iomanip>
#include <sstream>

#include "check/prove.h"
#include "explore/engine/resources.h"
#include "infer/learner.h"
#include "infer/runnable.h"
#include "infer/wording.h"
#include "solver/workers.h"
#include "syntax/diagnostics.h"

namespace simsmt::infer {
namespace {

std::string line_of(const Inference& inference, std::size_t learnt, bool is_final) {
  std::ostringstream line;
  line << is_final << ' ' << learnt << ' ' << inference.is_complete << ' ' << inference.is_wrong << ' '
       << std::quoted(inference.obstacle);
  for (const auto& [name, formula] : inference.conjuncts)
    line << ' ' << std::quoted(name) << ' ' << std::quoted(formula);
  return line.str();
}

// It runs in a worker, and tells what it has from time to time, since it may be ended at any moment.
void learn(const Subject& subject, unsigned seed, const Effort& effort, const solver::Send& send) {
  constexpr double kPause = 0.2;
  constexpr double kSamplesASecond = 1'500;
  explore::Budget budget({.seconds = effort.seconds, .bytes = effort.bytes, .threads = 1});
  try {
    Learner learner(subject, seed,
                    static_cast<std::size_t>(std::clamp(effort.seconds * kSamplesASecond, 1'500.0, 8'000.0)), budget);
    const auto tell = [&](bool is_final) {
      Inference now{worded(subject, learner.vocabulary(), learner.inductive()),
                    learner.is_complete() && !learner.broken()};
      if (const auto& broken = learner.broken())
        now = {.obstacle = fmt::format("{} / {} fails in a run of the proof", broken->name.label, broken->name.goal),
               .is_wrong = !starts_endless(*subject.proof)};
      send({line_of(now, learner.clauses(), is_final)});
    };
    for (double told = 0; learner.go_on();) {
      if (budget.seconds() > told + kPause) tell(false), told = budget.seconds();
    }
    for (tell(false); learner.is_complete() && learner.spare_a_clause();) tell(false);
    tell(true);
  } catch (const syntax::InputError& error) {
    send({line_of({.obstacle = "the proof cannot be run: " + error.diagnostics().front().message}, 0, true)});
  } catch (const std::logic_error& error) {
    send({line_of({.obstacle = fmt::format("{}, which is a bug of simsmt", error.what())}, 0, true)});
  }
}

}  // namespace

Inference infer(const Subject& subject, const check::Settings& settings, const Effort& effort) {
  constexpr std::size_t kMostTries = 4;
  constexpr double kShortTry = 70;
  const int jobs = std::min<int>(check::solver_settings(settings).jobs, kMostTries);
  const explore::Budget clock({.seconds = effort.seconds});
  Inference best;
  std::string trouble;
  bool is_settled = false;
  std::deque<solver::Work> tries;
  for (std::size_t i = 0; i < kMostTries; ++i) {
    const auto receive = [&](const std::string& text) {
      std::istringstream line(text);
      Inference now;
      bool is_final = false;
      std::size_t learnt = 0;
      line >> is_final >> learnt >> now.is_complete >> now.is_wrong >> std::quoted(now.obstacle);
      for (check::Suggestion each; line >> std::quoted(each.name) >> std::quoted(each.formula);)
        now.conjuncts.push_back(each);
      const bool is_better = now.is_complete
                                 ? !best.is_complete || is_final || now.conjuncts.size() <= best.conjuncts.size()
                                 : !best.is_complete && (now.conjuncts.size() >= best.conjuncts.size() || now.is_wrong);
      if (is_better && !is_settled) best = now;
      if (!now.obstacle.empty()) trouble = now.obstacle;
      is_settled = is_settled || (is_final && (now.is_complete || !now.obstacle.empty()));
      if (effort.progress) effort.progress(learnt, best.conjuncts.size());
    };
    tries.push_back({i, receive, [&](const std::string& problem) {
                       if (problem.ends_with("crashed")) trouble = "a try has crashed, which is a bug of simsmt";
                       if (problem.ends_with("of memory was reached"))
                         trouble = "a try has used up its share of --max-memory";
                     }});
  }
  Effort share = effort;
  share.bytes = (effort.bytes > 0 ? effort.bytes : explore::usable_bytes() / 4 * 3) / jobs;
  solver::run_all(
      tries,
      [&](std::size_t i, const solver::Send& send) {
        // Tries differ widely in length, so given time, those in the middle make way for others.
        Effort own = share;
        if (jobs < static_cast<int>(kMostTries) && i > 0 && i + 1 < kMostTries)
          own.seconds = std::min(own.seconds, std::max(kShortTry, own.seconds / 3));
        learn(subject, settings.seed * kMostTries + i, own, send);
      },
      jobs, effort.seconds,
      [&] { return is_settled || clock.seconds() > effort.seconds || (settings.cancelled && settings.cancelled()); });
  if (!best.is_complete && best.obstacle.empty()) best.obstacle = trouble;
  return best;
}

bool is_beyond_help(const check::CheckResult& result) {
  const auto fails_in_a_run = [](const check::GoalResult& goal) {
    return goal.diagnosis && goal.diagnosis->finding.failure;
  };
  return result.claim_is_false() || result.verdict == check::Verdict::Vacuous ||
         std::any_of(result.labels.begin(), result.labels.end(), [&](const auto& label) {
           return std::any_of(label.goals.begin(), label.goals.end(), fails_in_a_run);
         });
}

bool wants_conjuncts(const check::CheckResult& result) {
  const auto has_failed = [](const check::GoalResult& goal) { return goal.answer.status == solver::Status::Failed; };
  return !is_beyond_help(result) && std::any_of(result.labels.begin(), result.labels.end(), [&](const auto& label) {
    return label.main && std::any_of(label.goals.begin(), label.goals.end(), has_failed);
  });
}

}  // namespace simsmt::infer
