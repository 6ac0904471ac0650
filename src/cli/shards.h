// One claim's obligations, spread over several runs.
//
// A shard records its answers. `merge` loads the claim again, and the verdict follows from those answers by the same
// code as in a whole run.
#pragma once

#include "cli/prove.h"
#include "report/checked_claim.h"

namespace simsmt::cli {

struct ShardFile {
  report::ShardRecord record;
  syntax::Span where;
};

// From "I/N". This and all below throw syntax::InputError.
report::ShardRecord read_shard_option(const std::string& text, const std::vector<std::string>& operands);

std::string hash_of(const symbolic::Conditions& conditions);
std::string hash_of(const std::vector<syntax::SourceRef>& sources);
// Records the answers, and makes the result partial.
void finish_shard(report::ShardRecord& shard, report::CheckResult& result);

// For each operand of the run that made them, all its shards in order.
std::vector<std::vector<ShardFile>> read_shards(const std::vector<std::string>& files);
void require_hash(const std::vector<ShardFile>& shards, const std::string& hash);
decltype(ProveOptions::known) merged_answers(const std::vector<ShardFile>& shards,
                                             const symbolic::Conditions& conditions);

}  // namespace simsmt::cli
