// Which obligations a run decides, and their export as SMT-LIB.
#pragma once

#include "cli/prove.h"

namespace simsmt::cli {

struct Selection {
  std::vector<std::string> labels;  // any of these; all if there are none
  std::vector<std::string> goals;   // the same; a group stands for its conjuncts

  bool includes(const symbolic::Condition& condition, const symbolic::Obligation& obligation) const;
  // Throws syntax::InputError for a name that matches nothing.
  void require_matches(const symbolic::Conditions& conditions) const;
};

// One file for each selected obligation, named by claim, position, label and goal.
void emit_smtlib(symbolic::Conditions& conditions, const Selection& selection, const std::string& claim,
                 const std::string& stem, const std::filesystem::path& folder);

}  // namespace simsmt::cli
