#include "lsp/typed.h"

#include "verdict/checkable.h"

namespace simsmt::lsp {

Typed::Typed(const Workspace& workspace, const std::string& root) {
  verdict::Checkable subject;
  if (!syntax::succeeds([&] { subject = workspace.loader().checkable(operand_for(root)); })) return;
  if (const auto* held = std::get_if<model::ProofRef>(&subject)) {
    const model::Proof& proof = **held;
    const auto add = [&](const model::Expr& node) { add_node(node, *proof.left.object, *proof.right.object); };
    for (const auto& conjunct : proof.relation) model::visit(conjunct.formula, add);
    for (const auto* answers : {&proof.call_answers, &proof.label_answers}) {
      for (const auto& answer : *answers) model::visit_expressions(answer.code, add);
    }
    add_object(*proof.left.object);
    add_object(*proof.right.object);
  } else {
    lone_object_ = verdict::lone_object_of(subject);
    add_object(*lone_object_);
  }
  if (const auto* spec = std::get_if<model::SpecRef>(&subject)) {
    const auto& legal = (*spec)->legal;
    if (legal) model::visit(legal->statement, [&](const auto& node) { add_node(node, *lone_object_, *lone_object_); });
  }
  for (auto& [source, meanings] : by_source_) by_file_[file_at(source->name())].merge(meanings);
}

Typed::Meaning Typed::at(const std::string& file, std::size_t end) const {
  const auto meanings = by_file_.find(file);
  return meanings != by_file_.end() && meanings->second.contains(end) ? meanings->second.at(end) : Meaning{};
}

void Typed::add_object(const model::Object& object) {
  const auto add = [&](const model::Expr& node) { add_node(node, object, object); };
  model::visit_code(object, add);
  for (const auto& conjunct : object.invariants) model::visit(conjunct.formula, add);
}

void Typed::add_node(const model::Expr& node, const model::Object& left, const model::Object& right) {
  if (!node.where.source) return;
  const auto meaning = [&]() -> Meaning& { return by_source_[node.where.source][node.where.end]; };
  if (node.op == model::Op::Bound && node.where.text() == node.binder->name) meaning().type = to_string(node.type);
  const auto number = static_cast<std::size_t>(node.number);
  if (node.op == model::Op::Shared && node.owner != model::Owner::Ghost) {
    const auto& variables = (node.owner == model::Owner::Right ? right : left).variables;
    if (number < variables.size()) meaning().declared = variables[number].where;
  }
  if (node.op != model::Op::Constant || !node.type->labels) return;
  const bool is_left = node.type != right.label_type() && same_type(node.type, left.label_type());
  const auto& labels = (is_left ? left : right).labels;
  if (number < labels.size()) meaning().declared = labels[number].where;
}

}  // namespace simsmt::lsp
