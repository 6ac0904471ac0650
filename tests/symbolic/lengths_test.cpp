// The length of an array must reach every place that stands for it: a witness, a choice, or a parameter of
// universal(S).
#include <gtest/gtest.h>

#include "support/checked.h"

namespace simsmt::testing {
namespace {

constexpr const char* kGivesOne = "object: one\nmethods:\n  get(): |\n    G1: skip\n    G2: return 1\n";

class Lengths : public ::testing::Test {
 protected:
  Lengths() { folder_.write("one.yaml", kGivesOne); }
  std::string verdict_of(const std::string& text) const {
    return Checked(folder_, folder_.write("claim.yaml", text)).verdict();
  }

  Sandbox folder_;
};

TEST_F(Lengths, OfAWitnessHoldInTheUniversalObject) {
  const std::string spec = R"(spec: s
methods:
  get(): return 0
legal:
  witnesses:
    w: array[1, int]
  statement: forall a. a in lin => result[a] == w[1]
  induction:
    invariants:
      none_needed: true
)";
  const std::string proof = R"(claim: o <= u
objects: {o: one.yaml, u: universal(s.yaml)}
control: G1 => get.linearize; G2 => get.respond with answer = 1
relation:
  ones: forall a. a in u.effect => u.result_of[a] == 1
steps:
  get: step get.invoke
  G1: step get.linearize with lin = u.called, before = fun a, b in int. a < b, result = fun a in int. 1, w = fun i in int. 1
  G2: step get.respond
)";
  folder_.write("s.yaml", spec);
  EXPECT_EQ(verdict_of(proof), "failed");
  folder_.write("shown.yaml", folder_.simsmt({"show", "universal(s.yaml)"}).out);
  EXPECT_EQ(verdict_of(replaced(proof, "universal(s.yaml)", "shown.yaml")), "failed");
  folder_.write("s.yaml", replaced(replaced(spec, "return 0", "return 1"), "== w[1]", "== w[1] + w[0] and w[0] == 1"));
  EXPECT_EQ(verdict_of(proof), "proved");
}

TEST_F(Lengths, OfAParameterHoldInTheUniversalObject) {
  folder_.write("s.yaml", R"(spec: s
constants:
  size: int = 2 where size >= 1
local:
  v: array[size, int]
methods:
  get(v): return 0
legal:
  statement: forall a. a in lin => result[a] == v[a][size]
  induction:
    invariants:
      none_needed: true
)");
  const std::string object = R"(object: o
constants:
  size: int = 2 where size >= 1
local:
  v: array[size, int]
methods:
  get(v): |
    G1: skip
    G2: return 0
)";
  const std::string proof = R"(claim: o <= u
objects: {o: o.yaml, u: universal(s.yaml)}
control: G1 => get.linearize with v; G2 => get.respond with answer = 0
relation:
  zeros: forall a. a in u.effect => u.result_of[a] == 0
  cut: forall a. u.v_of[a, o.size] == 0
steps:
  get: step get.invoke
  G1: step get.linearize with lin = u.called, before = fun a, b in int. a < b, result = fun a in int. 0
  G2: step get.respond
)";
  folder_.write("o.yaml", object);
  EXPECT_EQ(verdict_of(proof), "proved");
  folder_.write("shown.yaml", folder_.simsmt({"show", "universal(s.yaml)"}).out);
  EXPECT_EQ(Checked(folder_, "shown.yaml").verdict(), "proved");
  folder_.write("o.yaml", replaced(object, "array[size, int]", "map[int, int]"));
  EXPECT_TRUE(contains(folder_.simsmt({"check", "claim.yaml"}).err, "`v` of `get` has another length"));
}

// A local map of processes starts with `self` at every key, and an array only within its length.
TEST_F(Lengths, OfAParameterHoldInTheOtherMethodsToo) {
  folder_.write(
      "s.yaml",
      "spec: s\nlocal:\n  v: array[2, pid]\nmethods:\n  put(v): skip\n  get(): skip\nlegal:\n  statement: true\n");
  folder_.write("o.yaml", "object: o\nmethods:\n  get(): |\n    A: goto A\n");
  const std::string proof =
      "claim: o <= u\nobjects: {o: o.yaml, u: universal(s.yaml)}\ncontrol: A => get.invoke\n"
      "relation:\n  at A: u.v[1] == self\n";
  EXPECT_EQ(verdict_of(proof), "proved");
  EXPECT_EQ(verdict_of(replaced(proof, "v[1]", "v[5]")), "failed");
}

TEST_F(Lengths, AreNotInferredForAChoice) {
  const std::string object = R"(object: o
shared:
  a: array[2, int]
  m: map[int, int] = 1
methods:
  f(): |
    A: choose x where x != a and x == m; assert false
    B: return
invariants:
  ones: forall k. m[k] == 1
)";
  EXPECT_EQ(verdict_of(object), "failed");
  EXPECT_EQ(verdict_of(replaced(object, "choose x", "choose x in array[2, int]")), "proved");
}

TEST_F(Lengths, MakeAStatementDependOnTheNamesOfOperations) {
  const std::string spec = R"(spec: s
methods:
  get(): return true
legal:
  witnesses:
    w: array[9, bool]
  statement: forall a. a in lin => result[a] and w[a]
)";
  EXPECT_EQ(verdict_of(spec), "failed");
  EXPECT_EQ(verdict_of(replaced(spec, "array[9, bool]", "set[int]")), "proved");
}

TEST_F(Lengths, OfEveryChoiceOfANameCutItsWitness) {
  const std::string right = R"(object: r
shared:
  never: bool
local:
  m: map[int, int]
methods:
  get(): |
    G1: if not never { choose a in array[1, int]; m := a } else { choose a in map[int, int] }
    G2: return m[1]
)";
  const std::string proof = R"(claim: o <= r
objects: {o: one.yaml, r: r.yaml}
control: G1 => G1; G2 => G2
relation:
  never: not r.never
  at G2: r.m[1] == 1
steps:
  G1: step G1 with a = fun i in int. 1
)";
  for (const std::string other : {"map[int, int] }", "array[3, int] }"}) {
    const std::string object = replaced(right, "map[int, int] }", other);
    folder_.write("r.yaml", object);
    EXPECT_EQ(verdict_of(proof), "failed") << other;
    folder_.write("r.yaml", replaced(object, "array[1,", "array[2,"));
    EXPECT_EQ(verdict_of(proof), "proved") << other;
  }
}

}  // namespace
}  // namespace simsmt::testing
