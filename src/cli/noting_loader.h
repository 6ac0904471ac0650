#pragma once

#include "cli/command.h"
#include "model/loader.h"

namespace simsmt::cli {

// A loader that prints its notes on standard error. For the first reading of what the user named.
model::Loader noting_loader(const Environment& environment);

}  // namespace simsmt::cli
