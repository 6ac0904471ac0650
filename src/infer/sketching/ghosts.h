// The ghosts and definitions that a proof about linked records needs, as text.
#pragma once

#include "infer/sketching/points.h"
#include "model/proof.h"

namespace simsmt::infer::sketching {

struct Ghosts {
  struct Update {
    int label;
    Places targets;  // it is made if the step leads to one of these
    std::string code;
  };
  std::string declarations;  // the lines under `ghost`
  std::string definitions;   // and under `define`
  std::vector<Update> updates;
};

// `sides` has the two objects and their aliases. The new names are added to those that are `taken`.
Ghosts ghosts_for(const model::Proof& sides, const Traces& traces, const Points& points, std::set<std::string>& taken);

}  // namespace simsmt::infer::sketching
