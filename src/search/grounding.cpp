#include "search/grounding.h"

#include <algorithm>
#include <utility>

namespace simsmt::search {

using logic::Op;
using logic::Sort;
using logic::SortInfo;

Grounding::Grounding(logic::Terms& terms, Circuit& circuit, const Formulas& formulas, const ModelSize& size)
    : terms_(terms), circuit_(circuit) {
  shape_.points.clear();
  for (int point = size.least - 1; point <= size.largest + 1; ++point) shape_.points.push_back(point);
  for (const Sort sort : open_sorts_in(formulas))
    shape_.sizes[sort->name] = sort->use == SortInfo::Use::Processes ? size.processes : size.elements;
  for (const logic::Symbol* symbol : symbols_in(formulas)) {
    for (const auto& key : shape_.keys(*symbol)) {
      Cell& cell = cells_.emplace_back(Cell{symbol, false, new_cell(*symbol, size)});
      Key numbers;
      for (std::size_t i = 0; i < key.size(); ++i) {
        numbers.push_back(circuit_.constant(key[i]));
        cell.at_edge =
            cell.at_edge || (symbol->domain[i] == terms_.int_sort() && (key[i] < 0 || key[i] > size.largest));
      }
      entries_[{symbol, numbers}] = cell.number;
    }
  }
}

Number Grounding::new_cell(const logic::Symbol& symbol, const ModelSize& size) {
  if (symbol.origin) return circuit_.constant(0);
  if (symbol.counts != nullptr) return circuit_.constant(std::ssize(shape_.elements(symbol.counts)));
  if (symbol.range == terms_.int_sort()) return circuit_.variable(size.least, size.largest);
  return circuit_.variable(0, shape_.elements(symbol.range).back());
}

logic::Model Grounding::read_model() {
  logic::Model model = shape_;
  for (const auto& cell : cells_) model.tables[cell.symbol->name].push_back(circuit_.value(cell.number));
  return model;
}

Literal Grounding::ground(Term formula, int margin) {
  if (margin != margin_) absl::erase_if(done_, [](const auto& each) { return each.first.first->quantified; });
  margin_ = margin;
  return truth(formula);
}

Number Grounding::read(const logic::Symbol* symbol, Key key) {
  if (const auto found = entries_.find({symbol, key}); found != entries_.end()) return found->second;
  const auto is_unknown = [](Number number) { return number->size() > 1; };
  const auto unknown = std::find_if(key.begin(), key.end(), is_unknown);
  Number result = nullptr;
  Key fixed = key;
  if (unknown == key.end()) {
    for (std::size_t i = 0; i < key.size(); ++i) {
      if (symbol->domain[i] == terms_.int_sort())
        fixed[i] = circuit_.constant(std::clamp(key[i]->front().first, shape_.points.front(), shape_.points.back()));
    }
    result = entries_.at({symbol, fixed});
  } else {
    result = circuit_.pick(*unknown, [&](std::int64_t value) {
      fixed[unknown - key.begin()] = circuit_.constant(value);
      return read(symbol, fixed);
    });
  }
  return entries_[{symbol, std::move(key)}] = result;
}

const std::vector<int>& Grounding::variables_in(Term term) {
  const auto [entry, is_new] = variables_.try_emplace(term);
  std::vector<int>& found = entry->second;
  if (!is_new || term->loose == 0) return found;
  if (term->op == Op::Bound) found.push_back(static_cast<int>(term->number));
  const int own = term->op == Op::Forall ? 1 : 0;
  for (const Term arg : term->args) {
    for (const int variable : variables_in(arg)) {
      if (variable >= own && std::count(found.begin(), found.end(), variable - own) == 0)
        found.push_back(variable - own);
    }
  }
  return found;
}

Number Grounding::walk(Term term) {
  constexpr std::size_t kMostResults = 1'500'000;
  if (term->op == Op::Bound) return bound_[bound_.size() - 1 - term->number];
  if (term->op == Op::Constant) return circuit_.constant(term->number);
  std::pair<Term, Key> key{term, {}};
  for (const int variable : variables_in(term)) key.second.push_back(bound_[bound_.size() - 1 - variable]);
  if (const auto found = done_.find(key); found != done_.end()) return found->second;
  if (done_.size() > kMostResults) throw logic::TooLarge();
  const Number result = compute(term);
  return done_[std::move(key)] = result;
}

Number Grounding::compute(Term term) {
  switch (term->op) {
    case Op::Not: return circuit_.of(-truth(term->args[0]));
    case Op::And:
    case Op::Or: return circuit_.of(junction(term));
    case Op::Forall: return circuit_.of(expand(term));
    default: break;
  }
  Key x;
  for (const Term arg : term->args) x.push_back(walk(arg));
  switch (term->op) {
    case Op::Apply: return read(term->symbol, std::move(x));
    case Op::Ite: return circuit_.select(Circuit::at_least(x[0], 1), x[1], x[2]);
    case Op::Equal: return circuit_.of(circuit_.equal(x[0], x[1]));
    case Op::Less: return circuit_.of(-circuit_.less_equal(x[1], x[0]));
    case Op::LessEqual: return circuit_.of(circuit_.less_equal(x[0], x[1]));
    default:
      // What has no value here, such as an overflow, gets any: a model is confirmed before it counts.
      return circuit_.combine(x[0], x[1], [&](std::int64_t a, std::int64_t b) {
        return terms_.arithmetic(term->op, terms_.integer(a), terms_.integer(b))->number;
      });
  }
}

Literal Grounding::junction(Term term) {
  const int sign = term->op == Op::And ? 1 : -1;
  Literals inputs;
  for (const Term arg : term->args) {
    if (inputs.emplace_back(sign * truth(arg)) == -kTrue) break;
  }
  return sign * circuit_.all(std::move(inputs));
}

Literal Grounding::expand(Term quantifier) {
  constexpr double kMostCases = 5e6;
  const auto elements = shape_.elements(quantifier->bound);
  const int margin = quantifier->bound == terms_.int_sort() ? margin_ : 0;
  // Better to give up at the bottom of the first branch than after a million of them.
  const double outer = std::exchange(cases_, cases_ * static_cast<double>(std::ssize(elements) + 2 * margin));
  if (cases_ > kMostCases) throw logic::TooLarge();
  Literals cases;
  for (std::int64_t element = elements.front() - margin; element <= elements.back() + margin; ++element) {
    bound_.push_back(circuit_.constant(element));
    cases.push_back(truth(quantifier->args[0]));
    bound_.pop_back();
    if (cases.back() == -kTrue) break;
  }
  cases_ = outer;
  return circuit_.all(std::move(cases));
}

}  // namespace simsmt::search
