#pragma once

#include "model/loader.h"
#include "model/reading/declarations.h"

namespace simsmt::model {

ProofRef read_proof(const Yaml& document, const std::filesystem::path& folder, Loader& loader);

// The `control` section: which labels of the right object go with which of the left, and which locals agree there.
void read_control(const Yaml& value, const Scope& scope, std::vector<Conjunct>& relation);

}  // namespace simsmt::model
