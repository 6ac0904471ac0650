#include "explore/engine/code_compiler.h"

#include <algorithm>

namespace simsmt::explore {

using model::Op;
using model::Stmt;
using model::StmtKind;
using Code = CodeCompiler::Code;

void CodeCompiler::Target::locate(Frame& frame) const {
  for (const auto& selector : path) {
    if (selector.key) frame.scratch[selector.slot] = selector.key(frame);
  }
}

void CodeCompiler::Target::store_at(const Frame& frame, Cell* at, std::size_t depth, const Cell* value) const {
  for (; depth < path.size(); ++depth) {
    const auto& [shape, slot, amount, key] = path[depth];
    if (!key) {
      at += amount;
    } else if (!shape) {
      at += frame.scratch[slot] * amount;
    } else if (shape->form == Shape::Form::Array) {
      at += shape->entry_offset(frame.scratch[slot]);
    } else {
      Cell* opened = shape->open(at, frame.scratch[slot]);
      store_at(frame, opened, depth + 1, value);
      shape->close(at, opened);
      return;
    }
  }
  if (size == 1) {
    *at = *value;
  } else {
    std::copy_n(value, size, at);
  }
}

CodeCompiler::Target CodeCompiler::target(const model::Expr& place) {
  Target result;
  if (place.op == Op::Bound) {
    result = {&Frame::scratch, expressions_.slot_of(place.binder)};
  } else if (place.op == Op::Local || place.op == Op::Shared) {
    if (expressions_.is_field(place)) throw NotCompiled();
    result = {place.op == Op::Local ? &Frame::locals : &Frame::state, layout_.slot(place.number).offset};
  } else if (place.op == Op::Part) {
    result = target(*place.args[0]);
    result.path.push_back({.amount = layout_.shape_of(place.args[0]->type).offsets[place.number]});
  } else if (expressions_.is_field(*place.args[0])) {
    const Layout::Slot& field = layout_.slot(place.args[0]->number);
    result = {&Frame::state, field.offset};
    result.path.push_back({nullptr, expressions_.allocate(1), field.shape->size, expressions_.scalar(*place.args[1])});
  } else {
    result = target(*place.args[0]);
    result.path.push_back(
        {&layout_.shape_of(place.args[0]->type), expressions_.allocate(1), 0, expressions_.scalar(*place.args[1])});
  }
  result.size = layout_.shape_of(place.type).size;
  return result;
}

Code CodeCompiler::block(const model::Block& statements) {
  std::vector<Code> compiled;
  compiled.reserve(statements.size());
  for (const auto& stmt : statements) compiled.push_back(statement(stmt));
  if (compiled.size() == 1) return compiled[0];
  return [compiled](Frame& f) {
    for (const auto& code : compiled) {
      if (const Flow flow = code(f); flow != Flow::Next) return flow;
    }
    return Flow::Next;
  };
}

Code CodeCompiler::statement(const Stmt& stmt) {
  switch (stmt.kind) {
    case StmtKind::Assign:
      return stmt.primitive == model::Primitive::New ? allocation(stmt, assignment(stmt)) : assignment(stmt);
    case StmtKind::If:
      return [test = expressions_.scalar(*stmt.condition), yes = block(stmt.body),
              no = block(stmt.otherwise)](Frame& f) { return test(f) != 0 ? yes(f) : no(f); };
    case StmtKind::Goto:
      return [label = stmt.label](Frame& f) {
        f.locals[0] = label;
        return Flow::Jumped;
      };
    case StmtKind::Await:
    case StmtKind::Assert:
      return [test = expressions_.scalar(*stmt.condition),
              otherwise = stmt.kind == StmtKind::Await ? Flow::Blocked : Flow::Failed](Frame& f) {
        return test(f) != 0 ? Flow::Next : otherwise;
      };
    case StmtKind::Choose: return choice(stmt);
    case StmtKind::Linearize: return linearization(stmt);
    default: throw NotCompiled();
  }
}

Code CodeCompiler::assignment(const Stmt& stmt) {
  struct Write {
    Target target;
    ExpressionCompiler::Into value;
    int slot = 0;
  };
  std::vector<Write> writes;
  bool shared = false;
  for (const auto& [place, value] : writes_of(stmt, layout_.object())) {
    const model::Expr& root = root_of(place);
    shared = shared || root.op == Op::Shared;
    if (root.op == Op::Shared && layout_.object().variables[root.number].role == model::Role::Allocated) continue;
    writes.push_back(
        {target(*place), expressions_.into(*value), expressions_.allocate(layout_.shape_of(place->type).size)});
  }
  if (stmt.primitive == model::Primitive::None && writes.size() == 1 && !shared && writes[0].target.path.empty() &&
      is_scalar(stmt.targets[0]->type)) {
    return [base = writes[0].target.base, at = writes[0].target.offset,
            value = expressions_.scalar(*stmt.operands[0])](Frame& f) {
      (f.*base)[at] = value(f);
      return Flow::Next;
    };
  }
  return [writes, shared](Frame& f) {
    if (shared && !f.may_write_shared()) return Flow::Blocked;
    for (const auto& write : writes) {
      write.value(f, f.scratch + write.slot);
      write.target.locate(f);
    }
    for (const auto& write : writes) write.target.store(f, f.scratch + write.slot);
    return Flow::Next;
  };
}

Code CodeCompiler::allocation(const Stmt& stmt, Code writes) {
  const int count = layout_.slot(layout_.object().records[stmt.record].allocated).offset;
  return [count, room = layout_.capacity().records, address = expressions_.slot_of(stmt.binders[0]),
          writes = std::move(writes)](Frame& f) {
    if (!f.may_write_shared()) return Flow::Blocked;
    if (f.state[count] == room) throw Outgrown{&Capacity::records};
    f.scratch[address] = ++f.state[count];
    return writes(f);
  };
}

// The candidates are listed once. Each holds the cells of all the names.
Code CodeCompiler::choice(const Stmt& stmt) {
  constexpr std::size_t kMostCandidates = 1 << 10;
  std::vector<std::vector<Cell>> candidates(1);
  std::vector<int> slots;
  for (const auto& binder : stmt.binders) {
    const auto values = run::all_values(binder->type, layout_.processes(), kMostCandidates);
    if (!values || values->size() * candidates.size() > kMostCandidates) throw NotCompiled();
    const Shape& shape = layout_.shape_of(binder->type);
    std::vector<std::vector<Cell>> longer;
    for (const auto& candidate : candidates) {
      for (const run::Value& value : *values) {
        longer.push_back(candidate);
        longer.back().resize(candidate.size() + shape.size);
        shape.write(value, longer.back().data() + candidate.size());
      }
    }
    candidates = std::move(longer);
    for (int i = 0; i < shape.size; ++i) slots.push_back(expressions_.slot_of(binder) + i);
  }
  const int fitting = expressions_.allocate(static_cast<int>(candidates.size()));
  const auto test = expressions_.scalar(*(stmt.condition ? stmt.condition : model::truth(true)));
  return [candidates, slots, fitting, test](Frame& f) {
    const auto bind = [&](Cell candidate) {
      for (std::size_t i = 0; i < slots.size(); ++i) f.scratch[slots[i]] = candidates[candidate][i];
    };
    int count = 0;
    for (Cell candidate = 0; candidate < std::ssize(candidates); ++candidate) {
      bind(candidate);
      f.scratch[fitting + count] = candidate;
      count += static_cast<int>(test(f));
    }
    if (count == 0 || (count > 1 && f.locals_only)) return Flow::Blocked;
    bind(f.scratch[fitting + f.choose(count)]);
    return Flow::Next;
  };
}

Code CodeCompiler::linearization(const Stmt& stmt) {
  const int variable = static_cast<int>(stmt.operands[0]->number);
  std::vector<std::pair<const Shape*, ExpressionCompiler::Cells>> arguments;
  for (std::size_t i = 1; i < stmt.operands.size() && takes_arguments(stmt.phase); ++i) {
    arguments.emplace_back(&layout_.shape_of(stmt.operands[i]->type), expressions_.cells(*stmt.operands[i]));
  }
  const Shape* shape = stmt.targets.empty() ? nullptr : &layout_.shape_of(stmt.targets[0]->type);
  return [histories = histories_.at(variable).get(), at = layout_.slot(variable).offset, phase = stmt.phase,
          method = stmt.method, arguments, shape, result = shape ? target(*stmt.targets[0]) : Target(),
          slot = expressions_.allocate(shape ? shape->size : 0)](Frame& f) {
    if (!f.may_write_shared()) return Flow::Blocked;
    std::vector<run::Value> values;
    values.reserve(arguments.size());
    for (const auto& argument : arguments) values.push_back(argument.first->read(argument.second(f)));
    const auto& options = histories->advance(f.state[at], phase, static_cast<int>(f.self) - 1, method, values);
    if (options.empty()) return Flow::Blocked;
    const Histories::Option& option = options[f.choose(static_cast<int>(options.size()))];
    if (option.fails) return Flow::Failed;
    f.state[at] = option.after;
    if (shape) {
      shape->write(option.result, f.scratch + slot);
      result.locate(f);
      result.store(f, f.scratch + slot);
    }
    return Flow::Next;
  };
}

}  // namespace simsmt::explore
