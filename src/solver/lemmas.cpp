#include "solver/lemmas.h"

#include "logic/clauses.h"

namespace simsmt::solver {
namespace {

// Two constants are taken to differ, so each must stand for a number or a member.
void require_plain(logic::Term term) {
  using SortKind = logic::SortInfo::Kind;
  const bool is_element = term->is_constant() && term->sort->kind != SortKind::Int;
  if (term->op == logic::Op::Free ||
      (is_element && (term->number < 0 || term->number >= std::ssize(term->sort->members))))
    throw std::logic_error("an instance at a value that no formula can hold");
}

}  // namespace

std::vector<Lemma> Lemmas::split(const Lemma& lemma) {
  std::vector<Lemma> pieces;
  for (const logic::Term piece : logic::split(terms_, lemma.formula_))
    pieces.push_back({lemma.fact_, lemma.guard_, piece});
  return pieces;
}

Lemma Lemmas::instance(const Lemma& lemma, logic::TermList values) {
  for (const logic::Term value : values) {
    if (plain_.contains(value)) continue;
    logic::visit({value}, require_plain);
    plain_.insert(value);
  }
  return {lemma.fact_, lemma.guard_, terms_.instantiate_all(lemma.formula_, values)};
}

Lemma Lemmas::witness(logic::Term quantifier) {
  if (!witnessed_.contains(quantifier)) {
    std::vector<logic::Term> constants;
    for (logic::Term binder = quantifier; binder->op == logic::Op::Forall; binder = binder->args[0]) {
      std::string name = "some " + *binder->name + " " + std::to_string(witnessed_.size());
      while (terms_.find_symbol(name) != nullptr) name += '\'';
      constants.push_back(terms_.apply(terms_.symbol({name, {}, binder->bound})));
    }
    witnessed_[quantifier] = terms_.negate(terms_.instantiate_all(quantifier, constants));
  }
  return {nullptr, terms_.negate(quantifier), witnessed_[quantifier]};
}

Lemma Lemmas::remainder(logic::Term from, logic::Term to, logic::Term modulus) {
  using logic::Op;
  logic::visit({from, to, modulus}, require_plain);
  const auto make = [&](Op op, logic::Term a, logic::Term b) { return terms_.arithmetic(op, a, b); };
  const logic::Term zero = terms_.integer(0);
  const auto is_inside = [&](logic::Term x) {
    return terms_.all({terms_.compare(Op::LessEqual, zero, x), terms_.compare(Op::Less, x, modulus)});
  };
  const logic::Term rest = make(Op::Modulo, to, modulus);
  const logic::Term moved =
      from == zero ? to : make(Op::Add, make(Op::Modulo, from, modulus), make(Op::Subtract, to, from));
  logic::FewTerms laws{is_inside(rest)};
  for (const logic::Term turned : {moved, make(Op::Subtract, moved, modulus), make(Op::Add, moved, modulus)})
    laws.push_back(terms_.implies(is_inside(turned), terms_.equal(rest, turned)));
  return {nullptr, terms_.compare(Op::Less, zero, modulus), terms_.all(laws)};
}

}  // namespace simsmt::solver
