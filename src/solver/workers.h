// Runs pieces of work in processes of their own.
//
// Z3 only polls its limits, so ending a process is the one hard bound, and a crash then costs one answer. Each piece
// starts from a copy of this process, so its result does not depend on what ran before it or beside it.
#pragma once

#include <deque>
#include <functional>
#include <string>

namespace simsmt::solver {

using Send = std::function<void(const std::string& line)>;

struct Work {
  std::function<void(const Send&)> run;                  // in the new process
  std::function<void(const std::string& line)> receive;  // here, for each line sent
  std::function<void(const std::string& problem)> end;   // here; `problem` is empty if it finished
};

// The callbacks may add to `queue`. Work that sends nothing for `patience` seconds is ended.
void run_all(std::deque<Work>& queue, int jobs, double patience);

int available_cores();

}  // namespace simsmt::solver
