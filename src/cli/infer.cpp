#include <fmt/format.h>

#include "check/check.h"
#include "cli/completion.h"
#include "infer/insertion.h"
#include "syntax/diagnostics.h"

namespace simsmt::cli {
namespace {

void require_nameable_paths(const infer::Subject& subject, const CompletionArguments& arguments,
                            check::Settings settings) {
  const std::filesystem::path output = output_operand(arguments);
  const std::string text = infer::completed_text(subject, {}, std::filesystem::path(arguments.output).parent_path());
  settings.note = {};
  settings.unsaved = [&](const std::filesystem::path& path) {
    return path.lexically_normal() == output.lexically_normal() ? std::optional(text) : std::nullopt;
  };
  if (!syntax::succeeds([&] { infer::load_subject(output, settings); })) refuse_far_output(arguments);
}

int run_infer(const CompletionArguments& arguments, const Environment& environment) {
  check::Settings settings = completion_settings(arguments, environment);
  const infer::Subject subject = infer::load_subject(arguments.operand, settings);
  require_nameable_paths(subject, arguments, settings);

  // Only a short look: whether the proof is complete already, or cannot be completed.
  check::Settings brief = settings;
  brief.timeout = 1;
  check::CheckedClaim claim = check::check_claim(arguments.operand, brief);
  if (!claim.proof) {
    fmt::print(stderr, "{}", claim.error);
    return kBadInput;
  }
  bool is_wrong = infer::is_beyond_help(*claim.proof);
  infer::Inference inference;
  if (!is_wrong && claim.proof->verdict != check::Verdict::Proved) {
    LongRun run(arguments.limits, environment);
    inference = inferred(subject, settings, arguments.seconds(), run.budget(), environment);
    if (!inference.is_complete && inference.obstacle.empty())
      inference.obstacle =
          "no relation was found " + why_the_search_ended(run.budget(), run.budget().seconds() < arguments.seconds());
    if (!inference.is_complete) settings.timeout = brief.timeout;  // only to show a counterexample
  }
  report::InferenceReport result{.conjuncts = inference.conjuncts, .obstacle = inference.obstacle};
  is_wrong = is_wrong || inference.is_wrong;
  if (!is_wrong) {
    create_output(arguments, infer::completed_text(subject, inference.conjuncts,
                                                   std::filesystem::path(arguments.output).parent_path()));
    result.output = arguments.output;
    settings.note = {};
    claim = check::check_claim(output_operand(arguments), settings);
    is_wrong = claim.proof && infer::is_beyond_help(*claim.proof);
  }
  return report_completion(result, claim, is_wrong, arguments, environment);
}

}  // namespace

Command infer_command() {
  auto arguments = std::make_shared<CompletionArguments>();
  return {
      "infer", "Find the conjuncts that a proof lacks",
      completion_options("PROOF", "a proof with ghosts and answers, whose relation is partial or missing", *arguments),
      [arguments](const Environment& environment) { return run_infer(*arguments, environment); }};
}

}  // namespace simsmt::cli
