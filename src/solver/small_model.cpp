#include "solver/small_model.h"

#include <algorithm>
#include <set>

namespace simsmt::solver {
namespace {

using logic::Op;
using logic::Sort;
using logic::Symbol;
using Kind = logic::SortInfo::Kind;

// The formulas over finite sorts and a window of integers, without quantifiers.
class Grounding {
 public:
  Grounding(logic::Terms& terms, const ModelSize& size) : terms_(terms), size_(size) {
    shape.points.clear();
    for (int point = size.least - 1; point <= size.largest + 1; ++point) shape.points.push_back(point);
  }

  Sort sort(Sort original) {
    if (original->kind != Kind::Open) return original;
    if (const auto found = sorts_.find(original); found != sorts_.end()) return found->second;
    const int count = original->use == logic::SortInfo::Use::Processes ? size_.processes : size_.elements;
    shape.sizes[original->name] = count;
    logic::SortInfo finite{Kind::Enum, original->name + " of " + std::to_string(count)};
    for (int i = 0; i < count; ++i) finite.members.push_back(std::to_string(i));
    return sorts_[original] = terms_.sort(finite);
  }

  Term cell(const Symbol* original, std::vector<Term> key) {
    if (original->origin || sort(original->range)->members.size() == 1)
      return terms_.constant(sort(original->range), 0);
    if (original->counts != nullptr) return terms_.integer(std::ssize(sort(original->counts)->members));
    const Symbol*& finite = symbols_[original];
    if (finite == nullptr) {
      Symbol copy{"small " + original->name, {}, sort(original->range)};
      for (const Sort each : original->domain) copy.domain.push_back(sort(each));
      finite = terms_.symbol(copy);
    }
    for (Term& part : key) part = part->sort == terms_.int_sort() ? clamped(part) : part;
    return terms_.apply(finite, std::move(key));
  }

  // `margin` is how far beyond the window a quantifier is expanded.
  Term ground(Term formula, int margin) {
    if (margin != margin_) done_.front().clear();
    margin_ = margin;
    return walk(formula);
  }

  logic::Model shape;

 private:
  Term clamped(Term key) {
    const std::int64_t low = shape.points.front();
    const std::int64_t high = shape.points.back();
    if (key->is_constant()) return terms_.integer(std::clamp(key->number, low, high));
    if (key->op == Op::Apply) return key;  // a stored number lies inside
    return terms_.ite(terms_.compare(Op::Less, key, terms_.integer(low)), terms_.integer(low),
                      terms_.ite(terms_.compare(Op::Less, terms_.integer(high), key), terms_.integer(high), key));
  }

  Term walk(Term term) {
    constexpr int kMostWork = 3'000'000;
    if (term->is_constant()) return term;
    if (term->op == Op::Bound) return bound_[bound_.size() - 1 - term->number];
    if (++work_ > kMostWork) throw logic::TooLarge();
    const std::size_t level = term->loose == 0 ? 0 : bound_.size();
    if (const auto found = done_[level].find(term); found != done_[level].end()) return found->second;
    const Term result = term->op == Op::Forall ? expand(term) : rebuild(term);
    return done_[level][term] = result;
  }

  Term rebuild(Term term) {
    std::vector<Term> args;
    args.reserve(term->args.size());
    for (const Term arg : term->args) {
      args.push_back(walk(arg));
      if ((term->op == Op::And && args.back()->is(false)) || (term->op == Op::Or && args.back()->is(true)))
        return args.back();
    }
    return term->op == Op::Apply ? cell(term->symbol, std::move(args)) : terms_.rebuild(term, std::move(args));
  }

  Term expand(Term quantifier) {
    const Sort finite = sort(quantifier->bound);
    const bool is_int = finite == terms_.int_sort();
    const std::int64_t last = is_int ? shape.points.back() + margin_ : std::ssize(finite->members) - 1;
    std::vector<Term> cases;
    for (std::int64_t element = is_int ? shape.points.front() - margin_ : 0; element <= last; ++element) {
      bound_.push_back(terms_.constant(finite, element));
      done_.emplace_back();
      cases.push_back(walk(quantifier->args[0]));
      done_.pop_back();
      bound_.pop_back();
    }
    return terms_.all(cases);
  }

