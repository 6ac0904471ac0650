#include "infer/sampling.h"

#include <algorithm>

#include "infer/runnable.h"
#include "run/client.h"
#include "syntax/diagnostics.h"

namespace simsmt::infer {
namespace {

using model::Owner;
using Place = std::pair<Owner, int>;  // of a variable

// Runs over long methods are stretched, so that whole operations fit between two steps of another process.
std::size_t longest_stride(const model::Object& object) {
  constexpr std::size_t kLabelsToAStride = 4;
  return std::max<std::size_t>(1, object.labels.size() / object.methods.size() / kLabelsToAStride);
}

}  // namespace

// What the objects seem to do without, and runs therefore do not keep to.
struct Ignored {
  std::vector<Place> starts;  // of tables
  bool none = false;          // that no client passes it
};

class Sampler {
 public:
  Sampler(const Instance& instance, const Layout& layout, Coverage* coverage, bool forgetful, std::mt19937& random)
      : instance_(instance),
        proof_(for_runs(*instance.proof)),
        layout_(layout),
        coverage_(coverage),
        forgetful_(forgetful),
        random_(random) {}

  Ignored ignored;

  // Most runs go on from a state that was of a rare kind.
  void run(Samples& samples) {
    constexpr std::array kProcesses{1, 2, 2, 3, 3, 3, 3, 4};
    Sample start;
    if (!rare_.empty() && below(4) > 0) {
      const auto& states = std::next(rare_.begin(), static_cast<std::ptrdiff_t>(below(rare_.size())))->second;
      start = states[below(states.size())];
    } else if (start.world = first_world(kProcesses[below(kProcesses.size())], samples.broken);
               samples.broken || !keep(start, 0, samples)) {
      return;
    }
    run_from(start, samples);
  }

  void run_from(const Sample& start, Samples& samples) {
    const std::vector<int> turns{static_cast<int>(below(start.world[Owner::Left].processes()))};
    const int stride = 1 + static_cast<int>(below(longest_stride_));
    samples.broken = walk(start, turns, stride, [&](const Sample& reached, int mover) {
      return below(2 * stride) > 0 || keep(reached, mover, samples);
    });
  }

  void run_alone(Samples& samples) {
    const Sample start{.world = first_world(1, samples.broken)};
    if (samples.broken) return;
    samples.broken = walk(start, {0}, 1, [&](const Sample& reached, int mover) {
      return reached.world[Owner::Left].label(mover) != model::kIdle || keep(reached, mover, samples);
    });
  }

  std::optional<Sample> pursue(const Sample& start, int label, bool sleeps,
                               const std::function<bool(const Snapshot&)>& sought) {
    constexpr int kTurns = 12;
    std::vector<int> turns;
    for (int p = 0; p < start.world[Owner::Left].processes(); ++p) {
      if ((start.world[Owner::Left].label(p) == label) != sleeps) turns.insert(turns.end(), kTurns, p);
    }
    std::optional<Sample> found;
    if (turns.empty()) return found;
    walk(start, turns, 1 + static_cast<int>(below(longest_stride_)), [&](const Sample& reached, int /*mover*/) {
      auto state = layout_.of_world(reached.world, instance_.constants);
      if (state && sought(*state)) found = {*state, this, reached.world, reached.values_passed};
      return state && !found;
    });
    return found;
  }

  std::int64_t work() const {
    std::int64_t sum = 0;
    for (const auto& evaluator : evaluators_) sum += evaluator ? evaluator->work() : 0;
    return sum;
  }

 private:
  run::ProofMachine& machine(int processes) {
    auto& made = machines_[processes - 1];
    auto& evaluator = evaluators_[processes - 1];
    if (made) return *made;
    made.emplace(proof_.left, &proof_, evaluator = std::make_shared<run::Evaluator>(processes), false);
    made->pick = [this](std::size_t count) { return below(count); };
    return *made;
  }

