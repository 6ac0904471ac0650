// Text in the notation of another language gets an error that says what to write.
#include <gtest/gtest.h>

#include "support/run.h"

namespace simsmt::testing {
namespace {

TEST(Habits, AreToldWhatToWrite) {
  const Sandbox folder;
  for (const auto& [formula, advice] :
       std::vector<std::pair<std::string, std::string>>{{"b & b", "`and`"},
                                                        {"b && b", "`and`"},
                                                        {"&b", "`and`"},
                                                        {"b || b", "`or`"},
                                                        {"b | b", "`or`"},
                                                        {"!b", "`not`"},
                                                        {"!b || b", "`not`"},
                                                        {"b and !b", "`not`"},
                                                        {"~b", "`not`"},
                                                        {"NOT b", "`not`"},
                                                        {"b /\\ b", "`and`"},
                                                        {"\"b /\\ b \\in s\"", "`and`"},
                                                        {"b \\/ b", "`or`"},
                                                        {"x = x", "`==`"},
                                                        {"x # x", "`!=`"},
                                                        {"x !== x", "`!=`"},
                                                        {"x =< x", "`<=`"},
                                                        {"x is none", "`==`"},
                                                        {"\\A p \\in pid : b", "forall p in pid."},
                                                        {"\\E p \\in pid: b", "exists p in pid."},
                                                        {"x \\in s", "`in`"},
                                                        {"x \\notin s", "`not in`"},
                                                        {"s \\cup s == s", "`+`"},
                                                        {"True", "`true`"},
                                                        {"b == FALSE", "`false`"},
                                                        {"b if b else b", "if c then a else b"},
                                                        {"b ? b : b", "if c then a else b"},
                                                        {"IF b THEN b ELSE b", "if c then a else b"},
                                                        {"all(b for p in pid)", "forall"},
                                                        {"x mod 2 == 0", "`%`"},
                                                        {"b xor b", "`!=`"},
                                                        {"x ** 2 == 0", "x * x"},
                                                        {"<<x, x>> == (x, x)", "(a, b)"},
                                                        {"|s| == 0", "count(s)"},
                                                        {"Cardinality(s) == 0", "count(s)"},
                                                        {"x and b", "`x != 0`"},
                                                        {"nullptr == null", "`null`"}}) {
    folder.write("o.yaml",
                 "object: o\nshared:\n  x: int\n  b: bool\n  s: set[int]\nmethods:\n  f(): 'R: return'\n"
                 "invariants:\n  it: " +
                     formula + "\n");
    const Outcome outcome = folder.simsmt({"show", "o.yaml"});
    EXPECT_EQ(outcome.exit_code, 2) << formula;
    EXPECT_TRUE(contains(outcome.err, "o.yaml:9:")) << outcome.err;
    EXPECT_TRUE(contains(outcome.err.substr(outcome.err.find("hint:") + 1), advice)) << outcome.err;
  }
}

void expect_advice(const std::string& shared, const std::string& code, const std::string& advice) {
  const Sandbox folder;
  folder.write("o.yaml", "object: o\ntypes:\n  Node: {next: Node}\nshared:\n  " + shared +
                             "\nmethods:\n  f(): |\n    A: " + code + "\n    B: return\n");
  const Outcome outcome = folder.simsmt({"show", "o.yaml"});
  EXPECT_EQ(outcome.exit_code, 2) << shared << code;
  const std::size_t hint = outcome.err.find("hint:");
  EXPECT_TRUE(hint != std::string::npos && contains(outcome.err.substr(hint), advice)) << outcome.err;
}

TEST(Habits, OnlyALocalIsTakenForAnUndeclaredParameter) {
  const Sandbox folder;
  for (const auto& [source, is_told] : {std::pair{"v", true}, {"cell", false}}) {
    folder.write("o.yaml",
                 std::string("object: o\nshared:\n  n: int\n  cell: value\nmethods:\n  f(v): |\n    A: n := ") +
                     source + "\n    B: return\n");
    const Outcome outcome = folder.simsmt({"show", "o.yaml"});
    EXPECT_EQ(outcome.exit_code, 2);
    EXPECT_EQ(contains(outcome.err, "a parameter is"), is_told) << outcome.err;
  }
}

TEST(Habits, InCodeAreToldWhatToWrite) {
  for (const auto& [code, advice] :
       std::vector<std::pair<std::string, std::string>>{{"flag := 0", "`false`"},
                                                        {"if flag == 1 { skip }", "`true`"},
                                                        {"n := flag", "if c then 1 else 0"},
                                                        {"head := 0", "`null`"},
                                                        {"head := Node()", "`new Node(...)`"},
                                                        {"swap(&flag, true)", "name the cell itself"},
                                                        {"n := n & 7", "for a mask"},
                                                        {"*head := 1", "no pointers"},
                                                        {"if flag { skip } elif n > 0 { skip }", "`else if`"},
                                                        {"if flag { skip } elif (n > 0) { skip }", "`else if`"},
                                                        {"do { skip } while (flag)", "while c"},
                                                        {"for (i = 0; i < 3; i := i + 1) { skip }", "0..<n"},
                                                        {"Await flag", "`await`"},
                                                        {"pass", "`skip`"},
                                                        {"int t = n", "`let t = e`"},
                                                        {"int t", "declare `t` under `local`"},
                                                        {"Node* t = head", "`let t = e`"},
                                                        {"let t: int = n", "`let x = e`"},
                                                        {"let t := n", "only an assignment"},
                                                        {"n, flag := 1, true", "(x, y) := (a, b)"},
                                                        {"n--", "x - 1"},
                                                        {"n <- 1", "`:=`"},
                                                        {"self.n := 1", "`n` alone"},
                                                        {"n := this.n", "`n` alone"},
                                                        {"if (flag) goto A", "braces"},
                                                        {"if (flag) ok := true", "braces"},
                                                        {"if flag { skip } else goto A", "braces"},
                                                        {"n := n.load()", "the variable alone"},
                                                        {"n.store(1)", "`x := e`"},
                                                        {"flag := compare_and_swap(n, 0, 1)", "`cas(x, expected, e)`"},
                                                        {"await cas(flag, false, true)", "`let r = cas(...)`"}}) {
    expect_advice("{n: int, flag: bool, head: Node}", code, advice);
  }
}

TEST(Habits, InDeclarationsAreToldWhatToWrite) {
  for (const auto& [shared, advice] :
       std::vector<std::pair<std::string, std::string>>{{"int n", "`n: int`"},
                                                        {"int n = 0;", "`n: int`"},
                                                        {"Node *head", "`head: Node`"},
                                                        {"int n\n  flag: bool", "`n: int`"},
                                                        {"flag: bool\n  int n", "`n: int`"},
                                                        {"n:int", "a blank after"},
                                                        {"flag: bool = 0", "`false`"},
                                                        {"head: Node*", "no pointers"},
                                                        {"cells: value[4]", "`array[4, T]`"}}) {
    expect_advice(shared, "skip", advice);
  }
  expect_advice("cells: int[4]", "cells[0] := 1", "`array[4, int]`");
}

TEST(Habits, TakeNoWordFromAFile) {
  const Sandbox folder;
  folder.write("o.yaml", R"(object: o
shared: {pass: int, loop: bool}
procedures:
  do(): 'D: pass := pass - -1'
methods:
  f(): |
    A: if loop { pass := 1 }
       do()
    B: return
)");
  EXPECT_EQ(folder.simsmt({"show", "o.yaml"}).err, "");
}

}  // namespace
}  // namespace simsmt::testing
