// What a user gets for a proof that does not work yet.
#include <gtest/gtest.h>

#include "support/checked.h"

namespace simsmt::testing {
namespace {

using Json = nlohmann::json;

std::string counting(const std::string& invariant) {
  return "object: o\nshared:\n  n: int\n  m: map[int, int]\n  arrived: set[pid]\nmethods:\n  run(): |\n"
         "    A: n := n + 1; m[n] := n; arrived := arrived + {self}\n    B: return\ninvariants:\n  i: " +
         invariant + "\n";
}

Json entries_of(const Json& counterexample, const std::string& variable) {
  for (const auto& table : counterexample.at("before")) {
    if (table["variable"] == variable) return table["entries"];
  }
  return nullptr;
}

std::string at_most(int count) {
  std::string names = "p0";
  std::string all = "p0 in arrived";
  std::string some_equal = "false";
  for (int i = 1; i <= count; ++i) {
    names += ", p" + std::to_string(i);
    all += " and p" + std::to_string(i) + " in arrived";
    for (int j = 0; j < i; ++j) some_equal += " or p" + std::to_string(i) + " == p" + std::to_string(j);
  }
  return "forall " + names + ". " + all + " => " + some_equal;
}

TEST(Counterexample, HasTheFewestProcesses) {
  for (const int allowed : {1, 2, 4}) {
    EXPECT_EQ(check_text(counting(at_most(allowed))).first_open().at("counterexample")["processes"].size(),
              allowed + 1);
  }
}

TEST(Counterexample, HasTheSmallestNumbersEvenWhenTheyAreLarge) {
  for (const int limit : {2, 1000}) {
    const Json found = check_text(counting("0 <= n <= " + std::to_string(limit))).first_open().at("counterexample");
    EXPECT_EQ(found["processes"].size(), 1);
    EXPECT_EQ(entries_of(found, "n")[0]["value"], std::to_string(limit));
    EXPECT_EQ(found["violation"]["formula"], "n <= " + std::to_string(limit));
  }
}

TEST(Counterexample, ShowsOnlyWhatMattersAndTheInnermostFalsePart) {
  const Json found = check_text(counting("forall k. k > 0 => 0 <= n and m[k] < 2")).first_open().at("counterexample");
  EXPECT_EQ(entries_of(found, "arrived"), nullptr);
  EXPECT_EQ(entries_of(found, "n")[0]["value"], "1");
  EXPECT_EQ(found["violation"]["formula"], "m[k] < 2");
  EXPECT_EQ(found["violation"]["premises"], Json::array({"k > 0"}));
  EXPECT_EQ(found["violation"]["bindings"], Json::parse(R"([{"name": "k", "value": "2"}])"));
  EXPECT_EQ(found["violation"]["values"], Json::parse(R"([{"name": "m[2]", "value": "2"}])"));
  EXPECT_EQ(found["steps"][0]["line"], 8);
  EXPECT_EQ(found["steps"][0]["changes"].size(), 4);
}

TEST(Counterexample, NamesOnlyTheLabelOfAnAtKeyThatTheProcessIsAt) {
  const Json found = check_text(counting("true\n  at A, B: n == 0")).first_open().at("counterexample");
  ASSERT_EQ(found["violation"]["premises"].size(), 1);
  const std::string premise = found["violation"]["premises"][0];
  EXPECT_TRUE(contains(premise, "==")) << premise;
  EXPECT_FALSE(contains(premise, " or ")) << premise;
}

// Within any window of integers each number but the last has a larger one, and the last has none.
TEST(Counterexample, IsNeverOneThatOnlyTheBoundsMakeFalse) {
  EXPECT_NE(check_text(counting("forall a in int. exists b in int. a + n < b"), {"--timeout", "1"}).outcome.exit_code,
            1);
  EXPECT_EQ(check_text(counting("forall a in int. exists b in int. a + n < b < 9")).outcome.exit_code, 1);
}

TEST(Counterexample, SaysWhetherTheFailureIsReachable) {
  EXPECT_EQ(check_text(counting("n < 2")).first_open()["reachability"]["status"], "reachable");
  EXPECT_EQ(check_text(counting("n != -5")).first_open()["reachability"]["status"], "not_reachable");
}

TEST(Counterexample, IsLookedForWithThreeIntArgumentsAndSaysSo) {
  const std::string object =
      "object: o\nshared:\n  n: int\nlocal:\n  k: int\nmethods:\n  set(k): |\n    A: n := k\n    B: "
      "return\ninvariants:\n  i: n != 2\n";
  EXPECT_EQ(check_text(object).first_open()["reachability"]["status"], "reachable");
  EXPECT_EQ(check_text(replaced(object, "!= 2", "!= 3")).first_open()["reachability"]["ints"], Json::array({0, 2}));
}

constexpr const char* kTwoRecords = R"(object: o
types:
  Node:
    k: int
  Nest:
    k: int
shared:
  node: Node = new Node()
  nest: Nest = new Nest()
methods:
  run(): |
    A: node := new Node(k = 1); nest := new Nest(k = 1)
    B: return
invariants:
  exist: node != null and nest != null
  i: node.k + nest.k == 0
)";

TEST(Counterexample, TellsApartTheRecordsOfTypesWithOneInitial) {
  const Json found = check_text(kTwoRecords).first_open();
  for (const char* part : {"counterexample", "reachability"}) {
    const std::string text = found.at(part).dump();
    EXPECT_TRUE(contains(text, "Node_") && contains(text, "Nest_")) << text;
  }
}

TEST(Counterexample, TellsApartTheRecordsOfTwoObjects) {
  const Sandbox sandbox;
  sandbox.write("o.yaml",
                "object: o\ntypes:\n  Node:\n    k: int\nshared:\n  node: Node = new Node()\nmethods:\n  run(): |\n"
                "    A: node.k := node.k + 1\n    B: return\ninvariants:\n  exists: node != null\n");
  sandbox.write("proof.yaml",
                "claim: a <= b\nobjects: {a: o.yaml, b: o.yaml}\nrelation:\n  same: a.node.k == b.node.k\n");
  const Json found =
      Checked(sandbox, "proof.yaml", {"--label", "A", "--goal", "same"}).first_open().at("counterexample");
  EXPECT_NE(entries_of(found, "a.node").at(0)["value"], entries_of(found, "b.node").at(0)["value"]);
}

TEST(KeepInductive, ListsTheLargestSubsetAndWhyTheOthersFell) {
  const Checked checked =
      check_text(counting("0 <= n\n  never: n == 1\n  still: n <= 0\n  leans: m[3] == 0\n  own: m[-1] == 0"),
                 {"--keep-inductive"});
  EXPECT_EQ(checked.verdict(), "vacuous");
  EXPECT_EQ(checked.json["inductive"]["kept"], Json::array({"i", "own"}));
  EXPECT_EQ(checked.json["inductive"]["fallen"],
            Json::parse(R"([{"name": "never", "round": 1, "label": "init", "status": "failed"},
    {"name": "still", "round": 2, "label": "A", "status": "failed"}, {"name": "leans", "round": 3, "label": "A", "status": "failed"}])"));
}

TEST(Unused, FindsTheOneConjunctThatHwqUDoesNotNeed) {
  const Sandbox sandbox;
  const Checked checked(sandbox, "hwq_u", {"--unused"});
  ASSERT_EQ(checked.json["unused"].size(), 1);
  EXPECT_EQ(checked.json["unused"][0]["name"], "state.E1");
}

TEST(Unused, SeesThroughConjunctsThatOnlySupportEachOther) {
  const Sandbox sandbox;
  sandbox.copy("tests/cases");
  sandbox.edit("tests/cases/cas_counter.yaml",
               "relation:", "relation:\n  a_positive: a.n >= 0\n  read_positive: forall p. c.r[p] >= 0");
  const Checked checked(sandbox, "tests/cases/cas_counter.yaml", {"--unused"});
  ASSERT_EQ(checked.json["unused"].size(), 2);
  for (const auto& each : checked.json["obligations"]) {
    if (each["goal"] != "return") continue;
    EXPECT_EQ(each["depends_on"], Json::array({"done"}));
  }
}

}  // namespace
}  // namespace simsmt::testing
