// Failures, bound names, starts and arguments, where a fault would fool both engines alike. Each expected value is
// worked out from the manual.
#include <gtest/gtest.h>

#include "support/both_engines.h"

namespace simsmt::testing {
namespace {

std::string running(const std::string& code) {
  return "object: o\ntypes:\n  N: {x: int}\nconstants:\n  BAD: 1 in {1, 1 / 0}\nlocal:\n  n: N\n  b: bool\n"
         "  o: optional[int]\ndefine:\n  first(u, v): u\nmethods:\n  f(): |\n    L: " +
         code + "\n    R: return\n";
}

TEST(Failures, AreNotSimplifiedAway) {
  for (const char* code :
       {"b := n.x in {}", "b := o.value not in {}", "b := (1, 1 % 0) in {}", "b := 1 in {1, n.x}",
        "b := 1 in {1, 2 / 1, o.value}", "b := BAD", "b := first(true, n.x)", "b := (true, n.x).0", "let unused = n.x",
        "b := 0 * n.x == 0", "b := n.x == n.x", "if n.x in {} { skip }", "b := n.x in {} and false"}) {
    expect_failure(running(code), true);
  }
  expect_failure(replaced(running("skip"), "R: return", "R: return o.value in {}"), true);
}

TEST(Failures, NeedTheOperandToBeReached) {
  expect_failure(running("assert not (false and n.x in {})"), false);
  expect_failure(running("n := new N(x = 2); assert n.x not in {} and 2 in {1, n.x, 4 / n.x} and 3 not in {1, n.x}"),
                 false);
}

TEST(Starts, NeverFail) {
  const std::string object = R"(object: o
types:
  N:
    x: int = 1 / 0
    y: int = 7 % (1 / 0) + 6 / (processes - processes + 2)
shared:
  nowhere: N
  s: int = nowhere.y + 1 / 0
  first: N = new N(x = 3 % 0)
local:
  l: int = 5 % 0
methods:
  f(): |
    L: let n = new N(); assert n.x == 0 and n.y == 10 and s == 0 and l == 5 and first.x == 3
    R: return
invariants:
  kept: s == 0 and first != null and first.x == 3 and forall p. l[p] == 5
)";
  expect_failure(object, false);
  expect_failure(replaced(object, "n.y == 10", "n.y == 3"), true);
  expect_failure(replaced(object, "new N();", "new N(x = 1 / 0);"), true);
}

TEST(Starts, OfAPidAreSelfOnlyInALocalOrItsEntries) {
  const std::string object =
      "object: o\nlocal:\n  me: pid\n  m: map[int, pid]\n  t: (pid, int)\nmethods:\n  f(): |\n    R: return\n"
      "invariants:\n  start: forall p. me[p] == p and m[p, 0] == p and t[p].0 == process(-1)\n";
  EXPECT_EQ(check_text(object).verdict(), "proved");
  EXPECT_EQ(check_text(replaced(object, "process(-1)", "p")).verdict(), "failed");
}

constexpr const char* kCalling = R"(object: o
shared:
  m: map[int, int]
  k: int
methods:
  f(): |
    L: let k = 1; m[k] := g()
    R: return
procedures:
  g(): |
    G: return 7
invariants:
  untouched: k == 0 and m[1] == 0
)";

TEST(BoundNames, AreRefusedAfterACall) {
  for (const char* code : {"let k = 1; m[k] := g()", "choose k in int where k == 1; m[k] := g()",
                           "let (j, k) = (0, 1); if j == 0 { m[k] := g() }", "let k = 1; g(); m[k] := 7"}) {
    const Checked checked = check_text(replaced(kCalling, "let k = 1; m[k] := g()", code));
    EXPECT_EQ(checked.outcome.exit_code, 2) << code;
    EXPECT_TRUE(contains(checked.outcome.err, "`k` was bound in an earlier step")) << code;
  }
  EXPECT_EQ(check_text(replaced(kCalling, "let k = 1;", "if k == 0 { let k = 1 };")).verdict(), "proved");
}

TEST(BoundNames, EndAtALabelWithANote) {
  const Checked checked = check_text(replaced(kCalling, "; m[k]", "; M: m[k]"));
  EXPECT_EQ(checked.verdict(), "proved");
  EXPECT_TRUE(contains(checked.outcome.err, "input.yaml:7: note: this is not the `k`")) << checked.outcome.err;
  EXPECT_EQ(check_text(replaced(kCalling, "; m[k] := g()", "; M: let k = 2; m[k] := 1; g()")).outcome.err, "");
}

