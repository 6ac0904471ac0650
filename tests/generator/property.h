// Runs a property on many seeded cases, and shrinks those on which it fails.
#pragma once

#include <map>
#include <string>

#include "generator/dice.h"
#include "model/proof.h"
#include "support/run.h"

namespace simsmt::generator {

using Counts = std::map<std::string, std::int64_t>;

struct Violation {
  std::string kind;  // stays the same while the case shrinks
  std::string detail;
};

struct Case {
  Dice& dice;
  const testing::Sandbox& folder;
  Counts& counts;
  std::string text;  // all that a person needs to see it again

  void write(const std::string& name, const std::string& content);
  // Plays the game, and counts its verdict under `name`.
  bool refutes(const std::string& name, const model::ObjectRef& left, const model::ObjectRef& right,
               const model::Bounds& client);
};

using Property = std::function<void(Case&)>;  // throws Violation. Any other exception is a violation too

struct Findings {
  Counts counts;
  std::vector<std::string> failures;  // each with its seed and its shrunk case

  double share(const std::string& count, const std::string& of = "cases") const;
};

Findings search(const Property& property, std::uint64_t first_seed, std::int64_t cases, int shrink_tries = 1000);

// The formulas of calls, steps and invariants, evaluated in the states of a random run, agree with the interpreter.
void formulas_agree_with_interpreter(Case& test);
// What `check` proves, neither `compare` nor the concrete run of the proof refutes. A sound proof is not rejected.
void proved_is_never_refuted(Case& test);
// hindsight(S) of a random S is linearizable and the same in both its forms, and so is what a proof against it proves.
void hindsight_proves_only_the_linearizable(Case& test);
// No answer, however it uses a prophecy, proves an object that is not linearizable.
void prophecy_proves_only_the_linearizable(Case& test);
// What the search for instances proves holds wherever the facts that it used do.
void instances_prove_only_what_follows(Case& test);
// Everything in src/logic that rewrites a formula keeps its meaning.
void simplification_keeps_meaning(Case& test);
// What `show` prints is read again as an object that behaves the same.
void printed_object_behaves_the_same(Case& test);

}  // namespace simsmt::generator
