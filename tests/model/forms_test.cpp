// Sequences, arrays, widths, loops, locks and counts. The front end lowers them, so a fault there would fool both
// engines alike: each expected value is worked out from the manual, and has a twin that must be rejected.
#include <gtest/gtest.h>

#include "support/both_engines.h"

namespace simsmt::testing {
namespace {

std::string with_forms(const std::string& code) {
  return R"(object: o
types:
  Node:
    next: Node
    guard: lock
    stamp: uint[2] = 5
constants:
  N: 3
shared:
  door: lock
  doors: array[N, lock]
local:
  x: int
  s, t: seq[int]
  nested: seq[seq[int]]
  a: array[N, int] = fun k. 10 + k
  grid: array[2, array[2, bool]]
  other: array[2, int]
  c: uint[2] = 7
  d: int[3]
  pair: (uint[1], int)
  counters: map[int, uint[2]]
  n: Node
  maybe: optional[array[2, int]]
  empty: array[0, int]
  tables: array[1, map[int, int]]
define:
  after(z): z + 1
  row(b): if b then a else other
  rows(b, z): if z == 0 then row(b) else a
methods:
  f(): |
    L: (s, t, nested, a, c, d, x) := ([], [], [], fun k. 10 + k, 3, 0, 0)
       )" +
         code + "\n    R: return\n";
}

void expect_meaning(const std::string& code, const std::string& fact, const std::string& twin) {
  expect_failure(with_forms(code + "; assert " + fact), false);
  expect_failure(with_forms(code + "; assert " + twin), true);
}

void expect_refusal(const std::string& object, const std::string& message) {
  const Sandbox folder;
  const Outcome outcome = folder.simsmt({"show", folder.write("o.yaml", object)});
  EXPECT_EQ(outcome.exit_code, 2) << object;
  EXPECT_TRUE(contains(outcome.err, "o.yaml:") && contains(outcome.err, message)) << message << "\n" << outcome.err;
}

std::string test_object(const std::string& name) { return read_file(project_root() / "tests/objects" / name); }

TEST(Sequences, MeanWhatTheManualSays) {
  expect_meaning("s := append([1, 2], 3) + [4]", "len(s) == 4 and s[2] == 3 and s == [1, 2, 3, 4]",
                 "s == [1, 2, 4, 3]");
  expect_meaning("s := [5, 6, 7, 8]", "s[1..2] == [6, 7] and s[1..<2] == [6] and s[2..] == [7, 8] and s[..0] == [5]",
                 "s[1..2] == [6]");
  expect_meaning("s := [5, 6]", "s[-3..9] == s and s[2..] == [] and s[1..0] == []", "s[-1..0] == [0, 5]");
  expect_meaning("s := [5, 6]; t := s[..0]; s[1] := 0", "s != t and s[..0] == t and 0 in s and 0 not in t", "s == t");
  expect_meaning("s := [a[i] - i for i in 1..<N] + a[2..7]", "s == [10, 10, 12]", "len(s) == 4");
  expect_meaning("nested := [[1], []]; nested[0][0] := 2", "nested[0] == [2] and nested[1] == []", "nested[0, 0] == 1");
}

TEST(Indices, OutOfRangeAreFailures) {
  for (const char* code : {"x := a[N]", "x := a[-1]", "a[3] := 1", "swap(a[3], 1)", "x := s[0]", "s := [1]; s[1] := 2",
                           "grid[1][2] := true", "if grid[2, 0] { skip }", "s := [a[i] for i in 0..N]",
                           "let copy = a; x := copy[3]", "x := len(grid[2])", "if 1 in {1, a[3]} { skip }"}) {
    expect_failure(with_forms(code), true);
  }
  expect_failure(with_forms("x := a[0] + a[N - 1]; grid[1, 1] := len(s) > 0 and s[0] == 1"), false);
}

TEST(Widths, WrapInArithmeticAndWhenStored) {
  expect_meaning("skip", "c + 1 == 0 and after(c) == 0 and 1 - c == 2 and c * c == 1 and -c == 1", "c + 1 == 4");
  expect_meaning("x := 5", "x + c == 8", "x + c == 0");
  expect_meaning("x := fetch_add(c, 2)", "x == 3 and c == 1", "c == 5");
  expect_meaning("x := 6; c := fetch_add(x, 1); d := x - 3", "c == 2 and d == -4", "d == 4");
  expect_meaning("cas(c, 3, 9); pair := (c + 2, 7); counters[9] := -1",
                 "c == 1 and pair == (1, 7) and counters[9] == 3", "pair.0 == 3");
  expect_meaning("n := new Node(); c := if x == 1 then c else 6", "n.stamp == 1 and c == 2", "c == 6");
}

TEST(Widths, OfAChoiceAreThoseOfItsWiderValue) {
  expect_meaning("x := 9", "max(c, x) + 1 == 10 and (if x == 0 then c else x) + 1 == 10", "max(c, x) + 1 == 2");
  expect_meaning("d := -3", "min(c, d) + 1 == -2 and min(d, c) + 1 == -2", "min(c, d) + 1 == 2");
  expect_meaning("skip", "min(c, 5) + 1 == 0 and min(5, c) + 1 == 4", "min(c, 5) + 1 == 4");
}

TEST(Widths, OfAChoiceAreThoseOfItsWiderValueInsideItToo) {
  expect_meaning("x := 9", "(if x == 0 then (c, 0) else (x, 0)).0 + 0 == 9",
                 "(if x == 0 then (c, 0) else (x, 0)).0 + 0 == 1");
  expect_meaning("x := 9", "(if x == 0 then counters else fun k in int. x)[1] + 0 == 9",
                 "(if x == 0 then counters else fun k in int. x)[1] + 0 == 1");
  expect_meaning("x := 9", "[(c, 0), (x, 0)][1].0 + 0 == 9", "[(c, 0), (x, 0)][1].0 + 0 == 1");
  expect_meaning("let p = if x == 0 then (c, 0) else (1, 0)", "p.0 + 1 == 0", "p.0 + 1 == 4");
}

TEST(Arrays, ThatAnIfPicksKeepTheirOwnLengths) {
  expect_meaning("skip", "len(if x == 0 then other else a) == 2 and len(if x == 1 then other else a) == 3",
                 "len(if x == 1 then other else a) == 2");
  expect_meaning("skip", "(if x == 1 then other else a)[2] == 12", "(if x == 1 then a else other)[2] == 0");
  expect_meaning("skip", "12 in (if x == 1 then other else if x == 2 then other else a)",
                 "12 not in (if x == 1 then other else a)");
  expect_meaning("skip", "(if x == 1 then other else a)[1..] == [11, 12]",
                 "(if x == 1 then other else a)[1..] == [11]");
  expect_meaning("skip", "(if x == 0 then counters else a)[7] * 0 == 0",
                 "(if x == 1 then counters else a)[7] * 0 == 0");
}

TEST(Arrays, KeepTheirLengthsInADefinitionAndInAPart) {
  expect_meaning("skip", "len(row(false)) == 2 and len(rows(false, x)) == 2 and len(row(true)[0..]) == 3",
                 "len(rows(false, x)) == 3");
  expect_meaning("skip", "row(x == 0)[2] == 12", "row(x == 1)[2] == 0");
  expect_meaning("skip", "(if x == 1 then (other, 0) else (a, 0)).0[2] == 12",
                 "(if x == 1 then (a, 0) else (other, 0)).0[2] == 0");
}

TEST(Arrays, ThatAreEmptyStillEvaluateWhatIsStored) {
  expect_failure(with_forms("empty := tables[0]"), false);
  expect_failure(with_forms("empty := tables[1]"), true);
}

TEST(Arrays, InAnOptionalAreCutInEachBranch) {
  expect_meaning("maybe := if x == 1 then none else fun k in int. k", "maybe.value[1] == 1", "maybe == none");
}

TEST(For, WithAnEmptyBodyIsNotUnrolled) {
  const Sandbox folder;
  const auto shown = [&](const std::string& body) {
    return folder.simsmt({"show", folder.write("o.yaml", with_forms("for round in 0..1000 { " + body + " }"))}).out;
  };
  EXPECT_TRUE(contains(shown("x := round"), "let round1001 = 1000"));
  EXPECT_FALSE(contains(shown(""), "let round"));
}

TEST(For, WithinAStepRunsAllItsRounds) {
  expect_meaning("for i in 1..N { for j in 0..<2 { x := x + i } }; for i in 2..1 { x := 0 }", "x == 12", "x == 6");
}

// What one call returns, as a refutation against an object that never returns shows it.
std::string result_of_code(const std::string& declarations, const std::string& code) {
  const Sandbox folder;
  folder.write("o.yaml", "object: o\n" + declarations + "methods:\n  f(): |\n" + code);
  folder.write("stuck.yaml", "object: stuck\nmethods:\n  f(): |\n    L: goto L\n");
  folder.write("shown.yaml", folder.simsmt({"show", "o.yaml"}).out);
  std::set<std::string> results;
  for (const std::string file : {"o.yaml", "shown.yaml"}) {
    const Outcome outcome =
        folder.simsmt({"compare", file, "stuck.yaml", "--processes", "1", "--calls", "1", "--certificate", "c.json"});
    if (outcome.exit_code != 1) return outcome.out + outcome.err;
    results.insert(nlohmann::json::parse(read_file(folder.path() / "c.json"))["strategy"]["moves"].back()["result"]);
  }
  return results.size() == 1 ? *results.begin() : "show differs";
}

TEST(For, ReadsItsEndOnceWhateverAProcedureIsCalled) {
  for (const std::string name : {"shorten", "append"}) {
    const std::string code =
        "    A: n := 3\n    L: for i in 0..<n { rounds := rounds + 1; M: NAME() }\n"
        "    B: return rounds\nprocedures:\n  NAME(): |\n    P: n := 0\n";
    EXPECT_EQ(result_of_code("local:\n  n, rounds: int\n", replaced(replaced(code, "NAME", name), "NAME", name)), "3");
  }
}

TEST(For, ReadsItsEndOnceWhateverTheLocalsAreCalled) {
  EXPECT_EQ(result_of_code("local:\n  s.n, rounds: int\n",
                           "    A: s.n := 3\n    L: for i in 1..s.n { s.n := 0; rounds := rounds + 1 }\n"
                           "    B: return rounds\n"),
            "3");
  const std::string state = "shared:\n  n: int = 3\nlocal:\n  rounds: int\n";
  const std::string outer = "    L: for i in 1..n { rounds := rounds + 1; M: INNER }\n    B: return rounds\n";
  const std::string inner = "for i_end in 0..<0 { skip }";
  EXPECT_EQ(result_of_code(state, replaced(outer, "INNER", inner)), "3");
  EXPECT_EQ(result_of_code(state, replaced(outer, "INNER", "g()") + "procedures:\n  g(): |\n    P: " + inner), "3");
  EXPECT_EQ(result_of_code(state,
                           "    L: for i_end in 0..2 { rounds := rounds + 1; M: g() }\n    B: return rounds\n"
                           "procedures:\n  g(): |\n    P: for i in 0..n { skip }\n"),
            "3");
}

TEST(For, ReadsItsEndBeforeItsStartHasAnEffect) {
  EXPECT_EQ(result_of_code("local:\n  n, rounds: int\n",
                           "    L: for i in fetch_add(n, 1)..n { rounds := rounds + 1 }\n    B: return rounds\n"),
            "1");
}

TEST(Procedures, GetANoteWhereABuiltInRunsInTheirPlace) {
  const std::string state = "local:\n  a, b, r: int\n";
  const std::string code =
      "    A: r := max(1, 2)\n    B: return r\nprocedures:\n  max(a, b): |\n    P: return 5 + max(a, b)\n";
  EXPECT_EQ(result_of_code(state, code), "7");
  const Sandbox folder;
  const auto checked = [&](const std::string& use, const std::string& rest) {
    const std::string object = "object: o\n" + state + "methods:\n  f(): |\n    U: " + use + "\n" + rest;
    return folder.simsmt({"check", folder.write("o.yaml", object)});
  };
  EXPECT_EQ(checked("skip", code).err, "");
  for (const char* use : {"r := 0 + max(1, 2)", "if max(1, 2) == 2 { skip }", "let m = max(1, 2)"}) {
    const auto outcome = checked(use, code);
    EXPECT_EQ(outcome.exit_code, 0) << use;
    EXPECT_TRUE(contains(outcome.err, "o.yaml:6: note: this does not call the procedure `max`")) << outcome.err;
  }
  const auto unknown =
      checked("if g() { skip }", "    A: g()\n    B: return\nprocedures:\n  g(): |\n    P: return true\n");
  EXPECT_EQ(unknown.exit_code, 2);
  EXPECT_TRUE(contains(unknown.err, "this does not call the procedure `g`")) << unknown.err;
}

TEST(Procedures, EvaluateAResultThatIsIgnored) {
  const std::string object =
      "object: o\nshared:\n  x: int\ndefine:\n  NAME: 1 / x\nmethods:\n  f(): |\n    A: g()\n    B: return\n"
      "procedures:\n  g(): |\n    P: return null\n";
  const Sandbox folder;
  EXPECT_EQ(folder.simsmt({"check", folder.write("o.yaml", object)}).exit_code, 0);
  EXPECT_EQ(folder.simsmt({"check", folder.write("o.yaml", replaced(object, "NAME", "\"null\""))}).exit_code, 1);
}

TEST(Return, WithinAStepTakesNoNameFromAnEnumeration) {
  const std::string object =
      "object: o\ntypes:\n  Kind: enum[other, f_result]\nshared:\n  k: Kind\n"
      "methods:\n  f(): |\n    A: skip; return k\ninvariants:\n  first: k == other\n  at A.done: k == f_result\n";
  const Sandbox folder;
  EXPECT_EQ(folder.simsmt({"check", folder.write("o.yaml", object)}).exit_code, 1);
  EXPECT_EQ(folder.simsmt({"check", folder.write("o.yaml", replaced(object, "== f_result", "!= f_result"))}).exit_code,
            0);
}

TEST(Indices, AreTestedBeforeAPrimitiveChangesTheLength) {
  const std::string object =
      "object: o\nlocal:\n  s: seq[optional[bool]]\nmethods:\n  f(): |\n"
      "    A: s := []; s[0] := cas(s, [], [none])\n    B: return\n";
  expect_failure(object, true);
  expect_failure(replaced(object, "s := []", "s := [true]"), false);
}

TEST(Procedures, CanReturnWhatAPrimitiveGives) {
  const std::string code =
      "    A: ok := take()\n    B: return (ok, n)\nprocedures:\n  take(): |\n    P: return cas(n, 0, 1)\n";
  const std::string state = "shared:\n  n: int\nlocal:\n  ok: bool\n";
  const std::string later = replaced(code, "B: return", "B: skip; return");
  EXPECT_EQ(result_of_code(state, later), "(true, 1)");
  EXPECT_EQ(result_of_code(state, replaced(later, "cas(n, 0", "not cas(n, 0")), "(false, 1)");
  EXPECT_EQ(result_of_code(state, replaced(later, "cas(n, 0", "cas(n, 5")), "(false, 0)");
}

TEST(For, BehindALabelReadsItsEndOnce) {
  const std::string state = "shared:\n  n: int = 3\nlocal:\n  s: seq[int]\n";
  EXPECT_EQ(result_of_code(state, "    A: for i in 1..n { n := 9; s := s + [i] }\n    B: return s\n"), "[1, 2, 3]");
  EXPECT_EQ(result_of_code(state, R"(    A: for i in 0..<9 {
      if i == 1 { continue }
      B: if i == n { break }
      C: for j in 0..i { s := append(s, j) }
    }
    D: return s
)"),
            "[0, 0, 1, 2]");
}

