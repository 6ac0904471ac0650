// `simsmt compare`, `simsmt replay` and claims of non-simulation, as a user runs them.
#include <gtest/gtest.h>

#include <nlohmann/json.hpp>

#include "support/run.h"

namespace simsmt::testing {
namespace {

using Json = nlohmann::json;

class Compare : public ::testing::Test {
 protected:
  Outcome run(const std::string& arguments) const { return sandbox.shell("simsmt " + arguments); }
  Json json_of(const std::string& arguments, int exit_code) const {
    const Outcome outcome = run(arguments + " --json");
    EXPECT_EQ(outcome.exit_code, exit_code) << arguments << "\n" << outcome.out << outcome.err;
    return Json::parse(outcome.out);
  }
  void expect(const std::string& arguments, int exit_code, const std::string& part) const {
    const Outcome outcome = run(arguments);
    EXPECT_EQ(outcome.exit_code, exit_code) << arguments;
    EXPECT_TRUE(contains(exit_code == 2 ? outcome.err : outcome.out, part)) << outcome.out << outcome.err;
  }
  // An object whose one method `m(k)` runs the code and returns `r`. The code is on line 9.
  void write_object(const std::string& name, const std::string& code) const {
    sandbox.write(name + ".yaml", "object: " + name +
                                      "\nshared:\n  n: int\nlocal:\n  k, r: int\n  b: bool\nmethods:\n" +
                                      "  m(k): |\n    A: " + code + "\n    Z: return r\n");
  }

