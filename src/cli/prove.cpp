#include <fmt/format.h>

#include "check/check.h"
#include "cli/completion.h"
#include "cli/files.h"
#include "infer/insertion.h"
#include "infer/runnable.h"
#include "infer/sketching/sketch.h"
#include "model/constructions.h"
#include "syntax/diagnostics.h"

namespace simsmt::cli {
namespace {

constexpr std::int64_t kFewStates = 250'000;

const check::GoalResult* open_invariant(const check::CheckResult& result) {
  for (const check::LabelResult& label : result.labels) {
    for (const check::GoalResult& goal : label.goals) {
      if (!label.main && goal.is_conjunct && goal.answer.status == solver::Status::Failed) return &goal;
    }
  }
  return nullptr;
}

class ProveRun {
 public:
  ProveRun(const CompletionArguments& arguments, const Environment& environment)
      : arguments_(arguments),
        environment_(environment),
        settings_(completion_settings(arguments, environment)),
        folder_(std::filesystem::path(arguments.output).parent_path()) {
    model::Loader loader = noting_loader(environment);
    object_ = loader.object(arguments.operand, model::Purpose::Run);
    loader.constants().require_all_used();
    if (!object_->spec)
      syntax::fail(object_->where, object_->name + " names no specification to be proved against", "give it a `spec`");
    object_term_ = seen_from(folder_, arguments.operand, loader.files());
    spec_term_ = spec_term();
    settings_.note = {};
  }

  int run() {
    search();
    if (!has_bug() && best_) {
      write_file(arguments_.output, text_);
      if (!best_->is_complete) settings_.timeout = 1;  // only to show a counterexample
      const check::CheckedClaim claim = check::check_claim(output_operand(arguments_), settings_);
      const check::GoalResult* own = claim.proof ? open_invariant(*claim.proof) : nullptr;
      const bool is_false = own != nullptr && own->diagnosis && own->diagnosis->finding.failure;
      if (own != nullptr) {
        best_->obstacle = fmt::format("the invariant `{}` is {}. Mend it or remove it: `prove` needs none", own->goal,
                                      is_false ? "false" : "not inductive");
      }
      return report_completion(
          {.output = arguments_.output, .conjuncts = best_->conjuncts, .obstacle = best_->obstacle}, claim, is_false,
          arguments_, environment_);
    }
    std::error_code ignored;
    if (owns_output_) std::filesystem::remove(arguments_.output, ignored);
    if (has_bug()) no_proof_.obstacle.clear();
    fmt::print("{}", arguments_.json ? report::no_proof_json_line(no_proof_)
                                     : report::no_proof_text(no_proof_, {environment_.colour}));
    return has_bug() ? kFailure : kUnknown;
  }

 private:
  std::string spec_term() const {
    const std::filesystem::path file = object_->spec->where.file();
    std::error_code ignored;
    if (equivalent(file.parent_path(), environment_.shipped / "encodings", ignored)) return file.stem();
    return infer::path_from(folder_, file);
  }

  bool has_bug() const {
    const explore::CompareVerdict verdict = no_proof_.search.comparison.verdict;
    return verdict == explore::CompareVerdict::Refuted || verdict == explore::CompareVerdict::Failed;
  }
  double seconds_left(const explore::Budget& budget) const {
    const auto& interrupted = budget.limits().interrupted;
    return interrupted && interrupted() ? 0 : arguments_.seconds() - budget.seconds();
  }

  double reserve() const { return arguments_.seconds() / 20; }  // for the last search for a bug

  void look_for_bug(const model::ObjectRef& object, const model::Bounds& bounds, std::int64_t states,
                    const explore::Budget& whole) {
    constexpr double kMostSeconds = 10;
    explore::Limits limits = whole.limits();
    limits.seconds = std::min(kMostSeconds, seconds_left(whole) / 2);
    const model::ObjectRef universal = make_universal(object->spec, model::Purpose::Run);
    no_proof_.search = {{object, universal}, check::Question::Linearizability};
    if (limits.seconds <= 0 || infer::windowed(object) != object) return;  // then it has no exact runs
    explore::Budget budget(limits);
    no_proof_.search.comparison = compare_aiming(object, universal, bounds, {}, states, budget);
  }