TEST(Return, WithinAStepKeepsWhatItRead) {
  const std::string state = "shared:\n  n: int = 3\n";
  EXPECT_EQ(
      result_of_code(state, "    A: let was = swap(n, 4)\n       if was == 3 { return was + n }\n    B: return none\n"),
      "7");
  EXPECT_EQ(result_of_code(state, "    A: if n == 3 { return not cas(n, 3, 4) }\n       return true\n"), "false");
  EXPECT_EQ(result_of_code(state, "    A: if n == 3 { return [] }\n       return [n]\n"), "[]");
  EXPECT_EQ(result_of_code(state, "    A: for i in 0..9 { if i == n { return i } }\n       return -1\n"), "3");
}

TEST(Starts, MayBeEndlessOrPointToThemselves) {
  EXPECT_EQ(
      result_of_code("shared:\n  m: map[int, int] = fun i in int. i\n  p: map[int, (int, bool)] = fun i. (-i, true)\n",
                     "    A: m[2] := 0; fetch_add(m[7], 1); p[4].1 := false\n"
                     "       return ([m[1], m[2], m[m[7] - 1], m[-5]], p[4], p[5].1)\n"),
      "([1, 0, 8, -5], (-4, false), true)");
  EXPECT_EQ(
      result_of_code("types:\n  Node: {next: Node, at: time}\nshared:\n  top: Node = new Node(next = top, at = top)\n",
                     "    A: skip; return top.next.next == top\n"),
      "true");
}