  Sandbox sandbox;
};

TEST_F(Compare, SaysHoldsWithItsBoundsAndNeverProved) {
  const Outcome outcome = run("compare hwq tsq --processes 2 --calls 4");
  EXPECT_EQ(outcome.exit_code, 0);
  EXPECT_TRUE(outcome.out.starts_with("holds: hwq <= tsq: tsq simulates hwq, for 2 processes and 4 calls ("));
  const Json json = json_of("compare hwq tsq --processes 2 --calls 4", 0);
  EXPECT_EQ(json["format"], 1);
  EXPECT_EQ(json["claim"], "hwq <= tsq");
  EXPECT_EQ(json["verdict"], "holds");
  EXPECT_EQ(json["processes"], 2);
  EXPECT_EQ(json["calls"], 4);
  EXPECT_EQ(json["states"], json["left_states"].get<int>() + json["right_states"].get<int>());
}

TEST_F(Compare, GrowsToTheSmallestRefutationAndExplainsItsBranches) {
  const Json json = json_of("compare tsq hwq --timeout 100", 1);
  EXPECT_EQ(json["processes"], 2);
  EXPECT_EQ(json["calls"], 5);
  const Json& tree = json["refutation"];
  EXPECT_EQ(tree["kind"], "branching");
  ASSERT_EQ(tree["branches"].size(), 2U);
  EXPECT_EQ(tree["can_follow_all"], 0);
  for (const Json& branch : tree["branches"]) {
    EXPECT_GT(branch["can_follow"], 0);
    EXPECT_EQ(branch["execution"].back()["kind"], "return");
  }
  expect("compare tsq hwq --timeout 100", 1, "none can follow both");
  EXPECT_EQ(json_of("compare tsq hwq --processes 3 --timeout 100", 1)["calls"], 4);
  EXPECT_EQ(json_of("compare tsq hwq --calls 4 --timeout 100", 1)["processes"], 3);
}

TEST_F(Compare, ReportsTheLargestClientsThatHold) {
  const Json json = json_of("compare 'never(counter)' 'atomic(counter)' --timeout 100", 0);
  EXPECT_EQ(json["held"], Json::parse(R"([{"processes": 2, "calls": 10}, {"processes": 3, "calls": 10},
                                          {"processes": 4, "calls": 10}])"));
}

TEST_F(Compare, OutputIsTheSameOnAnyNumberOfThreads) {
  Json alone = json_of("compare tsq hwq --processes 3 --calls 4 --jobs 1", 1);
  Json together = json_of("compare tsq hwq --processes 3 --calls 4 --jobs 4", 1);
  alone.erase("seconds");
  together.erase("seconds");
  EXPECT_EQ(alone, together);
}

TEST_F(Compare, WordsLinearizability) {
  sandbox.copy("objects");
  expect("compare objects/hwq.yaml --processes 2 --calls 4", 0, "hwq is linearizable with respect to queue");
  expect("compare hwq 'atomic(queue)'", 1, "hwq is not strongly linearizable with respect to queue");
  expect("compare 'classical(counter)' 'atomic(counter)' --processes 2 --calls 2", 0, "is strongly linearizable");
  sandbox.edit("objects/hwq.yaml", "x := swap(Q[j], none)", "x := Q[j]");
  expect("compare objects/hwq.yaml", 1, "hwq is not linearizable with respect to queue, for 1 process and 3 calls");
  const Json json = json_of("compare objects/hwq.yaml", 1);
  EXPECT_EQ(json["question"], "linearizability");
  EXPECT_EQ(json["refutation"]["kind"], "history");
  EXPECT_EQ(json["refutation"]["execution"].back()["result"], "a");
  EXPECT_EQ(json["refutation"]["possible_results"], Json::array({"none"}));
}

TEST_F(Compare, TellsIfTheSpecificationBlocksOrChooses) {
  const std::string bounds = " --processes 2 --calls 3";
  EXPECT_EQ(json_of("compare hwq" + bounds, 0)["specification"],
            Json::parse(R"({"name": "queue", "calls": 3, "deterministic": true, "non_blocking": true})"));
  expect("compare hwq 'universal(blocking_queue)'" + bounds, 0, "blocking_queue is blocking: in the sequence deq(),");
  sandbox.write("dice.yaml", R"(spec: dice
state:
  shaken: bool
methods:
  shake(): shaken := true
  roll(): |
    choose six in bool where shaken or not six
    return six
)");
  expect("compare 'atomic(dice.yaml)'" + bounds, 0, "dice is not deterministic: in the sequence shake(), roll(),");
  EXPECT_EQ(json_of("compare 'atomic(dice.yaml)' --processes 2 --calls 1", 0)["warnings"], Json::array());
}

TEST_F(Compare, WhatOnlyTheTrialOfTheSpecificationCannotRunLeavesTheVerdict) {
  sandbox.write("odd.yaml", R"(spec: odd
state:
  n: int = 100000
local:
  s: seq[int]
methods:
  square(): n := n * n
  put(s): n := len(s)
  get(): return n
)");
  EXPECT_EQ(json_of("compare 'atomic(odd.yaml)' --methods get --processes 2 --calls 3", 0)["warnings"], Json::array());
  expect("compare 'atomic(odd.yaml)' --scenario 'put([1, 2]); get()'", 0, "was only tried for 0 calls");
  expect("compare 'atomic(odd.yaml)' --methods square --processes 1 --calls 3", 3, "unknown");
}

TEST_F(Compare, ArgumentsComeFromTheGivenRanges) {
  write_object("echo", "r := k");
  write_object("almost", "r := if k == -2 then 0 else k");
  expect("compare echo.yaml almost.yaml --processes 1 --calls 2", 0, "(ints 0..2)");
  expect("compare echo.yaml almost.yaml --processes 1 --calls 2 --ints=-1..5", 0, "(ints -1..5)");
  expect("compare echo.yaml almost.yaml --processes 1 --calls 2 --ints -2..0", 1, "call m(-2)");

  const std::string text =
      "object: o\nshared:\n  last: value\nlocal:\n  r: bool\nmethods:\n  m(v): |\n"
      "    A: r := last == v; last := v\n    B: return r\n";
  sandbox.write("notices.yaml", text);
  sandbox.write("ignores.yaml", replaced(text, "last == v", "false"));
  expect("compare notices.yaml ignores.yaml --processes 1 --calls 3", 1, "(any values, also repeated)");
  expect("compare notices.yaml ignores.yaml --processes 1 --calls 3 --values 2", 1, "(2 values)");
}

TEST_F(Compare, FindsABugThatNeedsAThirdNumberUnasked) {
  write_object("echo", "r := k");
  write_object("parity", "r := k % 2");
  expect("compare echo.yaml parity.yaml", 1, "call m(2)");
  expect("compare echo.yaml parity.yaml --processes 1 --ints 0..1", 0, "10 calls (ints 0..1)");
}

TEST_F(Compare, NeverCutsTheInternalStepsOfTheSecondObjectShort) {
  write_object("quick", "r := 5000");
  write_object("slow", "while r < 5000 { r := r + 1; n := r }");
  write_object("endless", "while r >= 0 { r := r + 1; n := r }");
  expect("compare quick.yaml slow.yaml --processes 1 --calls 1", 0, "holds");
  const Json json = json_of("compare quick.yaml endless.yaml --processes 1 --calls 1 --max-memory 80M", 3);
  EXPECT_EQ(json["verdict"], "unknown");
  EXPECT_EQ(json["limit"]["kind"], "memory");
}

TEST_F(Compare, LimitsEndInUnknown) {
  const std::string large = "compare hwq tsq --processes 4 --calls 12";
  expect(large + " --timeout 0.05", 3, "unknown: hwq <= tsq: the time limit of 0.05 s was reached while exploring");
  expect("compare hwq tsq --processes 1000 --calls 1", 3, "the limit of 64 processes");
  write_object("quick", "r := 1");
  write_object("long", "while r < 50000 { r := r + 1 }");
  expect("compare long.yaml quick.yaml --processes 1 --calls 1", 3, "an execution of more than 10000 steps");
  write_object("square", "while true { n := n * n + 2 }");
  expect("compare square.yaml square.yaml", 3, "a number does not fit in 64 bits at square.yaml:9");
  // The signal is sent once the program has set its handler.
  const Outcome interrupted =
      sandbox.shell("set -m; simsmt " + large +
                    " --timeout 60 & until grep -qE '^SigCgt:.*[2367abef]$' /proc/$!/status && "
                    "[ $(cat /proc/$!/comm) = simsmt ]; do sleep 0.01; done; kill -INT $!; wait $!");
  EXPECT_EQ(interrupted.exit_code, 3);
  EXPECT_TRUE(contains(interrupted.out, "it was interrupted")) << interrupted.out;
}

TEST_F(Compare, ShowsTheShortestExecutionThatFails) {
  write_object("safe", "n := n + 1\n    B: assert n >= 1; n := n - 1");
  write_object("racy", "n := n + 1\n    B: assert n == 1; n := n - 1");
  expect("compare safe.yaml safe.yaml --processes 2 --calls 3", 0, "holds");
  expect("compare racy.yaml safe.yaml", 1, "failed: racy <= safe: in racy, the assertion is false at B (racy.yaml:10)");
  const Json json = json_of("compare safe.yaml racy.yaml --processes 3 --calls 4", 1);
  EXPECT_EQ(json["verdict"], "failed");
  EXPECT_EQ(json["failure"]["object"], "racy");
  EXPECT_EQ(json["failure"]["execution"].size(), 5U);
}

TEST_F(Compare, RefusesBadInput) {
  write_object("any", "choose i in int; r := i");
  expect("compare any.yaml any.yaml", 2, "any.yaml:9:8: error: this cannot be run");
  expect("compare any.yaml", 2, "any names no specification");
  expect("compare hwq 'atomic(stack)'", 2, "hwq has the method `enq`, but atomic(stack) does not");
  expect("compare hwq tsq --without symetry", 2, "did you mean `symmetry`?");
  expect("compare hwq tsq --calls 0", 2, "--calls");
  for (const std::string range : {"3", "2..1", "a..b", "0..1x", "0..99999999999999999999"}) {
    expect("compare hwq tsq --ints " + range, 2, "--ints: expected a range");
  }
  for (const std::string size : {"4", "lots", "nanG", "0M"})
    expect("compare hwq tsq --max-memory " + size, 2, "such as 500M");
  expect("compare tsq hwq --certificate no/such/folder/c.json", 2, "no/such/folder/c.json");
}

TEST_F(Compare, EachReductionCanBeSwitchedOff) {
  const std::string command = "compare hwq 'atomic(queue)' --processes 2 --calls 3";
  const Json reduced = json_of(command, 1);
  for (const std::string reduction : {"dead-locals", "symmetry", "all"}) {
    EXPECT_GT(json_of(command + " --without " += reduction, 1)["states"], reduced["states"]) << reduction;
  }
  expect(command + " --without heap --without local-steps --without local-choices --without bisimulation", 1,
         "Only branching shows it");
  expect("compare hwq tsq --processes 2 --calls 1 --without times --max-memory 80M", 3, "memory");
}

TEST_F(Compare, DrawsTheRefutation) {
  expect("compare tsq hwq --svg tree.svg", 1, "refuted");
  const std::string svg = read_file(sandbox.path() / "tree.svg");
  for (const char* part : {"<svg", "Branch 2", "call enq(a)", "none can follow both"})
    EXPECT_TRUE(contains(svg, part)) << part;
  const Outcome without_dot = sandbox.shell("PATH= " + program().string() + " compare tsq hwq --svg other.svg");
  EXPECT_EQ(without_dot.exit_code, 2);
  EXPECT_TRUE(contains(without_dot.err, "install Graphviz"));
  expect("compare hwq tsq --processes 2 --calls 2 --svg none.svg", 0, "holds");
  EXPECT_FALSE(std::filesystem::exists(sandbox.path() / "none.svg"));
}

TEST_F(Compare, ChecksTheShippedRefutations) {
  for (const std::string proof : {"tsq_not_hwq", "u_not_tsq", "u_blocking_not_tsq", "hwq_not_tsq_fixed"}) {
    const Json json = json_of("check " + proof, 0);
    EXPECT_EQ(json["verdict"], "proved");
    EXPECT_EQ(json["obligations"][0]["goal"], "replay");
    EXPECT_EQ(json["obligations"][0]["status"], "proved");
  }
  sandbox.copy("objects");
  sandbox.copy("proofs");
  sandbox.edit("proofs/tsq_not_hwq.yaml", "calls: 5", "calls: 4");
  expect("check proofs/tsq_not_hwq.yaml", 1, "failed: not tsq <= hwq: hwq simulates tsq, for 2 processes and 4 calls");
  sandbox.edit("objects/hwq.yaml", "fetch_add(X, 1)", "fetch_add(X, 9223372036854775807)");
  EXPECT_EQ(json_of("check proofs/tsq_not_hwq.yaml", 3)["obligations"][0]["status"], "unknown");
}

class Replay : public Compare {
 protected:
  void SetUp() override {
    sandbox.copy("objects");
    sandbox.write("saved/.keep", "");
    ASSERT_EQ(run("compare objects/tsq.yaml objects/hwq.yaml --certificate saved/c.json").exit_code, 1);
    certificate = Json::parse(read_file(sandbox.path() / "saved/c.json"));
  }
  void expect_after(const std::string& pointer, const Json& value, int exit_code, const std::string& part) {
    Json changed = certificate;
    changed[Json::json_pointer(pointer)] = value;
    expect("replay " + sandbox.write("saved/changed.json", changed.dump(1)), exit_code, part);
  }

