// An object with its bounded client, compiled: it gives the successors of a state. One machine serves one thread.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <vector>

#include "explore/engine/code_compiler.h"
#include "explore/engine/normal_form.h"
#include "explore/engine/program.h"

namespace simsmt::explore {

class Machine {
 public:
  // Without `merges`, each move is one label, whatever the reductions are.
  explicit Machine(Program& program, bool merges = true);

  const Layout& layout() const { return layout_; }
  std::vector<Cell> initial();
  // `state` must not lie in `successors`.
  void expand(const Cell* state, Successors& successors);
  void expand(const Cell* state, int process, Successors& successors);
  int label_of(const Cell* state, int process) const { return static_cast<int>(state[layout_.locals_of(process)]); }
  bool is_return(int label) const { return labels_[label].returns; }

 private:
  struct CompiledLabel {
    CodeCompiler::Code code;  // empty if the reference interpreter runs it
    ExpressionCompiler::Cells result;
    bool returns = false;
    bool may_be_local = false;
    std::vector<int> dead_cells;
    const model::ClientRole* role = nullptr;  // of its method
  };
  // A part of glb: the cell that holds its label, and the cells that are dead at each of its labels.
  struct Part {
    int control = 0;
    std::vector<std::vector<int>> dead_cells;
  };
  struct Call {
    ActionId action = kInternal;
    Cell memory = 0;  // the client's, after it
    bool needs_quiet = false;
    std::vector<Cell> locals;
  };

  void compile_labels();
  void find_dead_cells();
  const std::vector<Call>& calls(int process, Cell memory);
  bool must_wait(const Cell* state, const Call& call) const;
  void add_fused_steps(const Cell* state, int process, Successors& successors);
  void add_steps(const Cell* state, int process, Successors& successors);
  void add_interpreted_steps(const Cell* state, int process, Successors& successors);
  ActionId return_action(int label, int process);
  bool take_local_step(Cell* state, int process);
  void clear_dead(Cell* locals, int process) const;
  void finish(Cell* state, int process);

  Program& program_;
  bool merges_;
  Layout layout_;
  run::Interpreter interpreter_;
  run::State start_;
  HeapOrder heap_order_;
  TimeOrder time_order_;
  std::vector<CompiledLabel> labels_;
  std::vector<Part> parts_;
  std::vector<Cell> start_cells_;
  absl::flat_hash_map<std::pair<Cell, int>, std::vector<Call>> calls_;  // by the client's memory and the process
  absl::flat_hash_map<std::pair<int, Cell>, ActionId> returns_;
  std::vector<Cell> scratch_;
  std::vector<Cell> saved_locals_;
  std::vector<Cell> passed_;  // the states that add_fused_steps has gone through
  Frame frame_;
  Frame trial_;
};

}  // namespace simsmt::explore
