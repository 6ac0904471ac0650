#include "cli/graphviz.h"

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cstdio>
#include <memory>

#include "syntax/diagnostics.h"

namespace simsmt::cli {

// Temporary files, unlike pipes, cannot fill up or break.
std::string svg_from_dot(const std::string& dot) {
  using File = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;
  const File input(std::tmpfile(), std::fclose);
  const File output(std::tmpfile(), std::fclose);
  if (!input || !output || std::fwrite(dot.data(), 1, dot.size(), input.get()) != dot.size() ||
      std::fseek(input.get(), 0, SEEK_SET) != 0) {
    syntax::fail({}, "cannot write a temporary file for Graphviz");
  }
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, fileno(input.get()), STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, fileno(output.get()), STDOUT_FILENO);
  std::string program = "dot";
  std::string format = "-Tsvg";
  const std::array<char*, 3> words = {program.data(), format.data(), nullptr};
  pid_t child = 0;
  const int error = posix_spawnp(&child, program.c_str(), &actions, nullptr, words.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0)
    syntax::fail({}, "cannot run `dot`, which draws the picture", "install Graphviz: apt install graphviz");
  int status = 0;
  const bool succeeded = waitpid(child, &status, 0) == child && status == 0;
  std::string svg;
  std::rewind(output.get());
  for (int c = 0; (c = std::fgetc(output.get())) != EOF;) svg += static_cast<char>(c);
  if (!succeeded || svg.find("<svg") == std::string::npos)
    syntax::fail({}, "Graphviz's `dot` could not draw the picture");
  return svg;
}

}  // namespace simsmt::cli
