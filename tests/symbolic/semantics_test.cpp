// The meaning of the language. A fault in the front end would fool both engines alike, so each expected value here is
// worked out from the manual. Both engines must accept it, and reject its twin.
#include <gtest/gtest.h>

#include "support/both_engines.h"

namespace simsmt::testing {
namespace {

constexpr const char* kDeclarations = R"(object: o
types:
  Colour: enum[red, green]
  Node: {item: int = 7, next: Node}
constants:
  THREE: 3
local:
  x, y: int
  ok: bool
  m: map[int, int]
  s: set[int, int]
  pair: (int, bool)
  maybe: optional[int]
  maybes: map[int, optional[int]]
  colour: Colour
  who: pid
  a, b: Node
  t, u: time
define:
  differs(z): exists k in int. 0 <= k < 2 and k != z
  own_x: x
  twice(z): z + z
methods:
  run(): |
)";

// After `code`, in one step from the start of a call, `fact` holds and `twin` does not.
struct Meaning {
  const char* code;
  const char* fact;
  const char* twin;
};

std::string object_asserting(const std::string& code, const std::string& assertion) {
  return std::string(kDeclarations) + "    A: " + code + "\n       assert " + assertion +
         "\n    Z: return\ninvariants:\n  at A: x == 0 and y == 0 and m == (fun k. 0) and s == {} and pair == (0, "
         "false)\n"
         "    and maybe == none and colour == red and who == self and a == null and t == top\n";
}

TEST(Meaning, IsTheSameInBothEngines) {
  const std::vector<Meaning> meanings{
      {"if x == 0 { if y == 0 { m[1] := 5 } else { m[1] := 6 } }", "m[1] == 5", "m[1] == 0"},
      {"ok := cas(x, 0, 4); y := x", "ok and y == 4", "y == 0"},
      {"ok := cas(x, 1, 4); y := x", "not ok and y == 0", "y == 4"},
      {"y := swap(x, 4); m[0] := x", "y == 0 and m[0] == 4", "m[0] == 0"},
      {"m[x] := fetch_add(x, 2)", "x == 2 and m[0] == 0", "x == 0"},
      {"maybes[x] := fetch_add(x, 1)", "maybes[0] == 0", "maybes[0] == none"},
      {"x := 1; (x, y) := (y, x)", "x == 0 and y == 1", "y == 0"},
      {"choose c in bool; ok := c; choose c in bool; pair := (0, c)", "pair.0 == 0", "ok == pair.1"},
      {"skip", "forall k in int. 0 <= k < 2 => differs(k)", "exists k in int. 0 <= k < 2 and not differs(k)"},
      {"let x = 5; y := own_x + x", "y == 5", "y == 10"},
      {"skip", "false => false => false", "(false => false) => false"},
      {"skip", "true or false and false", "(true or false) and false"},
      {"skip", "not 1 == 2 and 1 < 2 <= 2 != 3", "1 < 2 < 2"},
      {"x := -7; y := 2", "x / y == -4 and x % y == 1", "x / y == -3"},
      {"x := 7; y := -2", "x / y == -3 and x % y == 1", "x % y == -1"},
      {"x := -7; y := -2", "x / y == 4 and x % y == 1", "x / y == 3"},
      {"x := 10 - 3 - 2 * THREE", "x == 1 and twice(x + 1) == 4", "x == 13"},
      {"s := s + {(1, 2)} - {(2, 1)}", "(1, 2) in s and 2 in s[1] and not s[2, 1]", "s == {}"},
      {"pair.1 := true; let (n, f) = pair; ok := f", "ok and pair == (0, true)", "pair.0 == 1"},
      {"maybe := 0", "maybe != none and maybe.value == 0", "maybe == none"},
      {"maybe := 3; maybe := none; ok := false", "maybe == (if ok then 3 else none)", "maybe == 3"},
      {"colour := if colour == red then green else red", "colour in {green}", "colour == red"},
      {"a := new Node(); b := new Node(next = a); b.next.item := 1", "a != b and a.item == 1 and b.item == 7",
       "b.item == 1"},
      {"a := new Node(); ok := cas(a.next, null, a)", "ok and a.next.next == a", "a.next == null"},
      {"skip", "a == null or a.item == 1", "a.item == 0"},
      {"skip", "x == 0 or 1 / x == 0", "1 / x == 0"},
      {"skip", "maybe != none => maybe.value == 1", "maybe.value == 0"},
      {"t := new_time(); u := new_time()", "t < u < top and max(t, top) == top", "u <= t"},
      {"skip", "0 <= index(who) < processes and process(index(who)) == self", "index(who) == processes"},
      {"skip", "{p in pid | {q in pid | q == p} == {who}} == {self}", "{p in pid | p != who} == {self}"},
  };
  const Sandbox sandbox;
  for (const auto& [code, fact, twin] : meanings) {
    SCOPED_TRACE(std::string(code) + " ; " + fact);
    const std::string holds = sandbox.write("holds.yaml", object_asserting(code, fact));
    const std::string fails = sandbox.write("fails.yaml", object_asserting(code, twin));
    EXPECT_EQ(Checked(sandbox, holds).verdict(), "proved");
    EXPECT_EQ(Checked(sandbox, fails).verdict(), "failed");
    EXPECT_EQ(run_once(sandbox, holds), 0);
    EXPECT_EQ(run_once(sandbox, fails), 1);
  }
}

TEST(Meaning, OfLoopsAndProcedures) {
  const std::string object = R"(object: o
local:
  i, sum, n, result: int
methods:
  run(): |
    A: while i < 5 {
      i := i + 1
      if i == 2 { continue }
      if i == 4 { break }
      B: result := doubled(i)
         sum := sum + result
    }
    sum := sum + 100
    C: assert sum == 108
    D: return
procedures:
  doubled(n): |
    F1: if n == 1 { return 2 }
    F2: return n + n
)";
  const Sandbox sandbox;
  EXPECT_EQ(run_once(sandbox, sandbox.write("holds.yaml", object)), 0);
  EXPECT_EQ(run_once(sandbox, sandbox.write("fails.yaml", replaced(object, "108", "112"))), 1);
  EXPECT_TRUE(contains(sandbox.simsmt({"show", "holds.yaml"}).out, "B.F2:"));
}