TEST(Arguments, HoldNoValueThatIsNone) {
  const auto taking = [](const std::string& type, const std::string& fact) {
    return "object: o\nlocal:\n  t: " + type + "\nmethods:\n  m(t): |\n    L: assert " + fact +
           "\n    R: return\ninvariants:\n  at L: " + fact + "\n";
  };
  expect_failure(taking("(value, int)", "t.0 != none"), false);
  expect_failure(taking("(bool, (int, value))", "t.1.1 != none"), false);
  expect_failure(taking("optional[(value, int)]", "t != none => t.value.0 != none"), false);
  expect_failure(taking("optional[(value, int)]", "t != none"), true);
  expect_failure(taking("(value, optional[int])", "t.1 != none"), true);
}

TEST(Records, NeverRunOut) {
  const auto verdict = [](const std::string& invariant) {
    return check_text(
               "object: o\ntypes:\n  N: {x: int}\nmethods:\n  f(): |\n    L: let n = new N(x = 1)\n    R: return\n"
               "invariants:\n  room: " +
               invariant + "\n")
        .verdict();
  };
  EXPECT_EQ(verdict("exists n in N. n != null and not allocated(n)"), "proved");
  EXPECT_EQ(verdict("not forall m, n in N. m == n or m == null or n == null or allocated(m) or allocated(n)"),
            "proved");
  // No state has such a record, since the fields of an unused one are untouched.
  EXPECT_EQ(verdict("exists n in N. n != null and not allocated(n) and n.x == 1"), "vacuous");
  EXPECT_EQ(verdict("exists n in N. allocated(n)"), "failed");
}

TEST(FrontEnd, ALaterUseSettlesTheTypeOfABoundName) {
  const auto verdict = [](const std::string& formula) {
    return check_text(
               "object: o\ntypes:\n  A: {key: int}\n  B: {key: int}\nshared:\n  pushed: set[A]\n"
               "define:\n  fresh(n): not allocated(n)\nmethods: {f(): 'R: return'}\ninvariants:\n  i: forall v. " +
               formula + "\n")
        .verdict();
  };
  EXPECT_EQ(verdict("not allocated(v) => v not in pushed"), "proved");
  EXPECT_EQ(verdict("(fresh(v) and v.key == 0) => v not in pushed"), "proved");
  EXPECT_EQ(verdict("v.key == 0 => v in pushed"), "failed");
  EXPECT_TRUE(contains(verdict("allocated(v) or v.key == 0"), "cannot tell the type of `v`"));
}

TEST(FrontEnd, AHashInTheNameOfAFileIsACommentUnlessAFileHasIt) {
  const Sandbox sandbox;
  sandbox.write("o.yaml", "object: o\nspec: |\n  counter  # the shipped one\nmethods: {inc(): 'A: return 0'}\n");
  EXPECT_EQ(Checked(sandbox, "o.yaml").verdict(), "proved");
  sandbox.write("part.yaml", "part: p\ncontrol: A => A\n");
  sandbox.write("p.yaml", "claim: a <= b\nobjects: {a: o.yaml, b: o.yaml}\ninclude: 'part.yaml # why'\n");
  EXPECT_EQ(Checked(sandbox, "p.yaml").verdict(), "proved");
  sandbox.write("part.yaml # why", "part: p\n");
  EXPECT_EQ(Checked(sandbox, "p.yaml").verdict(), "failed");
}

TEST(FrontEnd, AMapThatCannotBeStoredIsNamed) {
  const Sandbox sandbox;
  sandbox.write("o.yaml", R"(object: o
shared:
  leader: map[int, int] = fun i in int. i
methods:
  f(): |
    A: leader := fun i in int. leader[i] + 1
    B: skip; return leader[0]
)");
  const Outcome outcome = sandbox.simsmt({"compare", "o.yaml", "o.yaml", "--processes", "1", "--calls", "1"});
  EXPECT_EQ(outcome.exit_code, 2);
  EXPECT_TRUE(contains(outcome.err, "o.yaml:6:18") && contains(outcome.err, "assigned to `leader`")) << outcome.err;
}

}  // namespace
}  // namespace simsmt::testing
