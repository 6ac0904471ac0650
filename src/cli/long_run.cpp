#include "cli/long_run.h"

#include <fmt/core.h>

#include <charconv>
#include <cstdlib>
#include <map>

#include "cli/noting_loader.h"
#include "model/constructions.h"
#include "syntax/diagnostics.h"

namespace simsmt::cli {
namespace {

// The handler resets itself, which is how the run learns of the signal without a global flag.
void on_interrupt(int /*signal*/) {}

bool handler_is_set() {
  struct sigaction current {};
  return sigaction(SIGINT, nullptr, &current) == 0 && current.sa_handler == on_interrupt;
}

std::int64_t read_bytes(const std::string& size) {
  if (size.empty()) return 0;
  const std::map<std::string, int> shifts = {{"M", 20}, {"MB", 20}, {"G", 30}, {"GB", 30}};
  char* end = nullptr;
  const double number = std::strtod(size.c_str(), &end);
  const auto unit = shifts.find(end);
  if (unit == shifts.end() || !(number >= 0.001 && number <= 1e9)) {
    syntax::fail({}, fmt::format("--max-memory: expected a size such as 500M or 4G, but found `{}`", size));
  }
  return static_cast<std::int64_t>(number * static_cast<double>(1 << unit->second));
}

}  // namespace

std::vector<Option> limit_options(LimitArguments& arguments) {
  return {{"--timeout", "give up after this long", &arguments.timeout, "SECONDS", false, 0.001},
          {"--max-memory", "give up at this size, such as 500M or 4G (default: 3/4 of the free memory)",
           &arguments.max_memory, "SIZE"}};
}

void read_ints(const std::string& range, model::Bounds& bounds) {
  if (range.empty()) return;
  const char* end = range.data() + range.size();
  const auto least = std::from_chars(range.data(), end, bounds.least_int);
  if (least.ec == std::errc() && std::string_view(least.ptr).starts_with("..")) {
    const auto greatest = std::from_chars(least.ptr + 2, end, bounds.greatest_int);
    if (greatest.ec == std::errc() && greatest.ptr == end && bounds.least_int <= bounds.greatest_int) return;
  }
  syntax::fail({}, fmt::format("--ints: expected a range such as 0..2, the least first, but found `{}`", range));
}

std::pair<model::ObjectRef, model::ObjectRef> load_pair(const std::string& left, const std::string& right,
                                                        const std::filesystem::path& folder,
                                                        const Environment& environment) {
  model::Loader loader = noting_loader(environment);
  const model::ObjectRef object = loader.object(left, model::Purpose::Run, folder);
  if (!right.empty()) return {object, loader.object(right, model::Purpose::Run, folder)};
  if (!object->spec) {
    syntax::fail(object->where, object->name + " names no specification to be compared with",
                 "give it a `spec`, or name a second object");
  }
  return {object, make_universal(object->spec, model::Purpose::Run)};
}

LongRun::LongRun(const LimitArguments& arguments, const Environment& environment)
    : budget_(limits(arguments, environment)) {
  if (!arguments.reports_interrupt || earlier_.sa_handler == SIG_IGN) return;
  struct sigaction action {};
  action.sa_handler = on_interrupt;
  action.sa_flags = SA_RESETHAND | SA_RESTART;
  sigaction(SIGINT, &action, nullptr);
}

LongRun::~LongRun() {
  sigaction(SIGINT, &earlier_, nullptr);
  if (shown_) std::fputs("\r\x1b[K", stderr);
}

explore::Limits LongRun::limits(const LimitArguments& arguments, const Environment& environment) {
  explore::Limits limits{arguments.timeout, read_bytes(arguments.max_memory), arguments.jobs};
  sigaction(SIGINT, nullptr, &earlier_);
  if (arguments.reports_interrupt && earlier_.sa_handler != SIG_IGN)
    limits.interrupted = [] { return !handler_is_set(); };
  if (!environment.live) return limits;
  limits.show = [this](const explore::Usage& usage) {
    shown_ = true;
    fmt::print(stderr, "\r\x1b[K{:.36}: {} states, {:.0f} a second, {} MB", usage.activity, usage.states,
               static_cast<double>(usage.states) / usage.seconds, usage.bytes >> 20);
  };
  return limits;
}

}  // namespace simsmt::cli