TEST(Meaning, OfAResultThatTheCallerIgnoresIsKept) {
  const std::string object =
      "object: o\nshared:\n  n: int\nmethods:\n  m(): |\n    A: f()\n    B: return\n"
      "procedures:\n  f(): |\n    F: return n\ninvariants:\n  still: n == 0\n";
  EXPECT_EQ(check_text(object).verdict(), "proved");
  EXPECT_EQ(check_text(replaced(object, "return n", "return fetch_add(n, 1)")).open(), Strings{"A.F / still"});
  EXPECT_EQ(check_text(replaced(object, "return n", "return 1 / n")).open(), Strings{"A.F / defined"});
  EXPECT_EQ(check_text(replaced(object, "return n", "return n + true")).outcome.exit_code, 2);
}

// A stored future time or unused record would contradict what every obligation assumes, and prove anything.
TEST(Meaning, OfStoredTimesAndRecordsCannotBeForged) {
  const std::string object =
      "object: o\ntypes:\n  Node: {next: Node}\nconstants:\n  ANY: 0\nshared:\n  m: map[time, time]\n  s: set[time]\n"
      "local:\n  r: map[Node, Node]\nmethods:\n  run(): |\n    A: s := {t in time | t < top}\n    B: return\n";
  EXPECT_EQ(check_text(object).verdict(), "proved");
  for (const auto& [from, to] : {std::pair{"s := {t in time | t < top}", "m := fun t in time. t"},
                                 {"map[time, time]", "map[time, time] = fun t. t"},
                                 {"map[Node, Node]", "map[Node, Node] = fun n. n"},
                                 {"ANY: 0", "ANY: fun n in Node. n"}}) {
    EXPECT_TRUE(contains(check_text(replaced(object, from, to)).verdict(), "code cannot")) << to;
  }
}

TEST(Meaning, OfABoundKeepsTheTypeOfItsResult) {
  const Sandbox sandbox;
  sandbox.write("void.yaml", "object: silent\nmethods:\n  inc(): |\n    A: return\n");
  const Checked checked(
      sandbox,
      sandbox.write("p.yaml", "claim: a <= b\nobjects:\n  a: lub(never(counter), never(counter))\n  b: void.yaml\n"));
  EXPECT_TRUE(contains(checked.verdict(), "which returns nothing"));
}

TEST(Meaning, OfLargeNumbersNeverWraps) {
  const auto verdict = [](const std::string& formula) {
    return check_text(object_asserting("skip", formula)).verdict();
  };
  EXPECT_EQ(verdict("9223372036854775807 + 1 > 9223372036854775807"), "proved");
  EXPECT_EQ(verdict("9223372036854775807 * 2 < 0"), "failed");
  EXPECT_TRUE(contains(verdict("18446744073709551616 == 0"), "a literal can be at most"));
}

// b counts up to 3 in a method of its own, and a answers with `steps`.
Checked check_answer(const std::string& answer, const std::string& relation = "true") {
  const Sandbox sandbox;
  sandbox.write("a.yaml", "object: a\nmethods:\n  m(): |\n    A1: skip\n    A2: goto A2\n");
  sandbox.write("b.yaml",
                "object: b\nshared:\n  n, k: int\nlocal:\n  own: int\nmethods:\n  m(): |\n"
                "    B1: choose c in int where 0 <= c < 2\n        await c == 1 or n < 0\n        n := n + c; own := "
                "own + 1; goto B1\n");
  return {sandbox, sandbox.write("proof.yaml",
                                 "claim: a <= b\nobjects: {a: a.yaml, b: b.yaml}\nghost:\n  g: int\n"
                                 "control: A1, A2 => B1\nrelation:\n  counted: b.n >= 0\n  extra: " +
                                     relation + "\nsteps:\n  A1: |\n    " + answer + "\n")};
}

