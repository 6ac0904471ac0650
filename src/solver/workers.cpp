#include "solver/workers.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <csignal>
#include <cstring>
#include <list>
#include <optional>
#include <utility>

namespace simsmt::solver {
namespace {

using Clock = std::chrono::steady_clock;

// The first character of each line from a worker.
constexpr char kMessage = '>';
constexpr char kEnd = '.';
constexpr const char* kCancelled = "the run was cancelled";

void write_all(int socket, const std::string& text) {
  for (std::size_t sent = 0; sent < text.size();) {
    const ssize_t count = write(socket, text.data() + sent, text.size() - sent);
    if (count < 0 && errno != EINTR) _exit(1);
    sent += std::max<ssize_t>(count, 0);
  }
}

[[noreturn]] void serve_all(const Serve& serve, int socket, pid_t parent) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != parent) _exit(1);
  // Whatever the solver prints must not end up in a report.
  if (const int nowhere = open("/dev/null", O_WRONLY); nowhere >= 0) dup2(nowhere, STDOUT_FILENO);
  const Send send = [socket](const std::vector<std::string>& lines) {
    std::string text;
    for (const auto& line : lines) text += kMessage + line + '\n';
    write_all(socket, text);
  };
  for (std::size_t piece = 0; TEMP_FAILURE_RETRY(recv(socket, &piece, sizeof piece, MSG_WAITALL)) == sizeof piece;) {
    std::string problem;
    try {
      serve(piece, send);
    } catch (const std::exception& error) {
      problem = std::string("an error: ") + error.what();
      std::replace(problem.begin(), problem.end(), '\n', ' ');
    }
    write_all(socket, kEnd + problem + '\n');
  }
  _exit(0);
}

class Worker {
 public:
  explicit Worker(const Serve& serve) {
    std::array<int, 2> ends{-1, -1};
    const pid_t parent = getpid();
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) == 0) process_ = fork();
    if (process_ == 0) serve_all(serve, ends[1], parent);
    if (process_ < 0) start_error_ = errno;
    close(ends[1]);
    socket_ = ends[0];
  }
  ~Worker() {
    close(socket_);
    dismiss();
    if (process_ > 0) waitpid(process_, nullptr, 0);
  }
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;

  bool busy() const { return work_.has_value(); }
  bool dismissed() const { return dismissed_; }
  int socket() const { return socket_; }
  double seconds_left() const { return patience_ - std::chrono::duration<double>(Clock::now() - begun_).count(); }

  void begin(Work work, double patience) {
    patience_ = patience;
    const std::size_t piece = work.piece;
    work_ = std::move(work);
    begun_ = Clock::now();
    if (process_ < 0) return finish(fmt::format("no process could be started: {}", std::strerror(start_error_)));
    if (send(socket_, &piece, sizeof piece, MSG_NOSIGNAL) != sizeof piece) finish("the solver crashed");
  }

  void attend(bool readable) {
    if (!readable) {
      if (seconds_left() > 0) return;
      if (work_ && work_->timed_out) work_->timed_out(patience_);
      return finish(fmt::format("no answer within {:g} s", patience_));
    }
    std::array<char, 16384> chunk{};
    const ssize_t count = read(socket_, chunk.data(), chunk.size());
    if (count < 0 && errno == EINTR) return;
    if (count <= 0) return finish("the solver crashed");
    unread_.append(chunk.data(), count);
    if (work_ && work_->has_parts) begun_ = Clock::now();
    for (std::size_t end = 0; work_ && (end = unread_.find('\n')) != std::string::npos; unread_.erase(0, end + 1)) {
      const std::string text = end == 0 ? "" : unread_.substr(1, end - 1);
      if (unread_[0] == kMessage) work_->receive(text);
      if (unread_[0] == kEnd) finish(text);
    }
  }

  void finish(const std::string& problem) {
    if (!problem.empty()) dismiss();
    if (const auto work = std::exchange(work_, std::nullopt)) work->end(problem);
  }

 private:
  void dismiss() {
    if (!std::exchange(dismissed_, true) && process_ > 0) kill(process_, SIGKILL);
  }

  double patience_ = 0;
  pid_t process_ = -1;
  int start_error_ = 0;
  int socket_ = -1;
  bool dismissed_ = false;
  std::optional<Work> work_;
  Clock::time_point begun_;
  std::string unread_;
};

void attend_to(const std::vector<Worker*>& busy) {
  std::vector<pollfd> sockets;
  double wait = 0.02;  // so that a cancellation is soon seen
  for (const Worker* worker : busy) {
    sockets.push_back({worker->socket(), POLLIN, 0});
    wait = std::min(wait, std::max(0.0, worker->seconds_left()));
  }
  poll(sockets.data(), sockets.size(), static_cast<int>(wait * 1000) + 1);
  for (std::size_t i = 0; i < busy.size(); ++i) busy[i]->attend(sockets[i].revents != 0);
}

}  // namespace

void run_all(std::deque<Work>& queue, const Serve& serve, int jobs, const double& patience,
             const std::function<bool()>& cancelled) {
  std::list<Worker> workers;
  while (!cancelled || !cancelled()) {
    workers.remove_if(std::mem_fn(&Worker::dismissed));
    const auto idle = std::find_if_not(workers.begin(), workers.end(), std::mem_fn(&Worker::busy));
    if (!queue.empty() && (idle != workers.end() || std::ssize(workers) < jobs)) {
      Work work = std::move(queue.front());
      queue.pop_front();
      (idle != workers.end() ? *idle : workers.emplace_back(serve)).begin(std::move(work), patience);
      continue;
    }
    std::vector<Worker*> busy;
    for (auto& worker : workers) {
      if (worker.busy()) busy.push_back(&worker);
    }
    if (busy.empty()) break;
    attend_to(busy);
  }
  // They are torn down side by side.
  for (auto& worker : workers) worker.finish(kCancelled);
  while (!queue.empty()) {
    const Work work = std::move(queue.front());
    queue.pop_front();
    work.end(kCancelled);
  }
}

}  // namespace simsmt::solver
