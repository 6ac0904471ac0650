#include "explore/progress/progress.h"

#include <fmt/format.h>

#include <algorithm>
#include <future>
#include <set>

#include "explore/progress/cycle_search.h"
#include "explore/progress/loop_free.h"
#include "explore/progress/move_graph.h"
#include "print/roles.h"
#include "run/client.h"
#include "run/scenario.h"
#include "syntax/diagnostics.h"

namespace simsmt::explore {
namespace {

using Verdict = ProgressVerdict;

constexpr int kDefaultProcesses = 3;
constexpr int kMostProcesses = 64;

class Search {
 public:
  Search(const model::ObjectRef& object, const ProgressOptions& options, ProgressReport& report, Budget& budget)
      : object_(object), options_(options), report_(report), budget_(budget) {}

  // False if the budget ran out.
  bool run() {
    const auto stop = run_within_limits(budget_, [&] { explore_all(); });
    for (ProgressClaim& claim : report_.claims) {
      if (claim.violation) continue;
      std::copy_if(
          covered_.begin(), covered_.end(), std::back_inserter(claim.bounds),
          [&](const ProgressBounds& bounds) { return bounds.processes > 1 || options_.bounds.processes == 1; });
      if (stop) {
        claim.reason = stop->reason;
      } else if (doubtful_.contains(claim.property)) {
        claim.reason = fmt::format("a process waits after a history that {} cannot follow, which `compare` shows",
                                   report_.waiting_spec);
        claim.bounds.clear();
      } else {
        conclude(claim);
      }
    }
    return !stop;
  }

 private:
  bool is_over() const { return report_.claims.back().violation.has_value(); }

  // Each number of processes gets a thread, if there is one. They are taken in order, so that makes no difference.
  void explore_all() {
    const int asked = options_.bounds.processes;
    std::atomic<bool> is_needless = false;
    std::vector<std::future<CycleFindings>> searches;
    const struct CallOff {
      std::atomic<bool>& flag;
      ~CallOff() { flag = true; }
    } call_off{is_needless};
    budget_.begin("searching for cycles");
    const int most = asked > 0 ? asked : kDefaultProcesses;
    // Where waiting may be intended, what matters is who holds up whom, and a lone process would be found stuck first.
    const int least = asked > 0 ? asked : excuses_waiting(*object_) ? 2 : 1;
    model::Bounds bounds = options_.bounds;
    for (bounds.processes = least; bounds.processes <= most; ++bounds.processes) {
      const bool gets_thread = asked == 0 && most - bounds.processes + 1 < budget_.threads();
      searches.push_back(std::async(gets_thread ? std::launch::async : std::launch::deferred, search_cycles, object_,
                                    bounds, options_.most_states, std::ref(budget_), std::cref(is_needless)));
    }
    try {
      for (auto search = searches.begin(); search != searches.end() && !is_over(); ++search) take(search->get());
    } catch (const run::IntegerOverflow& overflow) {
      limit_ = overflow.what();
    }
  }

  void record(const ProgressViolation& violation, Verdict verdict) {
    if (report_.claim(violation.weakest).violation) return;
    for (ProgressClaim& claim : report_.claims) {
      if (claim.property > violation.weakest || (verdict == Verdict::Failed && claim.violation)) continue;
      claim.verdict = verdict;
      claim.violation = violation;
    }
  }

  void take(const CycleFindings& findings) {
    report_.states += findings.states;
    for (const ProgressViolation& violation : findings.violations) record(violation, Verdict::Refuted);
    if (findings.failure) record(*findings.failure, Verdict::Failed);
    doubtful_.insert(findings.doubtful.begin(), findings.doubtful.end());
    if (findings.covered) covered_.push_back(*findings.covered);
    if (limit_.empty()) limit_ = findings.limit;
    if (findings.error) std::rethrow_exception(findings.error);
  }

  void conclude(ProgressClaim& claim) const {
    // A lone process has nobody to be held up by.
    const int needed = options_.bounds.processes > 0 ? options_.bounds.processes : 2;
    if (std::none_of(covered_.begin(), covered_.end(), [&](const auto& each) { return each.processes == needed; })) {
      claim.reason = limit_;
      return;
    }
    const auto is_finite = [](const ProgressBounds& bounds) { return bounds.calls.has_value(); };
    if (claim.property == ProgressProperty::WaitFree) {
      if (is_finite(claim.bounds.front())) {
        claim.reason = options_.bounds.scenario
                           ? "a scenario has finitely many calls, which cannot show wait-freedom"
                           : "calls keep reaching new states, and finitely many calls cannot show wait-freedom";
        return;
      }
      std::erase_if(claim.bounds, is_finite);
    }
    claim.verdict = Verdict::Holds;
  }

  const model::ObjectRef& object_;
  const ProgressOptions& options_;
  ProgressReport& report_;
  Budget& budget_;
  std::vector<ProgressBounds> covered_;
  std::set<ProgressProperty> doubtful_;
  std::string limit_;  // the first that was reached
};

}  // namespace

std::string name_of(ProgressProperty property) {
  if (property == ProgressProperty::WaitFree) return "wait-free";
  return property == ProgressProperty::LockFree ? "lock-free" : "obstruction-free";
}

std::string name_of(ProgressVerdict verdict) {
  switch (verdict) {
    case Verdict::Proved: return "proved";
    case Verdict::Holds: return "holds";
    case Verdict::Refuted: return "refuted";
    case Verdict::Failed: return "failed";
    case Verdict::Unknown: break;
  }
  return "unknown";
}

bool ProgressReport::has(ProgressProperty property) const {
  return claim(property).verdict == Verdict::Proved || claim(property).verdict == Verdict::Holds;
}

ProgressReport decide_progress(const model::ObjectRef& object, const ProgressOptions& options, Budget& budget) {
  if (options.bounds.processes > kMostProcesses) {
    syntax::fail({}, fmt::format("progress is decided for at most {} processes", kMostProcesses));
  }
  ProgressReport report{.object = object->name,
                        .has_assertions = !options.measure_is_proved && has_assertions(*object)};
  report.roles = print::roles_clause(*object);
  report.methods = options.bounds.methods;
  if (options.bounds.scenario) report.scenario = options.bounds.scenario->text;
  if (excuses_waiting(*object)) report.waiting_spec = object->spec->name;
  for (const auto property : kProgressProperties) report.claims[static_cast<int>(property)].property = property;
  if (run::takes(*object, model::Kind::Value)) report.values = options.bounds.values;
  if (run::takes(*object, model::Kind::Int)) report.ints = {options.bounds.least_int, options.bounds.greatest_int};
  if (options.measure_is_proved) report.proof = WaitFreedomProof::Measure;
  if (is_loop_free(*object)) report.proof = WaitFreedomProof::LoopFree;
  if (report.proof == WaitFreedomProof::None) {
    Search(object, options, report, budget).run();
    return report;
  }
  // Nothing can spin, but an assertion may fail. Code that cannot be run is no error here: the proof stands.
  bool ran_out = false;
  if (report.has_assertions) {
    syntax::succeeds([&] { ran_out = !Search(object, options, report, budget).run(); });
  }
  // With more time the verdict might be `failed`, so less time must not make it `proved`.
  if (ran_out) return report;
  for (ProgressClaim& claim : report.claims) {
    if (!claim.violation) claim = {claim.property, Verdict::Proved};
  }
  return report;
}

}  // namespace simsmt::explore
