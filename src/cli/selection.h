// Which obligations a run decides, and their export as SMT-LIB.
#pragma once

#include "cli/prove.h"

namespace simsmt::cli {

struct Selected {
  const symbolic::Condition* condition = nullptr;
  const symbolic::Obligation* obligation = nullptr;
  int position = 0;  // among all the obligations of the claim
};

struct Selection {
  std::vector<std::string> labels;  // any of these; all if there are none
  std::vector<std::string> goals;   // the same; a group stands for its conjuncts
  int shard = 0;                    // the obligations are dealt to the shards like cards
  int shards = 1;

  std::vector<Selected> among(const symbolic::Conditions& conditions) const;
  // Throws syntax::InputError for a name that matches nothing.
  void require_matches(const symbolic::Conditions& conditions) const;
};

std::string smtlib_of(symbolic::Conditions& conditions, const Selected& selected, const std::string& claim);
// One file for each selected obligation, named by claim, position, label and goal.
void emit_smtlib(symbolic::Conditions& conditions, const std::vector<Selected>& selected, const std::string& claim,
                 const std::string& stem, const std::filesystem::path& folder);

}  // namespace simsmt::cli
