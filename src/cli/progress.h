// What `progress` and `lattice` share.
#pragma once

#include <string>

#include "cli/command.h"
#include "explore/progress/progress.h"

namespace simsmt::cli {

// `option` is blamed for a name that is not one.
explore::ProgressProperty progress_property(const std::string& name, const std::string& option);
// Asks the solver first if the object's methods have measures. `object` is `term`, loaded to be run.
explore::ProgressReport progress_of(const std::string& term, const model::ObjectRef& object,
                                    explore::ProgressOptions options, explore::Budget& budget,
                                    const Environment& environment);

}  // namespace simsmt::cli
