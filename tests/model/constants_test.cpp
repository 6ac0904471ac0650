// Constants that are set from outside or left open.
#include <gtest/gtest.h>

#include "support/checked.h"

namespace simsmt::testing {
namespace {

constexpr const char* kRingProof = R"(claim: r <= q
objects: {r: ring.yaml, q: atomic(bounded_queue)}
control: >
  E1..E4 => enq.run with v; E5, E5.done => enq.done with result = true; E2.done => enq.done with result = false;
  D1..D4 => deq.run; D5, D6 => deq.done with result = r.x; D2.done => deq.done with result = none
relation:
  same: q.items == [r.cell[r.slot(i)] for i in 0..<r.used]
  at E4: r.cell[r.slot(r.used)] == r.v
  at D4: r.x == r.cell[r.first]
steps:
  E2: if r.pc[self] == E2.done { step enq.run }
  E4: step enq.run
  D2: if r.pc[self] == D2.done { step deq.run }
  D4: step deq.run
)";

class Ring : public ::testing::Test {
 protected:
  Ring() {
    folder_.write("ring.yaml", read_file(project_root() / "tests/objects/locked_ring.yaml"));
    folder_.write("proof.yaml", kRingProof);
  }

  Outcome compare(std::vector<std::string> arguments) const {
    arguments.insert(arguments.begin(), {"compare", "--processes", "1", "--calls", "5"});
    return folder_.simsmt(arguments);
  }

