#include "search/endless_model.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

namespace simsmt::search {
namespace {

using logic::Op;
using logic::Sort;
using logic::Symbol;

bool is_record(Sort sort) { return sort->use == logic::SortInfo::Use::Records; }

class Lifting {
 public:
  Lifting(logic::Terms& terms, const ModelSize& size) : terms_(terms), size_(size) {}

  Term lifted(Term term) {
    if (const auto found = done_.find(term); found != done_.end()) return found->second;
    return done_.emplace(term, term->op == Op::Forall ? quantifier(term) : application(term)).first->second;
  }

  // What the formulas can see of the model inside its window. A reference out of the window becomes null.
  logic::Model window(const logic::Model& endless, const Formulas& formulas, const std::vector<std::int64_t>& points) {
    const int records = size_.largest + 2;
    logic::Model model{endless.sizes, points.empty() ? endless.points : points};
    for (const Sort sort : open_sorts_in(formulas)) {
      if (is_record(sort)) model.sizes[sort->name] = records;
    }
    Evaluation evaluation(terms_, endless, Evaluation::Mode::Exact);
    for (const Symbol* symbol : symbols_in(formulas)) {
      for (const auto& key : model.keys(*symbol)) {
        std::vector<Term> args;
        for (std::size_t i = 0; i < key.size(); ++i) args.push_back(terms_.constant(sort(symbol->domain[i]), key[i]));
        const std::int64_t value = evaluation.value(entry(*symbol, args))->number;
        model.tables[symbol->name].push_back(is_record(symbol->range) && value >= records ? 0 : value);
      }
    }
    return model;
  }

  std::set<std::string> tables_that_go_on(const logic::Model& endless) const {
    std::set<std::string> names;
    for (const auto& [flag, name] : slopes_) {
      if (endless.entry(*flag, {}) != 0) names.insert("`" + name.substr(name.rfind(' ') + 1) + "`");
    }
    return names;
  }

 private:
  bool is_number(Sort of) const { return of == terms_.int_sort() || is_record(of); }
  Sort sort(Sort of) const { return is_record(of) ? terms_.int_sort() : of; }
  Term less(Term a, Term b) { return terms_.compare(Op::Less, a, b); }

  Term quantifier(Term term) {
    const Term original = terms_.variable_of(term);
    const Term variable = done_[original] = terms_.variable(sort(term->bound), *term->name);
    const Term body = lifted(terms_.instantiate(term, original));
    return terms_.forall(variable, is_record(term->bound) ? terms_.any({less(variable, zero_), body}) : body);
  }

  Term application(Term term) {
    std::vector<Term> args;
    for (const Term arg : term->args) args.push_back(lifted(arg));
    return term->op == Op::Apply ? entry(*term->symbol, args) : args.empty() ? term : terms_.rebuild(term, args);
  }

  Term entry(const Symbol& symbol, const std::vector<Term>& keys) {
    if (symbol.origin && is_record(symbol.range)) return zero_;
    Symbol table = symbol;
    table.name = "endless " + symbol.name;
    table.range = sort(symbol.range);
    for (Sort& key : table.domain) key = sort(key);
    Term value = terms_.apply(terms_.symbol(table), keys);
    const auto sloping =
        std::find_if(symbol.domain.begin(), symbol.domain.end(), [&](Sort of) { return is_number(of); });
    if (is_number(symbol.range) && sloping != symbol.domain.end()) {
      const std::size_t at = sloping - symbol.domain.begin();
      value = with_slope(symbol, at, keys[at], true, value);
      if (!is_record(*sloping)) value = with_slope(symbol, at, keys[at], false, value);
    }
    return is_record(symbol.range) ? terms_.ite(less(value, zero_), zero_, value) : value;
  }

  // `value`, unless the key lies past the edge and the table slopes there. If its entries can be its keys, it stays
  // within one of the diagonal, so that the range of nested entries is narrow.
  Term with_slope(const Symbol& symbol, std::size_t at, Term key, bool above, Term value) {
    const auto choice = [&](const char* what, Sort of) {
      return terms_.apply(terms_.symbol({fmt::format("{} {} {}", symbol.name, what, above), {}, of}));
    };
    const auto flag = [&](const char* what) { return choice(what, terms_.bool_sort()); };
    slopes_[flag("slopes")->symbol] = symbol.name;
    const auto minus = [&](Term a, Term b) { return terms_.arithmetic(Op::Subtract, a, b); };
    const Term mirrored = minus(terms_.integer(size_.least + size_.largest), key);
    // One new record is as good as another, so references need only rise.
    const Term line = is_record(symbol.range) ? key : terms_.ite(flag("falls"), mirrored, key);
    const Term offset =
        symbol.range != symbol.domain[at]
            ? choice("is off by", terms_.int_sort())
            : terms_.ite(flag("is over"), terms_.integer(-1), terms_.ite(flag("is under"), terms_.integer(1), zero_));
    const Term is_past =
        above ? less(terms_.integer(size_.largest - 1), key) : less(key, terms_.integer(size_.least + 1));
    return terms_.ite(terms_.all({flag("slopes"), is_past}), minus(line, offset), value);
  }

  logic::Terms& terms_;
  ModelSize size_;
  Term zero_ = terms_.integer(0);
  std::unordered_map<Term, Term> done_;
  std::map<const Symbol*, std::string> slopes_;  // the flag that makes a table slope, and the table's name
};

}  // namespace

std::optional<solver::Answer> find_endless_model(logic::Terms& terms, solver::Z3Context& context,
                                                 const Formulas& formulas, const ModelSize& size, int conflicts,
                                                 const std::vector<std::int64_t>& window) {
  try {
    Lifting lifting(terms, size);
    Formulas lifted = formulas;
    for (auto& each : lifted) each.formula = lifting.lifted(each.formula);
    const auto endless = find_small_model(terms, context, lifted, size, conflicts).model;
    if (!endless) return std::nullopt;
    const auto names = lifting.tables_that_go_on(*endless);
    solver::Answer answer{.status = solver::Status::Failed, .model = lifting.window(*endless, formulas, window)};
    const auto holds = [&](const solver::Fact& each) { return confirms(terms, context, *answer.model, each.formula); };
    if (std::all_of(formulas.begin(), formulas.end(), holds)) return answer;
    answer.reason = names.empty() ? "the state has endlessly many records"
                                  : fmt::format("the state has no end: {} {} on changing by one with each further key",
                                                fmt::join(names, " and "), names.size() == 1 ? "goes" : "go");
    answer.reason += ". If no real state is like that, add a conjunct that bounds it";
    if (!holds(formulas.back())) answer.model.reset();
    return answer;
  } catch (const logic::TooLarge&) {
    return std::nullopt;
  }
}

}  // namespace simsmt::search
