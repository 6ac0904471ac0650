#include "explain/blame.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "print/bound_names.h"
#include "print/object.h"

namespace simsmt::explain {
namespace {

using model::Expr;
using model::Kind;
using model::Op;

class Blamer {
 public:
  Blamer(symbolic::Encoding& encoding, Naming& naming, const symbolic::Frame& frame, Counterexample& out)
      : encoding_(encoding), naming_(naming), frame_(frame), out_(out) {
    frame_.processes = naming.keys(model::basic_type(Kind::Pid), false);
  }

  // `expr` should be `wanted`, and is not.
  Term descend(const ExprRef& expr, bool wanted) {
    const auto& args = expr->args;
    if (expr->where.source) out_.where = expr->where;
    switch (expr->op) {
      case Op::Not:
        if (is_compound(args[0])) return descend(args[0], !wanted);
        break;
      case Op::And:
      case Op::Or:
        if (wanted != (expr->op == Op::And) || !is_compound(expr)) break;
        for (const auto& arg : args) {
          if (holds(arg) != wanted) return descend(arg, wanted);
        }
        break;
      case Op::Implies:
        if (!wanted || !holds(args[0])) break;
        out_.premises.push_back(text_of(true_case(args[0])));
        premises_.push_back(value(args[0]));
        return descend(args[1], true);
      case Op::If: return descend(args[holds(args[0]) ? 1 : 2], wanted);
      case Op::Let:
        if (expr->shorthand() != model::Shorthand::None) break;
        bind(*expr, value(args[0]));
        return descend(args[1], wanted);
      case Op::Forall:
      case Op::Exists:
        if (wanted == (expr->op == Op::Forall) && find_instance(*expr, wanted)) return descend(args[0], wanted);
        break;
      default: break;
    }
    return stop(expr, wanted);
  }

 private:
  static bool is_compound(const ExprRef& expr) {
    // `x in {a, b}` is a disjunction whose parts all have the same text.
    const bool is_membership = expr->op == Op::Or && expr->args[0]->where.begin == expr->args.back()->where.begin;
    return !is_membership && (expr->op == Op::And || expr->op == Op::Or || expr->op == Op::Not || expr->op == Op::If ||
                              expr->op == Op::Let || expr->op == Op::Exists || expr->op == Op::Forall);
  }

  Term value(const ExprRef& expr) { return symbolic::translate(encoding_, expr, frame_); }
  bool holds(const ExprRef& expr) { return naming_.evaluation.holds(value(expr)); }

  // The labels of an `at` key become a disjunction that nobody wrote, and only the one that holds is of interest.
  ExprRef true_case(const ExprRef& premise) {
    if (premise->op != Op::Or || premise->where.source) return premise;
    const auto found = std::find_if(premise->args.begin(), premise->args.end(), [&](auto& arg) { return holds(arg); });
    return found == premise->args.end() ? premise : *found;
  }

  void bind(const Expr& binding, Term term) {
    const model::Binder& binder = *binding.binder;
    frame_.bound[&binder] = term;
    if (binder.type->kind == Kind::Map) return;
    const print::ListedName entry{binder.name, naming_.name(binder.type, term), binding.where};
    // A name that is passed on as a parameter of the same name is one thing to the reader.
    if (binding.op != Op::Let || !is_bound_to(entry.name, entry.value)) bound_.push_back(entry);
  }

  bool is_bound(const std::string& name) const {
    return std::any_of(bound_.begin(), bound_.end(), [&](const auto& each) { return each.name == name; });
  }

  bool is_bound_to(const std::string& name, const std::string& text) const {
    const auto last = std::find_if(bound_.rbegin(), bound_.rend(), [&](const auto& each) { return each.name == name; });
    return last != bound_.rend() && last->value == text;
  }

  // Text from inside a definition can use a listed name for a parameter that has another value.
  std::string quoted(const ExprRef& expr) {
    std::set<std::string> others;
    model::visit(expr, [&](const Expr& part) {
      if (part.op != Op::Bound || part.type->kind == Kind::Map || !is_bound(part.binder->name)) return;
      if (!parameters_.contains(part.binder.get())) return;
      const std::string text = naming_.name(part.type, frame_.bound.at(part.binder.get()));
      if (!is_bound_to(part.binder->name, text)) others.insert(part.binder->name + " = " + text);
    });
    return expr->where.text() + (others.empty() ? "" : fmt::format(" (with {})", fmt::join(others, ", ")));
  }

  bool find_instance(const Expr& quantifier, bool wanted) {
    auto keys = naming_.keys(quantifier.binder->type, true);
    std::stable_sort(keys.begin(), keys.end(), [](Term a, Term b) {
      return static_cast<std::uint64_t>(a->number) < static_cast<std::uint64_t>(b->number);
    });
    for (const Term key : keys) {
      frame_.bound[quantifier.binder.get()] = key;
      if (holds(quantifier.args[0]) == wanted) continue;
      bind(quantifier, key);
      return true;
    }
    return false;
  }

