// Loads objects and proofs into a test's own process.
#pragma once

#include "model/loader.h"
#include "support/run.h"

namespace simsmt::testing {

inline model::ObjectRef load_object(const std::string& term, const std::filesystem::path& folder = project_root()) {
  return model::Loader(project_root()).object(term, model::Purpose::Run, folder);
}

inline model::ObjectRef object_from(const std::string& text) {
  const Sandbox sandbox;
  return load_object(sandbox.write("object.yaml", text), sandbox.path());
}

inline model::ProofRef load_proof(const std::filesystem::path& path) {
  return std::get<model::ProofRef>(model::Loader(project_root()).checkable(path.string()));
}

}  // namespace simsmt::testing