TEST(Locks, ExcludeWithoutAnInvariant) {
  const std::string object = R"(object: o
types:
  Node: {next: Node, guard: lock}
shared:
  head: Node = new Node()
  door: lock
local:
  pred, curr: Node
methods:
  walk(): |
    W1: pred := head; lock(pred.guard)
    W2: while pred.next != null {
      curr := pred.next; lock(curr.guard)
      W3: unlock(pred.guard); pred := curr
    }
    W4: pred.next := new Node(); unlock(pred.guard)
    W5: return
  enter(): |
    E1: lock(door)
    E2: assert holder(door) == self
    E3: unlock(door)
    E4: return
invariants:
  has_head: head != null
  alone: forall p, q. pc[p] in {E2, E3} and pc[q] in {E2, E3} => p == q
)";
  expect_failure(object, false);
  expect_failure(replaced(object, "E4: return", "E4: unlock(door); return"), true);
  EXPECT_EQ(check_text(replaced(object, "unlock(pred.guard); pred := curr", "unlock(curr.guard); pred := curr")).open(),
            (Strings{"W2 / defined", "W4 / defined"}));
  expect_failure(with_forms("lock(doors[1]); unlock(doors[1]); lock(door); lock(door); assert false"), false);
  expect_failure(with_forms("lock(doors[1]); unlock(doors[2])"), true);
}

