#include "cli/watch.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <chrono>
#include <csignal>
#include <cstring>
#include <iomanip>
#include <sstream>
#include <thread>
#include <utility>

#include "cli/file_watcher.h"
#include "cli/terminal.h"
#include "syntax/diagnostics.h"

namespace simsmt::cli {
namespace {

using Goal = std::tuple<int, std::string, std::string>;  // the operand's position, a label and a goal
using Check = std::function<int(const OptionsHook&)>;

// Loading is repeated until it finds no new file, so that none can be saved between being read and being watched.
void watch_files(FileWatcher& watcher, const std::vector<std::string>& operands, const Environment& environment) {
  for (const auto& operand : operands) {
    watcher.add(operand);
    for (bool grew = true; grew;) {
      model::Loader loader(environment.shipped, {}, model::Constants(environment.constants));
      syntax::succeeds([&] { loader.checkable(operand); });
      grew = false;
      for (const auto& file : loader.files()) grew = watcher.add(file) || grew;
    }
  }
}

// In the run's process: the labels that were open go first, and news is told at once, to the user and on `pipe`.
OptionsHook last_failures_first(const std::set<Goal>& open, int pipe, const Environment& environment) {
  return [&open, pipe, &environment](int operand, check::Settings& settings, check::Request& request) {
    for (const auto& [position, label, goal] : open) {
      if (position == operand) request.urgent_labels.insert(label);
    }
    request.every_goal = true;
    settings.decided = [&open, pipe, &environment, operand, show = settings.decided](const check::Progress& progress) {
      const auto& [label, goal, status, left] = progress;
      const bool was_open = open.contains({operand, label, goal});
      if (status != solver::Status::Proved || was_open) {
        clear_progress(environment);
        fmt::print(stderr, "{} {}: {} / {}\n", was_open && status != solver::Status::Proved ? "still" : "now",
                   solver::to_string(status), label, goal);
      }
      if (show) show(progress);
      if (status == solver::Status::Proved) return;
      std::ostringstream line;
      line << operand << ' ' << std::quoted(label) << ' ' << std::quoted(goal) << '\n';
      dprintf(pipe, "%s", line.str().c_str());
    };
  };
}

class Run {
 public:
  Run(const Check& check, const std::set<Goal>& open, const Environment& environment) {
    std::array<int, 2> ends{-1, -1};
    const pid_t parent = getpid();
    if (pipe2(ends.data(), O_CLOEXEC) == 0) process_ = fork();
    if (process_ < 0) syntax::fail({}, fmt::format("cannot start a process: {}", std::strerror(errno)));
    if (process_ == 0) serve(check, last_failures_first(open, ends[1], environment), parent);
    close(ends[1]);
    pipe_ = ends[0];
  }
  ~Run() {
    if (process_ > 0) kill(process_, SIGKILL);
    if (process_ > 0) waitpid(process_, nullptr, 0);
    close(pipe_);
  }
  Run(const Run&) = delete;
  Run& operator=(const Run&) = delete;

  bool finished() const { return process_ < 0; }
  int descriptor() const { return finished() ? -1 : pipe_; }
  // Then it has looked at every goal.
  bool reached_verdicts() const { return finished() && WIFEXITED(status_) && WEXITSTATUS(status_) != kBadInput; }

  void listen() {
    std::array<char, 4096> chunk{};
    const ssize_t count = read(pipe_, chunk.data(), chunk.size());
    if (count > 0) heard_.append(chunk.data(), count);
    if (count != 0) return;
    waitpid(std::exchange(process_, -1), &status_, 0);
    // Nobody reads the results any more.
    if (WIFSIGNALED(status_) && WTERMSIG(status_) == SIGPIPE) std::raise(SIGPIPE);
    if (WIFSIGNALED(status_)) fmt::print(stderr, "unknown: the check ended: {}\n", strsignal(WTERMSIG(status_)));
  }

  void add_open_goals(std::set<Goal>& open) const {
    std::istringstream lines(heard_);
    Goal each;
    while (lines >> std::get<0>(each) >> std::quoted(std::get<1>(each)) >> std::quoted(std::get<2>(each)))
      open.insert(each);
  }

 private:
  [[noreturn]] static void serve(const Check& check, const OptionsHook& hook, pid_t parent) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    int code = kBadInput;
    try {
      if (getppid() == parent) code = check(hook);
    } catch (const syntax::InputError& error) {
      std::fputs(error.what(), stderr);
    } catch (const std::exception& error) {
      fmt::print(stderr, "simsmt: unknown: {}\n", error.what());
    }
    std::fflush(stdout);
    _exit(code);
  }

  pid_t process_ = -1;
  int pipe_ = -1;
  int status_ = 0;
  std::string heard_;
};

void run_until_change(const Check& check, FileWatcher& watcher, std::set<Goal>& open, const Environment& environment) {
  Run run(check, open, environment);
  while (!watcher.saw_change()) {
    std::array<pollfd, 2> events{{{watcher.descriptor(), POLLIN, 0}, {run.descriptor(), POLLIN, 0}}};
    if (poll(events.data(), events.size(), -1) <= 0 || events[1].revents == 0) continue;
    run.listen();
    if (run.finished()) fmt::print(stderr, "watching for changes; Ctrl-C ends it\n");
  }
  if (run.reached_verdicts()) open.clear();
  run.add_open_goals(open);
}

}  // namespace

void watch(const std::vector<std::string>& operands, const Environment& environment, const Check& run) {
  constexpr std::chrono::milliseconds kTimeToSave{50};
  std::signal(SIGPIPE, SIG_DFL);  // nothing else ends a watch that nobody reads
  std::set<Goal> open;
  for (;;) {
    FileWatcher watcher;
    watch_files(watcher, operands, environment);
    run_until_change(run, watcher, open, environment);
    fmt::print(stderr, "{}\n== a file has changed\n", environment.live ? "\r\x1b[K" : "");
    std::this_thread::sleep_for(kTimeToSave);
  }
}

}  // namespace simsmt::cli
