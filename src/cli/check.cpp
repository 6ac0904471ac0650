#include <fmt/format.h>

#include "check/check.h"
#include "check/other_solver.h"
#include "cli/claim_reports.h"
#include "cli/files.h"
#include "cli/shard_files.h"
#include "cli/terminal.h"
#include "cli/watch.h"
#include "infer/infer.h"
#include "syntax/diagnostics.h"

namespace simsmt::cli {
namespace {

struct CheckArguments {
  std::vector<std::string> operands;
  check::Request claim;
  bool no_cache = false;
  int jobs = 0;
  int seed = 0;
  double timeout = 0;
  double suggest = 1;
  std::string smtlib_folder;
  ReportOptions reports;
  std::string shard;
  bool watch = false;
};

void require_compatible(const CheckArguments& arguments) {
  for (const auto& [name, given] : {std::pair{"--label", !arguments.claim.selection.labels.empty()},
                                    {"--goal", !arguments.claim.selection.goals.empty()},
                                    {"--keep-inductive", arguments.claim.keep_inductive},
                                    {"--unused", arguments.claim.unused},
                                    {"--watch", arguments.watch}}) {
    if (given && !arguments.shard.empty()) syntax::fail({}, fmt::format("--shard cannot be used with {}", name));
  }
}

check::Settings settings_for(const CheckArguments& arguments, const Environment& environment) {
  check::Settings settings = cli::settings_for(environment);
  if (arguments.no_cache) settings.cache.clear();
  settings.jobs = arguments.jobs;
  settings.seed = arguments.seed;
  settings.timeout = arguments.timeout;
  return settings;
}

int check_all(CheckArguments& arguments, const Environment& environment) {
  require_compatible(arguments);
  arguments.reports.require_usable(arguments.operands);
  if (!arguments.claim.cross_checker.empty()) check::find_program(arguments.claim.cross_checker);
  if (!arguments.shard.empty()) arguments.claim.shard = read_shard_option(arguments.shard, arguments.operands);
  if (!arguments.smtlib_folder.empty()) {
    arguments.claim.smtlib = [folder = std::filesystem::path(arguments.smtlib_folder)](const auto& name,
                                                                                       const auto& text) {
      std::error_code ignored;
      std::filesystem::create_directories(folder, ignored);
      write_file(folder / name, text);
    };
  }
  const auto suggest = [&](check::CheckedClaim& claim) {
    if (arguments.suggest == 0 || !infer::wants_conjuncts(*claim.proof)) return;
    const check::Settings settings = settings_for(arguments, environment);
    // The file may have changed meanwhile.
    syntax::succeeds([&] {
      const auto inference = infer::infer(infer::load_subject(claim.operand, settings), settings, {arguments.suggest});
      claim.proof->suggestions = inference.conjuncts;
      claim.proof->suggestions_suffice = inference.is_complete;
    });
  };
  const auto run = [&](const OptionsHook& adjust) {
    return report_claims(
        arguments.operands, arguments.reports, environment,
        [&](int i) {
          check::Settings settings = settings_for(arguments, environment);
          check::Request request = arguments.claim;
          if (request.shard) request.shard->operand = i;
          if (adjust) adjust(i, settings, request);
          return check::check_claim(arguments.operands[i], settings, request);
        },
        suggest);
  };
  if (arguments.watch) watch(arguments.operands, environment, run);
  return run({});
}

}  // namespace

Command check_command() {
  auto arguments = std::make_shared<CheckArguments>();
  check::Request& claim = arguments->claim;
  std::vector<Option> options{
      {"PROOF", "proofs, objects or specifications: files or shipped names", &arguments->operands, "", true},
      {"--label", "check only this label; may be repeated", &claim.selection.labels, "LABEL"},
      {"--goal", "check only this goal or group; may be repeated", &claim.selection.goals, "GOAL"},
      {"--watch", "check again whenever a file is saved, until Ctrl-C", &arguments->watch},
      {"--keep-inductive", "list the largest inductive subset of the conjuncts", &claim.keep_inductive},
      {"--unused", "list the conjuncts that are not needed, and what each goal depends on", &claim.unused},
      {"--suggest", "look this long for conjuncts that are missing (default 1; 0 for not at all)", &arguments->suggest,
       "SECONDS"},
      {"--timeout", "give up on a goal after this long (default 10)", &arguments->timeout, "SECONDS", false, 0.001},
      {"--jobs", "solve this many goals at once (default: all cores)", &arguments->jobs, "N", false, 1},
      {"--seed", "vary the solver's choices", &arguments->seed, "N"},
      {"--no-cache", "neither read nor write earlier results", &arguments->no_cache},
      {"--shard", "check only the I-th of N shares; `merge` joins their JSON", &arguments->shard, "I/N"},
      {"--cross-check", "send every obligation to another solver too, such as cvc5", &claim.cross_checker, "PROGRAM"},
      {"--emit-smt2", "write each obligation to a file in this folder", &arguments->smtlib_folder, "DIR"}};
  for (const auto& option : arguments->reports.options()) options.push_back(option);
  return {"check", "Prove claims, or an object's invariants, for any number of processes and calls", options,
          [arguments](const Environment& environment) { return check_all(*arguments, environment); }};
}

}  // namespace simsmt::cli