TEST(Locks, CannotBeReleasedByAnotherProcess) {
  const Sandbox folder;
  folder.write("o.yaml",
               "object: o\nshared:\n  l: lock\nmethods:\n  take(): |\n    A: lock(l); return\n"
               "  give(): |\n    B: await holder(l) != none; unlock(l); return\n");
  EXPECT_EQ(folder.simsmt({"compare", "o.yaml", "o.yaml", "--processes", "1", "--calls", "3"}).exit_code, 0);
  const Outcome two = folder.simsmt({"compare", "o.yaml", "o.yaml", "--processes", "2", "--calls", "2"});
  EXPECT_TRUE(contains(two.out, "a lock is released by a process that does not hold it")) << two.out;
}

TEST(Count, GivesCountersTheirInvariant) {
  const std::string readers = test_object("reader_count.yaml");
  EXPECT_EQ(check_text(readers).verdict(), "proved");
  EXPECT_EQ(check_text(replaced(readers, "readers - 1", "0")).open(), Strings{"R4 / counted"});
  const Checked bounded = check_text(readers + "  few: count({p | pc[p] == R2}) <= 2\n");
  EXPECT_EQ(bounded.verdict(), "failed");
  EXPECT_EQ(bounded.open(), Strings{"R1 / few"});
  EXPECT_EQ(check_text(readers + "  all: count({p | pc[p] == idle}) + count({p | pc[p] != idle}) == processes\n"
                                 "  most: readers <= processes\n")
                .verdict(),
            "proved");
  const std::string references = test_object("reference_count.yaml");
  EXPECT_EQ(check_text(references).verdict(), "proved");
  EXPECT_EQ(check_text(replaced(references, "n.refs == 0 and", "n.refs <= 1 and")).open(), Strings{"U3 / freed"});
}

