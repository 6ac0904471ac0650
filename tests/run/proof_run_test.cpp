#include "run/proof_run.h"

#include <gtest/gtest.h>

#include <nlohmann/json.hpp>

#include "check/goal_advice.h"
#include "report/reachability.h"
#include "support/objects.h"

namespace simsmt::run {
namespace {

using Status = Reachability::Status;
using testing::contains;

class ProofRun : public ::testing::Test {
 protected:
  ProofRun() {
    for (const char* folder : {"tests/released/1", "tests/cases"}) box_.copy(folder);
  }

  Reachability run(const std::string& proof, const std::string& label, const std::string& goal,
                   std::int64_t work = kDefaultRunWork) const {
    return find_reachable(*testing::load_proof(box_.path() / proof), {{label, goal}}, work).at(0);
  }
  static std::string text(const Reachability& finding) {
    return report::reachability_text(check::diagnose(finding, nullptr, nullptr), {});
  }
  // The text that `check` shows, whose advice knows the proof.
  std::string advice(const std::string& file, const std::string& label, const std::string& goal) const {
    const auto proof = testing::load_proof(box_.path() / file);
    const Reachability finding = find_reachable(*proof, {{label, goal}}, kDefaultRunWork / 10).at(0);
    return report::reachability_text(check::diagnose(finding, proof.get(), nullptr), {});
  }