  Sandbox folder_;
};

TEST_F(Ring, OneProofCoversEveryCapacity) {
  const Outcome proved = folder_.simsmt({"check", "proof.yaml"});
  EXPECT_EQ(proved.exit_code, 0) << proved.out;
  EXPECT_TRUE(contains(proved.out, "for every capacity where capacity >= 1"));
  folder_.write("shown.yaml", folder_.simsmt({"show", "ring.yaml"}).out);
  EXPECT_EQ(Checked(folder_, "shown.yaml").verdict(), "proved");
  folder_.edit("ring.yaml", "capacity >= 1", "capacity >= 0");
  EXPECT_EQ(Checked(folder_, "ring.yaml").open(), Strings{"init / inside"});
}

TEST_F(Ring, AFaultAtOneCapacityIsNotProvedAwayNorRemembered) {
  folder_.edit("ring.yaml", "if used == capacity", "if used == min(capacity, 3)");
  EXPECT_EQ(Checked(folder_, "proof.yaml", {"--set", "capacity=3"}).verdict(), "proved");
  EXPECT_EQ(Checked(folder_, "proof.yaml", {"--set", "capacity=4"}).verdict(), "failed");
  const Outcome open = folder_.simsmt({"check", "proof.yaml"});
  EXPECT_EQ(open.exit_code, 1);
  EXPECT_TRUE(contains(open.out, "capacity = 4")) << open.out;

  EXPECT_TRUE(contains(compare({"ring.yaml"}).err, "this run takes capacity = 2"));
  EXPECT_EQ(compare({"ring.yaml", "--set", "capacity=3"}).exit_code, 0);
  EXPECT_EQ(compare({"ring.yaml(capacity = 4)"}).exit_code, 1);
  EXPECT_EQ(compare({"ring.yaml", "--set", "capacity=4", "--certificate", "c.json"}).exit_code, 1);
  EXPECT_EQ(folder_.simsmt({"replay", "c.json"}).exit_code, 0);
  folder_.edit("c.json", "capacity=4", "capacity=3");
  EXPECT_EQ(folder_.simsmt({"replay", "c.json"}).exit_code, 1);
}

TEST_F(Ring, AProofSetsTheConstantsOfItsObjects) {
  folder_.edit("proof.yaml", "objects: {r: ring.yaml, q: atomic(bounded_queue)}",
               "constants:\n  N: int where N >= 1\n"
               "objects: {r: ring.yaml(capacity = N + 1), q: atomic(bounded_queue(capacity = 1 + N))}");
  EXPECT_EQ(Checked(folder_, "proof.yaml").verdict(), "proved");
  EXPECT_EQ(Checked(folder_, "proof.yaml", {"--set", "N=7"}).verdict(), "proved");
  folder_.edit("proof.yaml", "1 + N", "2 * N");
  EXPECT_EQ(Checked(folder_, "proof.yaml").verdict(), "failed");
  EXPECT_EQ(Checked(folder_, "proof.yaml", {"--set", "N=1"}).verdict(), "proved");
}

TEST_F(Ring, AnObjectSetsTheConstantsOfItsSpecification) {
  folder_.edit("ring.yaml", "int = 2 where capacity >= 1", "3");
  EXPECT_EQ(compare({"ring.yaml"}).exit_code, 0);
  folder_.edit("ring.yaml", "spec: bounded_queue", "spec: bounded_queue(capacity = capacity - 1)");
  EXPECT_EQ(compare({"ring.yaml"}).exit_code, 1);
}

TEST_F(Ring, EveryCommandRefusesABadSetting) {
  for (const std::vector<std::string>& command :
       std::vector<std::vector<std::string>>{{"check"},
                                             {"compare"},
                                             {"progress"},
                                             {"show"},
                                             {"lattice", "atomic(bounded_queue)"},
                                             {"new", "ring.yaml"}}) {
    for (const auto& [setting, message] : {std::pair{"capacty=3", "did you mean `capacity`?"},
                                           {"capacity=0", "capacity = 0 does not meet this condition"},
                                           {"capacity", "N=4"},
                                           {"capacity=true", "is an int"},
                                           {"capacity=2,capacity=3", "set twice"}}) {
      std::vector<std::string> arguments = command;
      arguments.insert(arguments.end(), {"ring.yaml", "--set", setting});
      const Outcome outcome = folder_.simsmt(arguments);
      EXPECT_EQ(outcome.exit_code, 2) << command[0] << " " << setting;
      EXPECT_TRUE(contains(outcome.err, message)) << outcome.err;
    }
  }
}

TEST(OpenConstants, CannotMakeAClaimVacuous) {
  const auto claiming_false = [](const std::string& constants) {
    return check_text("object: o\nconstants:\n" + constants +
                      "methods:\n  f(): 'R: return'\ninvariants:\n  no: N < M\n");
  };
  EXPECT_EQ(claiming_false("  M: int where M > N\n  N: int where N > 5\n").verdict(), "proved");
  EXPECT_EQ(claiming_false("  M: int where M >= N\n  N: int where N > 5\n").verdict(), "failed");
  EXPECT_EQ(claiming_false("  M: 10\n  N: int where N >= 2 and 8 % (N - 1) == 0\n").verdict(), "proved");
  EXPECT_EQ(claiming_false("  M: 9\n  N: int where N >= 2 and 8 % (N - 1) == 0\n").verdict(), "failed");
  EXPECT_EQ(claiming_false("  M: -7 / -2\n  N: 3\n").verdict(), "proved");
  EXPECT_EQ(claiming_false("  M: -7 / -2\n  N: 4\n").verdict(), "vacuous");
  EXPECT_EQ(claiming_false("  M: -7 % -3\n  N: 7 % -3\n").verdict(), "proved");
  EXPECT_EQ(claiming_false("  M: -7 % -3\n  N: 2\n").verdict(), "vacuous");
  for (const char* constants :
       {"  M: 0\n  N: int where N > 1 and N < 1\n", "  M: 0\n  N: int = 1 where N > 1\n",
        "  M: int where M < N\n  N: int where N < M\n", "  M: 0\n  N: int where N > processes\n"}) {
    EXPECT_EQ(claiming_false(constants).outcome.exit_code, 2) << constants;
  }
}

TEST(OpenConstants, AreNamedInEveryVerdict) {
  const Sandbox folder;
  const std::string rest = "\nmethods: {get(): 'A: return n'}\n";
  folder.write("b.yaml", "object: b\nconstants:\n  n: int = 2 where n >= 1" + rest);
  folder.write("x.yaml", "object: x\nconstants:\n  n: 7" + rest);
  folder.write("p.yaml",
               "claim: b <= c\nobjects: {b: b.yaml, c: b.yaml}\ncontrol: A => A\n"
               "constants:\n  m: int where m >= 1\n  n: min(m, 3)\n");
  folder.write("not.yaml", "claim: not b <= x\nobjects: {b: b.yaml, x: x.yaml}\nbounds: {processes: 1, calls: 1}\n");
  EXPECT_TRUE(contains(folder.simsmt({"check", "p.yaml"}).out, "for every m where m >= 1, with n = min(m, 3)"));
  for (const std::string command :
       {"check not.yaml", "compare b.yaml x.yaml --certificate c.json", "replay c.json", "progress b.yaml",
        "compare b.yaml b.yaml --processes 1 --calls 1", "lattice b.yaml x.yaml --calls 1"}) {
    EXPECT_TRUE(contains(folder.shell("simsmt " + command).out, ", with n = 2")) << command;
    EXPECT_TRUE(contains(folder.shell("simsmt " + command + " --json").out, "[\"n = 2\"]")) << command;
  }
  EXPECT_TRUE(contains(folder.shell("simsmt compare x.yaml b.yaml --processes 1 --calls 1").out, ", with n = 7"));
  EXPECT_FALSE(contains(folder.shell("simsmt compare x.yaml x.yaml --processes 1 --calls 1").out, "n = "));
}

TEST(OpenConstants, MeanTheSameWhateverARunTakes) {
  for (const std::string usual : {"0", "2"}) {
    const std::string object = "object: o\nconstants:\n  n: int = " + usual + R"( where n >= 0
  stride: if n == 0 then 1 else 8 / n + 1
shared:
  x: uint[2]
methods: {f(): 'A: assert x + stride > x; B: return'}
)";
    EXPECT_EQ(check_text(object).verdict(), "failed");
    EXPECT_EQ(check_text(replaced(object, "stride > x", "stride < 4")).verdict(), "proved");
  }
}

TEST(OpenConstants, GiveNoArrayANegativeLength) {
  const std::string object =
      "object: o\nconstants:\n  n: int = 1 where n <= 1\nshared:\n  a: array[n, int]\n"
      "methods: {f(): 'A: assert len(a) >= 0; B: return'}\n";
  EXPECT_EQ(check_text(object).verdict(), "proved");
  EXPECT_EQ(check_text(replaced(object, ">= 0", "== n")).verdict(), "failed");
}

TEST(Results, NeedNoMethodInTheirNameWhereALabelTellsIt) {
  const std::string proof = R"(claim: a <= b
objects: {a: atomic(bounded_queue), b: atomic(bounded_queue)}
control: enq.run => enq.run with v; enq.done => enq.done with result; deq.run => deq.run; deq.done => deq.done
relation:
  same: a.items == b.items
  at deq.done: a.result == b.result
steps:
  enq.run: step enq.run; assert a.result[self] == b.result[self]
  deq.run: step deq.run
)";
  EXPECT_EQ(check_text(proof).verdict(), "proved");
  EXPECT_TRUE(contains(check_text(replaced(proof, "at deq.done", "at done")).outcome.err,
                       "write `a.enq_result` or `a.deq_result`"));
}

}  // namespace
}  // namespace simsmt::testing
