#include "cli/progress.h"

#include <fmt/format.h>

#include "check/progress.h"
#include "cli/long_run.h"
#include "cli/terminal.h"
#include "model/loader.h"
#include "report/progress.h"
#include "syntax/diagnostics.h"

namespace simsmt::cli {
namespace {

using explore::ProgressProperty;

struct ProgressArguments {
  std::string term;
  std::string property;
  std::string ints;
  explore::ProgressOptions options;
  ClientArguments client;
  LimitArguments limits = {.reports_interrupt = false};  // the solver forks its workers meanwhile
  bool json = false;
};

int run_progress(ProgressArguments arguments, const Environment& environment) {
  read_ints(arguments.ints, arguments.options.bounds);
  std::vector<ProgressProperty> shown(explore::kProgressProperties.begin(), explore::kProgressProperties.end());
  if (!arguments.property.empty()) shown = {progress_property(arguments.property, "--property")};
  model::Loader loader = noting_loader(environment);
  const model::ObjectRef object = loader.object(arguments.term, model::Purpose::Run);
  loader.constants().require_all_used();
  narrow_client(arguments.client, *object, arguments.options.bounds);
  check::Settings settings = settings_for(environment);
  settings.jobs = arguments.limits.jobs;
  const explore::ProgressReport result =
      check::progress_of(arguments.term, object, loader.constants(), arguments.options,
                         LongRun(arguments.limits, environment).budget(), settings);
  if (!arguments.json) fmt::print("{}", report::progress_text(result, shown, {environment.colour}));
  ExitCode code = kSuccess;
  for (const auto property : shown) {
    if (arguments.json) fmt::print("{}", report::progress_json_line(result, property));
    if (result.claim(property).verdict == explore::ProgressVerdict::Unknown && code == kSuccess) code = kUnknown;
    if (result.claim(property).violation) code = kFailure;
  }
  return code;
}

}  // namespace

ProgressProperty progress_property(const std::string& name, const std::string& option) {
  std::vector<std::string> names;
  for (const auto property : explore::kProgressProperties) {
    if (name == name_of(property)) return property;
    names.push_back(name_of(property));
  }
  syntax::fail({}, fmt::format("{}: expected wait-free, lock-free or obstruction-free, but found `{}`", option, name),
               syntax::did_you_mean(name, names));
}

Command progress_command() {
  auto arguments = std::make_shared<ProgressArguments>();
  model::Bounds& bounds = arguments->options.bounds;
  std::vector<Option> options = {
      {"OBJECT", "a file, a shipped object or a construction", &arguments->term, "", true},
      {"--property", "only wait-free, lock-free or obstruction-free", &arguments->property, "NAME"},
      {"--processes", "exactly this many (default: 1, 2 and 3)", &bounds.processes, "N", false, 1},
      {"--calls", "only the states that this many calls reach (default: up to 64)", &bounds.calls, "K", false, 1},
      {"--values", "every call may pass any of this many values (default: 2)", &bounds.values, "M", false, 1},
      ints_option(arguments->ints),
      {"--max-states", "for each number of processes (default: 20000)", &arguments->options.most_states, "N", false, 1},
      {"--jobs", "use this many threads (default: all cores)", &arguments->limits.jobs, "N", false, 1},
      {"--json", "one JSON object for each property", &arguments->json}};
  for (auto& option : client_options(arguments->client)) options.push_back(std::move(option));
  for (auto& option : limit_options(arguments->limits)) options.push_back(std::move(option));
  return {"progress", "Decide whether an object is wait-free, lock-free or obstruction-free", std::move(options),
          [arguments](const Environment& environment) { return run_progress(*arguments, environment); }};
}

}  // namespace simsmt::cli
