#include "infer/liveness.h"

namespace simsmt::infer {
namespace {

// A local that an answer reads is alive there, and on the way there.
std::vector<std::vector<bool>> dead_on_the_left(const model::Proof& proof) {
  model::Object left = *proof.left.object;
  for (std::size_t label = 1; label < left.labels.size(); ++label) {
    model::Block& code = left.labels[label].code;
    const auto note_reads = [&](const model::Expr& node, model::Block& reads) {
      if (node.op != model::Op::Local || node.owner != model::Owner::Left || node.args[0]->op != model::Op::Self)
        return;
      const model::ExprRef read = left.read(static_cast<int>(node.number));
      reads.insert(reads.begin(), {.kind = model::StmtKind::Await, .condition = equality(read, read)});
    };
    model::Block afterwards;
    visit_expressions(proof.label_answers[label].code, [&](const model::Expr& node) {
      note_reads(node, left.labels[label].returns ? code : afterwards);
      if (node.op == model::Op::Old) visit(node.args[0], [&](const model::Expr& inner) { note_reads(inner, code); });
    });
    code = rewrite_jumps(code, [&](const model::Stmt& jump) {
      model::Block block = afterwards;
      block.push_back(jump);
      return block;
    });
  }
  return dead_locals(left);
}

// A ghost that only some calls set for their process is about those methods.
std::vector<std::optional<std::vector<int>>> ghosts_alive(const model::Proof& proof) {
  std::vector<std::set<int>> methods(proof.ghosts.size());
  for (int m = 0; m < std::ssize(proof.call_answers); ++m) {
    for (const model::Stmt& stmt : proof.call_answers[m].code) {
      for (const model::ExprRef& place : stmt.targets) {
        if (place->op == model::Op::Index && place->args[1]->op == model::Op::Self &&
            place->args[0]->op == model::Op::Shared)
          methods[place->args[0]->number].insert(m);
      }
    }
  }
  std::vector<std::optional<std::vector<int>>> all(methods.size());
  const auto& labels = proof.left.object->labels;
  for (std::size_t g = 0; g < all.size(); ++g) {
    if (methods[g].empty() || methods[g].size() == proof.call_answers.size()) continue;
    all[g].emplace();
    for (int label = 1; label < std::ssize(labels); ++label) {
      if (methods[g].contains(labels[label].method)) all[g]->push_back(label);
    }
  }
  return all;
}

}  // namespace

std::vector<std::optional<std::vector<int>>> labels_where_alive(const model::Proof& proof, model::Owner side) {
  if (side == model::Owner::Ghost) return ghosts_alive(proof);
  const model::Object& object = *(side == model::Owner::Left ? proof.left : proof.right).object;
  const auto dead = side == model::Owner::Left ? dead_on_the_left(proof) : dead_locals(object);
  std::vector<std::optional<std::vector<int>>> all(object.variables.size());
  for (int v = 0; v < std::ssize(all); ++v) {
    const model::Variable& variable = object.variables[v];
    const bool is_by_process =
        variable.type->kind == model::Kind::Map && variable.type->key()->kind == model::Kind::Pid;
    std::vector<int> labels;
    for (int label = 0; label < std::ssize(object.labels); ++label) {
      // What a construction keeps for each caller of a method is called `METHOD.name`.
      const bool is_its_own = is_by_process && label != model::kIdle &&
                              variable.name.starts_with(object.methods[object.labels[label].method].name + ".");
      if (variable.local ? !dead[label][v] : is_its_own) labels.push_back(label);
    }
    if (variable.local ? v != model::kPc : !labels.empty()) all[v] = labels;
  }
  return all;
}

}  // namespace simsmt::infer