TEST(Answers, AreExecutionsOfTheSimulatingObject) {
  const std::string loop =
      "g := 3; while g > 0 invariant b.pc[self] == B1 and b.n >= 0 decreases g { g := g - 1; step B1 }; ";
  const std::vector<std::pair<std::string, Strings>> answers{
      {"step B1; assert b.n == old(b.n) + 1", {}},
      {"step B1; assert b.n == old(b.n)", {"A1 / assert"}},
      {"step B1 with c = 1", {}},
      {"step B1 with c = 0", {"A1 / step B1"}},
      {"step B1 with c = 2", {"A1 / step B1"}},
      {"let q = self; step B1 by q", {}},
      {"step B1 by process(0)", {"A1 / step B1"}},
      {"if false { step B1 by process(0) }", {}},
      {loop + "assert b.k == old(b.k) and forall p. p != self => b.own[p] == old(b.own[p])", {}},
      {loop + "assert b.n == old(b.n)", {"A1 / assert"}},
      {loop + "assert b.own[self] == old(b.own[self])", {"A1 / assert"}},
      {loop + "assert g == 3", {"A1 / assert"}},
      {"while g != 0 decreases g { g := g - 1 }", {"A1 / decreases"}},
      {"while true decreases {p in pid | false} { skip }", {"A1 / decreases"}},
      {"while g > 0 invariant g == 5 decreases g { g := g - 1 }", {"A1 / loop"}},
      {"assert g == 1; assert g == 1", {"A1 / assert"}},
  };
  for (const auto& [answer, open] : answers) {
    const Checked checked = check_answer(answer);
    ASSERT_EQ(checked.verdict(), open.empty() ? "proved" : "failed") << answer;
    EXPECT_EQ(checked.open(), open) << answer;
  }
}

TEST(Answers, DoNotShareAChoiceBetweenTwoSteps) {
  const Sandbox sandbox;
  sandbox.write(
      "coin.yaml",
      "object: coin\nshared:\n  side: bool\nmethods:\n  m(): |\n    T: choose c in bool; side := c; goto T\n");
  const std::string proof =
      "claim: a <= b\nobjects: {a: coin.yaml, b: coin.yaml}\ncontrol: T => T\nsteps:\n  T: |\n"
      "    step T with c = true; let first = b.side; step T with c = true; assert first == b.side\n";
  EXPECT_EQ(Checked(sandbox, sandbox.write("same.yaml", proof)).verdict(), "proved");
  const std::string free = replaced(replaced(proof, " with c = true", ""), " with c = true", "");
  EXPECT_EQ(Checked(sandbox, sandbox.write("free.yaml", free)).open(), Strings{"T / assert"});
}

TEST(Answers, NeedAWitnessForAMap) {
  const Sandbox sandbox;
  sandbox.write("o.yaml", "object: o\nmethods:\n  m(): |\n    T: choose s in set[int] where 1 in s; goto T\n");
  const std::string proof = "claim: a <= b\nobjects: {a: o.yaml, b: o.yaml}\ncontrol: T => T\nsteps:\n  T: step T";
  EXPECT_EQ(Checked(sandbox, sandbox.write("none.yaml", proof)).verdict(), "unknown");
  EXPECT_EQ(Checked(sandbox, sandbox.write("good.yaml", proof + " with s = {1}")).verdict(), "proved");
  EXPECT_EQ(Checked(sandbox, sandbox.write("bad.yaml", proof + " with s = {2}")).verdict(), "failed");
}

TEST(Measures, ProveWaitFreedom) {
  const std::string object =
      "object: o\nshared:\n  n: int\nlocal:\n  i: int\nmethods:\n  m(): |\n"
      "    A: while i < 3 { i := i + 1; n := n + 1 }\n    B: return\ndecreases:\n  m: 3 - i\n";
  EXPECT_EQ(check_text(object).verdict(), "proved");
  EXPECT_EQ(check_text(replaced(object, "i := i + 1", "skip")).open(), Strings{"A / decreases m"});
  EXPECT_EQ(check_text(replaced(object, "i := i + 1", "await n > 0; i := i + 1")).open(), Strings{"A / enabled"});
  EXPECT_EQ(check_text(replaced(object, "m: 3 - i", "m: (3 - i, n)")).open(), Strings{"A / decreases m"});
}

}  // namespace
}  // namespace simsmt::testing
