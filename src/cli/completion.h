// What `infer` and `prove` share: their options, the search for conjuncts, and the report.
#pragma once

#include "cli/long_run.h"
#include "infer/infer.h"
#include "report/inference.h"

namespace simsmt::cli {

struct CompletionArguments {
  std::string operand;
  std::string output;
  LimitArguments limits;
  int seed = 0;
  bool json = false;

  double seconds() const;  // of --timeout, or the default
};
std::vector<Option> completion_options(const std::string& operand, const std::string& help,
                                       CompletionArguments& arguments);

// These throw syntax::InputError if the output exists or cannot be written.
check::Settings completion_settings(const CompletionArguments& arguments, const Environment& environment);
void create_output(const CompletionArguments& arguments, const std::string& text);
// A construction has no way to quote a path, so some folders cannot name the files of others.
[[noreturn]] void refuse_far_output(const CompletionArguments& arguments);

// Completes "no relation was found".
std::string why_the_search_ended(const explore::Budget& budget, bool has_time_left);

std::string output_operand(const CompletionArguments& arguments);  // never taken for a shipped name
infer::Inference inferred(const infer::Subject& subject, check::Settings settings, double seconds,
                          explore::Budget& budget, const Environment& environment);
// Gives the exit code.
int report_completion(report::InferenceReport result, const check::CheckedClaim& claim, bool is_wrong,
                      const CompletionArguments& arguments, const Environment& environment);

}  // namespace simsmt::cli
