// The two rules that show linearizability from a specification's code, against the game with universal(S).
#include <fmt/format.h>

#include "generator/expressions.h"
#include "generator/property.h"
#include "model/loader.h"
#include "support/verdicts.h"

namespace simsmt::generator {
namespace {

class RuleCase {
 public:
  explicit RuleCase(Case& test) : test_(test) {}

  model::ObjectRef object(const std::string& term, model::Purpose purpose = model::Purpose::Run) {
    return loader_.object(term, purpose, test_.folder.path());
  }

  bool is_refuted(const model::ObjectRef& left, const model::ObjectRef& right, const std::string& name) {
    return test_.refutes(name, left, right, {.processes = 2, .calls = 3, .greatest_int = 1});
  }

  // Of proof.yaml, whose left side is object.yaml.
  void require_no_false_proof() {
    const bool refuted = is_refuted(object("object.yaml"), object("universal(spec.yaml)"), "compare");
    model::ProofRef proof;
    try {
      proof = std::get<model::ProofRef>(loader_.checkable(test_.folder.path() / "proof.yaml"));
    } catch (const syntax::InputError& error) {
      if (!testing::contains(error.what(), " depends on the ")) throw;
      ++test_.counts["check: refused"];
      return;
    }
    const solver::Status status = testing::quick_check(proof, 1).status;
    ++test_.counts["check: " + to_string(status)];
    if (refuted && status == solver::Status::Proved) throw Violation{"proved, but it is not linearizable"};
  }

 private:
  Case& test_;
  model::Loader loader_{testing::project_root()};
};

// A specification, an object with much the same code, and a proof that recalls the results of some methods.
class HindsightWriter {
 public:
  explicit HindsightWriter(Dice& dice) : dice_(dice), code_(dice, types_, {}) {}

  void write(Case& test) {
    declare(types_.integer);
    declare(dice_.pick<TypeRef>({types_.boolean, types_.value, types_.pair, types_.time, model::set_type(types_.pid),
                                 model::map_type(types_.integer, types_.integer)}));
    for (const char* name : {"m0", "m1"}) add_method(name);
    const std::string head = "types:\n  Colour: enum[red, green, blue]\nlocal:\n  k: int\n";
    test.write("spec.yaml", cat({"spec: s\n", head, "state:\n", state_, "methods:\n", spec_}));
    test.write("object.yaml", cat({"object: o\n", head, locals_, "shared:\n", state_, "methods:\n", object_}));
    test.write("proof.yaml", cat({"claim: a <= h\nobjects: {a: object.yaml, h: hindsight(spec.yaml)}\ncontrol: |\n",
                                  control_, "relation:\n  clocks: a.now == h.now\n", relation_, "steps:\n", steps_}));
  }

 private:
  void declare(const TypeRef& type) {
    const std::string name = code_.fresh("s");
    code_.names.push_back({name, type, true});
    state_ += fmt::format("  {}: {}\n", name, to_string(type));
    relation_ += fmt::format("  same_{0}: a.{0} == h.{0}\n", name);
  }

  // The object may leave out a write, which no proof may take for a call that changes nothing.
  std::string statement(int depth) {
    switch (dice_.below(7)) {
      case 0: return "skip";
      case 1: return "await " + code_.condition(1);
      case 2: return either("new_time()", "skip");
      case 3: return depth == 0 ? "skip" : cat({"if ", code_.condition(1), " { ", statement(depth - 1), " }"});
      default: break;
    }
    const Name place = code_.place(1);
    const std::string write = dice_.one_in(2) ? cat({"s1 := ", dice_.pick<std::string>({"1 - s1", "1", "s1 + 1"})})
                                              : cat({place.text, " := ", code_.any(place.type, 1)});
    if (dice_.one_in(4)) return cat({"if true { let was = s1; ", write, "; s1 := was }"});
    return dice_.one_in(2) ? either(write, "skip") : write;
  }

  void add_method(const std::string& name) {
    const std::size_t outer = code_.names.size();
    const bool has_argument = dice_.one_in(2);
    if (has_argument) code_.names.push_back({"k", types_.integer});
    const bool chooses = dice_.one_in(3);
    std::string body;
    if (chooses) {
      code_.names.push_back({"c", types_.boolean});
      body = cat({"choose c in bool where c or ", code_.condition(1), "; "});
    }
    body += cat({statement(1), "; "});
    const bool recalls = dice_.one_in(2);
    const TypeRef type = recalls ? dice_.pick<TypeRef>({types_.integer, types_.boolean, types_.colour})
                                 : dice_.pick<TypeRef>({types_.integer, model::set_type(types_.pid)});
    const std::string result = type == types_.integer && dice_.below(3) > 0 ? "s1" : code_.any(type, 1);
    code_.names.resize(outer);
    const std::string signature = fmt::format("  {}({}): |\n", name, has_argument ? "k" : "");
    locals_ += fmt::format("  {}_r: {}\n", name, to_string(type));
    // An empty set would have no type.
    spec_ += fmt::format("{}    {}return {}\n", signature, twin(body, false),
                         is_scalar(type) ? twin(result, false) : "({p in pid | false} + " + twin(result, false) + ")");
    object_ += fmt::format("{0}    {1}L: {2}{1}_r := {3}\n    {1}M: {4}\n    {1}R: return {1}_r\n", signature, name,
                           twin(body, true), twin(result, false),
                           recalls ? "choose again in bool; if again { goto " + name + "L }" : "skip");
    const char* argument = has_argument ? " with k" : "";
    if (recalls) {
      control_ += fmt::format("  {0}L..{0}R => {0}.run{1}\n", name, argument);
      relation_ += fmt::format("  at {0}M, {0}R: a.{0}_r in h.{0}.could[self]\n", name);
      steps_ += fmt::format("  {0}R: step {0}.run with result = a.{0}_r[self]\n", name);
      return;
    }
    control_ += fmt::format("  {0}L => {0}.run{1}\n  {0}M, {0}R => {0}.done with <{0}> = a.{0}_r\n", name, argument);
    steps_ += fmt::format("  {0}L: step {0}.run{1}\n", name, chooses ? " with c = chosen(c)" : "");
  }

