#include "infer/narrowing.h"

#include <algorithm>

namespace simsmt::infer {

std::optional<std::vector<int>> narrowed(const Literal& guard, int label, const model::Object& object) {
  std::vector<int> members = guard.members;
  for (std::vector<int> pending{label}; !pending.empty();) {
    const int next = pending.back();
    pending.pop_back();
    if (std::erase(members, next) == 0) continue;
    if (guard.needed.contains(next)) return std::nullopt;
    for (const int after : successors(object, next)) pending.push_back(after);
  }
  return members;
}

std::set<int> successors(const model::Object& object, int label) {
  std::set<int> labels;
  for (const model::Method& method : object.methods) {
    if (label == model::kIdle) labels.insert(method.first_label);
  }
  if (object.labels[label].returns) labels.insert(model::kIdle);
  visit(object.labels[label].code, [&](const model::Stmt& stmt) {
    if (stmt.kind == model::StmtKind::Goto) labels.insert(stmt.label);
  });
  return labels;
}

}  // namespace simsmt::infer
