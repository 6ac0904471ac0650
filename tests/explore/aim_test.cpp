// Aiming the search: scenarios, narrow clients, and linearizability that is checked while states are explored.
#include <gtest/gtest.h>

#include <nlohmann/json.hpp>
#include <random>

#include "explore/engine/packing.h"
#include "explore/game/compare.h"
#include "model/constructions.h"
#include "run/value_use.h"
#include "support/objects.h"
#include "syntax/diagnostics.h"

namespace simsmt::explore {
namespace {

using testing::contains;

class Aim : public ::testing::Test {
 protected:
  Aim() { box_.copy("examples"); }

  testing::Outcome run(const std::string& arguments) const { return box_.shell("cd examples && simsmt " + arguments); }
  nlohmann::json json_of(const std::string& arguments) const {
    const testing::Outcome outcome = run(arguments + " --json");
    EXPECT_EQ(outcome.err, "");
    return nlohmann::json::parse(outcome.out);
  }
  void expect(const std::string& arguments, int exit_code, const std::string& part) const {
    const testing::Outcome outcome = run(arguments);
    EXPECT_EQ(outcome.exit_code, exit_code) << arguments;
    EXPECT_TRUE(contains(outcome.out + outcome.err, part)) << outcome.out << outcome.err;
  }
  void write(const std::string& name, const std::string& text) const { box_.write("examples/" + name, text); }

