#include "model/reading/counted_loops.h"

#include <algorithm>

#include "model/unused_name.h"

namespace simsmt::model {
namespace {

using Procedures = std::map<std::string, Script>;

ast::Expr named(const ast::Name& name) { return {.form = ast::Form::Name, .names = {name}, .where = name.where}; }

ast::Stmt setting(const ast::Name& name, const ast::Expr& value, const Span& where) {
  return {.verb = ast::Verb::Assign, .exprs = {named(name), value}, .where = where};
}

bool has_effect(const ast::Expr& number, const Procedures& procedures) {
  return number.form == ast::Form::Call &&
         (number.path() == "swap" || number.path() == "fetch_add" || procedures.contains(number.path()));
}

// Whether the code may assign a local of this name. A call may be one of a procedure, which can assign any.
bool may_assign(const ast::Block& code, const std::string& local, const Names& names, const Procedures& procedures) {
  std::set<std::string> followed;
  const std::function<bool(const ast::Expr&)> is_target = [&](const ast::Expr& expr) {
    if (expr.form == ast::Form::Name || expr.form == ast::Form::Call) {
      const std::string& name = expr.names[0].text;
      const auto defined = names.definitions.find(name);
      if (defined != names.definitions.end() && followed.insert(name).second && is_target(defined->second.body))
        return true;
      if (expr.form == ast::Form::Name) return (expr.path() + ".").starts_with(local + ".");
    }
    if (expr.form == ast::Form::Tuple) return std::any_of(expr.args.begin(), expr.args.end(), is_target);
    return !expr.args.empty() && is_target(expr.args[0]);
  };
  const std::function<bool(const ast::Expr&)> calls = [&](const ast::Expr& expr) {
    if (expr.form == ast::Form::Not) return calls(expr.args[0]);
    if (expr.form == ast::Form::Interval) return has_effect(expr.args[0], procedures) && calls(expr.args[0]);
    if (expr.form != ast::Form::Call || names.definitions.contains(expr.path())) return false;
    const std::set<std::string> built_in{"cas", "swap", "fetch_add", "lock", "unlock", "max", "min", "len", "append"};
    return procedures.contains(expr.path()) || !built_in.contains(expr.path()) || is_target(expr);
  };
  return std::any_of(code.begin(), code.end(), [&](const ast::Stmt& stmt) {
    return (stmt.verb == ast::Verb::Assign && is_target(stmt.exprs[0])) ||
           (stmt.verb == ast::Verb::For && stmt.name.text == local) ||
           std::any_of(stmt.exprs.begin(), stmt.exprs.end(), calls) ||
           may_assign(stmt.body, local, names, procedures) || may_assign(stmt.otherwise, local, names, procedures);
  });
}

bool counts_with(const ast::Block& code, const std::string& local) {
  return std::any_of(code.begin(), code.end(), [&](const ast::Stmt& stmt) {
    return (stmt.verb == ast::Verb::For && stmt.name.text == local) || counts_with(stmt.body, local) ||
           counts_with(stmt.otherwise, local);
  });
}

// The counters of other loops may not be declared yet.
std::string name_of_end(const ast::Stmt& loop, const Procedures& procedures, ObjectReader& reader) {
  const auto& methods = reader.bodies();
  return unused_name(loop.name.text + "_end", [&](const std::string& name) {
    return free_name(name, reader.scope(Mode::Constant)) != name ||
           std::any_of(methods.begin(), methods.end(), [&](const auto& body) { return counts_with(body, name); }) ||
           std::any_of(procedures.begin(), procedures.end(),
                       [&](const auto& procedure) { return counts_with(procedure.second.body, name); });
  });
}

bool has_steady_end(const ast::Stmt& loop, const Procedures& procedures, ObjectReader& reader) {
  const Scope scope = reader.scope(Mode::Code, self());
  bool steady = true;
  visit(elaborate(loop.exprs[0].args[1], basic_type(Kind::Int), scope), [&](const Expr& node) {
    steady = steady && node.op != Op::Shared &&
             (node.op != Op::Local ||
              !may_assign({loop}, reader.object().variables[node.number].name, *scope.names, procedures));
  });
  return steady;
}

void count_before_continue(ast::Block& code, const ast::Stmt& count) {
  for (auto stmt = code.begin(); stmt != code.end(); ++stmt) {
    if (stmt->verb == ast::Verb::Continue) stmt = code.insert(stmt, count) + 1;
    if (stmt->verb != ast::Verb::If) continue;
    count_before_continue(stmt->body, count);
    count_before_continue(stmt->otherwise, count);
  }
}

void add_loop(const ast::Stmt& loop, const ast::Name& label, const Procedures& procedures, ObjectReader& reader,
              ast::Block& out) {
  const ast::Expr& interval = loop.exprs[0];
  const Span head = loop.name.where.through(interval.where);
  reader.declare_counter(loop.name);
  ast::Expr end = interval.args[1];
  if (!has_steady_end(loop, procedures, reader)) {
    const ast::Name kept{name_of_end(loop, procedures, reader), end.where};
    reader.declare_counter(kept);
    out.push_back(setting(kept, end, head));
    end = named(kept);
  }
  out.push_back(setting(loop.name, interval.args[0], head));
  out.push_back({.verb = ast::Verb::Label, .name = {label.text + ".loop", label.where}, .where = label.where});
  const ast::Expr next{.form = ast::Form::Operator,
                       .names = {{"+", head}},
                       .args = {named(loop.name), {.number = 1, .where = head}},
                       .where = head};
  ast::Block body = without_counted_loops(loop.body, procedures, reader);
  count_before_continue(body, setting(loop.name, next, head));
  if (body.empty() || body.back().verb != ast::Verb::Return) body.push_back(setting(loop.name, next, head));
  const ast::Expr goes_on{.form = ast::Form::Comparison,
                          .names = {{interval.number != 0 ? "<" : "<=", head}},
                          .args = {named(loop.name), end},
                          .where = head};
  out.push_back({.verb = ast::Verb::While, .exprs = {goes_on}, .body = std::move(body), .where = loop.where});
}

}  // namespace

ast::Block without_counted_loops(const ast::Block& code, const Procedures& procedures, ObjectReader& reader) {
  ast::Block out;
  for (std::size_t i = 0; i < code.size(); ++i) {
    const ast::Stmt& stmt = code[i];
    if (stmt.verb == ast::Verb::For && i > 0 && code[i - 1].verb == ast::Verb::Label) {
      add_loop(stmt, code[i - 1].name, procedures, reader, out);
      continue;
    }
    out.push_back({stmt.verb, stmt.name, stmt.exprs, stmt.extras, stmt.bindings,
                   without_counted_loops(stmt.body, procedures, reader),
                   without_counted_loops(stmt.otherwise, procedures, reader), stmt.where});
  }
  return out;
}

}  // namespace simsmt::model
