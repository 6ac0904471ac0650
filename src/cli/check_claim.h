// The work of `check` on one operand.
#pragma once

#include "cli/selection.h"
#include "cli/shards.h"
#include "report/checked_claim.h"

namespace simsmt::cli {

struct ClaimOptions {
  Selection selection;
  bool no_cache = false;
  bool keep_inductive = false;
  bool unused = false;
  int jobs = 0;
  int seed = 0;
  double timeout = 0;  // 0 for the default
  std::string smtlib_folder;
  std::string cross_checker;

  std::optional<report::ShardRecord> shard;  // to be filled in: only its obligations are decided
  std::vector<ShardFile> merged;             // all the shards: their answers take the place of the solver
  std::set<std::string> urgent_labels;
  std::function<void(const std::string& label, const std::string& goal, solver::Status)> listener;
};

// Bad input ends up in the result's `error`.
report::CheckedClaim check_claim(const std::string& operand, const ClaimOptions& options,
                                 const Environment& environment);

}  // namespace simsmt::cli