  Dice& dice_;
  Types types_;
  Expressions code_;
  std::string state_, locals_, spec_, object_, control_, relation_, steps_;
};

// What may stand in an answer to the toss of a coin, honest or not.
class AnswerWriter {
 public:
  explicit AnswerWriter(Dice& dice) : dice_(dice) {}

  std::string block(int depth) {
    std::string code = statement(depth);
    while (dice_.one_in(3)) code += "; " + statement(depth);
    return code;
  }

  std::string truth() {
    return cat({dice_.one_in(4) ? "not " : "",
                dice_.pick<std::string>({"a.side[self]", "a.side[self]", "true", "note", "entry", "b.result[self]"})});
  }

 private:
  std::string statement(int depth) {
    switch (dice_.below(depth > 0 ? 6 : 4)) {
      case 0:
      case 1: return "resolve entry := " + truth();
      case 2: return "note := " + truth();
      case 3: return cat({"if true { let copy = ", truth(), "; resolve entry := copy }"});
      default: return cat({"if ", truth(), " { ", block(depth - 1), " } else { ", block(depth - 1), " }"});
    }
  }

  Dice& dice_;
};

}  // namespace

void hindsight_proves_only_the_linearizable(Case& test) {
  HindsightWriter(test.dice).write(test);
  RuleCase rule(test);
  const model::ObjectRef written = rule.object("hindsight(spec.yaml)", model::Purpose::Prove);
  const model::ObjectRef run = rule.object("hindsight(spec.yaml)");
  if (rule.is_refuted(written, rule.object("universal(spec.yaml)"), "linearizable"))
    throw Violation{"hindsight(S) is not linearizable"};
  if (rule.is_refuted(written, run, "forms") || rule.is_refuted(run, written, "forms"))
    throw Violation{"the two forms of hindsight(S) differ"};
  // A method that always changes the state has nothing to recall, and the names of the results follow their types.
  std::string proof = testing::read_file(test.folder.path() / "proof.yaml");
  for (const model::Method& method : written->methods) {
    if (testing::contains(proof, method.name + ".could") && !written->find_variable(method.name + ".could")) return;
    const std::string mark = "<" + method.name + ">";
    const std::string& result = written->variables[written->labels[method.first_label + 2].result->number].name;
    if (testing::contains(proof, mark)) proof = testing::replaced(proof, mark, result);
  }
  test.write("proof.yaml", proof);
  rule.require_no_false_proof();
}

// The specification's coin may have one side only. It is tossed at the call, as near to the prophecy as it can be.
void prophecy_proves_only_the_linearizable(Case& test) {
  Dice& dice = test.dice;
  const auto [allowed, toss] = dice.pick<std::pair<std::string, std::string>>(
      {{"true", "entry"}, {"true", "entry"}, {"heads", "true"}, {"not heads", "false"}});
  test.write("spec.yaml", "spec: s\nmethods:\n  flip(): choose heads in bool where " + allowed + "; return heads\n");
  test.write("object.yaml",
             "object: o\nlocal:\n  side: bool\nmethods:\n  flip(): |\n    L: choose heads in bool; side := heads\n"
             "    R: return side\n");
  AnswerWriter answers(dice);
  const std::string right = dice.one_in(2) ? "hindsight" : "atomic";
  const std::string start = dice.one_in(6) ? " = coming[process(0), 0]" : "";
  const std::string at_call = dice.one_in(4) ? "; note := " + answers.truth() : "";
  const std::string at_toss = answers.block(2);
  const std::string count = dice.one_in(8) ? "" : "; tosses[self] := tosses[self] + 1";
  test.write("proof.yaml", fmt::format(R"(claim: a refines b
objects: {{a: object.yaml, b: {0}(spec.yaml)}}
prophecy:
  coming: map[pid, int, bool]
ghost:
  tosses: map[pid, int]
  note: bool{1}
define:
  entry: coming[self, tosses[self]]
control: L => flip.done with result = {2}; R => flip.done with result = a.side
relation:
  past: forall p, n. (p, n) in coming.resolved => n < tosses[p]
steps:
  flip: step flip.run with heads = {2}{3}
  L: |
    {4}{5}
)",
                                       right, start, toss, at_call, at_toss, count));
  RuleCase(test).require_no_false_proof();
}

}  // namespace simsmt::generator
