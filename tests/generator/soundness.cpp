#include "generator/claims.h"
#include "generator/property.h"
#include "model/loader.h"
#include "run/proof_run.h"
#include "support/verdicts.h"

namespace simsmt::generator {
namespace {

using solver::Status;

constexpr double kSecondsAGoal = 1;
constexpr std::int64_t kRunWork = 100'000;
const model::Bounds kClient{.processes = 2, .calls = 2, .least_int = -1, .greatest_int = 1};

// The goal that the concrete run breaks, if any.
std::string broken_in_a_run(Case& test, const model::Proof& proof) {
  const auto finding = run::find_reachable(proof, {{"init", "any goal"}}, kRunWork)[0];
  ++test.counts[finding.failure ? "run: fails" : finding.explored.empty() ? "run: not made" : "run: passes"];
  if (!finding.failure) return "";
  const run::BrokenGoal& goal = finding.failure->goal;
  return goal.name.label + " / " + goal.name.goal + ": " + goal.reason;
}

}  // namespace

void proved_is_never_refuted(Case& test) {
  const Types types;
  const Style style{.risky = test.dice.one_in(6), .faulty = test.dice.one_in(2)};
  const bool damaged = test.dice.one_in(4);
  const int invariants = test.dice.one_in(12) ? 1 : 0;
  const Twins twins = random_twins(test.dice, types, style, invariants);
  test.write("left.yaml", twin(twins.text, false));
  test.write("right.yaml", twin(twins.text, true));
  model::Loader loader(testing::project_root());
  const auto left = loader.object("left.yaml", model::Purpose::Prove, test.folder.path());
  test.write("proof.yaml", random_proof(test.dice, types, twins, *left, damaged));
  const auto proof = std::get<model::ProofRef>(loader.checkable(test.folder.path() / "proof.yaml"));

  const bool refuted = test.refutes("compare", proof->left.object, proof->right.object, kClient);
  const std::string broken = broken_in_a_run(test, *proof);
  const auto [status, open_goal] = testing::quick_check(proof, kSecondsAGoal);
  ++test.counts["check: " + to_string(status)];
  if (refuted) ++test.counts["false claims"];
  if (status == Status::Proved && refuted) throw Violation{"proved, but compare refutes it"};
  if (status == Status::Proved && !broken.empty()) throw Violation{"proved, but its run fails", broken};
  if (style.risky || style.faulty || damaged || invariants > 0) return;
  ++test.counts["right by construction"];
  if (status == Status::Proved) ++test.counts["right by construction, and proved"];
  if (status == Status::Failed || refuted || !broken.empty())
    throw Violation{"a right proof is rejected", refuted ? "by compare" : open_goal + "\n" + broken};
}

}  // namespace simsmt::generator
