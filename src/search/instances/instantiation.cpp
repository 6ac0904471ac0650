#include "search/instances/instantiation.h"

#include <algorithm>

namespace simsmt::search {
namespace {

// Z3 takes `x % m` for a product unless m is a number, and can overrun its effort on it. With these laws, sums are
// enough for the indices of a ring.
bool close_linearly(solver::Judge& judge, std::vector<solver::Lemma> lemmas, Term clause, unsigned effort) {
  constexpr std::size_t kMostRemainders = 12;
  std::vector<Term> formulas{clause};
  for (const solver::Lemma& lemma : lemmas) formulas.push_back(lemma.formula());
  std::vector<Term> rests;
  logic::visit(formulas, [&](Term term) {
    if (term->op == logic::Op::Modulo && term->loose == 0 && !term->args[1]->is_constant()) rests.push_back(term);
  });
  for (std::size_t i = 0; i < rests.size(); ++i) {
    const Term modulus = rests[i]->args[1];
    lemmas.push_back(judge.lemmas.remainder(judge.terms.integer(0), rests[i]->args[0], modulus));
    for (std::size_t j = 0; j < i && i < kMostRemainders; ++j) {
      if (rests[j]->args[1] == modulus)
        lemmas.push_back(judge.lemmas.remainder(rests[j]->args[0], rests[i]->args[0], modulus));
    }
  }
  return judge.close_by(lemmas, {clause}, effort, true);
}

}  // namespace

void Instantiation::go_on(std::int64_t work, bool thorough) {
  using End = InstanceSearch::End;
  constexpr int kCostNearby = 2;
  const auto effort = static_cast<unsigned>(std::clamp<std::int64_t>(work / 10, 20'000, 100'000'000));
  std::vector<Term> found;
  std::vector<solver::Lemma> cores;
  for (const Term clause : std::vector(judge_.open())) {
    const auto [entry, is_new] = searches_.try_emplace(clause);
    auto& search = entry->second;
    if (is_new) search = std::make_unique<InstanceSearch>(judge_, rules_, clause);
    if (!search) continue;
    End end = End::Arithmetic;
    bool closed = false;
    std::int64_t left = work;
    while (end == End::Arithmetic && !closed) {
      end = search->run(left);
      if (end != End::Found && search->has_other_arithmetic())
        closed = close_linearly(judge_, search->lemmas(), clause, effort) ||
                 close_linearly(judge_, search->lemmas_in_reach(0), clause, effort) ||
                 (thorough && close_linearly(judge_, search->lemmas_in_reach(kCostNearby), clause, effort)) ||
                 (thorough && judge_.close_by(search->lemmas(), {clause}, effort));
    }
    if (end == End::Found) {
      found.push_back(clause);
      for (const auto& lemma : search->core()) cores.push_back(lemma);
    }
    if (closed || end == End::Found) search.reset();
    if (search && !thorough) break;
  }
  // Z3 takes as long to begin as to confirm one clause, so it gets them together.
  if (!found.empty())
    judge_.close_by(cores, found, 10 * effort * static_cast<unsigned>(std::min<std::size_t>(found.size(), 4)));
}

const InstanceSearch* Instantiation::stuck() const {
  for (const Term clause : judge_.open()) {
    if (const auto search = searches_.find(clause); search != searches_.end() && search->second)
      return search->second.get();
  }
  return nullptr;
}

std::function<void(solver::Judge&)> first_pass(solver::Court& court) {
  constexpr std::int64_t kWork = 1'500'000;
  constexpr std::int64_t kWorkOnAProbe = 20'000;
  return [rules = std::make_shared<Rules>(court.terms, court.lemmas)](solver::Judge& judge) {
    Instantiation(judge, *rules).go_on(judge.goal.probe ? kWorkOnAProbe : kWork, false);
  };
}

}  // namespace simsmt::search
