#include "cli/command.h"

namespace simsmt::cli {

Command show_command();

std::vector<Command> all_commands() {
  return {
      show_command(),
  };
}

}  // namespace simsmt::cli
