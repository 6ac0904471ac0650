#include "model/reading/misleading_names.h"

#include <fmt/format.h>

#include <functional>
#include <set>

#include "model/reading/declarations.h"

namespace simsmt::model {
namespace {

using NameSet = std::set<std::string>;
using Notes = std::map<std::string, Span>;
using Scripts = std::map<std::string, Script>;

void find_ended_names(const ast::Expr& expr, NameSet ended, Notes& notes) {
  if (expr.form == ast::Form::Name && ended.contains(expr.names[0].text)) {
    notes.emplace(fmt::format("this is not the `{}` that was bound above, which lasts only to the next label; keep "
                              "that in a local, or give it another name",
                              expr.names[0].text),
                  expr.names[0].where);
  }
  for (const auto& binding : expr.bindings) ended.erase(binding.name.text);
  for (const auto& arg : expr.args) find_ended_names(arg, ended, notes);
}

// A `let` or a `choose` ends at the next label, and its name then means again what it had hidden.
void find_ended_names(const ast::Block& block, NameSet bound, NameSet ended, Notes& notes) {
  for (const auto& stmt : block) {
    const auto bind = [&] {
      for (const auto& binding : stmt.bindings) ended.erase(*bound.insert(binding.name.text).first);
    };
    if (stmt.verb == ast::Verb::Label) ended = bound;
    if (stmt.verb == ast::Verb::Choose) bind();
    for (const auto& expr : stmt.exprs) find_ended_names(expr, ended, notes);
    if (stmt.verb == ast::Verb::Let) bind();
    if (!stmt.body.empty()) find_ended_names(stmt.body, bound, ended, notes);
    if (!stmt.otherwise.empty()) find_ended_names(stmt.otherwise, bound, ended, notes);
  }
}

// Inside an expression, a procedure's name is the built-in of that name, if there is one. That is surely meant in the
// procedure `around`, which cannot call itself.
void find_inner_calls(const ast::Block& block, const Scripts& procedures, const Script& around, Notes& notes) {
  const std::function<void(const ast::Expr&, bool)> look = [&](const ast::Expr& expr, bool is_whole) {
    for (const auto& arg : expr.args) look(arg, false);
    const auto found = expr.form == ast::Form::Call && !is_whole ? procedures.find(expr.path()) : procedures.end();
    if (found == procedures.end() || &found->second == &around ||
        found->second.signature.parameters.size() != expr.args.size())
      return;
    notes.emplace(fmt::format("this does not call the procedure `{0}`, which must be a whole statement or right-hand "
                              "side; write `r := {0}(...)` first, and use `r` here",
                              found->first),
                  expr.where);
  };
  for (const auto& stmt : block) {
    const bool may_call = stmt.verb == ast::Verb::Call || stmt.verb == ast::Verb::Assign;
    for (const auto& expr : stmt.exprs) look(expr, may_call && &expr == &stmt.exprs.back());
    find_inner_calls(stmt.body, procedures, around, notes);
    find_inner_calls(stmt.otherwise, procedures, around, notes);
  }
}

}  // namespace

Notes misleading_names(const Yaml& document) {
  Scripts methods;
  Scripts procedures;
  ErrorList ignored;
  read_scripts(document, "methods", methods, ignored);
  read_scripts(document, "procedures", procedures, ignored);
  Notes notes;
  for (const Scripts* section : {&methods, &procedures}) {
    for (const auto& [name, script] : *section) {
      find_ended_names(script.body, {}, {}, notes);
      find_inner_calls(script.body, procedures, script, notes);
    }
  }
  return notes;
}

}  // namespace simsmt::model