  Json certificate;
};

TEST_F(Replay, AcceptsACertificateFromAnyFolder) {
  expect("replay saved/c.json", 0, "proved: not tsq <= hwq");
  EXPECT_EQ(sandbox.shell("cd saved && simsmt replay c.json").exit_code, 0);
  EXPECT_EQ(json_of("replay saved/c.json", 0)["refutation"]["kind"], "branching");
  sandbox.edit("objects/hwq.yaml", "x := swap(Q[j], none)", "x := Q[j]");
  ASSERT_EQ(run("compare objects/hwq.yaml --certificate alone.json").exit_code, 1);
  expect("replay alone.json", 0, "proved: not hwq <= universal(queue)");
}

TEST_F(Replay, AcceptsTheCertificateOfTheFirstRelease) {
  expect("replay " + (project_root() / "tests/released/1/certificates/tsq_not_hwq.json").string(), 0, "proved");
}

TEST_F(Replay, RejectsWhatWasTamperedWith) {
  const Json branches = certificate["strategy"]["branches"];
  expect_after("/strategy/branches", Json::array({branches[0]}), 1, "hwq can follow the whole strategy");
  expect_after("/strategy/branches", Json::array({branches[1], branches[1]}), 1, "hwq can follow the whole strategy");
  expect_after("/strategy", {{"moves", Json::array()}, {"branches", Json::array()}}, 1, "can follow");
  expect_after("/right", "universal(queue)", 1, "can follow");
  expect_after("/left", "hwq", 1, "hwq cannot make move");
  expect_after("/calls", 4, 1, "tsq cannot make move");
  expect_after("/strategy/moves/0/process", 3, 1, "cannot make move 1: P3 call enq with a");
  expect_after("/strategy/moves/0/arguments/0", "none", 1, "cannot make move 1");
  expect_after("/strategy/moves/1", certificate["strategy"]["moves"][0], 1, "cannot make move 2");
  expect_after("/strategy/branches/0/moves/" + std::to_string(branches[0]["moves"].size() - 1) + "/result", "z", 1,
               "return from deq with z");
}

TEST_F(Replay, RefusesWhatIsNoCertificate) {
  expect_after("/format", 2, 2, "has format 2");
  expect_after("/processes", 0, 2, "`processes` must be a whole number");
  expect_after("/calls", "5", 2, "`calls` must be a whole number");
  expect_after("/left", "nowhere.yaml", 2, "there is no file");
  expect_after("/right", "atomic(stack)", 2, "has the method `enq`");
  expect_after("/strategy/moves/0", 7, 2, "a move must be an object");
  expect_after("/strategy/branchs", 7, 2, "did you mean `branches`?");
  sandbox.edit("saved/c.json", R"({"process":1,)", R"({"process":-1,)");
  expect("replay saved/c.json", 2, "saved/c.json:12:5: error: `process` must be");
  expect("replay " + sandbox.write("cut.json", "{\n\"format\": 1,"), 2, "cut.json:2:13: error: this is not JSON");
  expect("replay " + sandbox.write("deep.json", std::string(100000, '[')), 2, "nested too deeply");
  expect("replay " + sandbox.write("list.json", "[]"), 2, "this is not a certificate");
  expect("replay absent.json", 2, "absent.json");
}

}  // namespace
}  // namespace simsmt::testing