  const std::string hwq_tsq_ = "tests/released/1/proofs/hwq_tsq.yaml";
  const std::string hwq_u_ = "tests/released/1/proofs/hwq_u.yaml";
  const std::string hwq_ = "tests/released/1/objects/hwq.yaml";
  const std::string counter_ = "tests/cases/cas_counter.yaml";
  testing::Sandbox box_;
};

TEST_F(ProofRun, NoGoalOfAProofThatIsRightEverFails) {
  for (const auto& proof : {hwq_tsq_, hwq_u_, counter_, std::string("tests/cases/coin.yaml")}) {
    const Reachability finding = run(proof, "init", "return");
    ASSERT_EQ(finding.status, Status::NotReachable) << text(finding);
    const auto is_useful = [](const ClientSize& size) { return size.processes >= 2 && size.calls >= 3; };
    EXPECT_TRUE(std::any_of(finding.explored.begin(), finding.explored.end(), is_useful)) << text(finding);
    EXPECT_TRUE(contains(text(finding), "probably too weak"));
  }
}

TEST_F(ProofRun, AShortSearchGivesNoOpinion) {
  const Reachability finding = run(hwq_tsq_, "init", "return", kDefaultRunWork / 300);
  ASSERT_EQ(finding.status, Status::NotReachable) << text(finding);
  EXPECT_TRUE(contains(text(finding), "too short to tell")) << text(finding);
}

TEST_F(ProofRun, ShowsTheShortestLostUpdate) {
  const Reachability finding = run("tests/cases/lost_update.yaml", "C2", "same_count");
  ASSERT_EQ(finding.status, Status::Reachable);
  EXPECT_TRUE(contains(text(finding), "with 2 processes and 2 calls")) << text(finding);
  const auto json = report::reachability_json({finding});
  EXPECT_EQ(json["status"], "reachable");
  ASSERT_EQ(json["execution"].size(), 6U);
  EXPECT_EQ(json["execution"][5]["label"], "C2");
  EXPECT_EQ(json["execution"][5]["answer"][0]["changes"][0], (nlohmann::ordered_json{{"name", "n"}, {"value", "2"}}));
}

TEST_F(ProofRun, AWeakRelationIsNotReachable) {
  EXPECT_EQ(run("tests/cases/result_unrelated.yaml", "C3", "return").status, Status::NotReachable);
  EXPECT_EQ(run("tests/cases/witness_not_allowed.yaml", "L1", "step L1").status, Status::NotReachable);
}

TEST_F(ProofRun, SuggestsALoopInvariantOnlyForALoop) {
  EXPECT_TRUE(contains(advice(hwq_tsq_, "D3", "loop"), "loop invariant"));
  EXPECT_TRUE(contains(advice(counter_, "C2", "done"), "add a conjunct that"));
}

TEST_F(ProofRun, NamesWhatAProofLeavesOut) {
  box_.write("o.yaml", R"(object: o
shared:
  n: int
local:
  k, r: int
methods:
  put(k): |
    A: skip
    B: r := n; n := k
    C: return r
)");
  const std::string whole = R"(claim: l <= u
objects: {l: o.yaml, u: o.yaml}
control: A => A with k; B => B with k; C => C with r
steps: {A: step A, B: step B}
)";
  struct Gap {
    const char* from;
    const char* to;
    GoalName goal;
    const char* hint;
  };
  for (const auto& [from, to, goal, hint] : std::vector<Gap>{
           {"B => B with k; ", "", {"B", "step B"}, "B is in no entry of `control`"},
           {"A with k; B => B with k", "A; B => B", {"B", "control.C"}, "`u.k`; in `control`, `with k`"},
           {" with r", "", {"C", "return"}, "`u.r`; in `control`, `with r`"},
           {", B: step B", "", {"B", "control.C"}, "write `B: step LABEL` under `steps`"},
       }) {
    EXPECT_FALSE(contains(advice(box_.write("p.yaml", whole), goal.label, goal.goal), hint));
    const std::string shown = advice(box_.write("p.yaml", testing::replaced(whole, from, to)), goal.label, goal.goal);
    EXPECT_TRUE(contains(shown, hint)) << shown;
  }
}

TEST_F(ProofRun, AsksForAStepOnlyIfOneIsMissing) {
  const std::string claim = "claim: c <= a\nobjects: {c: cas_counter, a: atomic(counter)}\n";
  EXPECT_TRUE(contains(advice(box_.write("p.yaml", claim), "C3", "return"), "took no step"));
  const std::string early = claim + "steps:\n  C1: if a.pc[self] == inc.run { step inc.run }\n";
  const std::string shown = advice(box_.write("p.yaml", early), "C3", "return");
  EXPECT_TRUE(contains(shown, "but a returns") && !contains(shown, "took no step")) << shown;
}

TEST_F(ProofRun, NamesTheSetThatARecalledResultMustBeIn) {
  box_.write("o.yaml",
             "object: o\nshared:\n  c: value\nlocal:\n  x: value\nmethods:\n  write(v): |\n    W1: c := v\n"
             "    W2: return\n  read(): |\n    R1: x := c\n    R2: return x\n");
  const std::string proof =
      "claim: o <= h\nobjects: {o: o.yaml, h: hindsight(register)}\n"
      "steps:\n  W1: step write.run\n  R2: step read.run with result = o.x[self]\n";
  const char* hint = "`r in h.read.could[self]`";
  EXPECT_TRUE(contains(advice(box_.write("p.yaml", proof), "R2", "step read.run"), hint));
  const std::string stated = proof + "relation:\n  at R2: o.x in h.read.could[self]\n";
  EXPECT_FALSE(contains(advice(box_.write("p.yaml", stated), "R2", "step read.run"), hint));
}

TEST_F(ProofRun, FindsEachKindOfBrokenAnswer) {
  EXPECT_TRUE(contains(text(run("tests/cases/step_twice.yaml", "C2", "step A1")), "P1 of a is at A2, not at A1"));
  EXPECT_TRUE(contains(text(run("tests/cases/endless_answer.yaml", "C2", "decreases")), "goes from 1 to 1"));
  EXPECT_EQ(run("tests/cases/witness_missing.yaml", "L1", "result").status, Status::Reachable);
  EXPECT_TRUE(contains(text(run("tests/cases/contradiction.yaml", "init", "some_negative")), "in the initial state"));
  box_.edit(counter_, "{ step A1 }", "{ step A1; assert a.n == old(a.n) + 1; assert a.n < 2 }");
  EXPECT_TRUE(contains(text(run(counter_, "C2", "assert")), "`a.n < 2` is false"));
}

TEST_F(ProofRun, ComparesResults) {
  box_.edit("tests/cases/objects/atomic_counter.yaml", "return r", "return r + r");
  EXPECT_TRUE(contains(text(run(counter_, "C3", "return")), "c returns 1, but a returns 2"));
}

TEST_F(ProofRun, ChecksLoopInvariants) {
  box_.edit(hwq_tsq_, "invariant not found => t.best_ts[self] == top", "invariant t.best_ts[self] == top");
  EXPECT_EQ(run(hwq_tsq_, "D3", "loop").status, Status::Reachable);
}

TEST_F(ProofRun, ChecksWitnessesThatAreFunctions) {
  box_.edit(hwq_u_, "else b not in taken and a < b", "else b not in taken and a > b");
  const Reachability finding = run(hwq_u_, "E2", "step UE2");
  EXPECT_EQ(finding.status, Status::Reachable);
  EXPECT_TRUE(contains(text(finding), "with these witnesses")) << text(finding);
}

TEST_F(ProofRun, SaysWhenAnotherGoalStopsTheRun) {
  box_.edit(hwq_tsq_, "  E2: step TE3\n", "");
  const Reachability finding = run(hwq_tsq_, "D4", "return");
  EXPECT_EQ(finding.status, Status::OtherGoalFails);
  EXPECT_TRUE(contains(text(finding), "Mend E2 / control.E3 first")) << text(finding);
  EXPECT_TRUE(contains(text(finding), "`t.pc[p] == TE4` is false for p = P1")) << text(finding);
}

TEST_F(ProofRun, RunsAnObjectAloneForItsInvariants) {
  EXPECT_EQ(run(hwq_tsq_, "h.E1", "h.next_slot", kDefaultRunWork / 10).status, Status::NotReachable);
  box_.edit(hwq_, "next_slot: 1 <= X", "next_slot: 1 <= X < 3");
  EXPECT_EQ(run(hwq_tsq_, "h.E1", "h.next_slot").status, Status::Reachable);
  const auto alone = find_reachable(testing::load_object(hwq_, box_.path()), {{"E1", "next_slot"}});
  EXPECT_TRUE(contains(text(alone.at(0)), "The object or the invariant is wrong"));
}

TEST_F(ProofRun, TellsAssertionsFromUndefinedCode) {
  const std::string code = "object: o\nshared:\n  n: int\nmethods:\n  m(): |\n    A: n := n + 1; CODE\n    B: return\n";
  const auto status = [&](const std::string& statement, const std::string& goal) {
    return find_reachable(testing::object_from(testing::replaced(code, "CODE", statement)), {{"A", goal}}).at(0).status;
  };
  EXPECT_EQ(status("assert n < 2", "assert"), Status::Reachable);
  EXPECT_EQ(status("assert n > 0", "assert"), Status::NotReachable);
  EXPECT_EQ(status("n := 1 / (n - 1)", "defined"), Status::Reachable);
  EXPECT_EQ(status("n := 1 / (n - 1)", "assert"), Status::OtherGoalFails);
}

TEST_F(ProofRun, NeverGuessesAboutWhatItCannotRun) {
  box_.edit(counter_, "relation:\n", "relation:\n  squares: forall k in int. k * k >= 0\n");
  const Reachability finding = run(counter_, "C2", "done");
  EXPECT_EQ(finding.status, Status::NotRun);
  EXPECT_TRUE(contains(finding.reason, "cas_counter.yaml:7")) << finding.reason;
  EXPECT_EQ(run(hwq_tsq_, "D4", "return", 10).status, Status::NotRun);
}

// With times renumbered by rank the gap would close, and the run would stop at a state that it thinks it has seen.
TEST_F(ProofRun, KeepsTheGapsBetweenTimesThatAFormulaCanSee) {
  const auto object = testing::object_from(R"(object: o
shared:
  first, last: time
methods:
  m(): |
    A: first := new_time()
    B: last := new_time(); goto B
invariants:
  close: forall s, t, u in time. first < s < t < u < last => last == top or first == top
)");
  EXPECT_EQ(find_reachable(object, {{"B", "close"}}).at(0).status, Status::Reachable);
}

}  // namespace
}  // namespace simsmt::run
