#include "model/reading/results.h"

#include "model/typing/definedness.h"
#include "model/unused_name.h"

namespace simsmt::model {
namespace {

void find_leaving(Block& code, const std::set<int>& made, std::vector<Stmt*>& found) {
  for (auto& stmt : code) {
    if (stmt.kind == StmtKind::Goto && made.contains(stmt.label)) found.push_back(&stmt);
    find_leaving(stmt.body, made, found);
    find_leaving(stmt.otherwise, made, found);
  }
}

// It means the same in the next step, and needs no test there.
bool outlasts_the_step(const ExprRef& result, const Object& object) {
  std::set<BinderRef> own;
  bool lasts = guards_for({result}, {}, object, {}).empty();
  visit(result, [&](const Expr& node) {
    if (node.op != Op::Bound) own.insert(node.binder);
    lasts = lasts && node.op != Op::Shared && (node.op != Op::Bound || own.contains(node.binder));
  });
  return lasts;
}

}  // namespace

ExprRef add_result_local(const std::string& wanted, const Method& method, Object& object) {
  const auto is_taken = [&](const std::string& name) {
    return object.find_variable(name) || object.names->declares(name);
  };
  object.variables.push_back({.name = unused_name(wanted, is_taken),
                              .type = method.result,
                              .local = true,
                              .start = make_expr(Op::Start, method.result),
                              .where = method.where});
  return object.read(static_cast<int>(object.variables.size()) - 1);
}

void settle_returns(int method, const std::set<int>& made, Object& object) {
  std::vector<std::pair<ExprRef*, Span>> results;
  std::vector<Stmt*> leaving;
  for (int i = 0; i < std::ssize(object.labels); ++i) {
    Label& label = object.labels[i];
    if (label.method != method) continue;
    if (label.returns && !made.contains(i)) results.emplace_back(&label.result, label.where);
    find_leaving(label.code, made, leaving);
  }
  std::set<int> reached;
  for (Stmt* stmt : leaving) {
    stmt->operands.resize(1);
    results.emplace_back(stmt->operands.data(), stmt->where);
    reached.insert(stmt->label);
  }
  for (const int label : made) {
    if (object.labels[label].method == method && !reached.contains(label))
      syntax::fail(object.labels[label].where, "this `return` stands behind a jump, so it never runs");
  }
  Method& owner = object.methods[method];
  ObjectReader::settle_results(owner, results);
  ExprRef local;
  for (const Stmt* stmt : leaving) {
    const ExprRef& result = stmt->operands[0];
    ExprRef& returned = object.labels[stmt->label].result;
    if (result && !outlasts_the_step(result, object))
      returned = local = local ? local : add_result_local(owner.name + "_result", owner, object);
    if (!returned) returned = result;
  }
  for (auto& label : object.labels) {
    if (label.method != method || leaving.empty()) continue;
    label.code = rewrite_jumps(label.code, [&](const Stmt& leave) {
      Block code{jump(leave.label, leave.where)};
      if (local && object.labels[leave.label].result == local)
        code.insert(code.begin(), assignment(local, leave.operands[0], leave.where));
      return code;
    });
  }
}

}  // namespace simsmt::model
