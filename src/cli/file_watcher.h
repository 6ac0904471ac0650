// Notices changes to files, also to those that do not exist yet.
//
// It watches folders and not the files, because many editors save by renaming a new file over the old one.
#pragma once

#include <filesystem>
#include <set>
#include <string>
#include <utility>

namespace simsmt::cli {

class FileWatcher {
 public:
  FileWatcher();  // this and `add` throw syntax::InputError
  ~FileWatcher();
  FileWatcher(const FileWatcher&) = delete;
  FileWatcher& operator=(const FileWatcher&) = delete;

  bool add(const std::filesystem::path& file);  // false if it is watched already
  int descriptor() const { return descriptor_; }
  // Takes the events that are waiting, and says whether any is about one of the files.
  bool saw_change();

 private:
  void add_each_step(const std::filesystem::path& path);

  int descriptor_;
  std::set<std::filesystem::path> files_;
  std::set<std::pair<int, std::string>> entries_;  // a watched folder, and a name in it
};

}  // namespace simsmt::cli
