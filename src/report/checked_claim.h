// All that `check` has to say about one of its operands, in each form of output.
#pragma once

#include <map>

#include "report/check_result.h"
#include "report/comparison.h"

namespace simsmt::report {

struct CrossCheck {
  std::string program;
  int confirmed = 0;
  std::map<std::string, int> undecided;    // how many, for each reason
  std::vector<std::string> disagreements;  // "label / goal"
};

// What `merge` needs of one shard.
struct ShardRecord {
  int index = 0;  // from 1
  int count = 0;
  std::vector<std::string> operands;  // of the whole command
  int operand = 0;                    // this one's position among them
  std::string hash;                   // of all the obligations, also those of the other shards
  std::vector<std::string> answers;
  std::vector<int> unreachable;  // positions of labels
  std::string seal;              // a hash of the fields above
};

// It has one of `proof`, `refutation` and `error`.
struct CheckedClaim {
  std::string operand;
  std::optional<CheckResult> proof;
  std::optional<RefutationCheck> refutation;
  std::string error;  // of the input, as it is printed
  std::optional<CrossCheck> cross_check;
  std::optional<ShardRecord> shard;

  std::string claim() const;
  std::string verdict() const;  // or "error"
  std::string summary() const;
};

std::string cross_check_sentence(const CrossCheck& check);
std::string goal_details(const GoalResult& goal);  // why it is open, without colour
std::string claim_text(const CheckedClaim& claim, const Style& style);
std::string claim_json_line(const CheckedClaim& claim);
// Nothing, unless `claim_json_line` made the line for a shard.
std::optional<ShardRecord> shard_in(const std::string& json_line);

std::string junit_xml(const std::vector<CheckedClaim>& claims);
std::string html_page(const std::vector<CheckedClaim>& claims);

}  // namespace simsmt::report
