// What the commands that run objects share: limits, the line of progress, and Ctrl-C.
#pragma once

#include <csignal>
#include <string>
#include <vector>

#include "cli/terminal.h"
#include "explore/engine/budget.h"
#include "model/proof.h"

namespace simsmt::cli {

struct LimitArguments {
  double timeout = 0;
  std::string max_memory;
  int jobs = 0;
  bool reports_interrupt = true;  // if not, Ctrl-C ends the program as usual
};
std::vector<Option> limit_options(LimitArguments& arguments,
                                  const std::string& default_timeout = "");  // --timeout and --max-memory

Option ints_option(std::string& range);
// Sets the range of ints from "LO..HI", unless that is empty. Throws syntax::InputError.
void read_ints(const std::string& range, model::Bounds& bounds);

struct ClientArguments {
  std::string scenario;
  std::string methods;
};
std::vector<Option> client_options(ClientArguments& arguments);  // --scenario and --methods
// Narrows the client as they ask. Throws syntax::InputError.
void narrow_client(const ClientArguments& arguments, const model::Object& object, model::Bounds& bounds);

// While one exists, Ctrl-C ends the budget, and only a second Ctrl-C the program.
class LongRun {
 public:
  LongRun(const LimitArguments& arguments, const Environment& environment);
  ~LongRun();
  LongRun(const LongRun&) = delete;
  LongRun& operator=(const LongRun&) = delete;

  explore::Budget& budget() { return budget_; }

 private:
  explore::Limits limits(const LimitArguments& arguments, const Environment& environment);

  const Environment& environment_;
  struct sigaction earlier_ {};
  explore::Budget budget_;
};

}  // namespace simsmt::cli
