#include "infer/separator.h"

#include <algorithm>
#include <bit>

#include "infer/costs.h"

namespace simsmt::infer {
namespace {

constexpr int kCheapest = 2;  // of a literal
constexpr int kDearestClause = 26;
constexpr int kDearestLemma = 13;
constexpr int kDiscount = 5;
constexpr std::int64_t kMostWorkOnLaws = 250'000;
constexpr std::size_t kMostLiterals = 5;
constexpr int kStepsInANode = 400;  // of a program, which take as long as a node of the search

bool has(const std::vector<std::uint64_t>& bits, std::size_t position) {
  return (bits[position / 64] >> position % 64 & 1) != 0;
}

}  // namespace

Separator::Separator(logic::Terms& terms, const Layout& layout, Kinds& kinds, Vocabulary& vocabulary,
                     explore::Budget& budget, bool forgetful)
    : terms_(terms), layout_(layout), kinds_(kinds), vocabulary_(vocabulary), budget_(budget), forgetful_(forgetful) {
  const auto are_alike = [](const Word* a, const Word* b) { return a->kind() == b->kind() && !a->is_process(); };
  for (const Context& context : vocabulary.contexts()) {
    // The more pairs of labels there are, the fewer samples each has.
    constexpr int kLabelsToAUnit = 12;
    const bool has_two_processes = context.size() > 1 && context[1]->is_process();
    const int price =
        static_cast<int>(context.size()) + (has_two_processes ? vocabulary.left_labels() / kLabelsToAUnit : 0);
    if (std::adjacent_find(context.begin(), context.end(), are_alike) != context.end())
      tables_.push_back({context, price, true});
    tables_.push_back({context, price});
  }
}

void Separator::fill(Table& made) {
  if (made.program) return;
  made.literals = vocabulary_.literals(made.context);
  std::erase_if(made.literals, [&](const Literal& each) {
    return each.cost > kDearestClause || (made.of_laws && !suits_a_law(each));
  });
  made.within.resize(kDearestClause + 1);
  std::vector<Term> formulas;
  for (const Literal& literal : made.literals) {
    formulas.insert(formulas.end(), {vocabulary_.term(literal), is_alive(literal)});
    std::fill(made.within.begin() + literal.cost, made.within.end(), formulas.size() / 2);
  }
  made.program.emplace(terms_, layout_, kinds_, Vocabulary::variables(made.context), formulas);
}

Separator::Bits Separator::truths(Table& table, const Snapshot& state, const Tuple& tuple, bool wanted) {
  table.program->run(state, tuple);
  Bits bits(table.literals.size() / 64 + 1);
  for (std::size_t i = 0; i < table.literals.size(); ++i)
    bits[i / 64] |= std::uint64_t{table.program->holds(2 * i) == wanted && table.program->holds(2 * i + 1)} << i % 64;
  return bits;
}

// Two variables of one kind may as well have rising values.
void Separator::add_starts(Table& table, const Snapshot& state, Tuple& tuple, std::vector<Start>& starts) {
  const std::size_t next = tuple.size();
  if (next == table.context.size()) {
    constexpr int kPriceOfIrrelevance = 4;
    Bits usable = truths(table, state, tuple, false);
    starts.push_back({&table, usable, kPriceOfIrrelevance});
    for (std::size_t word = 0; word < usable.size(); ++word) usable[word] &= table.relevant[word];
    if (usable == starts.back().usable) starts.pop_back();
    return starts.push_back({&table, usable});
  }
  const std::size_t range = layout_.range(table.context[next]->kind());
  const bool repeats = next > 0 && table.context[next - 1]->kind() == table.context[next]->kind();
  for (int value = repeats ? tuple.back() + 1 : state[range]; value <= state[range + 1]; ++value) {
    const Word& variable = *table.context[next];
    if (!focus_.values.empty() && !variable.is_process() && !focus_.values.contains({variable.term->sort, value}))
      continue;
    tuple.push_back(value);
    add_starts(table, state, tuple, starts);
    tuple.pop_back();
  }
}

// A sample that refutes one candidate is likely to refute the next, so it moves forwards.
std::optional<std::pair<std::size_t, Tuple>> Separator::refutation(Program& program, std::size_t most) {
  for (std::size_t i = 0; i < std::min(most, samples.size()); ++i) {
    const auto tuple = program.where_all_are_false(samples[i].state);
    work_ -= program.take_work(kStepsInANode);
    if (tuple) {
      const std::size_t forwards = i / 2 < kFront ? i / 2 : random_() % kFront;
      std::swap(samples[i], samples[forwards]);
      return std::pair(forwards, *tuple);
    }
  }
  return std::nullopt;
}

Program Separator::program(const Clause& clause, Term observed) {
  logic::FewTerms literals;
  for (const Literal& literal : clause.literals)
    literals.push_back(terms_.all({is_alive(literal), vocabulary_.term(literal)}));
  return {terms_, layout_, kinds_, Vocabulary::variables(clause.variables), literals, observed};
}

Separator::Found Separator::try_candidate(Table& table) {
  constexpr int kWorkOfARow = 30;
  std::vector<std::size_t> sorted = chosen_;
  std::sort(sorted.begin(), sorted.end());
  found_ = {table.context};
  for (const std::size_t each : sorted) found_.literals.push_back(table.literals[each]);
  work_ -= kWorkOfARow;
  const auto is_stronger = [&](const auto& other) {
    return other.first == &table &&
           std::includes(sorted.begin(), sorted.end(), other.second.begin(), other.second.end());
  };
  if (std::any_of(useless_.begin(), useless_.end(), is_stronger)) return Found::Nothing;
  Program compiled = program(found_);
  const bool is_of_use = is_worth_learning(found_, table.of_laws);
  if (const auto refuted = refutation(compiled, is_of_use ? samples.size() : 2 * kFront)) {
    table.rows.push_back(truths(table, samples[refuted->first].state, refuted->second, true));
    return Found::NewRow;
  }
  if (is_of_use) {
    const Clause narrow = found_;
    const Suspects suspects = widen(found_);
    if (banned.contains(vocabulary_.term(found_))) found_ = narrow;
    const Term widest = vocabulary_.term(found_);
    if (!banned.contains(widest) && !focus_.unwanted.contains(widest))
      return survives(found_, suspects) ? Found::Clause : Found::NewRow;
  }
  useless_.emplace_back(&table, sorted);
  return Found::Nothing;
}

Separator::Found Separator::extend(Table& table, Bits usable, const std::vector<const Bits*>& open, int cost) {
  constexpr std::size_t kRowsWeighed = 24;
  if (open.empty()) return cost == 0 || table.rows.empty() ? try_candidate(table) : Found::Nothing;
  if (cost < kCheapest || --work_ < 0) return Found::Nothing;
  budget_.tick();
  const std::size_t count = table.within[cost];
  usable.resize(count / 64 + 1);
  usable.back() &= (std::uint64_t{1} << count % 64) - 1;
  const bool is_last = cost < 2 * kCheapest || chosen_.size() + 1 == kMostLiterals;
  // A literal that leaves no room for another must be true in all the rows.
  const std::size_t roomy = is_last ? 0 : table.within[cost - kCheapest];
  Bits options = usable;
  for (std::size_t word = roomy / 64; word < options.size(); ++word) {
    const std::uint64_t spared = word == roomy / 64 ? (std::uint64_t{1} << roomy % 64) - 1 : 0;
    for (auto row = open.begin(); row != open.end() && (options[word] & ~spared) != 0; ++row)
      options[word] &= (**row)[word] | spared;
  }
  const Bits* narrowest = nullptr;
  for (std::size_t i = 0, fewest = SIZE_MAX; i < std::min(open.size(), kRowsWeighed) && fewest > 0; ++i) {
    std::size_t weight = 0;
    for (std::size_t word = 0; word < std::min(options.size(), roomy / 64 + 1); ++word)
      weight += std::popcount(options[word] & (*open[i])[word]) * (word < 2 ? 8 : word < 8 ? 3 : 1);
    if (weight < fewest) std::tie(fewest, narrowest) = std::pair(weight, open[i]);
  }
  std::vector<const Bits*> rest;
  for (std::size_t word = 0; word < options.size(); ++word) {
    for (std::uint64_t bits = options[word] & (*narrowest)[word]; bits != 0; bits &= bits - 1) {
      const std::size_t literal = word * 64 + std::countr_zero(bits);
      usable[word] &= ~(std::uint64_t{1} << literal % 64);
      rest.clear();
      std::copy_if(open.begin(), open.end(), std::back_inserter(rest),
                   [&](const Bits* row) { return !has(*row, literal); });
      chosen_.push_back(literal);
      const int left = cost - table.literals[literal].cost;
      const Found found =
          extend(table, Bits(usable.begin(), usable.begin() + std::min(usable.size(), table.within[left] / 64 + 1)),
                 rest, rest.empty() ? 0 : left);
      chosen_.pop_back();
      if (found != Found::Nothing) return found;
    }
  }
  return Found::Nothing;
}

std::optional<Clause> Separator::separate(const Snapshot& state, std::int64_t work, const Focus& focus) {
  given_ = work_ = work;
  focus_ = focus;
  useless_.clear();
  std::vector<Start> starts;
  std::int64_t work_on_laws = 0;
  for (int cost = kCheapest; cost <= (focus.on_lemmas ? kDearestLemma : kDearestClause) && work_ > 0; ++cost) {
    for (Table& table : tables_) {
      // No clause with so many variables is likely to cost less.
      constexpr std::array kLeastCosts{kCheapest, 4, 8, 13};
      if (cost != (table.of_laws ? 3 * std::ssize(table.context) : kLeastCosts[table.context.size()])) continue;
      if (focus.on_lemmas && !table.of_laws && (table.context.empty() || table.context[0]->is_process())) continue;
      Tuple tuple;
      fill(table);
      table.relevant.assign(table.literals.size() / 64 + 1, 0);
      for (std::size_t i = 0; i < table.literals.size(); ++i)
        table.relevant[i / 64] |= std::uint64_t{(table.literals[i].functions() & ~focus.relevant).none()} << i % 64;
      add_starts(table, state, tuple, starts);
    }
    for (const auto& [table, usable, price] : starts) {
      if (cost - price < kCheapest + table->price && price > 0) continue;
      budget_.check();
      if (table->of_laws && work_on_laws > kMostWorkOnLaws) continue;
      const std::int64_t before = work_;
      Found found = Found::NewRow;
      while (found == Found::NewRow && work_ > 0) {
        std::vector<const Bits*> open;
        for (auto row = table->rows.rbegin(); row != table->rows.rend(); ++row) open.push_back(&*row);
        found = extend(*table, usable, open,
                       std::min(cost - price + (table->of_laws ? kDiscount : 0), kDearestClause) - table->price);
      }
      if (found == Found::Clause) return found_;
      if (table->of_laws) work_on_laws += before - work_;
    }
  }
  return std::nullopt;
}

}  // namespace simsmt::infer
