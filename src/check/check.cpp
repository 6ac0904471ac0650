#include "check/check.h"

#include <fmt/format.h>

#include <chrono>

#include "check/advice.h"
#include "check/cross_check.h"
#include "check/smtlib_export.h"
#include "print/counts.h"
#include "print/roles.h"
#include "syntax/diagnostics.h"
#include "verdict/remembered.h"

namespace simsmt::check {
namespace {

std::string all_clients(const model::Object& object, const model::Loader& loader) {
  return "for any number of processes, calls and values" + loader.constants().description() +
         (object.roles.empty() ? "" : ", " + print::roles_clause(object));
}

void name_the_claim(CheckResult& result, const verdict::Checkable& subject, const model::Loader& loader) {
  if (const auto* proof = std::get_if<model::ProofRef>(&subject)) {
    const model::Object& left = *(*proof)->left.object;
    const model::Object& right = *(*proof)->right.object;
    result.claim = (*proof)->claim();
    result.file = (*proof)->where.file();
    const bool refines = (*proof)->refines;
    std::string meaning = refines ? fmt::format("every history of {} is one of {}", left.name, right.name)
                                  : fmt::format("{} simulates {}", right.name, left.name);
    if (right.standard == model::Standard::Hindsight || (refines && right.standard != model::Standard::None))
      meaning += fmt::format(", so {} is linearizable with respect to {}", left.name, right.spec->name);
    result.statement = fmt::format("{}: {}, {}", result.claim, meaning, all_clients(left, loader));
    for (const model::Method& method : right.methods) {
      if (!left.find_method(method.name))
        result.statement += fmt::format("; {} has no method {}", left.name, method.name);
    }
    return;
  }
  const auto* spec = std::get_if<model::SpecRef>(&subject);
  const model::Object& object = *verdict::lone_object_of(subject);
  const std::string& name = spec != nullptr ? (*spec)->name : object.name;
  result.claim = "invariants of " + name;
  result.file = object.where.file();
  result.statement = object.invariants.empty()
                         ? name + " states no invariants, and its code never fails"
                         : fmt::format("{} keeps its {}, and its code never fails", name,
                                       print::counted(std::ssize(object.invariants), "invariant"));
  for (const auto& method : object.methods)
    result.statement += method.measure ? fmt::format(", {} is wait-free", method.name) : "";
  result.statement += fmt::format(", {}", all_clients(object, loader));
  if (spec != nullptr && (*spec)->legal && (*spec)->legal->induction)
    result.statement += "; its `legal` is sound for sequences of every length";
  if (spec == nullptr && object.spec)
    result.statement += "; it was not compared with its specification, which `prove` and `compare` do";
}

bool wants_only_the_verdict(const Request& request) {
  return request.selection.labels.empty() && request.selection.goals.empty() && !request.shard &&
         request.merged.empty() && !request.keep_inductive && !request.unused && !request.smtlib &&
         request.cross_checker.empty() && !request.every_goal;
}

// Records the answers, and makes the result partial.
void finish_shard(verdict::ShardRecord& shard, CheckResult& result) {
  for (int i = 0; i < std::ssize(result.labels); ++i) {
    if (result.labels[i].unreachable) shard.unreachable.push_back(i);
    for (const auto& goal : result.labels[i].goals) shard.answers.push_back(solver::serialised(goal.answer));
  }
  shard.seal = seal_of(shard);
  result.partial = true;
  if (result.verdict != Verdict::Vacuous && result.open_goals().empty()) result.verdict = Verdict::Partial;
}

verdict::Options options_for(const Request& request, const Settings& settings) {
  verdict::Options options{.settings = solver_settings(settings), .urgent_labels = request.urgent_labels};
  if (!settings.decided) return options;
  options.progress = [&](const std::string& label, const std::string& goal, solver::Status status, std::size_t left) {
    settings.decided({label, goal, status, left});
  };
  return options;
}

void check_proof(CheckedClaim& claim, const verdict::Checkable& subject, const model::Loader& loader,
                 const Request& request, const Settings& settings) {
  verdict::Options options = options_for(request, settings);
  const verdict::Remembered remembered(claim.operand, subject, loader, options.settings);
  const bool is_plain = wants_only_the_verdict(request);
  if (auto outcome = is_plain ? remembered.recall() : std::nullopt)
    return name_the_claim(claim.proof.emplace(result_of(std::move(*outcome), nullptr)), subject, loader);
  symbolic::Conditions conditions = verdict::conditions_of(subject);
  request.selection.require_matches(conditions);
  verdict::Selection selection = request.selection;
  if ((claim.shard = request.shard)) {
    claim.shard->hash = verdict::hash_of(conditions);
    selection.shard = claim.shard->index - 1;
    selection.shards = claim.shard->count;
  }
  if (!request.merged.empty()) options.known = merged_answers(request.merged, conditions);
  const std::vector<verdict::Selected> selected = selection.among(conditions);
  options.selects = [next = selected.begin(), &selected](const auto& /*condition*/, const auto& obligation) mutable {
    const bool is_next = next != selected.end() && next->obligation == &obligation;
    if (is_next) ++next;
    return is_next;
  };
  if (request.smtlib) {
    CheckResult named;
    name_the_claim(named, subject, loader);
    for (const auto& each : selected)
      request.smtlib(smtlib_file_name(claim.operand, each), smtlib_of(conditions, each, named.claim));
  }
  verdict::Outcome outcome = verdict::decide(conditions, options);
  if (is_plain) remembered.keep_if_proved(outcome);
  CheckResult& result = claim.proof.emplace(explained(std::move(outcome), conditions, options.settings));
  name_the_claim(result, subject, loader);
  if (!request.cross_checker.empty())
    claim.cross_check = cross_check(result, conditions, selected, request.cross_checker, settings);
  if (claim.shard) return finish_shard(*claim.shard, result);
  if (settings.cancelled && settings.cancelled()) return;
  if (request.unadvised) request.unadvised(claim);
  add_diagnoses(result, subject, loader, options.settings);
  if (request.keep_inductive) result.inductive = find_inductive_subset(subject, options.settings);
  if (request.unused) add_dependencies(result, conditions, options.settings);
}

// A run over many files goes on past an option that has nothing to work on here. A filter would match nothing.
void review_request_for_refutation(const model::Proof& proof, const Request& request, const Settings& settings) {
  if (!request.selection.labels.empty() || !request.selection.goals.empty())
    syntax::fail(proof.where, "a claim with `not` has no labels or goals to select", "leave out --label and --goal");
  for (const auto& [name, given] : {std::pair{"--keep-inductive", request.keep_inductive},
                                    {"--unused", request.unused},
                                    {"--emit-smt2", request.smtlib != nullptr},
                                    {"--cross-check", !request.cross_checker.empty()}}) {
    if (given && settings.note)
      settings.note(proof.where,
                    fmt::format("{} does not apply, since a claim with `not` is checked without a solver", name));
  }
}

void check_negated(CheckedClaim& claim, const model::Proof& proof, const model::Loader& loader, const Request& request,
                   const Settings& settings) {
  using explore::CompareVerdict;
  review_request_for_refutation(proof, request, settings);
  if ((claim.shard = request.shard)) {
    // A game cannot be divided, so it is left to `merge`.
    claim.shard->hash = verdict::hash_of(loader.sources());
    return finish_shard(*claim.shard, claim.proof.emplace(CheckResult{
                                          .claim = proof.claim(), .file = proof.where.file(), .all_obligations = 1}));
  }
  require_hash(request.merged, verdict::hash_of(loader.sources()));
  explore::Budget budget({settings.timeout, 0, settings.jobs, settings.cancelled, settings.playing});
  explore::Comparison game = compare_objects(proof.left.object, proof.right.object, *proof.refuted_within, {}, budget);
  const Verdict verdict = game.verdict == CompareVerdict::Refuted   ? Verdict::Proved
                          : game.verdict == CompareVerdict::Unknown ? Verdict::Unknown
                                                                    : Verdict::Failed;
  claim.refutation = {proof.claim(), proof.where.file(), verdict, std::move(game)};
}

}  // namespace

CheckedClaim check_claim(const std::string& operand, const Settings& settings, const Request& request) {
  const auto start = std::chrono::steady_clock::now();
  CheckedClaim claim{operand};
  try {
    model::Loader loader(settings.shipped, settings.note, model::Constants(settings.constants), settings.unsaved);
    const verdict::Checkable subject = loader.checkable(operand);
    loader.constants().require_all_used();
    if (const auto* proof = std::get_if<model::ProofRef>(&subject); proof != nullptr && (*proof)->refuted_within) {
      check_negated(claim, **proof, loader, request, settings);
    } else {
      check_proof(claim, subject, loader, request, settings);
    }
  } catch (const syntax::InputError& error) {
    return {.operand = operand, .error = error.what()};
  }
  if (claim.proof)
    claim.proof->seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  return claim;
}

}  // namespace simsmt::check