TEST(Count, FollowsAChangeAtAnotherProcess) {
  const std::string barrier = R"(object: barrier
shared:
  arrived: set[pid]
  n: int
methods:
  f(): |
    A: await self not in arrived; arrived := arrived + {self}; n := n + 1
    B: if n == processes { assert forall p in pid. p in arrived; arrived := {}; n := 0 }
    C: return
  kick(): |
    K: choose q in pid where q in arrived; arrived := arrived - {q}; n := n - 1; return
invariants:
  n: n == count(arrived)
)";
  EXPECT_EQ(check_text(barrier).verdict(), "proved");
  EXPECT_EQ(check_text(replaced(barrier, "n == processes", "n >= processes - 1")).open(), Strings{"B / assert"});
  EXPECT_EQ(check_text(replaced(barrier, " where q in arrived", "")).open(), Strings{"K / n"});
}

TEST(Count, BoundsHowManyAreInside) {
  const std::string semaphore = R"(object: semaphore
constants:
  N: int where N >= 1
shared:
  free: int = N
  inside: set[pid]
  cell: array[N, int]
  t: int
  slots: array[processes, int]
  waiting: int
methods:
  f(): |
    A0: waiting := waiting + 1
    A: await free > 0; free := free - 1; inside := inside + {self}; waiting := waiting - 1
    B: cell[t % N] := 1; t := t + 1; slots[index(self)] := t
    C: free := free + 1; inside[self] := false
    D: return
invariants:
  who: forall p. p in inside <=> pc[p] in {B, C}
  n: free + count(inside) == N and free >= 0
  goal: count({p | pc[p] == B}) <= N
  w: waiting == count({p | pc[p] == A})
  three: N == 2 => forall p, q, r. p in inside and q in inside and r in inside => p == q or q == r or p == r
)";
  EXPECT_EQ(check_text(semaphore).verdict(), "proved");
  EXPECT_EQ(check_text(replaced(semaphore, "N == 2", "N == 3")).open(), Strings{"A / three"});
}

