// Proofs in any wording, and what is said of goals that resist.
#include <gtest/gtest.h>

#include "support/checked.h"

namespace simsmt::testing {
namespace {

struct Twin {
  const char* proof;
  const char* file;
  const char* from;
  const char* to;
};

TEST(Wordings, OfNewUsersAreProvedAndTheirTwinsAreNot) {
  for (const auto& [proof, file, from, to] : {
           Twin{"lazy_proof", "lazy_proof", "=> n.locked", "=> not n.locked"},
           Twin{"coupling_proof", "coupling", "at R3: succ == curr.next", "at R3: succ == curr"},
           Twin{"learnt_proof", "learnt_proof", "t.head[p] <= t.tail[p]", "t.head[p] < t.tail[p]"},
       }) {
    const Sandbox sandbox;
    sandbox.copy("tests/wordings");
    const std::string path = std::string("tests/wordings/") + proof + ".yaml";
    EXPECT_EQ(Checked(sandbox, path).verdict(), "proved") << proof;
    sandbox.edit(std::string("tests/wordings/") + file + ".yaml", from, to);
    EXPECT_EQ(Checked(sandbox, path, {"--timeout", "2"}).verdict(), "failed") << proof;
  }
}

TEST(Remainders, ByAnOpenConstantTellTheCellsOfARingApart) {
  const Sandbox sandbox;
  sandbox.copy("tests/everyday");
  sandbox.copy("tests/wordings");
  EXPECT_EQ(Checked(sandbox, "tests/wordings/ring_proof.yaml").verdict(), "proved");
  sandbox.edit("tests/wordings/ring_proof.yaml", "len(a.items) < o.capacity",
               "len(a.items) < o.capacity or (exists j in int. j < j - 1)");
  EXPECT_EQ(Checked(sandbox, "tests/wordings/ring_proof.yaml").verdict(), "proved");
  sandbox.edit("tests/wordings/ring_proof.yaml", "len(a.items) < o.capacity", "len(a.items) <= o.capacity");
  const Checked twin(sandbox, "tests/wordings/ring_proof.yaml");
  EXPECT_EQ(twin.verdict(), "failed");
  EXPECT_TRUE(twin.open().contains("E3 / items"));
}

TEST(Inductions, OverNumbersAreFound) {
  const Checked checked = check_text(R"(object: o
shared:
  n: int
  good: set[int] = {0}
  seen: bool = true
methods:
  m(): |
    A: seen := n in good
    B: return
invariants:
  base: 0 in good and 0 <= n
  step: forall i. 0 <= i < n and i in good => i + 1 in good
  all_good: seen
)",
                                     {"--timeout", "4"});
  ASSERT_EQ(checked.open(), Strings{"A / all_good"});
  EXPECT_EQ(checked.verdict(), "unknown");
  EXPECT_TRUE(contains(checked.first_open()["reason"], "need an induction")) << checked.first_open();
}

TEST(Inductions, AlongAListAreFound) {
  const Sandbox sandbox;
  sandbox.copy("objects");
  sandbox.copy("proofs");
  sandbox.edit("proofs/parts/linked_queue.yaml",
               "end: end in listed and end.next == null and position[end] == length and 0 <= length", "end: true");
  const Checked checked(sandbox, "proofs/two_lock_queue_atomic.yaml", {"--timeout", "30"});
  EXPECT_TRUE(contains(checked.outcome.out, "need an induction on `position`, along the steps of `list.nodes`"))
      << checked.outcome.out;
}

TEST(Inductions, KeepWhatOtherConjunctsSayThatAStepKeeps) {
  const std::string object = R"(object: o
shared:
  up: map[int, int] = fun i. i
  chief: map[int, int] = fun i. i
  x, y: int
methods:
  m(): |
    A: choose i in int where true
       x := chief[i]; y := chief[x]
    B: return
invariants:
  rises: forall i. i <= up[i] and i <= chief[i]
  shares: forall i. chief[up[i]] == chief[i]
  ends: forall i. up[i] == i => chief[i] == i
  same: x == y
)";
  const Checked inductive = check_text(object);
  ASSERT_EQ(inductive.open(), Strings{"A / same"});
  EXPECT_TRUE(contains(inductive.first_open()["reason"], "need an induction along the steps of `rises`"))
      << inductive.first_open();
  // Then a chain need not end.
  const Checked endless = check_text(replaced(object, " and i <= chief[i]", ""));
  EXPECT_EQ(endless.verdict(), "failed");
  EXPECT_TRUE(endless.first_open().contains("counterexample"));
}

TEST(Resistance, NamesSizesAndGrowingTermsButNoInduction) {
  const Checked checked = check_text(R"(object: o
shared:
  x, y, z: int = 1
  up: map[int, int] = fun i. i + 1
methods:
  m(): |
    A: choose a, b, c in int where a > 0 and b > 0 and c > 0
       (x, y, z) := (up[a], b, c)
    B: return
invariants:
  rises: forall i. 0 < i => 0 < up[i] and 0 < up[up[i]]
  fermat: x * x * x + y * y * y != z * z * z
)",
                                     {"--timeout", "3", "--label", "A", "--goal", "fermat"});
  const std::string reason = checked.first_open()["reason"];
  for (const char* part : {"no counterexample with", "Instantiated most: `rises`", "kept growing, as in `up[up["})
    EXPECT_TRUE(contains(reason, part)) << reason;
  EXPECT_FALSE(contains(reason, "induction")) << reason;
}

TEST(EndlessStates, AreFoundWhereATableKeepsRising) {
  const std::string object = R"(object: o
shared:
  a: map[int, int] = fun i. i
  x: int
methods:
  m(): |
    A: x := a[x + 2]
    B: return
invariants:
  rises: forall i. a[i] < a[i + 1]
  above: forall i. i <= a[i]
  small: x < 3
)";
  const Checked wrong = check_text(object);
  ASSERT_EQ(wrong.open(), Strings{"A / small"});
  EXPECT_EQ(wrong.verdict(), "failed");
  EXPECT_TRUE(wrong.first_open().contains("counterexample"));
  EXPECT_TRUE(contains(wrong.first_open()["reason"], "the state has no end: `a`")) << wrong.first_open();
  EXPECT_EQ(check_text(replaced(object, "x < 3", "0 <= x")).verdict(), "proved");
}

TEST(EndlessStates, AreFoundWhereAListNeverEnds) {
  const Sandbox sandbox;
  sandbox.copy("objects");
  sandbox.copy("proofs");
  sandbox.edit("proofs/parts/linked_queue.yaml", "0 <= position[n] < length and ", "");
  const Checked checked(sandbox, "proofs/two_lock_queue_atomic.yaml", {"--label", "D3"});
  EXPECT_EQ(checked.verdict(), "failed");
  for (const auto& goal : checked.json["obligations"])
    EXPECT_TRUE(goal["status"] == "proved" || goal.contains("counterexample")) << goal;
  EXPECT_TRUE(contains(checked.outcome.out, "`position` and `q.Node.next` go on")) << checked.outcome.out;
}

}  // namespace
}  // namespace simsmt::testing
