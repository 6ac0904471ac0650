// Obligations as self-contained SMT-LIB text.
#pragma once

#include "cli/selection.h"

namespace simsmt::cli {

std::string smtlib_of(symbolic::Conditions& conditions, const Selected& selected, const std::string& claim);
// One file for each selected obligation, named by claim, position, label and goal.
void emit_smtlib(symbolic::Conditions& conditions, const std::vector<Selected>& selected, const std::string& claim,
                 const std::string& stem, const std::filesystem::path& folder);

}  // namespace simsmt::cli
