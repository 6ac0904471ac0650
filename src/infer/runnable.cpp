#include "infer/runnable.h"

#include <algorithm>

#include "infer/snapshots.h"
#include "model/typing/prophecy.h"
#include "model/typing/shorthands.h"
#include "syntax/diagnostics.h"

namespace simsmt::infer {
namespace {

// A `resolve` becomes an assertion without a place, which fails on a wrong guess.
void prepare(model::Block& code) {
  for (std::size_t i = 0; i < code.size(); ++i) {
    prepare(code[i].body);
    prepare(code[i].otherwise);
    code[i].invariants.clear();
    if (code[i].kind != model::StmtKind::Resolve) continue;
    const model::Stmt resolve = std::exchange(code[i], marking(code[i]));
    code.insert(code.begin() + i,
                {.kind = model::StmtKind::Assert, .condition = equality(resolve.operands[0], resolve.operands[1])});
  }
}

// Whether the key itself, and not only a test of it, can reach the entry.
bool carries(const model::ExprRef& entry, const model::BinderRef& key) {
  if (entry->type->kind != model::Kind::Int) return false;
  const auto carries_it = [&](const model::ExprRef& part) { return carries(part, key); };
  if (entry->op == model::Op::Bound) return entry->binder == key;
  return entry->op != model::Op::Index && std::any_of(entry->args.begin(), entry->args.end(), carries_it);
}

}  // namespace

model::ObjectRef windowed(const model::ObjectRef& object) {
  using model::Op;
  if (syntax::succeeds([&] { run::Interpreter(object, 1).initial(); })) return object;
  auto copy = std::make_shared<model::Object>(*object);
  copy->init = rewrite(copy->init, [&](const model::ExprRef& node) {
    if (node->op != Op::Fun || !carries(node->args[0], node->binder)) return node;
    const model::ExprRef key = bound(node->binder);
    const model::ExprRef entry = node->args[0];
    const auto inside = is_within(constant(key->type, Layout::kLeast), key, constant(key->type, Layout::kMost + 1));
    return binding(Op::Fun, node->binder, {make_expr(Op::If, entry->type, {inside, entry, constant(entry->type, 0)})});
  });
  return copy;
}

bool starts_endless(const model::Proof& proof) {
  return windowed(proof.left.object) != proof.left.object || windowed(proof.right.object) != proof.right.object;
}

bool is_wrong_guess(const run::ProofMove& move) {
  return !move.broken.empty() && move.broken[0].name.goal == "assert" && !move.broken[0].where.source;
}

model::Proof for_runs(model::Proof proof) {
  proof.relation.clear();
  proof.prophecies.clear();
  for (auto* answers : {&proof.call_answers, &proof.label_answers}) {
    for (model::Answer& answer : *answers) prepare(answer.code);
  }
  for (model::Side* side : {&proof.left, &proof.right}) {
    auto object = std::make_shared<model::Object>(*windowed(side->object));
    object->invariants.clear();
    side->object = object;
  }
  return proof;
}

}  // namespace simsmt::infer