TEST(Forms, HaveTransitionFormulas) {
  const Sandbox folder;
  folder.write("o.yaml", with_forms("lock(door); s := append(s, a[x]); c := c + 1"));
  const Outcome outcome = folder.simsmt({"show", "--formulas", "o.yaml"});
  EXPECT_EQ(outcome.exit_code, 0) << outcome.err;
  for (const char* part : {"and not door#0", "and door' ==", "and s'[self] =="})
    EXPECT_TRUE(contains(outcome.out, part)) << outcome.out;
}

TEST(Forms, AnArrayIsCutWhereverItIsStored) {
  const auto expect_cut = [](const std::string& type, const std::string& code, const std::string& row) {
    const std::string object = "object: o\nlocal:\n  v: " + type + "\n  m: map[int, int]\n  s: seq[map[int, int]]\n" +
                               "  o: optional[map[int, int]]\nmethods:\n  f(): |\n" +
                               "    A: m[1] := 9; m[2] := 9; s := [m]; o := m; " + code + "; m := " + row +
                               "; assert m[1] == 9 and m[2] == 0\n    B: return\n";
    expect_failure(object, false);
    expect_failure(replaced(object, "m[2] == 0", "m[2] == 9"), true);
  };
  expect_cut("array[2, int]", "v := if false then v else m", "v");
  expect_cut("optional[array[2, int]]", "v := m", "v.value");
  expect_cut("optional[array[2, int]]", "v := o", "v.value");
  expect_cut("seq[array[2, int]]", "v := s", "v[0]");
}