  run::World first_world(int processes, std::optional<run::BrokenGoal>& broken) {
    run::ProofMove start = machine(processes).start();
    if (!start.broken.empty()) broken = start.broken[0];
    const auto guess = [&](Owner owner, const std::vector<model::Variable>& variables, int v) {
      start.after[owner].set_shared(v, guessed(start.after[owner].shared(v), variables[v].type, processes));
    };
    if (forgetful_) scramble_ghosts(start.after);
    for (const auto& [owner, v] : ignored.starts)
      guess(owner, (owner == Owner::Left ? proof_.left : proof_.right).object->variables, v);
    for (const model::Prophecy& prophecy : instance_.proof->prophecies)
      guess(Owner::Ghost, proof_.ghosts, prophecy.values);
    return start.after;
  }

  // It takes steps while `goes_on` says so. Processes get further turns at random, and some may sleep.
  std::optional<run::BrokenGoal> walk(const Sample& start, std::vector<int> turns, int stride,
                                      const std::function<bool(const Sample&, int mover)>& goes_on) {
    const int steps = (start.source == nullptr ? 72 : 24) * stride;  // more from the start, where all is small
    Sample now{{}, this, start.world, start.values_passed};
    const int processes = now.world[Owner::Left].processes();
    std::vector<int> methods;
    for (int m = 0; m < std::ssize(proof_.left.object->methods); ++m) methods.insert(methods.end(), 1 + below(3), m);
    for (int p = 0; p < processes; ++p) turns.insert(turns.end(), below(3), p);
    const std::size_t stay = (1 + below(6)) * stride;
    for (int step = 0, process = turns[0]; step < steps; ++step) {
      std::vector<run::ProofMove> moves;
      for (int tries = 0; moves.empty(); ++tries) {
        if (tries == 2 * processes + 4) return std::nullopt;
        if (tries > 0 || below(stay) == 0) process = tries > 3 ? tries % processes : turns[below(turns.size())];
        moves = moves_of(now, process, methods[below(methods.size())]);
        std::erase_if(moves, is_wrong_guess);
      }
      run::ProofMove& move = moves[below(moves.size())];
      if (!move.broken.empty()) return move.broken[0];
      if (forgetful_) forget_after_a_loop(move);
      now.world = std::move(move.after);
      if (!goes_on(now, process)) break;
    }
    return std::nullopt;
  }

  bool keep(Sample sample, int mover, Samples& samples) {
    constexpr std::size_t kOneIn = 20;  // of the states that are not new, so that runs also get deep
    std::optional<Snapshot> snapshot = layout_.of_world(sample.world, instance_.constants);
    if (!snapshot) return false;
    const run::State& left = sample.world[Owner::Left];
    if ((coverage_ != nullptr && coverage_->add(*snapshot, left, sample.looks)) || below(kOneIn) == 0)
      rare_[left.label(mover)].push_back({{}, this, sample.world, sample.values_passed});
    samples.states.push_back({std::move(*snapshot), this, std::move(sample.world), sample.values_passed, sample.looks});
    return true;
  }

  std::size_t below(std::size_t count) { return random_() % count; }

  std::vector<run::ProofMove> moves_of(Sample& now, int process, int method) {
    constexpr int kMostValues = 6;
    const run::World& world = now.world;
    run::ProofMachine& machine = this->machine(world[Owner::Left].processes());
    const model::Object& object = *proof_.left.object;
    if (world[Owner::Left].label(process) != model::kIdle) return machine.steps(world, process);
    if (!may_call(object, world[Owner::Left], process, method)) return {};
    const model::Bounds bounds = sampled_arguments();
    const auto lists = run::argument_lists(object, object.methods[method], bounds, now.values_passed);
    auto arguments = lists[below(lists.size())];
    now.values_passed = std::min(
        kMostValues, run::values_passed_after(object, object.methods[method], bounds, arguments, now.values_passed));
    for (std::size_t i = 0; ignored.none && i < arguments.size(); ++i) {
      if (object.variables[object.methods[method].parameters[i]].type->kind == model::Kind::Value && below(4) == 0)
        arguments[i] = run::Value(0);
    }
    return machine.call(world, process, method, arguments);
  }

