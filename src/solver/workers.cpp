#include "solver/workers.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sched.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <csignal>
#include <cstring>
#include <list>
#include <vector>

namespace simsmt::solver {
namespace {

using Clock = std::chrono::steady_clock;

// The first character of each line on the pipe.
constexpr char kMessage = '>';
constexpr char kEnd = '.';

void write_line(int pipe, const std::string& text) {
  const std::string line = text + '\n';
  for (std::size_t sent = 0; sent < line.size();) {
    const ssize_t count = write(pipe, line.data() + sent, line.size() - sent);
    if (count < 0 && errno != EINTR) _exit(1);
    sent += std::max<ssize_t>(count, 0);
  }
}

[[noreturn]] void serve(const Work& work, int pipe, pid_t parent) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != parent) _exit(1);
  // Whatever the solver prints must not end up in a report.
  if (const int nowhere = open("/dev/null", O_WRONLY); nowhere >= 0) dup2(nowhere, STDOUT_FILENO);
  std::string problem;
  try {
    work.run([&](const std::string& line) { write_line(pipe, kMessage + line); });
  } catch (const std::exception& error) {
    problem = std::string("an error: ") + error.what();
    std::replace(problem.begin(), problem.end(), '\n', ' ');
  }
  write_line(pipe, kEnd + problem);
  _exit(0);
}

class Worker {
 public:
  Worker(Work work, double patience) : work_(std::move(work)), patience_(patience) {
    std::array<int, 2> ends{-1, -1};
    const pid_t parent = getpid();
    if (pipe2(ends.data(), O_CLOEXEC) == 0) process_ = fork();
    if (process_ == 0) serve(work_, ends[1], parent);
    if (process_ < 0) finish(fmt::format("no process could be started: {}", std::strerror(errno)));
    close(ends[1]);
    pipe_ = ends[0];
  }
  ~Worker() {
    close(pipe_);
    if (process_ <= 0) return;
    kill(process_, SIGKILL);
    waitpid(process_, nullptr, 0);
  }
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;

  int pipe() const { return pipe_; }
  bool finished() const { return finished_; }
  double seconds_left() const { return patience_ - std::chrono::duration<double>(Clock::now() - heard_).count(); }

  void attend(bool readable) {
    if (!readable) {
      if (seconds_left() <= 0) finish(fmt::format("no answer within {:g} s", patience_));
      return;
    }
    std::array<char, 16384> chunk{};
    const ssize_t count = read(pipe_, chunk.data(), chunk.size());
    if (count < 0 && errno == EINTR) return;
    if (count <= 0) return finish("the solver crashed");
    unread_.append(chunk.data(), count);
    heard_ = Clock::now();
    for (std::size_t end = 0; !finished_ && (end = unread_.find('\n')) != std::string::npos;
         unread_.erase(0, end + 1)) {
      const std::string text = end == 0 ? "" : unread_.substr(1, end - 1);
      if (unread_[0] == kMessage) work_.receive(text);
      if (unread_[0] == kEnd) finish(text);
    }
  }

 private:
  void finish(const std::string& problem) {
    finished_ = true;
    if (process_ > 0) kill(process_, SIGKILL);
    work_.end(problem);
  }

  Work work_;
  double patience_;
  pid_t process_ = -1;
  int pipe_ = -1;
  bool finished_ = false;
  Clock::time_point heard_ = Clock::now();
  std::string unread_;
};

}  // namespace

void run_all(std::deque<Work>& queue, int jobs, double patience) {
  constexpr std::size_t kMostUnreaped = 8;
  std::list<Worker> running;
  // Waiting for a process to be torn down would hold up the next one.
  std::list<Worker> ended;
  while (!queue.empty() || !running.empty()) {
    while (!queue.empty() && std::ssize(running) < jobs) {
      Work work = std::move(queue.front());
      queue.pop_front();
      if (running.emplace_back(std::move(work), patience).finished()) running.pop_back();
    }
    std::vector<pollfd> pipes;
    double wait = running.empty() ? 0 : 1;
    for (const auto& worker : running) {
      pipes.push_back({worker.pipe(), POLLIN, 0});
      wait = std::min(wait, std::max(0.0, worker.seconds_left()));
    }
    poll(pipes.data(), pipes.size(), static_cast<int>(wait * 1000) + 1);
    auto polled = pipes.begin();
    for (auto worker = running.begin(); worker != running.end();) {
      const auto current = worker++;
      current->attend(polled++->revents != 0);
      if (current->finished()) ended.splice(ended.end(), running, current);
    }
    while (ended.size() > kMostUnreaped) ended.pop_front();
  }
}

int available_cores() {
  cpu_set_t cores;
  return sched_getaffinity(0, sizeof cores, &cores) == 0 ? std::max(1, CPU_COUNT(&cores)) : 1;
}

}  // namespace simsmt::solver
