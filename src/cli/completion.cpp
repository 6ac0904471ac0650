#include "cli/completion.h"

#include <fmt/format.h>

#include "cli/files.h"
#include "syntax/diagnostics.h"

namespace simsmt::cli {
namespace {

constexpr double kDefaultSeconds = 300;

[[noreturn]] void refuse_output(const CompletionArguments& arguments) {
  syntax::fail({}, fmt::format("`{}` exists already", arguments.output), "choose another name with --output");
}

}  // namespace

double CompletionArguments::seconds() const { return limits.timeout > 0 ? limits.timeout : kDefaultSeconds; }

std::vector<Option> completion_options(const std::string& operand, const std::string& help,
                                       CompletionArguments& arguments) {
  std::vector<Option> options = {
      {operand, help, &arguments.operand, "", true},
      {"--output", "write the completed proof to this new file", &arguments.output, "FILE", true},
      {"--jobs", "make this many tries at once (default: all cores, up to 4)", &arguments.limits.jobs, "N", false, 1},
      {"--seed", "vary the samples", &arguments.seed, "N"},
      {"--json", "print one JSON object", &arguments.json}};
  for (auto& option : limit_options(arguments.limits, fmt::to_string(kDefaultSeconds)))
    options.push_back(std::move(option));
  return options;
}

check::Settings completion_settings(const CompletionArguments& arguments, const Environment& environment) {
  const std::filesystem::path output = arguments.output;
  std::error_code ignored;
  if (exists(symlink_status(output, ignored))) refuse_output(arguments);
  if (output.has_parent_path() && !is_directory(output.parent_path(), ignored))
    syntax::fail({}, fmt::format("--output: there is no folder `{}`", output.parent_path().string()));
  check::Settings settings = settings_for(environment);
  settings.jobs = arguments.limits.jobs;
  settings.seed = arguments.seed;
  return settings;
}

void create_output(const CompletionArguments& arguments, const std::string& text) {
  if (!write_new_file(arguments.output, text)) refuse_output(arguments);
}

void refuse_far_output(const CompletionArguments& arguments) {
  syntax::fail(
      {},
      fmt::format("`{}` could not name the files that the proof uses, since their paths hold a sign such as `,` or `#`",
                  arguments.output),
      fmt::format("write the output into the folder of `{}`", arguments.operand));
}

std::string output_operand(const CompletionArguments& arguments) {
  return std::filesystem::path(arguments.output).has_parent_path() ? arguments.output : "./" + arguments.output;
}

infer::Inference inferred(const infer::Subject& subject, check::Settings settings, double seconds,
                          explore::Budget& budget, const Environment& environment) {
  settings.cancelled = budget.limits().interrupted;
  infer::Effort effort{seconds, budget.limits().bytes};
  effort.progress = [&](std::size_t learnt, std::size_t kept) {
    if (environment.live)
      fmt::print(stderr, "\r\x1b[K{:.0f} s: {} clauses tried, {} conjuncts inductive", budget.seconds(), learnt, kept);
  };
  return infer::infer(subject, settings, effort);
}

std::string why_the_search_ended(const explore::Budget& budget, bool has_time_left) {
  const auto& interrupted = budget.limits().interrupted;
  if (interrupted && interrupted()) return "before Ctrl-C";
  return has_time_left ? "in the terms that `infer` knows" : "in time";
}

int report_completion(report::InferenceReport result, const check::CheckedClaim& claim, bool is_wrong,
                      const CompletionArguments& arguments, const Environment& environment) {
  clear_progress(environment);
  fmt::print(stderr, "{}", claim.error);
  result.verdict = is_wrong                      ? check::Verdict::Failed
                   : claim.verdict() == "proved" ? check::Verdict::Proved
                                                 : check::Verdict::Unknown;
  fmt::print("{}", arguments.json ? report::inference_json_line(result, claim)
                                  : report::inference_text(result, claim, {environment.colour, false, false}));
  return result.verdict == check::Verdict::Proved ? kSuccess : is_wrong ? kFailure : kUnknown;
}

}  // namespace simsmt::cli
