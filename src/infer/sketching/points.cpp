#include "infer/sketching/points.h"

#include <algorithm>
#include <climits>

#include "infer/runnable.h"
#include "infer/sketching/cuts.h"
#include "run/evaluator.h"
#include "run/interpreter.h"

namespace simsmt::infer::sketching {
namespace {

std::map<Place, std::set<int>> known_results(const model::Object& object, const Traces& traces) {
  std::map<Place, std::set<int>> results;
  run::Evaluator evaluator(kProcesses);
  for (const Trace& trace : traces) {
    for (const Event& event : trace.events) {
      const auto& end = trace.operations[event.operation].end;
      if (!end || !end->result || event.to.label == model::kIdle) continue;
      run::Scope scope;
      scope.now[model::Owner::Own] = event.after;
      scope.self = end->process;
      auto& returns = results.try_emplace(event.to, std::set{end->label}).first->second;
      std::erase_if(returns, [&](int label) {
        return !(evaluator.value_of(*object.labels[label].result, scope) == *end->result);
      });
    }
  }
  return results;
}

std::vector<run::Value> shared_part(const model::Object& object, const run::State& state) {
  std::vector<run::Value> values;
  for (int v = 0; v < std::ssize(object.variables); ++v) {
    if (!object.variables[v].local) values.push_back(state.shared(v));
  }
  return values;
}

// Method by method, on traces that call only the methods whose points have been chosen.
class PointSearch {
 public:
  PointSearch(const model::ObjectRef& object, unsigned seed, explore::Budget& budget)
      : object_(*object),
        spec_(object->spec->atomic, kProcesses),
        twins_(match_methods(*object, spec_.object())),
        budget_(budget) {
    constexpr int kFewTraces = 60;
    constexpr int kTraces = 600;
    std::mt19937 random(seed);
    const auto methods = static_cast<int>(twins_.size());
    for (int m = 1; m <= methods; ++m)
      traces_.push_back(random_traces(object, m, m == methods ? kTraces : kFewTraces, random, budget));
    found_.traces = traces_.back();
    found_.results = known_results(object_, found_.traces);
    Places decided;
    for (const auto& [place, returns] : found_.results) {
      if (!returns.empty()) decided.insert(place);
    }
    for (int m = 0; m < methods; ++m) cuts_.push_back(cuts_of(object_, m, found_.traces, decided));
  }

  Findings findings() {
    for (const bool may_recall : {false, true}) {
      if (!found_.points.empty()) break;
      may_recall_ = may_recall;
      for (const bool must_mirror : {true, false}) {
        constexpr int kGuessesAtAMirror = 1'500;
        must_mirror_ = must_mirror;
        guesses_left_ = must_mirror ? kGuessesAtAMirror : INT_MAX;
        choose(0, {});
      }
    }
    return std::move(found_);
  }

 private:
  void choose(std::size_t method, const Points& earlier) {
    constexpr std::size_t kEnough = 3;
    if (method == cuts_.size()) {
      const auto is_it = [&](const Points& other) { return other.after == earlier.after; };
      if (std::none_of(found_.points.begin(), found_.points.end(), is_it)) found_.points.push_back(earlier);
      return;
    }
    for (const Places& cut : cuts_[method]) {
      if (found_.points.size() == (must_mirror_ ? 1 : kEnough) || guesses_left_-- <= 0) return;
      Points points;
      points.after = earlier.after;
      points.after.insert(cut.begin(), cut.end());
      if (explains_all(points, traces_[method])) choose(method + 1, points);
    }
  }

  bool explains_all(Points& points, Traces& traces) {
    changing_.clear();
    mirrored_.clear();
    for (auto trace = traces.begin(); trace != traces.end(); ++trace) {
      budget_.check();
      if (explains(points, *trace)) continue;
      std::rotate(traces.begin(), trace, trace + 1);  // it is likely to refute the next guess too
      return false;
    }
    const auto has_a_moment = [&](const auto& step) {
      const auto moments = points.moments.find(object_.labels[step.first].method);
      return moments == points.moments.end() || !moments->second.empty();
    };
    return std::all_of(points.recalls.begin(), points.recalls.end(), has_a_moment) &&
           std::none_of(changing_.begin(), changing_.end(),
                        [&](const auto& step) { return points.recalls.contains(step); });
  }

