#include <fmt/core.h>

#include "model/reading/conjuncts.h"
#include "model/reading/read_proof.h"
#include "syntax/parser.h"

namespace simsmt::model {
namespace {

// `x` says right.x == left.x, and `x = e` says right.x == e.
ExprRef read_agreement(syntax::Tokens& tokens, const Scope& scope) {
  const ast::Name local = syntax::read_dotted_name(tokens);
  const auto of = [&](const Side& side) {
    return ast::Expr{.form = ast::Form::Name, .names = {{side.alias, local.where}, local}, .where = local.where};
  };
  const ast::Expr other = tokens.accept("=") ? syntax::read_expression(tokens) : of(scope.proof->left);
  Expr equation = *elaborate({.form = ast::Form::Comparison,
                              .names = {{"==", local.where}},
                              .args = {of(scope.proof->right), other},
                              .where = tokens.since(local.where)},
                             nullptr, scope);
  equation.where = {};  // so that a counterexample writes it out
  return std::make_shared<const Expr>(std::move(equation));
}

}  // namespace

void read_control(const Yaml& value, const Scope& scope, std::vector<Conjunct>& relation) {
  const View left = scope.views()[0];
  const View right = scope.views()[1];
  const Span& text = value.as_code("entries such as `C1, C2 => A1; C3 => A2 with r`");
  std::vector<Conjunct> entries;
  bool covers_idle = false;
  for (syntax::Tokens tokens(text); !tokens.at_end();) {
    if (tokens.accept(";")) continue;
    const Span start = tokens.here();
    const auto ranges = syntax::read_label_ranges(tokens);
    const auto from = labels_in(*left.object, ranges);
    covers_idle = covers_idle || from[0] == kIdle;
    tokens.expect("=>");
    const auto to = labels_in(*right.object, syntax::read_label_ranges(tokens));
    Expr formula = *at_labels(from, left, scope, start, [&](const Scope& inner) {
      std::vector<ExprRef> parts{is_at(right, inner.self, to)};
      for (bool more = tokens.accept("with"); more; more = tokens.accept(","))
        parts.push_back(read_agreement(tokens, inner));
      return conjunction(parts);
    });
    if (!tokens.peek().starts_line && !tokens.at(";")) tokens.unexpected("`;` or a new line");
    formula.where = tokens.since(start);
    entries.push_back({"control." + ranges[0].first.text, std::make_shared<const Expr>(formula), formula.where});
  }
  if (!covers_idle) {
    const auto is_idle = [&](const Scope& inner) { return is_at(right, inner.self, {kIdle}); };
    add_conjunct(relation, {"control.idle", at_labels({kIdle}, left, scope, text, is_idle), text});
  }
  for (auto& entry : entries) add_conjunct(relation, std::move(entry));
}

}  // namespace simsmt::model
