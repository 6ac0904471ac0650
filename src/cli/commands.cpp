#include "cli/command.h"

namespace simsmt::cli {

Command check_command();
Command compare_command();
Command lattice_command();
Command merge_command();
Command new_command();
Command progress_command();
Command replay_command();
Command show_command();

std::vector<Command> all_commands() {
  return {
      check_command(),   compare_command(), replay_command(), progress_command(),
      lattice_command(), show_command(),    new_command(),    merge_command(),
  };
}

}  // namespace simsmt::cli