  testing::Sandbox box_;
};

const std::string kDoublePop =
    " --scenario 'push_right(a); push_right(b); (pop_right() | push_right(c); pop_right() | pop_left(); pop_left())'";

TEST_F(Aim, TheShallowBugsOfTheFieldAreFoundUnaskedAndTheirRepairsHold) {
  for (const auto& [name, calls] : std::vector<std::pair<std::string, int>>{
           {"jctools_319", 3}, {"mio_217", 3}, {"mpmcqueue", 4}, {"concurrent_deque_2", 5}, {"crossbeam_148", 6}}) {
    const auto found = json_of("compare " + name + ".yaml --timeout 60");
    EXPECT_EQ(found["verdict"], "refuted") << name;
    EXPECT_EQ(found["processes"], 2) << name;
    EXPECT_EQ(found["calls"], calls) << name;
    EXPECT_EQ(json_of("compare " + name + ".yaml --set mended=true --processes 2 --calls " +
                      std::to_string(calls))["verdict"],
              "holds");
  }
}

TEST_F(Aim, TheBugsThatAreTimedBesideSpinAreFound) {
  box_.copy("tests/field");
  for (const std::string name : {"mio_217", "concurrent_deque_2", "crossbeam_148"})
    expect("compare ../tests/field/" + name + ".yaml --timeout 60", 1, "is not linearizable");
}

TEST_F(Aim, AScenarioReachesADeepBugAndItsCertificateRecordsIt) {
  expect("compare snark.yaml --set rereads=true --certificate c.json" + kDoublePop, 1,
         "for the scenario `push_right(a); push_right(b);");
  std::string asserted = testing::read_file(box_.path() / "examples/snark.yaml");
  while (contains(asserted, "return end.item"))
    asserted =
        testing::replaced(asserted, "return end.item", "let x = swap(end.item, none); assert x != none; return x");
  write("asserted.yaml", asserted);
  expect("compare asserted.yaml --set rereads=true" + kDoublePop, 1, "the assertion is false");
  expect("compare snark_mended.yaml" + kDoublePop, 0, "holds");
  expect("replay c.json", 0, "for the scenario `push_right(a);");
  box_.edit("examples/c.json", "(pop_right() |", "(pop_left() |");
  expect("replay c.json", 1, "cannot make move");
}

TEST_F(Aim, APartOfAScenarioWaitsForTheOneBefore) {
  expect("compare mio_217.yaml --scenario '(enq(a) | enq(b)); deq()'", 0, "holds");
  expect("compare mio_217.yaml --scenario 'enq(a) | enq(b); deq()'", 1, "refuted");
  expect("compare hwq 'atomic(queue)' --scenario '(enq(a) | enq(b)); deq()'", 0, "holds");
  expect("compare hwq 'atomic(queue)' --scenario '(enq(a) | enq(b); deq())'", 1, "Only branching");
}

TEST_F(Aim, AScriptGoesToTheProcessThatHasItsRole) {
  expect("compare crossbeam_148.yaml --scenario 'push(a); push(b); push(c); (steal_some() | pop(); pop())'", 1,
         "refuted");
  expect("compare crossbeam_148.yaml --scenario 'push(a) | pop()'", 2, "--scenario:1:11: error: only the owner calls");
}

TEST_F(Aim, ArgumentsAreWrittenAsExecutionsShowThem) {
  write("o.yaml", R"yaml(object: o
types: {Side: "enum[near, far]"}
local: {k: int, t: "(value, bool)", s: Side, o: "optional[pid]", q: "seq[int]"}
methods:
  f(k, t, s, o, q): |
    A: assert false
    B: return
)yaml");
  for (const std::string call : {"f(-7, (z, true), far, P2, [1, 2])", "f(0, (v27, false), near, none, [])"})
    expect("compare o.yaml o.yaml --processes 2 --scenario '" + call + "'", 1, "call " + call);
  expect("compare o.yaml o.yaml --scenario 'f(1, (a, true), middle, none, [])'", 2,
         "1:17: error: expected an argument");
}

TEST_F(Aim, ABadScenarioGetsItsColumn) {
  for (const auto& [scenario, error] : std::vector<std::pair<std::string, std::string>>{
           {"enq(a); (deq() | dqe())", "--scenario:1:18: error: hwq has no method `dqe`"},
           {"enq(); deq()", "--scenario:1:1: error: `enq` takes 1 argument, but is given 0"},
           {"enq(1)", "--scenario:1:5: error: expected a value"},
           {"enq(none)", "--scenario:1:5: error: expected a value"},
           {"enq(a) deq()", "--scenario:1:8: error: expected `;`"},
           {"(enq(a) | deq()", "--scenario:1:16: error: expected `;`, `|` or `)`"},
           {"enq(a; deq()", "--scenario:1:6: error: expected `)`"},
           {"((deq()))", "--scenario:1:2: error: expected a method"},
           {" ", "error: expected a method"}}) {
    expect("compare hwq --scenario '" + scenario + "'", 2, error);
  }
  expect("progress hwq --scenario 'deq() | deq()' --processes 1", 2, "needs 2 processes");
  expect("compare hwq --scenario 'deq()' --calls 2", 2, "does not go with");
  expect("compare hwq --methods enq,deque", 2, "--methods:1:5: error: hwq has no method `deque`");
}

TEST_F(Aim, MethodsRestrictTheClientAndTheCertificate) {
  expect("compare mio_217.yaml --methods enq --processes 2 --calls 4", 0, "4 calls (only enq,");
  expect("compare jctools_319.yaml --methods put --certificate c.json", 1, "(only put,");
  expect("replay c.json", 0, "(only put,");
  box_.edit("examples/c.json", "[\"put\"]", "[\"get\"]");
  expect("replay c.json", 1, "cannot make move 1");
}

TEST_F(Aim, ANarrowClientNeedsAsManyInterruptionsAsTheBug) {
  const auto verdict = [](int interrupted) {
    const auto object = testing::object_from(R"(object: o
shared: {inside: int}
methods:
  f(): |
    A: inside := inside + 1; assert inside < 3
    B: inside := inside - 1
    C: return
)");
    Budget budget;
    return look_for_bug(object, object, {.processes = 3, .calls = 5, .interrupted = interrupted}, {}, budget).verdict;
  };
  EXPECT_EQ(verdict(1), CompareVerdict::Holds);
  EXPECT_EQ(verdict(2), CompareVerdict::Failed);
}

// A read is wrong only if 10 writes overtake it, which takes more calls than any full client makes.
TEST_F(Aim, TheDefaultSearchGoesDeepWithNarrowClients) {
  write("o.yaml", R"(object: o
spec: register
shared: {version: int, cell: value}
local: {seen: int, x: value}
methods:
  write(v): |
    W1: cell := v; version := version + 1
    W2: return
  read(): |
    R1: await version > 0; seen := version
    R2: x := if version - seen == 10 then none else cell
    R3: return x
)");
  const auto found = json_of("compare o.yaml --processes 2 --timeout 60");
  EXPECT_EQ(found["verdict"], "refuted");
  EXPECT_EQ(found["calls"], 12);
}

TEST_F(Aim, AShallowBugIsFoundAmongEndlesslyManyStates) {
  for (const std::string count : {"tries := tries + 1", "tries := tries + 1; log[tries] := true"}) {
    write("o.yaml", R"(object: o
spec: register
shared: {tries: int, log: "set[int]", cell: value}
local: {x: value}
methods:
  write(v): |
    W1: choose again in bool; if again { )" +
                        count + R"(; goto W1 }
        cell := none
    W2: cell := v
    W3: return
  read(): |
    R1: x := cell
    R2: return x
)");
    expect("compare o.yaml --timeout 60", 1, "for 2 processes and 3 calls");
    expect("compare o.yaml --processes 3 --calls 6 --timeout 60", 1, "not linearizable");
  }
}

TEST_F(Aim, AnUnknownNamesWhatGrowsAndStaysUnderTheMemory) {
  const std::string text = R"(object: o
spec: register
shared: {limit: int = 1000000, spins: int}
methods:
  write(v): |
    W1: spins := spins + 1; goto W1
  read(): |
    R1: return none
)";
  write("o.yaml", text);
#ifdef __SANITIZE_ADDRESS__
  const std::string limit = "400M";  // the sanitizer alone takes the usual one
#else
  const std::string limit = "70M";
#endif
  const std::string measured =
      "cd examples && python3 -c 'import os, resource, sys; os.system(sys.argv[1]); "
      "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss, file=sys.stderr)' "
      "'simsmt compare --processes 1 --calls 1 --max-memory " +
      limit;
  for (const char* objects : {" o.yaml'", " o.yaml o.yaml'"}) {
    const testing::Outcome outcome = box_.shell(measured + objects);
    EXPECT_TRUE(contains(outcome.out, "of memory was reached while exploring o, where `spins` keeps growing"))
        << outcome.out;
#ifndef __SANITIZE_ADDRESS__
    EXPECT_LE(std::stol(outcome.err), 70 * 1024);
#endif
  }
  EXPECT_FALSE(contains(run("compare hwq tsq --processes 4 --calls 12 --timeout 0.3").out, "growing"));
}

// Six processes can do so much in fewer steps that the shortest failure cannot be found.
TEST_F(Aim, AFailureThatCannotBeShortenedIsStillShown) {
  write("o.yaml", R"(object: o
shared: {steps: "map[pid, int]"}
methods:
  f(): |
    A: steps[self] := steps[self] + 1; assert steps[self] < 60; goto A
)");
  const std::string command = "compare o.yaml o.yaml --processes 6 --calls 6 --max-memory 60M";
  expect(command, 1, "note: a limit ended the search for a shorter execution\nfailed:");
  EXPECT_FALSE(json_of("compare o.yaml o.yaml --processes 1 --calls 1").contains("shortened"));
}

TEST_F(Aim, WatchingGivesTheSameOnAnyNumberOfThreads) {
  const std::string command = "compare snark_mended.yaml --processes 3 --calls 4 --jobs ";
  auto alone = json_of(command + "1");
  auto together = json_of(command + "3");
  alone.erase("seconds");
  together.erase("seconds");
  EXPECT_EQ(alone, together);
}

// The game explores all of universal(S), and uses none of the reductions of the search that watches.
TEST(Watching, AgreesWithTheGameOnObjectsWithAStatementLeftOut) {
  std::map<CompareVerdict, int> seen;
  for (const char* file : {"objects/hwq", "objects/treiber_stack", "objects/ms_queue", "objects/cas_counter",
                           "examples/mio_217", "examples/mpmcqueue"}) {
    std::string text = testing::read_file(testing::project_root() / (std::string(file) + ".yaml"));
    if (contains(text, "mended: false")) text = testing::replaced(text, "mended: false", "mended: true");
    for (std::size_t at = text.find("methods:"); (at = text.find(" := ", at + 1)) < text.find("\ninvariants:");) {
      const std::size_t begin = text.find_last_of(' ', at - 1) + 1;
      const std::string mutant = text.substr(0, begin) + "skip" + text.substr(text.find_first_of(";}\n", at));
      SCOPED_TRACE(mutant);
      model::ObjectRef object;
      if (!syntax::ErrorList().attempt([&] { object = testing::object_from(mutant); })) continue;
      const auto universal = make_universal(object->spec, model::Purpose::Run);
      const model::Bounds bounds = run::client_for({2, 4}, *object, *universal);
      Budget budget({.threads = 1});
      Comparison game;
      const bool is_finite = budget.try_within(20'000, [&] {
        const Reductions plain{.value_names = false};
        game = compare_spaces(explore_object(object, bounds, plain, budget),
                              explore_object(universal, bounds, plain, budget), budget);
      });
      if (!is_finite) continue;
      ++seen[game.verdict];
      for (const Reductions& reductions :
           {Reductions(), Reductions{.value_names = false, .tight_calls = false, .spec_states = false}}) {
        const CompareVerdict verdict = compare_objects(object, universal, bounds, reductions, budget).verdict;
        // An object that can fail may show a wrong history first.
        if (game.verdict == CompareVerdict::Failed && verdict == CompareVerdict::Refuted) continue;
        EXPECT_EQ(name_of(verdict), name_of(game.verdict));
      }
    }
  }
  EXPECT_GE(seen[CompareVerdict::Holds], 5);
  EXPECT_GE(seen[CompareVerdict::Refuted], 5);
}

TEST(Packing, IsUndoneForEveryWidth) {
  std::mt19937_64 random(1);  // NOLINT(cert-msc51-cpp)
  for (int round = 0; round < 2000; ++round) {
    std::vector<Cell> cells(1 + random() % 40);
    const int bits = std::array{3, 4, 8, 20, 64}[round % 5];
    for (Cell& cell : cells) cell = random() % 3 == 0 ? 0 : static_cast<Cell>(random() >> (64 - bits));
    std::string bytes(packed_room(cells.size()), '\0');
    bytes.resize(pack(cells.data(), cells.size(), bytes.data()));
    std::vector<Cell> again(cells.size(), 7);
    unpack(bytes, again.data(), again.size());
    ASSERT_EQ(again, cells);
  }
}

}  // namespace
}  // namespace simsmt::explore