  // Names the reads of the state, with their keys filled in.
  std::string place(const ExprRef& expr) {
    const Expr& root = model::root_of(expr);
    const symbolic::Party& party = encoding_.parties[frame_.side_of(root.owner)];
    const model::Variable& variable = (*party.variables)[root.number];
    out_.mentioned.insert(party.qualified(variable.name));
    if (expr->op == Op::Shared) return party.qualified(variable.name);
    if (expr->op == Op::Part && expr->args[0]->type->sequence)
      return expr->number == 0 ? "len(" + place(expr->args[0]) + ")" : place(expr->args[0]);
    if (expr->op == Op::Part)
      return place(expr->args[0]) + (expr->args[0]->type->optional ? ".value" : "." + std::to_string(expr->number));
    const std::string key = naming_.name(expr->args.back()->type, value(expr->args.back()));
    if (expr->op == Op::Local) return party.qualified(variable.name) + "[" + key + "]";
    if (expr->args[0]->op == Op::Shared && variable.role == model::Role::Allocated) return "allocated(" + key + ")";
    if (expr->args[0]->op == Op::Shared && variable.role == model::Role::Field)
      return key + variable.name.substr(variable.name.rfind('.'));
    const std::string map = place(expr->args[0]);
    return map.ends_with(']') ? map.substr(0, map.size() - 1) + ", " + key + "]" : map + "[" + key + "]";
  }

  void show(const std::string& name, const ExprRef& expr) {
    constexpr std::size_t kMostValues = 12;
    const auto is_it = [&](const Named& other) { return other.name == name; };
    if (out_.values.size() >= kMostValues || std::any_of(out_.values.begin(), out_.values.end(), is_it)) return;
    out_.values.push_back({name, naming_.name(expr->type, value(expr))});
  }

  void collect_values(const ExprRef& expr, std::set<const model::Binder*> unbound) {
    bool closed = true;
    model::visit(expr, [&](const Expr& part) {
      closed = closed && (part.op != Op::Bound || !unbound.contains(part.binder.get()));
    });
    const Op root = model::root_of(expr).op;
    if (closed && (root == Op::Shared || root == Op::Local)) {
      for (const Expr* level = expr.get(); !level->args.empty(); level = level->args[0].get()) {
        if (level->op != Op::Part) collect_values(level->args.back(), unbound);
        if (level->op == Op::Local) break;
      }
      return show(place(expr), expr);
    }
    const bool is_named = expr->op == Op::Old || expr->op == Op::Count || expr->op == Op::Let ||
                          (root == Op::Bound && expr->op != Op::Bound);
    if (closed && is_named && expr->where.source) show(quoted(expr), expr);
    if (expr->op == Op::Old) return;
    if (expr->op == Op::Let && expr->shorthand() != model::Shorthand::None)
      return collect_values(expr->args[0], unbound);
    if (closed && expr->op == Op::Bound && expr->type->kind != Kind::Map) {
      if (parameters_.empty() && !is_bound(expr->binder->name)) show(expr->binder->name, expr);
    }
    if (closed && expr->op == Op::Let) {
      collect_values(expr->args[0], unbound);
      frame_.bound[expr->binder.get()] = value(expr->args[0]);
      parameters_.insert(expr->binder.get());
      collect_values(expr->args[1], unbound);
      parameters_.erase(expr->binder.get());
      return;
    }
    if (expr->binder && expr->op != Op::Bound) unbound.insert(expr->binder.get());
    for (const auto& arg : expr->args) collect_values(arg, unbound);
  }

  std::string text_of(const ExprRef& expr) {
    if (expr->where.source) return expr->where.text();
    const bool is_own = any_node(expr, [&](const Expr& part) {
      return (part.op == Op::Shared || part.op == Op::Local) && part.owner == model::Owner::Own;
    });
    if (is_own || encoding_.proof() == nullptr)
      return print::ExprPrinter(*encoding_.parties[frame_.own].object, true).print(expr);
    return print::ExprPrinter(*encoding_.proof()).print(expr);
  }

  Term stop(const ExprRef& expr, bool wanted) {
    out_.part = text_of(expr);
    out_.part_is_true = !wanted;
    for (const auto& each : print::told_apart(bound_)) out_.bindings.push_back({each.name, each.value});
    collect_values(expr, {});
    premises_.push_back(value(expr));
    return encoding_.terms.tuple(premises_);
  }

  symbolic::Encoding& encoding_;
  Naming& naming_;
  symbolic::Frame frame_;
  Counterexample& out_;
  std::vector<Term> premises_;
  std::vector<print::ListedName> bound_;
  std::set<const model::Binder*> parameters_;  // of the definitions inside the false part that are being looked into
};

}  // namespace

Term blame(symbolic::Encoding& encoding, Naming& naming, const symbolic::Subject& subject, Counterexample& out) {
  out.remark = subject.remark;
  out.where = subject.where;
  for (const auto& [name, value] : encoding.open_constants)
    out.values.push_back({name, naming.name(model::basic_type(Kind::Int), value)});
  for (const auto& shown : subject.shown) {
    if (shown.when == nullptr || naming.evaluation.holds(shown.when))
      out.values.push_back({shown.name, naming.name(shown.type, shown.value)});
  }
  return subject.expr ? Blamer(encoding, naming, *subject.frame, out).descend(subject.expr, true) : subject.formula;
}

}  // namespace simsmt::explain
