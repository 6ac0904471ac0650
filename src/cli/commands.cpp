#include "cli/command.h"

namespace simsmt::cli {

Command progress_command();
Command show_command();

std::vector<Command> all_commands() {
  return {
      progress_command(),
      show_command(),
  };
}

}  // namespace simsmt::cli