  // Not at the key 0 or at a record, where a proof often relies on the start.
  run::Value scrambled(const run::Value& start, const model::TypeRef& type, int processes, bool at_origin) {
    constexpr int kSmall = 4;
    if (type->kind != model::Kind::Map) {
      if (at_origin || below(3) == 0 || type->kind == model::Kind::Bool || type->kind == model::Kind::Ref ||
          !is_scalar(type))
        return start;
      if (type->kind == model::Kind::Int) return run::Value(static_cast<std::int64_t>(below(kSmall + 1)) - 1);
      return run::Value(static_cast<std::int64_t>(below(run::finite_size(type, processes).value_or(kSmall))));
    }
    if (type->key()->kind == model::Kind::Ref) return start;
    run::Value map = start;
    const std::int64_t end = start.is_table() ? Layout::kMost : std::ssize(start.parts());
    for (std::int64_t key = type->key()->kind == model::Kind::Int ? -2 : 0; key < end; ++key)
      map = map.with(key,
                     scrambled(start.at(key), type->entry(), processes, at_origin && (key == 0 || !start.is_table())));
    return map;
  }

  run::Value guessed(run::Value value, const model::TypeRef& type, int processes) {
    constexpr int kSmall = 4;
    if (type->kind == model::Kind::Time) return below(2) == 0 ? value : run::Value(0);
    if (is_scalar(type))
      return run::Value(static_cast<std::int64_t>(below(run::finite_size(type, processes).value_or(kSmall))));
    const std::int64_t end = value.is_table() ? Layout::kMost : std::ssize(value.parts());
    for (std::int64_t key = type->kind == model::Kind::Map && type->key()->kind == model::Kind::Int ? -2 : 0; key < end;
         ++key)
      value = value.with(
          key, guessed(value.at(key), type->kind == model::Kind::Map ? type->entry() : type->parts[key], processes));
    return value;
  }

  // The proof knows no more of what a loop has written than its invariants say.
  void forget_after_a_loop(run::ProofMove& move) {
    if (move.answer.empty() || move.own->move.kind == run::Move::Kind::Call) return;
    std::set<int> labels;
    visit(proof_.label_answers[move.own->move.label].code, [&](const model::Stmt& loop) {
      visit(loop.kind == model::StmtKind::While ? loop.body : model::Block{}, [&](const model::Stmt& stmt) {
        if (stmt.kind == model::StmtKind::Step) labels.insert(stmt.label);
      });
    });
    const auto is_in_loop = [&](const run::AnsweringStep& step) { return labels.contains(step.transition.move.label); };
    if (is_in_loop(move.answer.back()) || std::none_of(move.answer.begin(), move.answer.end(), is_in_loop)) return;
    run::State& right = move.after[Owner::Right];
    const int process = move.own->move.process;
    for (const int label : labels) {
      visit(proof_.right.object->labels[label].code, [&](const model::Stmt& stmt) {
        for (const auto& target : stmt.targets) {
          const auto variable = static_cast<int>(target->number);
          if (target->op != model::Op::Local || variable == model::kPc || target->type->kind == model::Kind::Time)
            continue;
          right.set_local(variable, process,
                          scrambled(right.local(variable, process), target->type, right.processes(), false));
        }
      });
    }
  }

  void scramble_ghosts(run::World& world) {
    for (int g = 0; g < std::ssize(proof_.ghosts); ++g) {
      const auto starts_it = [&](const model::Stmt& stmt) { return stmt.targets[0]->number == g; };
      if (std::any_of(proof_.ghost_init.begin(), proof_.ghost_init.end(), starts_it)) continue;
      run::State& ghosts = world[Owner::Ghost];
      ghosts.set_shared(g, scrambled(ghosts.shared(g), proof_.ghosts[g].type, world[Owner::Left].processes(), true));
    }
  }

