#include <fmt/core.h>

#include <chrono>
#include <cstdio>

#include "cli/advice.h"
#include "cli/refutation_claim.h"
#include "cli/selection.h"
#include "syntax/diagnostics.h"

namespace simsmt::cli {
namespace {

using report::Verdict;

struct CheckArguments {
  std::vector<std::string> inputs;
  Selection selection;
  bool json = false;
  bool no_cache = false;
  bool keep_inductive = false;
  bool unused = false;
  int jobs = 0;
  int seed = 0;
  double timeout = solver::Settings().timeout;
  std::string smtlib_folder;
};

constexpr const char* kAllSizes = "for any number of processes, calls and values";

void name_the_claim(report::CheckResult& result, const Checkable& subject) {
  if (const auto* proof = std::get_if<model::ProofRef>(&subject)) {
    const model::Object& left = *(*proof)->left.object;
    const model::Object& right = *(*proof)->right.object;
    result.claim = (*proof)->claim();
    result.file = (*proof)->where.file();
    result.statement = fmt::format("{}: {} simulates {}, {}", result.claim, right.name, left.name, kAllSizes);
    return;
  }
  const auto* spec = std::get_if<model::SpecRef>(&subject);
  const model::Object& object = spec != nullptr ? *(*spec)->atomic : *std::get<model::ObjectRef>(subject);
  const std::string& name = spec != nullptr ? (*spec)->name : object.name;
  result.claim = "invariants of " + name;
  result.file = object.where.file();
  result.statement = object.invariants.empty()
                         ? name + " states no invariants, and its code never fails"
                         : fmt::format("{} keeps its {}, and its code never fails", name,
                                       report::counted(std::ssize(object.invariants), "invariant"));
  for (const auto& method : object.methods)
    result.statement += method.measure ? fmt::format(", {} is wait-free", method.name) : "";
  result.statement += fmt::format(", {}", kAllSizes);
}

ProveOptions prove_options(const CheckArguments& arguments, const Environment& environment) {
  ProveOptions options{default_settings(environment)};
  if (arguments.jobs > 0) options.settings.jobs = std::min(arguments.jobs, 256);
  if (arguments.no_cache) options.settings.cache.clear();
  options.settings.timeout = arguments.timeout;
  options.settings.seed = arguments.seed;
  options.selects = [&](const auto& condition, const auto& obligation) {
    return arguments.selection.includes(condition, obligation);
  };
  if (!environment.live) return options;
  options.progress = [](const std::string& label, const std::string& /*goal*/, solver::Status /*status*/,
                        std::size_t left) {
    fmt::print(stderr, "\r\x1b[K{}",
               left == 0 ? ""
                         : fmt::format("{} to go, after {:.40}", report::counted(static_cast<long long>(left), "goal"),
                                       label));
  };
  return options;
}

int check_one(const std::string& input, const CheckArguments& arguments, const Environment& environment) {
  const auto start = std::chrono::steady_clock::now();
  model::Loader loader(environment.shipped);
  const Checkable subject = loader.checkable(input);
  if (const auto* proof = std::get_if<model::ProofRef>(&subject); proof != nullptr && (*proof)->refuted_within) {
    return check_refutation(**proof, arguments.json, environment);
  }
  symbolic::Conditions conditions = conditions_of(subject);
  arguments.selection.require_matches(conditions);
  const ProveOptions options = prove_options(arguments, environment);
  const report::Style style{environment.colour && !arguments.json};
  if (!arguments.smtlib_folder.empty()) {
    report::CheckResult named;
    name_the_claim(named, subject);
    emit_smtlib(conditions, arguments.selection, named.claim, std::filesystem::path(input).stem(),
                arguments.smtlib_folder);
  }
  report::CheckResult result = prove(conditions, options);
  name_the_claim(result, subject);
  add_diagnoses(result, subject, loader, options.settings, style);
  if (arguments.keep_inductive) result.inductive = find_inductive_subset(subject, options.settings);
  if (arguments.unused) add_dependencies(result, conditions, options.settings);
  result.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  fmt::print("{}", arguments.json ? report::check_json_line(result) : report::check_text(result, style));
  if (result.verdict == Verdict::Proved) return kSuccess;
  return result.verdict == Verdict::Failed || result.verdict == Verdict::Vacuous ? kFailure : kUnknown;
}

int check_all(const CheckArguments& arguments, const Environment& environment) {
  std::set<int> codes;
  for (const auto& input : arguments.inputs) {
    if (!arguments.json && arguments.inputs.size() > 1) fmt::print("{}== {}\n", codes.empty() ? "" : "\n", input);
    std::fflush(stdout);
    try {
      codes.insert(check_one(input, arguments, environment));
    } catch (const syntax::InputError& error) {
      std::fputs(error.what(), stderr);
      codes.insert(kBadInput);
    }
  }
  for (const int worst : {kBadInput, kFailure, kUnknown}) {
    if (codes.contains(worst)) return worst;
  }
  return kSuccess;
}

}  // namespace

Command check_command() {
  auto arguments = std::make_shared<CheckArguments>();
  return {
      "check",
      "Prove claims, or an object's invariants, for any number of processes and calls",
      {{"PROOF", "proofs, objects or specifications: files or shipped names", &arguments->inputs, "", true},
       {"--json", "print one JSON object a claim", &arguments->json},
       {"--label", "check only this label; may be repeated", &arguments->selection.labels, "LABEL"},
       {"--goal", "check only this goal or group; may be repeated", &arguments->selection.goals, "GOAL"},
       {"--timeout", "give up on a goal after this long (default 10)", &arguments->timeout, "SECONDS", false, 0.001},
       {"--jobs", "solve this many goals at once (default: all cores)", &arguments->jobs, "N", false, 1},
       {"--seed", "vary the solver's choices", &arguments->seed, "N"},
       {"--no-cache", "neither read nor write earlier results", &arguments->no_cache},
       {"--keep-inductive", "list the largest inductive subset of the conjuncts", &arguments->keep_inductive},
       {"--unused", "list the conjuncts that are not needed, and what each goal depends on", &arguments->unused},
       {"--emit-smt2", "write each obligation to a file in this folder", &arguments->smtlib_folder, "DIR"}},
      [arguments](const Environment& environment) { return check_all(*arguments, environment); }};
}

}  // namespace simsmt::cli
