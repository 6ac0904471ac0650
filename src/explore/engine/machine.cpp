#include "explore/engine/machine.h"

#include <algorithm>

#include "model/roles.h"
#include "run/client.h"

namespace simsmt::explore {

using model::kIdle;

namespace {

// A loop over locals may never end, so only this many of its steps are merged at a time.
constexpr int kMostMergedSteps = 32;
constexpr std::size_t kMostFusedStates = 32;

// Only saves trying: whether a step is local is decided as it runs.
bool plainly_touches_shared(const model::Block& code) {
  bool shared = false;
  for (const auto& stmt : code) {
    if (stmt.kind == model::StmtKind::If) break;
    if (stmt.kind == model::StmtKind::Assert) continue;
    for (const auto& expr : expressions_of(stmt)) {
      visit(expr, [&](const model::Expr& node) { shared = shared || node.op == model::Op::Shared; });
    }
  }
  return shared;
}

// The label of a part of glb says which of that part's locals are dead, so it is never cleared itself.
bool is_label_of_part(const model::Object& object, int variable) {
  return std::any_of(object.variables.begin(), object.variables.end(), [&](const model::Variable& other) {
    return other.part_liveness && other.part_liveness->control == variable;
  });
}

}  // namespace

Machine::Machine(Program& program, bool merges)
    : program_(program),
      merges_(merges),
      layout_(program.object, program.bounds.processes, program.capacity),
      interpreter_(program.object, program.bounds.processes),
      start_(interpreter_.initial()),
      heap_order_(layout_, program.reductions.heap),
      time_order_(layout_, program.reductions.times),
      start_cells_(layout_.size()),
      saved_locals_(layout_.locals_size()) {
  layout_.write(start_, start_cells_.data());
  compile_labels();
  if (program.reductions.dead_locals) find_dead_cells();
}

void Machine::compile_labels() {
  const model::Object& object = layout_.object();
  ExpressionCompiler expressions(layout_);
  CodeCompiler compiler(layout_, expressions, program_.histories);
  for (const auto& label : object.labels) {
    CompiledLabel compiled{.returns = label.returns};
    if (label.method >= 0) compiled.role = role_of(object, object.methods[label.method].name);
    try {
      if (label.result) compiled.result = expressions.cells(*label.result);
      compiled.code = compiler.block(label.code);
      compiled.may_be_local = merges_ && !labels_.empty() && !label.returns && !plainly_touches_shared(label.code);
    } catch (const NotCompiled&) {
      compiled.code = nullptr;
    }
    labels_.push_back(std::move(compiled));
  }
  scratch_.resize(expressions.scratch_size());
  frame_.scratch = trial_.scratch = scratch_.data();
  trial_.locals_only = true;
}

void Machine::find_dead_cells() {
  const model::Object& object = layout_.object();
  const auto dead = dead_locals(object);
  std::map<int, Part> parts;
  for (int v = 0; v < std::ssize(object.variables); ++v) {
    if (is_label_of_part(object, v)) continue;
    const auto add_to = [&](std::vector<int>& cells) {
      for (int i = 0; i < layout_.slot(v).shape->size; ++i) cells.push_back(layout_.slot(v).offset + i);
    };
    for (std::size_t label = 0; label < labels_.size(); ++label) {
      if (dead[label][v]) add_to(labels_[label].dead_cells);
    }
    const auto& liveness = object.variables[v].part_liveness;
    if (!liveness) continue;
    Part& part = parts[liveness->control];
    part.control = layout_.slot(liveness->control).offset;
    part.dead_cells.resize(liveness->dead_at.size());
    for (std::size_t label = 0; label < liveness->dead_at.size(); ++label) {
      if (liveness->dead_at[label]) add_to(part.dead_cells[label]);
    }
  }
  for (auto& entry : parts) parts_.push_back(std::move(entry.second));
}

std::vector<Cell> Machine::initial() {
  std::vector<Cell> state = start_cells_;
  for (int p = 0; p < layout_.processes(); ++p) finish(state.data(), p);
  return state;
}

const std::vector<Machine::Call>& Machine::calls(int process, Cell memory) {
  if (const auto known = calls_.find({memory, process}); known != calls_.end()) return known->second;
  const model::Object& object = layout_.object();
  std::vector<Cell> cells(layout_.size());
  std::vector<Call> calls;
  for (const run::ClientCall& call : run::next_calls(object, program_.bounds, process, memory)) {
    if (!run::may_make(object, start_, process, call)) continue;
    layout_.write(interpreter_.call(start_, process, call.method, call.arguments).after, cells.data());
    const auto locals = cells.begin() + layout_.locals_of(process);
    calls.push_back({program_.actions.number({false, process, object.methods[call.method].name, call.arguments}),
                     call.memory,
                     call.needs_quiet,
                     {locals, locals + layout_.locals_size()}});
  }
  return calls_[{memory, process}] = std::move(calls);
}

bool Machine::must_wait(const Cell* state, const Call& call) const {
  const model::ClientRole* role = labels_[call.locals[0]].role;
  for (int p = 0; (role != nullptr || call.needs_quiet) && p < layout_.processes(); ++p) {
    const int label = label_of(state, p);
    if (label != kIdle && (call.needs_quiet || labels_[label].role == role)) return true;
  }
  return false;
}

void Machine::expand(const Cell* state, Successors& successors) {
  for (int p = 0; p < layout_.processes(); ++p) expand(state, p, successors);
}

void Machine::expand(const Cell* state, int process, Successors& successors) {
  const int label = label_of(state, process);
  if (program_.reductions.local_choices && labels_[label].may_be_local)
    return add_fused_steps(state, process, successors);
  if (label != kIdle) return add_steps(state, process, successors);
  if (state[Layout::kCallsMade] == program_.bounds.calls) return;
  for (const Call& call : calls(process, state[Layout::kClientMemory])) {
    if (must_wait(state, call)) continue;
    Cell* after = successors.push({call.action, process}, state);
    ++after[Layout::kCallsMade];
    after[Layout::kClientMemory] = call.memory;
    std::copy(call.locals.begin(), call.locals.end(), after + layout_.locals_of(process));
    finish(after, process);
  }
}

// A choice that touches nothing shared can be put off until the process's next move that does, because until then the
// state before the choice can do all that a state after it can. This keeps simulation both ways, not bisimulation.
void Machine::add_fused_steps(const Cell* state, int process, Successors& successors) {
  const std::size_t size = layout_.size();
  const std::size_t first = successors.size();
  add_steps(state, process, successors);
  passed_.clear();
  for (std::size_t next = first; next < successors.size();) {
    if (!successors.move(next).local) {
      ++next;
      continue;
    }
    const Cell* reached = successors.state(next);
    bool known = std::equal(reached, reached + size, state);
    for (std::size_t at = 0; at < passed_.size() && !known; at += size) {
      known = std::equal(reached, reached + size, passed_.data() + at);
    }
    if (!known && passed_.size() == kMostFusedStates * size) {
      successors.shrink(first);
      return add_steps(state, process, successors);
    }
    if (!known) passed_.insert(passed_.end(), reached, reached + size);
    successors.remove(next);
    if (!known) add_steps(passed_.data() + passed_.size() - size, process, successors);
  }
}

void Machine::add_steps(const Cell* state, int process, Successors& successors) {
  const int label = label_of(state, process);
  const CompiledLabel& compiled = labels_[label];
  if (!compiled.code) return add_interpreted_steps(state, process, successors);
  frame_.self = process + 1;
  do {
    frame_.state = successors.push({kInternal, process, label}, state);
    frame_.locals = frame_.state + layout_.locals_of(process);
    const std::size_t last = successors.size() - 1;
    frame_.touched_shared = false;
    const Flow flow = compiled.code(frame_);
    if (flow == Flow::Blocked) {
      successors.shrink(last);
    } else if (flow == Flow::Failed) {
      successors.move(last).fails = true;
    } else {
      successors.move(last).local = !compiled.returns && !frame_.touched_shared;
      if (compiled.returns) {
        successors.move(last).action = return_action(label, process);
        frame_.locals[0] = kIdle;
      }
      finish(frame_.state, process);
    }
  } while (frame_.advance_choices());
}

void Machine::add_interpreted_steps(const Cell* state, int process, Successors& successors) {
  program_.budget.check();
  for (const run::Transition& step : interpreter_.steps(layout_.read(state), process)) {
    Successors::Move move{kInternal, process, step.move.label, step.fault.has_value()};
    if (step.move.kind == run::Move::Kind::Return) {
      Action action{true, process, layout_.object().methods[step.move.method].name};
      if (step.move.result) action.values = {*step.move.result};
      move.action = program_.actions.number(std::move(action));
    }
    Cell* after = successors.push(move, state);
    if (move.fails) continue;
    layout_.write(step.after, after);
    for (int p = 0; p < layout_.processes(); ++p) clear_dead(after + layout_.locals_of(p), p);
    finish(after, process);
  }
}

ActionId Machine::return_action(int label, int process) {
  const model::Label& returning = layout_.object().labels[label];
  const Cell* result = returning.result ? labels_[label].result(frame_) : nullptr;
  const auto number = [&] {
    Action action{true, 0, layout_.object().methods[returning.method].name};
    if (result) action.values = {layout_.shape_of(returning.result->type).read(result)};
    return program_.actions.number(std::move(action));
  };
  if (result && !is_scalar(returning.result->type)) return number() + process;
  const auto [known, is_new] = returns_.try_emplace({label, result ? *result : 0});
  if (is_new) known->second = number();
  return known->second + process;
}

// A step that has one outcome and touches nothing shared commutes with every move of the other processes, and nothing
// can disable it. So the states before and after it are branching bisimilar.
bool Machine::take_local_step(Cell* state, int process) {
  Cell* locals = state + layout_.locals_of(process);
  const Cell label = locals[0];
  std::copy_n(locals, saved_locals_.size(), saved_locals_.begin());
  trial_.state = state;
  trial_.locals = locals;
  trial_.self = process + 1;
  trial_.touched_shared = false;
  const bool taken = labels_[label].code(trial_) == Flow::Jumped && !trial_.touched_shared;
  trial_.advance_choices();
  if (!taken) std::copy(saved_locals_.begin(), saved_locals_.end(), locals);
  return taken && !std::equal(saved_locals_.begin(), saved_locals_.end(), locals);
}

void Machine::clear_dead(Cell* locals, int process) const {
  // A part of glb that has not been called yet is idle too, and its locals must keep their start.
  const Cell* start = start_cells_.data() + layout_.locals_of(process);
  for (const Part& part : parts_) {
    for (const int cell : part.dead_cells[locals[part.control]]) locals[cell] = start[cell];
  }
  for (const int cell : labels_[locals[0]].dead_cells) locals[cell] = 0;
}

void Machine::finish(Cell* state, int process) {
  Cell* locals = state + layout_.locals_of(process);
  const int most = program_.reductions.local_steps ? kMostMergedSteps : 0;
  for (int merged = 0; merged < most && labels_[locals[0]].may_be_local; ++merged) {
    if (!take_local_step(state, process)) break;
  }
  clear_dead(locals, process);
  heap_order_.apply(state);
  time_order_.apply(state);
}

}  // namespace simsmt::explore
