// A model of a failed obligation, in the user's words. No verdict depends on this.
#pragma once

#include "symbolic/condition.h"

namespace simsmt::explain {

using model::Span;

struct Cell {
  std::string variable;           // with its object's alias
  std::vector<std::string> keys;  // of a local, first the process
  std::string value;
};

struct Table {
  enum class Kind { Shared, Local, Field, Ghost };
  Kind kind = Kind::Shared;
  std::string variable;
  std::string record;  // Field
  std::string field;
  bool is_set = false;
  std::vector<Cell> cells;  // those that are filled or read
  std::string otherwise;    // of a map: the entries not listed
};

struct Change {
  Cell cell;
  std::string was;
};

struct Named {
  std::string name;
  std::string value;
};

struct Move {
  symbolic::Event::Kind kind = symbolic::Event::Kind::Step;
  std::string object;  // its alias
  std::string process;
  std::string name;
  Span where;
  std::vector<Named> shown;
  std::vector<Change> changes;
};

struct Counterexample {
  bool initial = false;
  std::vector<std::string> processes;
  std::vector<Table> before;  // only those that matter to the failure
  std::vector<Move> moves;
  std::string remark;
  Span where;
  std::string part;                   // the innermost formula to blame, if there is one
  bool part_is_true = false;          // it stands under a negation
  std::vector<std::string> premises;  // the true left sides of `=>` on the way to it
  std::vector<Named> bindings;
  std::vector<Named> values;
  std::set<std::string> mentioned;  // the variables among the values
};

Counterexample explain(symbolic::Encoding& encoding, const symbolic::Condition& condition,
                       const symbolic::Obligation& obligation, const logic::Model& model);

}  // namespace simsmt::explain
