#include "search/induction.h"

#include <fmt/format.h>

#include <algorithm>

#include "search/instances/instantiation.h"

namespace simsmt::search {
namespace {

struct Induction {
  Term element;  // a variable or a constant, of which the other terms speak
  Term property;
  Term measure;
  std::string fact;       // that takes the steps, if it is not the goal
  Term next = nullptr;    // to which a step leads
  Term family = nullptr;  // if set, each of its values has an extreme element of its own
};

// Reads clauses about an element and its successor, such as `forall i. good(i) => good(i + 1)` and
// `forall n. listed(n) => place(next(n)) == place(n) + 1`.
class Steps {
 public:
  Steps(logic::Terms& terms, absl::Span<const solver::Fact> facts) : terms_(terms) {
    // Clauses can be compared if they share their variable.
    std::map<logic::Sort, Term> first;
    const auto variable = [&](Term binder, const std::vector<Term>& outer) {
      const Term fresh = terms.variable_of(binder);
      return outer.empty() ? first.emplace(binder->bound, fresh).first->second : fresh;
    };
    for (const solver::Fact& fact : facts) {
      for (const logic::Clause& clause : logic::open_clauses(terms, fact.formula, variable)) {
        if (clause.variables.size() == 1) read(clause.variables[0], clause.literals, fact.name);
      }
    }
  }

  // A chain of steps also keeps what other clauses say that each step keeps.
  std::vector<Induction> inductions() const {
    std::vector<Induction> all = measured_;
    for (const Induction& plain : measured_) {
      Induction narrowest = plain;
      for (const auto& [next, kept] : kept_) {
        if (next != plain.next) continue;
        Induction narrower = plain;
        for (Induction* each : {&narrower, &narrowest}) {
          if (kept->sort != terms_.bool_sort()) each->family = kept;
          if (kept->sort == terms_.bool_sort()) each->property = terms_.all({each->property, kept});
        }
        add_if_new(narrower, all);
      }
      add_if_new(narrowest, all);
    }
    return all;
  }

 private:
  static void add_if_new(const Induction& induction, std::vector<Induction>& all) {
    const auto is_it = [&](const Induction& other) {
      return other.property == induction.property && other.measure == induction.measure &&
             other.family == induction.family;
    };
    if (std::none_of(all.begin(), all.end(), is_it)) all.push_back(induction);
  }

  void read(Term element, const std::vector<Term>& literals, const std::string& fact) {
    for (const Term literal : literals) {
      logic::visit({literal}, [&](Term next) {
        if (next == element || next->sort != element->sort || next->loose > 0 || !logic::occurs(element, next)) return;
        const Term here = terms_.substitute(literal, {{next, element}});
        if (without_offset(next).base == element && !here->is_constant())
          add_if_new({element, here, element, fact}, measured_);
        if (std::count(literals.begin(), literals.end(), terms_.negate(here)) > 0) kept_.emplace_back(next, here);
        const Term measure = compared_with_its_successor(literal, element, next);
        if (measure == nullptr) return;
        if (literal->op == logic::Op::Equal && !has_offset(literal)) return void(kept_.emplace_back(next, measure));
        std::vector<Term> others = literals;
        std::erase_if(others, [&](Term other) { return logic::occurs(next, other); });
        if (measure->sort == terms_.int_sort())
          add_if_new({element, terms_.negate(terms_.any(others)), measure, fact, next}, measured_);
      });
    }
  }

  static bool has_offset(Term comparison) {
    return without_offset(comparison->args[0]).offset != without_offset(comparison->args[1]).offset;
  }

  Term compared_with_its_successor(Term literal, Term element, Term next) const {
    const Term atom = literal->op == logic::Op::Not ? literal->args[0] : literal;
    if (atom->op != logic::Op::Equal && atom->op != logic::Op::Less && atom->op != logic::Op::LessEqual) return nullptr;
    for (const int side : {0, 1}) {
      const Term own = without_offset(atom->args[side]).base;
      if (own != nullptr && terms_.substitute(own, {{element, next}}) == without_offset(atom->args[1 - side]).base)
        return own;
    }
    return nullptr;
  }

  logic::Terms& terms_;
  std::vector<Induction> measured_;
  std::vector<std::pair<Term, Term>> kept_;  // a successor, and a test or a value that carries over to it
};

class InductionSearch {
 public:
  explicit InductionSearch(const solver::Judge& judge)
      : judge_(judge),
        terms_(judge.terms),
        inductions_(Steps(terms_, judge.facts).inductions()),
        bounds_{terms_.integer(0)} {
    std::vector<Term> formulas = judge.open();
    for (const auto& fact : judge.facts) formulas.push_back(fact.formula);
    logic::visit(formulas, [&](Term term) {
      if (term->op == logic::Op::Apply && term->args.empty() && term->sort == terms_.int_sort())
        bounds_.push_back(term);
    });
  }

