// An object with its bounded client, compiled: it gives the successors of a state. One machine serves one thread.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <map>
#include <mutex>
#include <vector>

#include "explore/engine/code_compiler.h"
#include "explore/engine/normal_form.h"
#include "explore/engine/state_space.h"

namespace simsmt::explore {

// Numbers the calls and returns as they turn up. The same action by the next process has the next number.
class ActionNumbers {
 public:
  explicit ActionNumbers(int processes) : processes_(processes) {}
  ActionId number(Action action);
  Action action(ActionId number);

 private:
  int processes_;
  std::mutex mutex_;
  std::map<Action, ActionId> numbers_;
  std::vector<Action> actions_;
};

// What the machines of one run have in common.
struct Program {
  Program(model::ObjectRef object, const model::Bounds& bounds, const Reductions& reductions, Capacity capacity,
          Budget& budget);

  model::ObjectRef object;
  model::Bounds bounds;
  Reductions reductions;
  Capacity capacity;
  Budget& budget;
  AllHistories histories;
  ActionNumbers actions;
};

// Gives `run` a Program, and a roomier one each time that it throws Outgrown.
template <class Run>
auto with_program(const model::ObjectRef& object, const model::Bounds& bounds, const Reductions& reductions,
                  Budget& budget, Run run) {
  const int room = std::clamp(bounds.calls, 2, 16);
  for (Capacity capacity{room, room + 2};;) {
    try {
      Program program(object, bounds, reductions, capacity, budget);
      return run(program);
    } catch (const Outgrown& outgrown) {
      capacity.*outgrown.what *= 2;
    }
  }
}

// A stack of moves, each with the state that it leads to.
class Successors {
 public:
  struct Move {
    ActionId action = kInternal;
    int process = 0;
    int label = 0;  // that ran; kIdle for a call
    bool fails = false;
  };

  Successors(int state_size, Budget& budget) : state_size_(state_size), budget_(budget) {}
  std::size_t size() const { return moves_.size(); }
  Move& move(std::size_t position) { return moves_[position]; }
  Cell* state(std::size_t position) { return cells_.data() + position * state_size_; }  // until the next push
  Cell* push(const Move& move, const Cell* state);
  void shrink(std::size_t size) { moves_.resize(size); }

 private:
  std::size_t state_size_;
  Budget& budget_;
  std::vector<Move> moves_;
  std::vector<Cell> cells_;
};

class Machine {
 public:
  explicit Machine(Program& program);

  const Layout& layout() const { return layout_; }
  std::vector<Cell> initial();
  // `state` must not lie in `successors`.
  void expand(const Cell* state, Successors& successors);

 private:
  struct CompiledLabel {
    CodeCompiler::Code code;  // empty if the reference interpreter runs it
    ExpressionCompiler::Cells result;
    bool returns = false;
    bool may_be_local = false;
    std::vector<int> dead_cells;
  };
  struct Call {
    ActionId action = kInternal;
    bool takes_value = false;
    std::vector<Cell> locals;
  };

  void compile_labels();
  const std::vector<Call>& calls(int process, Cell values_passed);
  void add_steps(const Cell* state, int process, Successors& successors);
  void add_interpreted_steps(const Cell* state, int process, Successors& successors);
  ActionId return_action(int label, int process);
  bool take_local_step(Cell* state, int process);
  void clear_dead(Cell* locals, int process) const;
  void finish(Cell* state, int process);

  Program& program_;
  Layout layout_;
  Interpreter interpreter_;
  State start_;
  HeapOrder heap_order_;
  TimeOrder time_order_;
  std::vector<CompiledLabel> labels_;
  std::vector<int> part_locals_;  // those with a PartLiveness
  std::vector<Cell> start_cells_;
  std::vector<std::vector<Call>> calls_;  // by values passed and process
  absl::flat_hash_map<std::pair<int, Cell>, ActionId> returns_;
  std::vector<Cell> scratch_;
  std::vector<Cell> saved_locals_;
  Frame frame_;
  Frame trial_;
};

}  // namespace simsmt::explore
