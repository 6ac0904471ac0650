#include "cli/file_watcher.h"

#include <fmt/format.h>
#include <sys/inotify.h>
#include <unistd.h>

#include <array>
#include <cstring>

#include "syntax/diagnostics.h"

namespace simsmt::cli {

namespace fs = std::filesystem;

FileWatcher::FileWatcher() : descriptor_(inotify_init1(IN_NONBLOCK | IN_CLOEXEC)) {
  if (descriptor_ < 0) syntax::fail({}, fmt::format("cannot watch files: {}", std::strerror(errno)));
}

FileWatcher::~FileWatcher() { close(descriptor_); }

bool FileWatcher::add(const fs::path& file) {
  if (!files_.insert(file).second) return false;
  std::error_code ignored;
  add_each_step(file);
  // Its folder hears nothing of a write through a hard link.
  if (fs::is_regular_file(file, ignored))
    entries_.emplace(inotify_add_watch(descriptor_, file.c_str(), IN_CLOSE_WRITE), "");
  if (!fs::is_symlink(file, ignored)) return true;
  const fs::path target = fs::absolute(file, ignored).parent_path() / fs::read_symlink(file, ignored);
  add(fs::weakly_canonical(target.parent_path(), ignored) / target.filename());
  return true;
}

// A folder on the way may be made, moved or replaced as well.
void FileWatcher::add_each_step(const fs::path& path) {
  constexpr std::uint32_t kChanges = IN_CLOSE_WRITE | IN_MOVE | IN_CREATE | IN_DELETE | IN_ATTRIB;
  fs::path folder = path.is_absolute() ? "/" : ".";
  for (const auto& name : path.relative_path()) {
    const int watch = inotify_add_watch(descriptor_, folder.c_str(), kChanges | IN_ONLYDIR);
    if (watch >= 0) entries_.emplace(watch, name);
    if (watch < 0 && (errno == ENOSPC || errno == ENOMEM))
      syntax::fail({}, fmt::format("cannot watch `{}`", folder.string()), "raise fs.inotify.max_user_watches");
    folder /= name;
  }
}

bool FileWatcher::saw_change() {
  alignas(inotify_event) std::array<char, 16384> buffer{};
  bool changed = false;
  for (ssize_t length = 0; (length = read(descriptor_, buffer.data(), buffer.size())) > 0;) {
    for (const char* at = buffer.data(); at < buffer.data() + length;) {
      const auto* event = reinterpret_cast<const inotify_event*>(at);
      changed = changed || (event->mask & IN_Q_OVERFLOW) != 0 ||
                ((event->mask & IN_IGNORED) == 0 && entries_.contains({event->wd, event->len > 0 ? event->name : ""}));
      at += sizeof(inotify_event) + event->len;
    }
  }
  return changed;
}

}  // namespace simsmt::cli
