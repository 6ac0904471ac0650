// Runs pieces of work in other processes.
//
// Z3 only polls its limits, so ending a process is the one hard bound, and a crash then costs one answer. Touching
// the memory of a new process costs as much as a small proof, so a worker does one piece after another.
#pragma once

#include <deque>
#include <functional>
#include <string>
#include <vector>

namespace simsmt::solver {

using Send = std::function<void(const std::vector<std::string>& lines)>;
// Runs in a worker, which is a copy of this process from some moment during `run_all`. What it sends must not depend
// on the pieces that the worker did before.
using Serve = std::function<void(std::size_t piece, const Send&)>;

struct Work {
  std::size_t piece = 0;
  std::function<void(const std::string& line)> receive;  // for each line sent
  std::function<void(const std::string& problem)> end;   // `problem` is empty if it finished
  bool has_parts = false;                                // then its time starts anew with each line
  std::function<void(double seconds)> timed_out;         // if set, told before `end`
};

// The callbacks may add to `queue`, and change `patience` for work that has not begun. Work that takes more seconds
// than that is ended, and all of it once `cancelled` says so.
void run_all(std::deque<Work>& queue, const Serve& serve, int jobs, const double& patience,
             const std::function<bool()>& cancelled = {});

}  // namespace simsmt::solver