  logic::Terms& terms_;
  ModelSize size_;
  int margin_ = 0;
  int work_ = 0;
  std::map<Sort, Sort> sorts_;
  std::unordered_map<const Symbol*, const Symbol*> symbols_;
  std::vector<Term> bound_;
  std::deque<std::unordered_map<Term, Term>> done_{1};
};

class Search {
 public:
  Search(logic::Terms& terms, Z3Context& context, const Formulas& formulas, const ModelSize& size, unsigned effort)
      : terms_(terms),
        context_(context),
        formulas_(formulas),
        size_(size),
        effort_(effort),
        grounding_(terms, size),
        solver_(context, {Strategy::Engine::Ground}) {}

  std::optional<logic::Model> run() {
    list_cells();
    margins_.assign(formulas_.size(), -1);
    for (std::size_t i = 0; i < formulas_.size(); ++i) {
      if (!formulas_[i].auxiliary) strengthen(i);
    }
    if (!solve({})) return std::nullopt;
    shrink();
    return best_;
  }

 private:
  struct Cell {
    const Symbol* symbol;
    Term term;
    std::int64_t value = 0;  // in the last candidate
  };

  void list_cells() {
    std::vector<Term> all;
    for (const auto& each : formulas_) all.push_back(each.formula);
    logic::visit(all, [&](Term term) { grounding_.sort(term->bound != nullptr ? term->bound : term->sort); });
    for (const Symbol* symbol : symbols_in(formulas_)) {
      for (const auto& key : grounding_.shape.keys(*symbol)) {
        std::vector<Term> args;
        for (std::size_t i = 0; i < key.size(); ++i)
          args.push_back(terms_.constant(grounding_.sort(symbol->domain[i]), key[i]));
        cells_.push_back({symbol, grounding_.cell(symbol, args)});
      }
    }
    solver_.add(numbers_within(size_.least, size_.largest));
  }

  Term numbers_within(int least, int largest) {
    std::vector<Term> bounds;
    for (const auto& cell : cells_) {
      if (cell.term->sort != terms_.int_sort() || cell.term->is_constant()) continue;
      bounds.push_back(
          terms_.compare(Op::LessEqual, terms_.integer(std::min<std::int64_t>(least, cell.symbol->usual)), cell.term));
      bounds.push_back(terms_.compare(Op::LessEqual, cell.term, terms_.integer(largest)));
    }
    return terms_.all(bounds);
  }

  // Adds a formula, or more instances of it. False once that has been done often enough.
  bool strengthen(std::size_t position) {
    constexpr int kWidestMargin = 2;
    if (margins_[position] >= kWidestMargin) return false;
    margins_[position] = margins_[position] < 0 ? 0 : kWidestMargin;
    solver_.add(grounding_.ground(formulas_[position].formula, margins_[position]));
    return true;
  }

  logic::Model read_candidate() {
    logic::Model model = grounding_.shape;
    const auto found = solver_.model();
    for (auto& cell : cells_)
      model.tables[cell.symbol->name].push_back(cell.value = found->value(cell.term).value_or(0));
    return model;
  }

  // Keeps the model if there is one, under the wishes, that satisfies the original formulas.
  bool solve(const std::vector<Term>& wishes) {
    while (solver_.check(effort_, wishes) == Result::Satisfiable) {
      logic::Model model = read_candidate();
      bool confirmed = true;
      for (std::size_t i = 0; i < formulas_.size(); ++i) {
        if (confirms(terms_, context_, model, formulas_[i].formula)) continue;
        if (!strengthen(i)) return false;
        confirmed = false;
      }
      if (!confirmed) continue;
      best_ = std::move(model);
      return true;
    }
    return false;
  }

  Term wish(Term formula) {
    const Term name = terms_.apply(terms_.symbol({"wish " + std::to_string(wishes_made_++), {}, terms_.bool_sort()}));
    solver_.add(terms_.implies(name, formula));
    return name;
  }