TEST(Forms, ALoopKeepsABoundThatADefinitionWrites) {
  const std::string object = R"(object: o
local:
  n, r: int
define: {limit: n}
methods:
  f(): |
    A: n := 2
    B: for i in 0..<n { limit := 0; r := r + 1 }
    C: assert r == 2
    D: return
)";
  const Sandbox folder;
  EXPECT_EQ(run_once(folder, folder.write("o.yaml", object)), 0);
  EXPECT_EQ(run_once(folder, folder.write("o.yaml", replaced(object, "r == 2", "r == 1"))), 1);
}

TEST(Forms, CountIsOnlyForFormulasAboutAState) {
  const std::string spec =
      "spec: s\nmethods: {f(): return 1}\nlegal:\n  statement: forall a. a in lin => result[a] == 1\n";
  EXPECT_EQ(check_text(spec).verdict(), "proved");
  EXPECT_TRUE(contains(check_text(replaced(spec, "== 1", "== count({p | true})")).verdict(), "`count`"));
  EXPECT_TRUE(contains(check_text(replaced(spec, "{f(): return 1}", "{f(): 'return count({self})'}")).verdict(),
                       "only a formula"));
}

TEST(Forms, RefuseWhatTheyCannotMean) {
  for (const auto& [code, message] :
       std::vector<std::pair<std::string, std::string>>{{"door := none", "a lock cannot be assigned"},
                                                        {"swap(doors[0], self)", "a lock cannot be assigned"},
                                                        {"lock(x)", "of the type `lock`"},
                                                        {"let l = door; lock(l)", "of the type `lock`"},
                                                        {"(s, s[0]) := ([], 1)", "both a sequence and an item"},
                                                        {"len(s) := 1", "as a whole"},
                                                        {"a := other", "another length"},
                                                        {"x := s.0", "len(s)"},
                                                        {"s := s[1:2]", "a slice is written with `..`"},
                                                        {"x := len(x)", "expected a sequence or an array"},
                                                        {"x := count({self})", "only a formula"},
                                                        {"for i in 0..x { skip }", "needs fixed bounds"},
                                                        {"for i in 0..1 { M: skip }", "needs a label in front"},
                                                        {"for i in 0..1 { break }", "only if it has a label"},
                                                        {"for i in range(3) { skip }", "0..<n"},
                                                        {"for i in 1..0 { y := 1 }", "unknown name `y`"},
                                                        {"choose k in uint[2]", "cannot have a width"},
                                                        {"goto R; return", "never runs"}}) {
    expect_refusal(with_forms(code), message);
  }
  for (const auto& [type, message] :
       std::vector<std::pair<std::string, std::string>>{{"uint[64]", "from 1 to 62"},
                                                        {"array[-1, int]", "cannot be negative"},
                                                        {"array[x, int]", "`x`"},
                                                        {"array[2]", "a length and a type"},
                                                        {"seq[uint[2]]", "cannot hold"},
                                                        {"lock", "a local cannot be a lock"},
                                                        {"set[seq[int]]", "cannot be a key"}}) {
    expect_refusal(replaced(with_forms("skip"), "other: array[2, int]", "other: " + type), message);
  }
  expect_refusal(replaced(with_forms("skip"), "N: 3", "N: if exists z in array[N, int]. true then 1 else 2"),
                 "the size of a type");
}

TEST(Forms, TakeNoNameFromAFile) {
  EXPECT_EQ(result_of_code(R"(types:
  lock: enum[array, seq]
  uint: int
shared:
  holder: lock = seq
  for, count: uint = 2
define:
  len(z): z + 1
  append(z): z * 2
procedures:
  unlock(): |
    U: for := for + 1
)",
                           "    A: unlock()\n    B: skip; return (holder, len(for), append(count))\n"),
            "(seq, 4, 4)");
}

}  // namespace
}  // namespace simsmt::testing