  const Instance& instance_;
  const model::Proof proof_;
  const Layout& layout_;
  Coverage* coverage_;
  bool forgetful_;
  std::mt19937& random_;
  const std::size_t longest_stride_ = longest_stride(*proof_.left.object);
  std::array<std::optional<run::ProofMachine>, Layout::kProcesses> machines_;
  std::array<std::shared_ptr<run::Evaluator>, Layout::kProcesses> evaluators_;
  std::map<int, std::vector<Sample>> rare_;  // by the label that was reached
};

namespace {

Ignored what_is_ignored(const Instance& instance, const Layout& layout, std::mt19937& random, explore::Budget& budget) {
  constexpr int kRuns = 100;
  constexpr std::int64_t kMostWork = 2'000'000;
  Ignored ignored;
  const auto try_to_ignore = [&](const auto& one_more) {
    Sampler sampler(instance, layout, nullptr, false, random);
    one_more(sampler.ignored = ignored);
    Samples samples;
    for (int run = 0; run < kRuns && sampler.work() < kMostWork && !samples.broken; ++run, budget.check())
      sampler.run(samples);
    if (!samples.broken) ignored = sampler.ignored;
  };
  for (const Owner owner : {Owner::Left, Owner::Right}) {
    const model::Object& object = *(owner == Owner::Left ? instance.proof->left : instance.proof->right).object;
    for (int v = 0; v < std::ssize(object.variables); ++v) {
      model::TypeRef entry = object.variables[v].type;
      if (object.variables[v].local || entry->kind != model::Kind::Map) continue;
      const bool is_field = entry->key()->kind == model::Kind::Ref;
      while (entry->kind == model::Kind::Map) entry = entry->entry();
      if (is_field ? entry->kind == model::Kind::Int
                   : entry->kind == model::Kind::Value || entry->kind == model::Kind::Time)
        try_to_ignore([&](Ignored& more) { more.starts.emplace_back(owner, v); });
    }
  }
  try_to_ignore([](Ignored& more) { more.none = true; });
  return ignored;
}

}  // namespace

Sampling::Sampling(const Subject& subject, const Layout& layout, Coverage* coverage, Forgetting forgetting,
                   std::mt19937& random, explore::Budget& budget)
    : where_(subject.proof->where), random_(random), budget_(budget) {
  const auto ignored =
      forgetting == Forgetting::Most ? what_is_ignored(subject.instances[0], layout, random, budget) : Ignored{};
  for (const Instance& instance : subject.instances)
    samplers_
        .emplace_back(std::make_shared<Sampler>(instance, layout, coverage, forgetting != Forgetting::Nothing, random))
        ->ignored = ignored;
}

std::optional<Sample> pursue(const Sample& start, int label, bool sleeps,
                             const std::function<bool(const Snapshot&)>& sought) {
  return start.source != nullptr ? start.source->pursue(start, label, sleeps, sought) : std::nullopt;
}

std::vector<Sample> samples_around(const Sample& start) {
  constexpr int kRuns = 30;
  Samples samples;
  for (int run = 0; run < kRuns && start.source != nullptr && !samples.broken; ++run)
    start.source->run_from(start, samples);
  return std::move(samples.states);
}

std::vector<int> labels_in(const Sample& sample) {
  const run::State& left = sample.world[Owner::Left];
  std::vector<int> labels(left.processes());
  for (int p = 0; p < left.processes(); ++p) labels[p] = left.label(p);
  return labels;
}

Samples Sampling::more(std::size_t count, Runs kind) {
  constexpr std::int64_t kWorkOfASample = 3'000;  // at most, on average
  Samples samples;
  std::int64_t work = static_cast<std::int64_t>(count) * kWorkOfASample;
  for (std::size_t runs = 0; samples.states.size() < count && runs < count && work > 0 && !samples.broken; ++runs) {
    budget_.check();
    Sampler& sampler = *samplers_[runs % samplers_.size()];
    work += sampler.work();
    kind == Runs::AtRest ? sampler.run_alone(samples) : sampler.run(samples);
    work -= sampler.work();
  }
  if (samples.states.empty() && !samples.broken && kind == Runs::Concurrent)
    syntax::fail(where_, "its numbers are too large from the start");
  std::shuffle(samples.states.begin(), samples.states.end(), random_);
  return samples;
}

}  // namespace simsmt::infer