  // The samples have more arguments and constants than the first search, so what fails in them may be a bug.
  void look_for_bug_as_sampled(const infer::Subject& subject, const explore::Budget& budget) {
    for (const infer::Instance& instance : subject.instances) {
      if (has_bug()) return;
      model::Loader loader(environment_.shipped, {}, model::Constants(instance.assignments));
      look_for_bug(loader.object(arguments_.operand, model::Purpose::Run), infer::sampled_arguments(), kFewStates,
                   budget);
    }
  }

  // A first search for a bug is short, since one that it misses seldom lets points be found.
  void search() {
    constexpr std::int64_t kManyStates = 4'000'000;
    LongRun run(arguments_.limits, environment_);
    explore::Budget& budget = run.budget();
    look_for_bug(object_, {}, kFewStates, budget);
    if (has_bug()) return;
    if (spec_term_.find_first_of(",=") != std::string::npos) refuse_far_output(arguments_);
    infer::sketching::Findings findings;
    budget.begin("looking for linearization points");
    const auto stop =
        run_within_limits(budget, [&] { findings = infer::sketching::find_points(object_, arguments_.seed, budget); });
    no_proof_.obstacle =
        stop ? stop->reason
             : "no bug was found, but no steps of its own are linearization points, not even in hindsight. `simsmt "
               "new` starts a proof by hand, in which one process can take effect for another";
    if (!findings.points.empty()) no_proof_.obstacle = "points were found, but no time was left to look for a relation";
    for (const auto& points : findings.points) {
      if (seconds_left(budget) <= reserve() || has_bug() || (best_ && best_->is_complete)) break;
      complete(sketch(object_, object_term_, spec_term_, findings, points), &points == &findings.points.back(), budget);
    }
    if (best_ && !best_->is_complete && best_->obstacle.empty())
      best_->obstacle = fmt::format("points were found, but no relation for them {}",
                                    why_the_search_ended(budget, seconds_left(budget) > 2 * reserve()));
    if (!(best_ && best_->is_complete) && !stop && !has_bug()) look_for_bug(object_, {}, kManyStates, budget);
  }

  // The sketch is read from the output, so that its paths mean what they will.
  void complete(const std::string& sketch, bool is_last, explore::Budget& budget) {
    constexpr double kShare = 0.7;
    if (!owns_output_) create_output(arguments_, "");
    owns_output_ = true;
    write_file(arguments_.output, sketch);
    try {
      const infer::Subject subject = infer::load_subject(output_operand(arguments_), settings_);
      const double seconds = std::max(0.001, (seconds_left(budget) - reserve()) * (is_last ? 1 : kShare));
      const infer::Inference inference = inferred(subject, settings_, seconds, budget, environment_);
      if (inference.is_wrong) {
        no_proof_.obstacle = "the object or the points that were found are wrong: " + inference.obstacle;
        if (!std::exchange(has_looked_as_sampled_, true)) look_for_bug_as_sampled(subject, budget);
      }
      if (inference.is_wrong || (best_ && !inference.is_complete)) return;
      best_ = inference;
      text_ = infer::completed_text(subject, inference.conjuncts, folder_);
    } catch (const syntax::InputError& error) {
      no_proof_.obstacle = "points were found, but their proof cannot be read: " + error.diagnostics().front().message;
    }
  }

  const CompletionArguments& arguments_;
  const Environment& environment_;
  check::Settings settings_;
  const std::filesystem::path folder_;
  model::ObjectRef object_;
  std::string object_term_;
  std::string spec_term_;
  report::NoProof no_proof_;
  bool has_looked_as_sampled_ = false;
  bool owns_output_ = false;
  std::optional<infer::Inference> best_;
  std::string text_;  // of the proof with its conjuncts
};

}  // namespace

Command prove_command() {
  auto arguments = std::make_shared<CompletionArguments>();
  return {"prove", "Write a proof that an object is linearizable, or find a bug",
          completion_options("OBJECT", "a file or a shipped object, with a `spec`", *arguments),
          [arguments](const Environment& environment) { return ProveRun(*arguments, environment).run(); }};
}

}  // namespace simsmt::cli
