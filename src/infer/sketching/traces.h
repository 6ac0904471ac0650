// Random executions of an object, on which guesses at its proof are tried.
#pragma once

#include <map>
#include <random>
#include <set>

#include "explore/engine/budget.h"
#include "run/state.h"

namespace simsmt::infer::sketching {

inline constexpr int kProcesses = 3;

// Where a process stands. The flags tell apart the outcomes of a test whose result the locals already hold.
struct Place {
  static constexpr int kTest = -1;
  int label = model::kIdle;
  std::map<int, bool> flags;  // of a bool local, or of the label's `local_test`
  friend bool operator==(const Place&, const Place&) = default;
  friend bool operator<(const Place& a, const Place& b) {
    return std::tie(a.label, a.flags) < std::tie(b.label, b.flags);
  }
};
using Places = std::set<Place>;

struct Operation {
  run::Move call;
  std::optional<run::Move> end;
};

struct Event {
  int operation = 0;
  Place from;  // idle for a call
  Place to;    // idle for a return
  run::State before;
  run::State after;
};

struct Trace {
  std::vector<Operation> operations;
  std::vector<Event> events;
};
using Traces = std::vector<Trace>;

// They call only the first `methods` methods. Throws what an Interpreter does.
Traces random_traces(const model::ObjectRef& object, int methods, int count, std::mt19937& random,
                     explore::Budget& budget);

model::ExprRef local_test(const model::Label& label);  // with which its code begins, or null

}  // namespace simsmt::infer::sketching
