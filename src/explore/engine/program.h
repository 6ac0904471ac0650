// What the compiled machines of one run share, and what they produce.
#pragma once

#include <algorithm>
#include <map>
#include <mutex>
#include <vector>

#include "explore/engine/histories.h"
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

const model::TypeRef& type_in(const model::Object& object, const Action& action, std::size_t position);  // of a value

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
    bool local = false;  // an internal step that touched nothing shared
  };

  Successors(int state_size, Budget& budget) : state_size_(state_size), budget_(budget) {}
  std::size_t size() const { return moves_.size(); }
  Move& move(std::size_t position) { return moves_[position]; }
  Cell* state(std::size_t position) { return cells_.data() + position * state_size_; }  // until the next push
  Cell* push(const Move& move, const Cell* state);
  void remove(std::size_t position);  // the last takes its place
  void shrink(std::size_t size) { moves_.resize(size); }

 private:
  std::size_t state_size_;
  Budget& budget_;
  std::vector<Move> moves_;
  std::vector<Cell> cells_;
};

}  // namespace simsmt::explore
