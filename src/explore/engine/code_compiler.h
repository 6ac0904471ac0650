// Turns the code of a label into a closure that changes the cells of a state.
#pragma once

#include "explore/engine/expression_compiler.h"
#include "explore/engine/histories.h"

namespace simsmt::explore {

enum class Flow { Next, Jumped, Blocked, Failed };

class CodeCompiler {
 public:
  using Code = std::function<Flow(Frame&)>;

  CodeCompiler(Layout& layout, ExpressionCompiler& expressions, AllHistories& histories)
      : layout_(layout), expressions_(expressions), histories_(histories) {}

  Code block(const model::Block& statements);  // throws NotCompiled

 private:
  // A place whose keys have been evaluated into the scratch cells.
  struct Target {
    struct Selector {
      const Shape* shape = nullptr;  // of what it selects from; null for a field
      int slot = 0;                  // of the key
      int amount = 0;                // the offset of a part, or the size of a field
      ExpressionCompiler::Scalar key;
    };
    Cell* Frame::*base = &Frame::state;
    int offset = 0;
    int size = 0;
    std::vector<Selector> path;

    void locate(Frame& frame) const;
    void store(Frame& frame, const Cell* value) const { store_at(frame, frame.*base + offset, 0, value); }
    void store_at(const Frame& frame, Cell* at, std::size_t depth, const Cell* value) const;
  };

  Code statement(const model::Stmt& stmt);
  Code assignment(const model::Stmt& stmt);
  Code allocation(const model::Stmt& stmt, Code writes);
  Code choice(const model::Stmt& stmt);
  Code linearization(const model::Stmt& stmt);
  Target target(const model::Expr& place);

  Layout& layout_;
  ExpressionCompiler& expressions_;
  AllHistories& histories_;
};

}  // namespace simsmt::explore
