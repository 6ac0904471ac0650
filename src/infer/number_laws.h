// Terms that one number of a proof equals in the samples.
#pragma once

#include "infer/clause.h"
#include "infer/sampling.h"

namespace simsmt::infer {

struct Series {
  const Word* word;
  std::vector<int> always;   // in each sample
  std::vector<int> at_rest;  // in those where all processes are idle, since an operation may break a law for a while

  bool is_variable(bool of_left) const;  // that varies. A ghost goes with the right object
  bool is_open_constant() const { return word->function->body->op == model::Op::Open; }
  bool is_length() const { return word->function->part.starts_with("len("); }
};

bool varies(const std::vector<int>& values);

struct Law {
  TypedDefinition term;
  std::vector<const Series*> parts;
};

// How far an index is past `from`: on a line, or on a ring whose size is a constant, or one more.
std::optional<Law> offset_between(const Series& from, const Series& to, const Series& distance,
                                  const std::vector<Series>& all);
Law offset_from(const Series& from, const Series& length, const std::vector<Series>& all);

// Up to three other numbers, each added or subtracted, and a constant.
std::optional<Law> sum_for(const Series& number, const std::vector<Series>& all);

// Where both objects keep a stretch of one length, but not at the same indices: the two lengths, and the other's index.
std::vector<TypedDefinition> shift_for(const Series& end, const std::vector<Series>& all, Kinds& kinds);

// The number of processes at some labels. Below 0 the number may mean something else.
std::optional<Law> tally(const Series& number, const model::Proof& proof, const std::vector<Sample>& samples,
                         const std::set<std::string>& taken_names);

}  // namespace simsmt::infer
