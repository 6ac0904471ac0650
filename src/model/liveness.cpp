// Backward data flow over the labels, to a fixpoint.
#include "model/object.h"

namespace simsmt::model {
namespace {

using Live = std::vector<bool>;

void mark_reads(const ExprRef& expr, Live& live) {
  visit(expr, [&](const Expr& node) {
    if (node.op == Op::Local) live[node.number] = true;
  });
}

Live live_before(const Block& block, Live live, const std::vector<Live>& at_label) {
  for (auto stmt = block.rbegin(); stmt != block.rend(); ++stmt) {
    if (stmt->kind == StmtKind::Goto) live = at_label[stmt->label];
    if (stmt->kind == StmtKind::If) {
      const Live taken = live_before(stmt->body, live, at_label);
      live = live_before(stmt->otherwise, live, at_label);
      for (std::size_t i = 0; i < live.size(); ++i) live[i] = live[i] || taken[i];
    }
    for (const auto& target : stmt->targets) {
      if (target->op == Op::Local) live[target->number] = false;
    }
    for (const auto& target : stmt->targets) {
      if (target->op != Op::Local) mark_reads(target, live);
    }
    for (const auto& operand : stmt->operands) mark_reads(operand, live);
    if (stmt->condition) mark_reads(stmt->condition, live);
  }
  return live;
}

}  // namespace

std::vector<std::vector<bool>> dead_locals(const Object& object) {
  const Live nothing(object.variables.size(), false);
  std::vector<Live> live(object.labels.size(), nothing);
  for (bool changed = true; changed;) {
    changed = false;
    for (std::size_t i = object.labels.size(); i-- > 1;) {
      const Label& label = object.labels[i];
      Live after = nothing;
      if (label.result) mark_reads(label.result, after);
      Live before = live_before(label.code, after, live);
      changed = changed || before != live[i];
      live[i] = std::move(before);
    }
  }
  for (auto& row : live) {
    for (std::size_t v = 0; v < row.size(); ++v) row[v] = v != kPc && object.variables[v].local && !row[v];
  }
  return live;
}

}  // namespace simsmt::model