  std::optional<std::string> run(Term clause, std::int64_t work) {
    std::vector<Induction> inductions = inductions_;
    for (const Term number : bounds_) {
      const bool is_of_the_goal =
          number->symbol != nullptr && logic::occurs(number, clause) && !logic::occurs(number, judge_.goal.formula);
      if (is_of_the_goal) inductions.push_back({number, terms_.negate(clause), number});
    }
    for (const Induction& induction : inductions) {
      if (!shows(clause, induction, true, work) && !shows(clause, induction, false, work)) continue;
      if (induction.fact.empty()) return "on a number that it quantifies over";
      if (induction.measure->symbol == nullptr) return fmt::format("along the steps of `{}`", induction.fact);
      const std::string& measure = induction.measure->symbol->name;
      return fmt::format("on `{}`, along the steps of `{}`", measure.substr(measure.rfind(' ') + 1), induction.fact);
    }
    return std::nullopt;
  }

 private:
  Term extreme_exists(const Induction& induction, Term bound, bool greatest) {
    const auto at_most = [&](Term a, Term b) {
      return terms_.compare(logic::Op::LessEqual, greatest ? a : b, greatest ? b : a);
    };
    const Term within = terms_.all({induction.property, at_most(induction.measure, bound)});
    const logic::Sort sort = induction.element->sort;
    const Term other = terms_.variable(sort, "other");
    const auto at = [&](Term value, Term term) { return terms_.substitute(term, {{induction.element, value}}); };
    const Term family = induction.family != nullptr ? induction.family : terms_.integer(0);
    const Term extreme = terms_.apply(terms_.symbol({"extreme " + std::to_string(terms_.size()), {family->sort}, sort}),
                                      {at(other, family)});
    const Term is_extreme = terms_.all({at(extreme, within), terms_.equal(at(extreme, family), at(other, family)),
                                        at_most(at(other, induction.measure), at(extreme, induction.measure))});
    return terms_.forall(other, terms_.implies(at(other, within), is_extreme));
  }

  bool shows(Term clause, const Induction& induction, bool greatest, std::int64_t work) {
    solver::Query query{{judge_.facts.begin(), judge_.facts.end()}};
    std::vector<Term> bounds = bounds_;
    logic::visit({clause}, [&](Term term) {
      if (term->op == logic::Op::Apply && term->args.empty() && term->sort == induction.element->sort &&
          induction.measure->symbol != nullptr)
        bounds.push_back(terms_.substitute(induction.measure, {{induction.element, term}}));
    });
    if (induction.family != nullptr && induction.family->sort == terms_.int_sort()) bounds = {induction.family};
    for (const Term bound : bounds) {
      if (bound != induction.element) query.facts.push_back({"induction", extreme_exists(induction, bound, greatest)});
    }
    // The clause has constants of the kind that a judge gives to a goal's variables, so it gets others in their place.
    std::unordered_map<Term, Term> renamed;
    logic::visit({clause}, [&](Term term) {
      if (term->op == logic::Op::Apply && term->args.empty() && term->symbol->name.starts_with("any "))
        renamed[term] = terms_.apply(terms_.symbol({"this " + term->symbol->name, {}, term->sort}));
    });
    for (auto& fact : query.facts) fact.formula = terms_.substitute(fact.formula, renamed);
    const solver::Goal goal{query.facts.size(), terms_.substitute(clause, renamed)};
    solver::Judge judge(judge_.court, query, goal);
    Instantiation(judge, rules_).go_on(work, false);
    const solver::Answer answer = judge.ruling({});
    return !answer.used.empty() && answer.used.back() >= judge_.facts.size();
  }

  const solver::Judge& judge_;
  logic::Terms& terms_;
  Rules rules_{terms_, judge_.lemmas};
  std::vector<Induction> inductions_;
  std::vector<Term> bounds_;
};

}  // namespace

std::optional<std::string> find_induction(const solver::Judge& judge, std::int64_t work) {
  InductionSearch search(judge);
  std::optional<std::string> how;
  for (const Term clause : judge.open()) {
    if (!(how = search.run(clause, work))) return std::nullopt;
  }
  return fmt::format(
      "it is true, but seems to need an induction {}. The solver makes none, so add what that shows as a conjunct",
      how.value_or(""));
}

}  // namespace simsmt::search
