// Finds the cheapest clause that every sample satisfies and one state does not.
//
// At some values of its variables, all its literals are false in that state. So among those literals, it is a set that
// has a true one in each row, where a row is a sample with values for the variables. A row is added only once a
// candidate has failed on it.
#pragma once

#include "explore/engine/budget.h"
#include "infer/sampling.h"

namespace simsmt::infer {

class Separator {
 public:
  // With `forgetful`, a literal that reads a dead local is neither true nor false.
  Separator(logic::Terms& terms, const Layout& layout, Kinds& kinds, Vocabulary& vocabulary, explore::Budget& budget,
            bool forgetful);

  struct Focus {
    std::set<std::pair<logic::Sort, std::int64_t>> values;  // if any, the only ones for variables other than processes
    FunctionSet relevant = ~FunctionSet();                  // to the goal. A clause with any other costs more
    absl::flat_hash_set<Term> unwanted;
    bool on_lemmas = false;  // short clauses about elements, and not about processes
  };

  std::vector<Sample> samples;
  absl::flat_hash_set<Term> banned;

  // Its sets of labels are as wide as the samples allow. `work` is in nodes of the search.
  std::optional<Clause> separate(const Snapshot& state, std::int64_t work, const Focus& focus);
  std::optional<Sample> challenge(const Clause& clause, int runs);  // a new sample that refutes it
  Program program(const Clause& clause, Term observed = nullptr);
  int runs_as_long_as_the_search() const { return static_cast<int>((given_ - work_) / kWorkOfARun); }  // the last one

 private:
  static constexpr int kWorkOfARun = 1'000;
  static constexpr std::size_t kFront = 256;  // of the samples

  using Bits = std::vector<std::uint64_t>;
  struct Table {
    Context context;
    int price = 0;         // of its variables
    bool of_laws = false;  // which are seldom special cases, and so get a discount
    std::vector<Literal> literals;
    std::vector<std::size_t> within;  // for each cost: how many literals cost no more
    std::optional<Program> program;
    std::vector<Bits> rows;
    Bits relevant;  // in this search
  };
  struct Start {
    Table* table;
    Bits usable;  // false in the state
    int price = 0;
  };
  enum class Found { Nothing, NewRow, Clause };

  void fill(Table& table);
  Term is_alive(const Literal& literal) { return forgetful_ ? vocabulary_.is_alive(literal) : terms_.truth(true); }
  static Bits truths(Table& table, const Snapshot& state, const Tuple& tuple, bool wanted);
  void add_starts(Table& table, const Snapshot& state, Tuple& tuple, std::vector<Start>& starts);
  Found extend(Table& table, Bits usable, const std::vector<const Bits*>& open, int cost);
  Found try_candidate(Table& table);
  std::optional<std::pair<std::size_t, Tuple>> refutation(Program& program, std::size_t most);
  using Suspects = std::vector<std::pair<int, int>>;  // a sample and a label
  std::vector<int> where_alive(const Clause& clause, const Literal& among);
  Suspects widen(Clause& clause);
  bool survives(const Clause& clause, const Suspects& suspects);

  logic::Terms& terms_;
  const Layout& layout_;
  Kinds& kinds_;
  Vocabulary& vocabulary_;
  explore::Budget& budget_;
  bool forgetful_;
  std::vector<Table> tables_;
  std::vector<std::size_t> chosen_;
  Focus focus_;
  std::vector<std::pair<const Table*, std::vector<std::size_t>>> useless_;  // though all samples satisfy them
  Clause found_;
  std::mt19937 random_;
  std::int64_t given_ = 0;  // work, to this search
  std::int64_t work_ = 0;   // that is left
};

}  // namespace simsmt::infer
