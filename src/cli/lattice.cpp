#include "report/lattice.h"

#include <fmt/format.h>

#include "cli/files.h"
#include "cli/graphviz.h"
#include "cli/long_run.h"
#include "cli/progress.h"

namespace simsmt::cli {
namespace {

constexpr int kDefaultProcesses = 2;

struct LatticeArguments {
  std::vector<std::string> terms;
  model::Bounds bounds = {.processes = kDefaultProcesses};
  std::string ints;
  std::vector<std::string> proofs;
  std::string progress;
  LimitArguments limits;
  bool json = false;
  std::string dot;
  std::string svg;
};

check::LatticeReport build_lattice(const LatticeArguments& arguments, const Environment& environment) {
  check::LatticeRequest request{arguments.terms, arguments.bounds, arguments.proofs};
  read_ints(arguments.ints, request.bounds);
  if (!arguments.progress.empty()) request.restriction = progress_property(arguments.progress, "--progress");
  std::optional<LongRun> games;
  return check::build_lattice(request, settings_for(environment), [&]() -> explore::Budget& {
    return games.emplace(arguments.limits, environment).budget();
  });
}

int run_lattice(const LatticeArguments& arguments, const Environment& environment) {
  const check::LatticeReport result = build_lattice(arguments, environment);
  fmt::print("{}",
             arguments.json ? report::lattice_json_line(result) : report::lattice_text(result, {environment.colour}));
  std::fflush(stdout);
  if (result.tournament.failure) return kFailure;
  if (!arguments.dot.empty()) write_file(arguments.dot, report::lattice_dot(result));
  if (!arguments.svg.empty()) write_file(arguments.svg, svg_from_dot(report::lattice_dot(result)));
  return check::lattice_verdict(result) == "unknown" ? kUnknown : kSuccess;
}

}  // namespace

Command lattice_command() {
  auto arguments = std::make_shared<LatticeArguments>();
  model::Bounds& bounds = arguments->bounds;
  std::vector<Option> options = {
      {"OBJECT", "files, shipped objects or constructions, all with the same methods", &arguments->terms, "", true},
      {"--processes", "this many processes (default: 2)", &bounds.processes, "N", false, 1},
      {"--calls", "at most this many calls in all (default: 5, fewer for a large object)", &bounds.calls, "K", false,
       1},
      {"--values", "every call may pass any of this many values (default: all that matter)", &bounds.values, "M", false,
       1},
      ints_option(arguments->ints),
      {"--proofs", "check and use the proofs in this folder; may be repeated", &arguments->proofs, "DIR"},
      {"--progress", "leave out what is not wait-free, lock-free or obstruction-free", &arguments->progress, "NAME"},
      {"--json", "print one JSON object, with every refutation", &arguments->json},
      {"--dot", "save the diagram for Graphviz", &arguments->dot, "FILE"},
      {"--svg", "draw the diagram, with Graphviz", &arguments->svg, "FILE"},
      {"--jobs", "use this many threads for the games (default: all cores)", &arguments->limits.jobs, "N", false, 1}};
  for (auto& option : limit_options(arguments->limits)) options.push_back(std::move(option));
  return {"lattice", "Order several objects by simulation, and draw the Hasse diagram", std::move(options),
          [arguments](const Environment& environment) { return run_lattice(*arguments, environment); }};
}

}  // namespace simsmt::cli
