// States of a proof as flat tables of small numbers, whether they come from a run or from a counterexample.
#pragma once

#include "infer/kinds.h"
#include "logic/model.h"
#include "run/evaluator.h"

namespace simsmt::infer {

using Cell = std::int8_t;
using Snapshot = std::vector<Cell>;

inline constexpr std::array kOwners{model::Owner::Left, model::Owner::Right, model::Owner::Ghost};  // by symbolic::Side

class Layout {
 public:
  static constexpr int kLeast = -5;  // a key beyond these reads the entry at the edge
  static constexpr int kMost = 14;
  static constexpr int kElements = 12;  // of a sort of records or values
  static constexpr int kProcesses = 4;

  struct Axis {
    int least;
    int extent;
  };
  struct Table {
    const logic::Symbol* symbol;
    std::size_t offset;
    std::size_t size;
    std::vector<Axis> axes;
  };

  // `kinds` is final.
  Layout(symbolic::Encoding& encoding, Kinds& kinds);

  const Table* table(const logic::Symbol* symbol) const;  // null if it is no part of a state
  const std::vector<Table>& tables() const { return tables_; }
  Term counted_set(const logic::Symbol* symbol) const;  // null unless it is the size of one
  static Axis axis(logic::Sort sort);
  // Where a snapshot has the least and then the greatest value that a bound variable of the kind need take.
  std::size_t range(Kind kind) const;

  // Nothing if a number is too large.
  std::optional<Snapshot> of_world(const run::World& world, const std::map<std::string, std::int64_t>& constants) const;
  Snapshot of_model(const logic::Model& model) const;
  Snapshot of_state(const symbolic::State& state, const logic::Model& model) const;

 private:
  struct Part {  // of a variable's value
    symbolic::Side side;
    int variable;
    std::vector<int> path;  // a part of a tuple, or -1 for a key
    model::TypeRef type;
    std::size_t table;
  };

  void add_table(const logic::Symbol* symbol);
  void add_parts(const std::string& name, Part part);
  template <class Entry>
  void fill(Snapshot& snapshot, const Table& table, const Entry& entry) const;
  bool copy(const run::Value& value, const Part& part, std::size_t depth, absl::Span<Cell> cells,
            absl::Span<const Axis> axes, std::int64_t last_key) const;
  void add_ranges(Snapshot& snapshot, const std::function<int(logic::Sort)>& size) const;

  symbolic::Encoding& encoding_;
  std::vector<Table> tables_;
  std::vector<std::vector<std::size_t>> ranges_of_tables_;  // for each: of its entries, and then of its keys
  std::vector<Part> parts_;
  std::map<Kind, std::pair<std::size_t, logic::Sort>> ranges_;
  std::size_t size_ = 2;  // with the range of a kind that no table has
};

}  // namespace simsmt::infer
