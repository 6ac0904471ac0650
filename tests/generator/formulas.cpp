#include "generator/formulas.h"

#include <algorithm>
#include <array>

namespace simsmt::generator {

using logic::Op;
using logic::Sort;
using logic::SortInfo;

RawFormulas::RawFormulas(Dice& dice, logic::Terms& terms) : dice_(dice), terms_(terms) {
  const Sort pid = terms.sort({SortInfo::Kind::Open, "pid", {}, SortInfo::Use::Processes});
  sorts_ = {pid, terms.int_sort(), terms.bool_sort(), terms.sort({SortInfo::Kind::Enum, "label", {"A", "B", "C"}})};
  for (const Sort range : sorts_) {
    for (const std::vector<Sort>& domain : {std::vector<Sort>{}, {}, {pid}, {terms.int_sort()}, {pid, pid}})
      symbols_.push_back(terms.symbol({"f" + std::to_string(symbols_.size()), domain, range}));
  }
}

Term RawFormulas::node(Op op, Sort sort, std::vector<Term> args) {
  return &nodes_.emplace_back(logic::Node{.op = op, .sort = sort, .args = args_.emplace_back(std::move(args))});
}

Term RawFormulas::leaf(Sort sort, int depth) {
  std::vector<Term> variables;
  std::copy_if(variables_.begin(), variables_.end(), std::back_inserter(variables),
               [&](Term v) { return v->sort == sort; });
  if (!variables.empty() && dice_.below(3) > 0) return dice_.pick(variables);
  if (sort != sorts_[0] && dice_.below(sort == terms_.bool_sort() ? 8 : 3) == 0)
    return terms_.constant(sort, sort == terms_.int_sort() ? dice_.small(7) : dice_.below(sort->members.size()));
  std::vector<const logic::Symbol*> symbols;
  std::copy_if(symbols_.begin(), symbols_.end(), std::back_inserter(symbols),
               [&](const auto* symbol) { return symbol->range == sort && (depth >= 0 || symbol->domain.empty()); });
  const logic::Symbol* symbol = dice_.pick(symbols);
  if (symbol->domain.empty()) return terms_.apply(symbol);
  std::vector<Term>& keys = args_.emplace_back();
  for (const Sort key : symbol->domain) keys.push_back(depth > 1 ? random(key, depth - 2) : leaf(key, -1));
  return &nodes_.emplace_back(logic::Node{.op = Op::Apply, .sort = sort, .symbol = symbol, .args = keys});
}

Term RawFormulas::under(Term variable, Sort sort, int depth) {
  const std::size_t reusable = reusable_.size();
  variables_.push_back(variable);
  const Term body = random(sort, depth);
  variables_.pop_back();
  reusable_.resize(reusable);
  return body;
}

Term RawFormulas::random(Sort sort, int depth) {
  std::vector<Term> same;
  std::copy_if(reusable_.begin(), reusable_.end(), std::back_inserter(same), [&](Term t) { return t->sort == sort; });
  if (!same.empty() && dice_.one_in(5)) return dice_.pick(same);
  const int form = depth <= 0 ? 0 : dice_.below(sort == terms_.bool_sort() ? 16 : 8);
  Term term = nullptr;
  if (form == 1 || form == 2) {
    term = node(Op::Ite, sort, {formula(depth - 2), random(sort, depth - 1), random(sort, depth - 1)});
  } else if (form == 3) {
    const Term variable = terms_.variable(dice_.pick(sorts_), "x");
    term = node(Op::Lambda, sort, {variable, under(variable, sort, depth - 1), leaf(variable->sort, 1)});
  } else if (form > 3 && sort == terms_.bool_sort()) {
    term = boolean(depth - 1);
  } else if (form > 3 && sort == terms_.int_sort()) {
    const Op op = dice_.pick<Op>({Op::Add, Op::Subtract, Op::Multiply, Op::Divide, Op::Modulo});
    const Term first =
        dice_.one_in(12) ? terms_.integer(dice_.one_in(2) ? INT64_MIN : INT64_MAX) : random(sort, depth - 1);
    term = node(op, sort, {first, op == Op::Multiply ? terms_.integer(dice_.small(3)) : random(sort, depth - 1)});
  } else {
    term = leaf(sort, depth);
  }
  return reusable_.emplace_back(term);
}

Term RawFormulas::boolean(int depth) {
  const Sort boolean = terms_.bool_sort();
  const int form = dice_.below(10);
  if (form == 0) return node(Op::Not, boolean, {formula(depth)});
  if (form < 5) {
    std::vector<Term> args(dice_.one_in(60) ? 30 : dice_.one_in(4) ? dice_.below(5) : 2);
    for (Term& arg : args) arg = formula(args.size() > 5 ? 0 : depth);
    return node(form < 3 ? Op::Or : Op::And, boolean, args);
  }
  if (form < 7 && variables_.size() < 3) return quantifier(depth + 1);
  const Sort sort = dice_.pick(sorts_);
  const Op op = sort == terms_.int_sort() ? dice_.pick<Op>({Op::Equal, Op::Less, Op::LessEqual}) : Op::Equal;
  return node(op, boolean, {random(sort, depth), random(sort, depth)});
}

// Within half the window.
Term RawFormulas::small_number() {
  return dice_.one_in(2) ? terms_.apply(symbols_[5 + dice_.below(2)]) : terms_.integer(dice_.small(2));
}

Term RawFormulas::quantifier(int depth) {
  const Sort boolean = terms_.bool_sort();
  const Term variable = terms_.variable(dice_.one_in(2) ? dice_.pick(sorts_) : sorts_[0], "q");
  const bool is_number = variable->sort == terms_.int_sort();
  const auto unless = [&](Op op, Term a, Term b) { return node(Op::Not, boolean, {node(op, boolean, {a, b})}); };
  const auto member = [&] { return is_number ? small_number() : leaf(variable->sort, -1); };
  std::vector<Term> cases;
  if (dice_.one_in(3)) {
    std::vector<Term> listed(1 + dice_.below(2));
    for (Term& each : listed) each = node(Op::Equal, boolean, {variable, member()});
    cases = {node(Op::Not, boolean, {node(Op::Or, boolean, listed)})};
  } else if (is_number) {
    cases = {unless(Op::LessEqual, small_number(), variable), unless(Op::Less, variable, small_number())};
  }
  cases.push_back(under(variable, boolean, depth - 1));
  return node(Op::Forall, boolean, {variable, node(Op::Or, boolean, cases)});
}

Term RawFormulas::replaced(Term raw, const logic::Symbol* symbol, Term value) {
  if (raw->args.empty()) return raw;
  logic::Node& copy = nodes_.emplace_back(*raw);
  std::vector<Term>& args = args_.emplace_back();
  for (const Term arg : raw->args) args.push_back(replaced(arg, symbol, value));
  copy.args = args;
  if (raw->symbol != symbol) return &copy;
  const Term is_self = node(Op::Equal, terms_.bool_sort(), {copy.args[0], terms_.apply(symbols_[0])});
  return node(Op::Ite, raw->sort, {is_self, value, &copy});
}

Term RawFormulas::after_a_step(Term raw) {
  for (const logic::Symbol* symbol : symbols_) {
    if (!symbol->domain.empty() && symbol->domain[0] == sorts_[0] && dice_.one_in(2))
      raw = replaced(raw, symbol, leaf(symbol->range, -1));
  }
  return raw;
}

Term RawFormulas::built(Term raw) {
  if (raw->args.empty() && raw->op != Op::And && raw->op != Op::Or) return raw;
  std::vector<Term> x;
  x.reserve(raw->args.size());
  for (const Term arg : raw->args) x.push_back(built(arg));
  switch (raw->op) {
    case Op::Apply: return terms_.apply(raw->symbol, x);
    case Op::Forall: return terms_.forall(x[0], x[1]);
    case Op::Lambda: {
      const int way = dice_.below(3);
      if (way == 0) return terms_.substitute(x[1], {{x[0], x[2]}});
      const Term function = terms_.lambda(x[0], x[1]);
      if (way == 1) return terms_.instantiate(function, x[2]);
      // Both branches give the same at this argument, but are different functions.
      const Term constant = terms_.lambda(terms_.variable(x[0]->sort, "y"), terms_.instantiate(function, x[2]));
      return terms_.instantiate(terms_.ite(terms_.apply(symbols_[10]), function, constant), x[2]);
    }
    default: return terms_.rebuild(raw, x);
  }
}

std::string raw_text(Term term) {
  constexpr std::array kNames{"",  "",   "x", "#", "not", "and", "or",  "ite",    "=",
                              "<", "<=", "+", "-", "*",   "div", "mod", "forall", "let"};
  std::string text = term->symbol != nullptr ? term->symbol->name : kNames.at(static_cast<int>(term->op));
  if (term->op == Op::Constant || term->op == Op::Free || term->op == Op::Bound)
    text += std::to_string(term->number) + ":" + term->sort->name;
  for (const Term arg : term->args) text += " " + raw_text(arg);
  return term->args.empty() ? text : "(" + text + ")";
}

}  // namespace simsmt::generator
