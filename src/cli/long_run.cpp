#include "cli/long_run.h"

#include <fmt/format.h>

#include "cli/decimal.h"
#include "run/scenario.h"
#include "syntax/diagnostics.h"

namespace simsmt::cli {
namespace {

// The handler resets itself, which is how the run learns of the signal without a global flag.
void on_interrupt(int /*signal*/) {}

bool handler_is_set() {
  struct sigaction current {};
  return sigaction(SIGINT, nullptr, &current) == 0 && current.sa_handler == on_interrupt;
}

}  // namespace

std::vector<Option> limit_options(LimitArguments& arguments, const std::string& default_timeout) {
  const std::string unless_given = default_timeout.empty() ? "" : " (default: " + default_timeout + ")";
  return {{"--timeout", "give up after this long" + unless_given, &arguments.timeout, "SECONDS", false, 0.001},
          {"--max-memory", "give up at this size, such as 500M or 4G (default: 3/4 of the free memory)",
           &arguments.max_memory, "SIZE"}};
}

Option ints_option(std::string& range) {
  return {"--ints", "the range of int parameters (default: 0..2)", &range, "LO..HI"};
}

void read_ints(const std::string& range, model::Bounds& bounds) {
  if (range.empty()) return;
  const std::size_t dots = range.find("..");
  const auto least = whole_number(range.substr(0, dots));
  const auto greatest = whole_number(dots == std::string::npos ? "" : range.substr(dots + 2));
  if (!least || !greatest || *least > *greatest)
    syntax::fail({}, fmt::format("--ints: expected a range such as 0..2, the least first, but found `{}`", range));
  bounds.least_int = *least;
  bounds.greatest_int = *greatest;
}

std::vector<Option> client_options(ClientArguments& arguments) {
  return {{"--scenario", "make just these calls, as in \"push(a); (pop() | steal())\"", &arguments.scenario, "CALLS"},
          {"--methods", "call only these methods, as in push,pop", &arguments.methods, "NAMES"}};
}

void narrow_client(const ClientArguments& arguments, const model::Object& object, model::Bounds& bounds) {
  if (!arguments.scenario.empty() && (bounds.calls > 0 || !arguments.methods.empty()))
    syntax::fail({}, "--scenario says which calls are made, so it does not go with --calls or --methods");
  if (!arguments.scenario.empty()) run::set_scenario(bounds, object, run::as_text("--scenario", arguments.scenario));
  if (!arguments.methods.empty()) run::set_methods(bounds, object, run::as_text("--methods", arguments.methods));
}

LongRun::LongRun(const LimitArguments& arguments, const Environment& environment)
    : environment_(environment), budget_(limits(arguments, environment)) {
  if (!arguments.reports_interrupt || earlier_.sa_handler == SIG_IGN) return;
  struct sigaction action {};
  action.sa_handler = on_interrupt;
  action.sa_flags = SA_RESETHAND | SA_RESTART;
  sigaction(SIGINT, &action, nullptr);
}

LongRun::~LongRun() {
  sigaction(SIGINT, &earlier_, nullptr);
  clear_progress(environment_);
}

explore::Limits LongRun::limits(const LimitArguments& arguments, const Environment& environment) {
  const std::int64_t bytes = arguments.max_memory.empty() ? 0 : size_in_bytes(arguments.max_memory, "--max-memory");
  explore::Limits limits{arguments.timeout, bytes, arguments.jobs};
  sigaction(SIGINT, nullptr, &earlier_);
  if (arguments.reports_interrupt && earlier_.sa_handler != SIG_IGN)
    limits.interrupted = [] { return !handler_is_set(); };
  limits.show = settings_for(environment).playing;
  return limits;
}

}  // namespace simsmt::cli
