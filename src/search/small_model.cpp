#include "search/small_model.h"

#include <algorithm>
#include <set>

#include "search/grounding.h"

namespace simsmt::search {
namespace {

constexpr int kFewConflicts = 50;

class Search {
 public:
  Search(logic::Terms& terms, solver::Z3Context& context, const Formulas& formulas, const ModelSize& size,
         int conflicts)
      : terms_(terms),
        context_(context),
        formulas_(formulas),
        size_(size),
        conflicts_(conflicts),
        grounding_(terms, circuit_, formulas, size),
        margins_(formulas.size(), -1) {}

  SearchResult run() {
    for (std::size_t i = 0; i < formulas_.size(); ++i) {
      if (!formulas_[i].auxiliary) strengthen(i);
    }
    // Small candidates are the likeliest to be confirmed. One that is not has had instances added against it.
    for (;;) {
      const solver::Result result = circuit_.solve(conflicts_, {});
      if (result != solver::Result::Satisfiable)
        return {.gave_up = result == solver::Result::Unknown, .exhausted = result == solver::Result::Unsatisfiable};
      logic::Model model = smallest();
      bool confirmed = true;
      bool strengthened = false;
      for (std::size_t i = 0; i < formulas_.size(); ++i) {
        if (confirms(terms_, context_, model, formulas_[i].formula)) continue;
        confirmed = false;
        strengthened = strengthen(i) || strengthened;
      }
      if (confirmed) return {std::move(model)};
      if (!strengthened) return {};
    }
  }

 private:
  // Adds a formula, or more instances of it. False once that has been done often enough.
  bool strengthen(std::size_t position) {
    constexpr int kWidestMargin = 2;
    if (margins_[position] >= kWidestMargin) return false;
    margins_[position] = margins_[position] < 0 ? 0 : kWidestMargin;
    circuit_.require(grounding_.ground(formulas_[position].formula, margins_[position]));
    return true;
  }

  Literal numbers_within(std::int64_t least, std::int64_t largest) {
    Literals bounds;
    for (const auto& cell : grounding_.cells()) {
      if (cell.symbol->range != terms_.int_sort() || cell.symbol->counts != nullptr) continue;
      bounds.push_back(Circuit::at_least(cell.number, std::min(least, cell.symbol->usual)));
      bounds.push_back(-Circuit::at_least(cell.number, largest + 1));
    }
    return circuit_.all(bounds);
  }

  // Keeps the wishes, and the model that fulfils them, if there is one.
  solver::Result try_wishes(const std::vector<Literal>& wishes) {
    std::vector<Literal> all = granted_;
    all.insert(all.end(), wishes.begin(), wishes.end());
    const solver::Result result = circuit_.solve(conflicts_of_a_wish_, all);
    if (result == solver::Result::Unknown) conflicts_of_a_wish_ = conflicts_of_a_wish_ / 2 + kFewConflicts / 2;
    if (result != solver::Result::Satisfiable) return result;
    granted_ = std::move(all);
    best_ = grounding_.read_model();
    return result;
  }

  // Grants as many of the wishes as it can, the earlier ones first.
  void grant(std::vector<Literal> wishes) {
    std::vector<Literal> refused;
    for (solver::Result result{}; !wishes.empty() && (result = try_wishes(wishes)) != solver::Result::Satisfiable;) {
      const auto last = std::find_if(wishes.rbegin(), wishes.rend(), [&](Literal wish) {
        return result == solver::Result::Unknown || circuit_.is_to_blame(wish);
      });
      if (last == wishes.rend()) return;
      refused.push_back(*last);
      std::erase(wishes, refused.back());
    }
    for (const Literal wish : refused) try_wishes({wish});
  }

  logic::Model smallest() {
    best_ = grounding_.read_model();
    granted_.clear();
    try_wishes({numbers_within(0, size_.largest)});
    for (int largest = 0; largest < size_.largest; ++largest) {
      if (try_wishes({numbers_within(size_.least, largest)}) == solver::Result::Satisfiable) break;
    }
    std::vector<Literal> empty;
    for (const bool edges : {true, false}) {
      for (const auto& cell : grounding_.cells()) {
        if (cell.at_edge == edges && cell.number->size() > 1)
          empty.push_back(circuit_.equal(cell.number, circuit_.constant(cell.symbol->usual)));
      }
    }
    grant(empty);
    for (int largest = size_.largest - 1; largest >= 1; --largest) {
      std::vector<Literal> lower;
      for (const auto& cell : grounding_.cells()) {
        if (cell.symbol->range == terms_.int_sort() && cell.number->size() > 1)
          lower.push_back(-Circuit::at_least(cell.number, largest + 1));
      }
      grant(lower);
    }
    return best_;
  }

  logic::Terms& terms_;
  solver::Z3Context& context_;
  const Formulas& formulas_;
  ModelSize size_;
  int conflicts_;
  int conflicts_of_a_wish_ = std::min(conflicts_, 20 * kFewConflicts);  // falls where wishes are hard to settle
  Circuit circuit_;
  Grounding grounding_;
  std::vector<int> margins_;  // for each formula; negative while it is left out
  std::vector<Literal> granted_;
  logic::Model best_;
};

template <class Item>
std::vector<Item> collect(const Formulas& formulas, const std::function<Item(Term)>& item_of) {
  std::vector<Term> all;
  all.reserve(formulas.size());
  for (const auto& each : formulas) all.push_back(each.formula);
  std::vector<Item> items;
  std::set<Item> seen{nullptr};
  logic::visit(all, [&](Term term) {
    if (seen.insert(item_of(term)).second) items.push_back(item_of(term));
  });
  return items;
}

}  // namespace

std::vector<const logic::Symbol*> symbols_in(const Formulas& formulas) {
  return collect<const logic::Symbol*>(formulas, [](Term term) { return term->symbol; });
}

std::vector<logic::Sort> open_sorts_in(const Formulas& formulas) {
  return collect<logic::Sort>(formulas, [](Term term) {
    const logic::Sort sort = term->bound != nullptr ? term->bound : term->sort;
    return sort->kind == logic::SortInfo::Kind::Open ? sort : nullptr;
  });
}

bool confirms(logic::Terms& terms, solver::Z3Context& context, const logic::Model& model, Term formula) {
  constexpr unsigned kEffort = 2'000'000;
  const Term rest = Evaluation(terms, model, Evaluation::Mode::Exact).value(formula);
  if (rest->is_constant()) return rest->is(true);
  solver::Z3Solver solver(context, {solver::Strategy::Engine::Arithmetic});
  solver.add(terms.negate(rest));
  return solver.check(kEffort) == solver::Result::Unsatisfiable;
}

SearchResult find_small_model(logic::Terms& terms, solver::Z3Context& context, const Formulas& formulas,
                              const ModelSize& size, int conflicts) {
  try {
    return Search(terms, context, formulas, size, conflicts).run();
  } catch (const logic::TooLarge&) {
    return {};
  }
}

}  // namespace simsmt::search
