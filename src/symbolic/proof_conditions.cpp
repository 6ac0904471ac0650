// That a relation is a forward simulation: docs/soundness.md gives the argument.
#include "symbolic/builder.h"

namespace simsmt::symbolic {
namespace {

class SimulationConditions {
 public:
  explicit SimulationConditions(Conditions& conditions)
      : conditions_(conditions),
        encoding_(*conditions.encoding),
        proof_(*encoding_.proof()),
        left_(*proof_.left.object),
        right_(*proof_.right.object) {}

  void add_all() {
    auto& standing = conditions_.hypothesis = standing_facts(encoding_, {kLeft, kRight, kGhosts});
    for (const auto& conjunct : proof_.relation) {
      within_limits(conjunct.where, [&] {
        standing.push_back({conjunct.name, translate(encoding_, conjunct.formula, {encoding_.arbitrary_state()})});
      });
    }
    add("init", proof_.where, {standing[0]}, [&](Builder& builder) { start(builder); });
    for (int m = 0; m < std::ssize(left_.methods); ++m) {
      add(left_.methods[m].name, left_.methods[m].where, standing, [&](Builder& builder) { call(builder, m); });
      for (int label = 1; label < std::ssize(left_.labels); ++label) {
        if (left_.labels[label].method != m) continue;
        add(left_.labels[label].name, left_.labels[label].where, standing,
            [&](Builder& builder) { step(builder, label); });
      }
    }
  }

 private:
  void add(const std::string& label, const Span& where, const std::vector<solver::Fact>& standing,
           const std::function<void(Builder&)>& move) {
    Builder builder(encoding_, label, where, standing);
    within_limits(where, [&] {
      move(builder);
      builder.prove_conjuncts(proof_.relation, encoding_.parties[kGhosts]);
    });
    builder.condition.section = "simulation";
    builder.condition.main = true;
    conditions_.all.push_back(std::move(builder.condition));
  }

  void start(Builder& builder) {
    for (const Side side : {kLeft, kRight}) {
      builder.start(side);
      builder.assume_invariants(side, true);
    }
    for (std::size_t i = 0; i < proof_.ghosts.size(); ++i)
      builder.frame.state[kGhosts][i] = encoding_.start(proof_.ghosts[i].type);
    for (const auto& prophecy : proof_.prophecies)
      builder.frame.state[kGhosts][prophecy.values] = encoding_.arbitrary_state()[kGhosts][prophecy.values];
    for (const Term fact : encoding_.free_facts(builder.frame.state, kGhosts)) builder.assume("by the language", fact);
    for (const auto& stmt : proof_.ghost_init) perform(encoding_, stmt, builder.frame);
    builder.condition.before = builder.frame.state;
  }

  ExprRef right_is_at(int label) const {
    return model::equality(right_.read(model::kPc, model::Owner::Right), model::constant(right_.label_type(), label));
  }

  void call(Builder& builder, int method) {
    const auto arguments = builder.call(kLeft, method);
    builder.assume_invariants(kLeft, true);
    const model::Method& twin = right_.methods[proof_.matching_method[method]];
    const Span& where = left_.methods[method].where;
    Subject is_idle = builder.subject(right_is_at(model::kIdle),
                                      right_.name + " cannot make the call: the process is not idle there");
    is_idle.where = where;
    builder.frame.own = kRight;
    const Transition call = call_of(encoding_, builder.frame, proof_.matching_method[method], arguments);
    builder.prove("call", where,
                  {is_idle,
                   {encoding_.keeps_roles(call.after, kRight), where,
                    right_.name + " cannot make the call: another process is in a method of its role there"}});
    builder.move(Event::Kind::Call, kRight, builder.frame.self, twin.name, twin.where, call);
    builder.assume_invariants(kRight, true);
    run_answer(builder, proof_.call_answers[method].code);
  }

  void step(Builder& builder, int label) {
    const Transition transition = builder.step(kLeft, label, Builder::Assertions::Proved);
    builder.assume_invariants(kLeft, true);
    for (const auto& binder : proof_.label_answers[label].chosen) {
      Term& last = builder.frame.bound[binder.get()] = encoding_.start(binder->type);
      for (const Shown& choice : transition.shown) {
        if (choice.name == binder->name) last = builder.terms.ite(choice.when, choice.value, last);
      }
    }
    run_answer(builder, proof_.label_answers[label].code);
    if (left_.labels[label].returns) match_return(builder, left_.labels[label], transition.result);
  }

  void match_return(Builder& builder, const model::Label& label, Term result) {
    logic::Terms& terms = builder.terms;
    Frame& frame = builder.frame;
    frame.own = kRight;
    std::vector<ExprRef> places;
    std::vector<Subject> subjects(1);
    for (int twin = 1; twin < std::ssize(right_.labels); ++twin) {
      if (!right_.labels[twin].returns || right_.labels[twin].method != proof_.matching_method[label.method]) continue;
      places.push_back(right_is_at(twin));
      const Term is_there = is_at(encoding_, frame.state, kRight, frame.self, twin);
      const Transition transition = step_at(encoding_, frame, twin);
      for (const auto& guard : transition.guards) {
        subjects.push_back({terms.implies(is_there, guard.formula), guard.stmt->where,
                            model::describe(guard.stmt->failure), guard.stmt->condition, guard.frame});
      }
      if (result == nullptr) continue;
      const TypeRef& type = label.result->type;
      subjects.push_back({.formula = terms.implies(is_there, encoding_.equal(type, result, transition.result)),
                          .where = label.where,
                          .remark = "the results differ",
                          .shown = {{proof_.left.alias + " returns", type, result},
                                    {proof_.right.alias + " returns", type, transition.result}}});
    }
    subjects[0] = builder.subject(model::disjunction(places),
                                  right_.name + " does not stand at a return of " + left_.methods[label.method].name);
    subjects[0].where = label.where;
    builder.prove("return", label.where, subjects);

    Transition leave{frame.state};
    Term& pc = leave.after[kRight][model::kPc];
    pc = encoding_.update(pc, model::basic_type(model::Kind::Pid), frame.self, encoding_.start(right_.label_type()));
    builder.move(Event::Kind::Return, kRight, frame.self, "", label.where, leave);
    builder.assume_invariants(kRight, true);
  }

  Conditions& conditions_;
  Encoding& encoding_;
  const model::Proof& proof_;
  const model::Object& left_;
  const model::Object& right_;
};

}  // namespace

Conditions conditions_for(const model::ProofRef& proof) {
  Conditions conditions{.encoding = std::make_unique<Encoding>(proof)};
  within_limits(proof->where, [&] {
    add_legality_conditions(conditions, proof->left.object->rests_on, proof->right.object->rests_on);
    add_invariant_conditions(conditions, kLeft);
    add_invariant_conditions(conditions, kRight);
    SimulationConditions(conditions).add_all();
    finish(conditions);
  });
  return conditions;
}

}  // namespace simsmt::symbolic