  bool is_granted(std::vector<Term>& granted, Term name) {
    granted.push_back(name);
    if (solver_.check(effort_, granted) == Result::Satisfiable) return true;
    granted.pop_back();
    return false;
  }

  // Grants as many of the wishes as it can, the earlier ones first.
  void grant(std::vector<Term>& granted, std::vector<Term> wishes) {
    std::vector<Term> refused;
    while (!wishes.empty()) {
      std::vector<Term> all = granted;
      all.insert(all.end(), wishes.begin(), wishes.end());
      const Result result = solver_.check(effort_, all);
      if (result == Result::Satisfiable) break;
      const auto core = result == Result::Unknown ? std::vector<Term>{} : solver_.core(wishes);
      if (core.empty()) return;
      std::erase(wishes, core.back());
      if (core.size() > 1) refused.push_back(core.back());
    }
    granted.insert(granted.end(), wishes.begin(), wishes.end());
    for (const Term name : refused) is_granted(granted, name);
  }

  void shrink() {
    std::vector<Term> granted;
    is_granted(granted, wish(numbers_within(0, size_.largest)));
    for (int largest = 0; largest < size_.largest && !is_granted(granted, wish(numbers_within(size_.least, largest)));)
      ++largest;
    const std::vector<Term> small_numbers = granted;
    std::vector<Term> usual;
    // An entry at the edge of the window stands for infinitely many, so those are emptied first.
    for (const bool edges : {true, false}) {
      for (const auto& cell : cells_) {
        const auto at_edge = [&](Term key) {
          return key->sort == terms_.int_sort() && (key->number < 0 || key->number > size_.largest);
        };
        if (cell.term->is_constant() || std::any_of(cell.term->args.begin(), cell.term->args.end(), at_edge) != edges)
          continue;
        usual.push_back(wish(terms_.equal(cell.term, terms_.constant(cell.term->sort, cell.symbol->usual))));
      }
    }
    grant(granted, usual);
    if (!solve(granted) && !solve(small_numbers)) return;
    std::vector<Term> lower;
    for (const auto& cell : cells_) {
      if (cell.term->sort == terms_.int_sort() && cell.value > 1)
        lower.push_back(wish(terms_.compare(Op::Less, cell.term, terms_.integer(cell.value))));
    }
    grant(granted, lower);
    if (!lower.empty()) solve(granted);
  }

  logic::Terms& terms_;
  Z3Context& context_;
  const Formulas& formulas_;
  ModelSize size_;
  unsigned effort_;
  Grounding grounding_;
  Z3Solver solver_;
  std::vector<Cell> cells_;
  std::vector<int> margins_;  // for each formula; negative while it is left out
  std::optional<logic::Model> best_;
  int wishes_made_ = 0;
};

}  // namespace

std::vector<const Symbol*> symbols_in(const Formulas& formulas) {
  std::vector<Term> all;
  all.reserve(formulas.size());
  for (const auto& each : formulas) all.push_back(each.formula);
  std::vector<const Symbol*> symbols;
  std::set<const Symbol*> seen;
  logic::visit(all, [&](Term term) {
    if (term->symbol != nullptr && seen.insert(term->symbol).second) symbols.push_back(term->symbol);
  });
  return symbols;
}

bool confirms(logic::Terms& terms, Z3Context& context, const logic::Model& model, Term formula) {
  constexpr unsigned kEffort = 2'000'000;
  const Term rest = logic::Evaluation(terms, model, logic::Evaluation::Mode::Exact).value(formula);
  if (rest->is_constant()) return rest->is(true);
  Z3Solver solver(context, {Strategy::Engine::Arithmetic});
  solver.add(terms.negate(rest));
  return solver.check(kEffort) == Result::Unsatisfiable;
}

std::optional<logic::Model> find_small_model(logic::Terms& terms, Z3Context& context, const Formulas& formulas,
                                             const ModelSize& size, unsigned effort) {
  try {
    return Search(terms, context, formulas, size, effort).run();
  } catch (const logic::TooLarge&) {
    return std::nullopt;
  }
}

}  // namespace simsmt::solver
