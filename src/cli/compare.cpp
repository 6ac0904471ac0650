#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cli/files.h"
#include "cli/graphviz.h"
#include "cli/long_run.h"
#include "report/certificate.h"
#include "report/comparison.h"
#include "syntax/diagnostics.h"

namespace simsmt::cli {
namespace {

using explore::CompareVerdict;
using explore::Reductions;

struct CompareArguments {
  std::string left;
  std::string right;
  model::Bounds bounds;
  std::string ints;
  std::vector<std::string> without;
  ClientArguments client;
  LimitArguments limits;
  bool json = false;
  std::string svg;
  std::string certificate;
};

Reductions reductions_without(const std::vector<std::string>& unwanted) {
  const std::vector<std::pair<std::string, bool Reductions::*>> switches = {
      {"dead-locals", &Reductions::dead_locals},
      {"times", &Reductions::times},
      {"heap", &Reductions::heap},
      {"symmetry", &Reductions::symmetry},
      {"local-steps", &Reductions::local_steps},
      {"local-choices", &Reductions::local_choices},
      {"bisimulation", &Reductions::bisimulation},
      {"tight-calls", &Reductions::tight_calls},
      {"value-names", &Reductions::value_names},
      {"spec-states", &Reductions::spec_states}};
  std::vector<std::string> names = {"all"};
  for (const auto& entry : switches) names.push_back(entry.first);
  Reductions reductions;
  for (const auto& word : unwanted) {
    if (std::find(names.begin(), names.end(), word) == names.end()) {
      syntax::fail({}, fmt::format("--without: expected one of {}, but found `{}`", fmt::join(names, ", "), word),
                   syntax::did_you_mean(word, names));
    }
    for (const auto& [name, member] : switches)
      reductions.*member = reductions.*member && word != name && word != "all";
  }
  return reductions;
}

void write_evidence(const CompareArguments& arguments, const explore::Comparison& comparison,
                    const Environment& environment) {
  const bool refuted = comparison.verdict == CompareVerdict::Refuted;
  const auto nothing_for = [](const std::string& file) {
    fmt::print(stderr, "simsmt: nothing was refuted, so `{}` was not written\n", file);
  };
  if (!arguments.certificate.empty() && refuted) {
    const auto beside = std::filesystem::absolute(arguments.certificate).parent_path();
    write_file(arguments.certificate,
               report::certificate_text({arguments.left, arguments.right, std::filesystem::proximate(".", beside),
                                         comparison.bounds, comparison.strategy, environment.constants}));
  } else if (!arguments.certificate.empty()) {
    nothing_for(arguments.certificate);
  }
  if (!arguments.svg.empty() && (refuted || comparison.verdict == CompareVerdict::Failed)) {
    write_file(arguments.svg, svg_from_dot(report::comparison_dot(comparison)));
  } else if (!arguments.svg.empty()) {
    nothing_for(arguments.svg);
  }
}

check::ComparisonReport compared(CompareArguments arguments, const Environment& environment) {
  const auto [left, right] = check::load_pair(arguments.left, arguments.right, {}, settings_for(environment));
  read_ints(arguments.ints, arguments.bounds);
  narrow_client(arguments.client, *left, arguments.bounds);
  const Reductions reductions = reductions_without(arguments.without);
  const bool has_timeout = arguments.limits.timeout > 0;
  if (!has_timeout) arguments.limits.timeout = check::default_seconds(arguments.bounds);
  LongRun run(arguments.limits, environment);
  check::ComparisonReport report = check::compare(left, right, arguments.bounds, reductions, run.budget());
  if (!arguments.right.empty() || report.comparison.verdict != CompareVerdict::Holds ||
      report.comparison.limit == explore::Limit::Interrupt)
    return report;
  // Growing clients may have used up the default time.
  arguments.limits.timeout /= check::kShareForStrongest;
  LongRun extra(arguments.limits, environment);
  report.strongest =
      check::find_strongest(report.comparison, run.budget().effort(), reductions, (has_timeout ? run : extra).budget());
  return report;
}

int run_compare(const CompareArguments& arguments, const Environment& environment) {
  const check::ComparisonReport result = compared(arguments, environment);
  const CompareVerdict verdict = result.comparison.verdict;
  fmt::print("{}", arguments.json ? report::comparison_json_line(result)
                                  : report::comparison_text(result, {environment.colour}));
  std::fflush(stdout);
  write_evidence(arguments, result.comparison, environment);
  return verdict == CompareVerdict::Holds ? kSuccess : verdict == CompareVerdict::Unknown ? kUnknown : kFailure;
}

}  // namespace

Command compare_command() {
  auto arguments = std::make_shared<CompareArguments>();
  model::Bounds& bounds = arguments->bounds;
  std::vector<Option> options = {
      {"A", "a file, a shipped object or a construction", &arguments->left, "", true},
      {"B", "the object that should simulate A (default: universal of A's spec)", &arguments->right, ""},
      {"--processes", "this many processes (default: 1 and more)", &bounds.processes, "N", false, 1},
      {"--calls", "at most this many calls in all (default: 1 and more)", &bounds.calls, "K", false, 1},
      {"--values", "every call may pass any of this many values (default: all that matter)", &bounds.values, "M", false,
       1},
      ints_option(arguments->ints),
      {"--json", "print one JSON object", &arguments->json},
      {"--svg", "draw the refutation, with Graphviz", &arguments->svg, "FILE"},
      {"--certificate", "save the refutation for `simsmt replay`", &arguments->certificate, "FILE"},
      {"--jobs", "use this many threads (default: all cores)", &arguments->limits.jobs, "N", false, 1},
      {"--without",
       "switch off dead-locals, times, heap, symmetry, local-steps, local-choices, bisimulation, "
       "tight-calls, value-names, spec-states or all",
       &arguments->without, "REDUCTION"}};
  for (auto& option : client_options(arguments->client)) options.push_back(std::move(option));
  for (auto& option : limit_options(arguments->limits)) options.push_back(std::move(option));
  return {"compare", "Decide A <= B, or whether A is linearizable, for a bounded client", std::move(options),
          [arguments](const Environment& environment) { return run_compare(*arguments, environment); }};
}

}  // namespace simsmt::cli