  bool explains(Points& points, const Trace& trace) {
    std::vector<run::State> states{spec_.initial()};
    std::vector<std::ptrdiff_t> called_in(trace.operations.size());
    std::vector<std::map<int, std::size_t>> stepped_in(trace.operations.size());  // by label
    for (const Event& event : trace.events) {
      if (must_mirror_ && !mirrors(event.before, states.back())) return false;
      if (event.from.label != model::kIdle) stepped_in[event.operation][event.from.label] = states.size() - 1;
      if (event.from.label == model::kIdle) called_in[event.operation] = std::ssize(states) - 1;
      if (event.from.label == model::kIdle || points.after.contains(event.from) || !points.after.contains(event.to))
        continue;
      const Operation& operation = trace.operations[event.operation];
      if (!operation.end) return true;
      const auto allows_it = [&](const run::State& state) {
        const auto next = performed(operation, state);
        return next && is_same(*next, state);
      };
      const model::TypeRef& result = object_.methods[operation.call.method].result;
      if (may_recall_ && result && mentions(result, model::Kind::Map)) {
        std::set<int> labels;
        for (const auto& [label, state] : stepped_in[event.operation]) {
          if (allows_it(states[state])) labels.insert(label);
        }
        auto& always = points.moments.try_emplace(operation.call.method, labels).first->second;
        std::erase_if(always, [&](int label) { return !labels.contains(label); });
      }
      if (const auto next = performed(operation, states.back())) {
        if (is_same(*next, states.back())) continue;
        changing_.emplace(event.from.label, event.to);
        note_numbers(points, event.from.label, states.back(), *next);
        states.push_back(*next);
        continue;
      }
      const auto known = found_.results.find(event.to);
      if (!may_recall_ || (known != found_.results.end() && known->second.empty()) ||
          std::none_of(states.begin() + called_in[event.operation], states.end(), allows_it))
        return false;
      points.recalls.emplace(event.from.label, event.to);
    }
    return true;
  }

  // The relation is shortest where the shared variables alone say what the specification's state is.
  bool mirrors(const run::State& own, const run::State& abstract) {
    const std::vector<run::Value> image = shared_part(spec_.object(), abstract);
    return mirrored_.try_emplace(shared_part(object_, own), image).first->second == image;
  }

  // The next state of the specification, if it can give the operation's result.
  std::optional<run::State> performed(const Operation& operation, const run::State& state) const {
    const run::Move& call = operation.call;
    const run::State called = spec_.call(state, call.process, twins_[call.method], call.arguments).after;
    for (const run::Transition& step : spec_.steps(called, call.process)) {
      if (step.fault) continue;
      for (const run::Transition& end : spec_.steps(step.after, call.process)) {
        if (end.move.result == operation.end->result) return end.after;
      }
    }
    return std::nullopt;
  }

  bool is_same(const run::State& a, const run::State& b) const {
    return shared_part(spec_.object(), a) == shared_part(spec_.object(), b);
  }

  void note_numbers(Points& points, int label, const run::State& before, const run::State& after) const {
    for (int v = 0; v < std::ssize(spec_.object().variables); ++v) {
      const model::Variable& variable = spec_.object().variables[v];
      if (variable.local || variable.type->kind != model::Kind::Int) continue;
      if (after.shared(v).number() > before.shared(v).number()) points.grown[label].insert(v);
      if (after.shared(v).number() < before.shared(v).number()) points.shrunk.insert(v);
    }
  }

  const model::Object& object_;
  const run::Interpreter spec_;
  const std::vector<int> twins_;
  explore::Budget& budget_;
  std::vector<Traces> traces_;
  std::vector<std::vector<Places>> cuts_;
  std::set<std::pair<int, Place>> changing_;  // the steps whose effect has changed the specification's state
  std::map<std::vector<run::Value>, std::vector<run::Value>> mirrored_;
  bool may_recall_ = false;
  bool must_mirror_ = false;
  int guesses_left_ = 0;
  Findings found_;
};

}  // namespace

Findings find_points(const model::ObjectRef& object, unsigned seed, explore::Budget& budget) {
  return PointSearch(windowed(object), seed, budget).findings();
}

}  // namespace simsmt::infer::sketching
