#include <fmt/core.h>

#include "cli/command.h"
#include "model/loader.h"
#include "model/print.h"

namespace simsmt::cli {

Command show_command() {
  auto term = std::make_shared<std::string>();
  return {"show",
          "Print an object with its constructions expanded",
          {{"OBJECT", "a file, a shipped object or a construction", term.get(), "", true}},
          [term](const Environment& environment) {
            fmt::print("{}",
                       model::print_object(*model::Loader(environment.shipped).object(*term, model::Purpose::Prove)));
            return kSuccess;
          }};
}

}  // namespace simsmt::cli
