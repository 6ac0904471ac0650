#include "infer/code_words.h"

#include <algorithm>

#include "infer/subject.h"

namespace simsmt::infer {
namespace {

using model::Expr;
using model::ExprRef;

void visit_the_code(const model::Object& object, const std::function<void(const ExprRef&)>& visitor) {
  const auto visit_one = [&](const Expr& expr) { visitor(std::make_shared<Expr>(expr)); };
  for (const model::Label& label : object.labels) {
    visit_expressions(label.code, visit_one);
    if (label.result) visit(label.result, visit_one);
  }
}

// How often it reads a variable. Nothing if it does more than arithmetic, or reads a name from outside.
std::optional<int> reads_in_arithmetic(const ExprRef& expr) {
  constexpr std::array kPlain{model::Op::Add,    model::Op::Subtract, model::Op::Multiply,  model::Op::Divide,
                              model::Op::Modulo, model::Op::Max,      model::Op::Min,       model::Op::If,
                              model::Op::Let,    model::Op::Less,     model::Op::LessEqual, model::Op::Equal,
                              model::Op::Shared, model::Op::Local,    model::Op::Self,      model::Op::Constant,
                              model::Op::Open};
  int reads = 0;
  bool is_plain = true;
  std::set<model::BinderRef> names;
  visit(expr, [&](const Expr& node) {
    reads += node.op == model::Op::Shared || node.op == model::Op::Local ? 1 : 0;
    if (node.op == model::Op::Let) names.insert(node.binder);
    is_plain = is_plain && (node.op == model::Op::Bound ? names.contains(node.binder)
                                                        : std::count(kPlain.begin(), kPlain.end(), node.op) > 0);
  });
  return is_plain ? std::optional(reads) : std::nullopt;
}

Function function_of(const ExprRef& own, const model::Proof& proof) {
  const auto p = model::make_binder("p", basic_type(model::Kind::Pid));
  const ExprRef body =
      rewrite(own, [&](const ExprRef& node) { return node->op == model::Op::Self ? bound(p) : of_the_left(node); });
  const std::string text = "(" + text_of(body, proof, model::Owner::Left, p) + ")";
  Function made =
      reads(body, p) ? Function{Function::Form::Call, text, {p}, body} : Function{Function::Form::Name, text, {}, body};
  made.is_computed = true;
  return made;
}

}  // namespace

std::vector<Function> computed_numbers(const model::Proof& proof) {
  std::vector<Function> all;
  std::set<std::string> texts;
  visit_the_code(*proof.left.object, [&](const ExprRef& expr) {
    if (expr->type->kind != model::Kind::Int) return;
    const int least = expr->op == model::Op::Let || expr->op == model::Op::If ? 1 : 2;
    if (reads_in_arithmetic(expr).value_or(0) < least) return;
    if (Function made = function_of(expr, proof); texts.insert(made.text).second) all.push_back(std::move(made));
  });
  return all;
}

std::map<std::string, ExprRef> open_moduli(const model::Proof& proof) {
  std::map<std::string, ExprRef> all;
  visit_the_code(*proof.left.object, [&](const ExprRef& expr) {
    if (expr->op != model::Op::Modulo || reads_in_arithmetic(expr->args[1]) != 0) return;
    const ExprRef& modulus = expr->args[1];
    const std::string text = text_of(modulus, proof, model::Owner::Left);
    if (any_node(modulus, [](const Expr& node) { return node.op == model::Op::Open; }))
      all.emplace(text.find(' ') == std::string::npos ? text : "(" + text + ")", modulus);
  });
  return all;
}

}  // namespace simsmt::infer
