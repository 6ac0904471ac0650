// The proof that is to be completed, and all that can be said in it.
#pragma once

#include <map>
#include <set>

#include "check/settings.h"
#include "model/proof.h"
#include "syntax/yaml.h"

namespace simsmt::infer {

// A definition of the proof or of an object, at the types that its text implies.
struct TypedDefinition {
  std::string name;
  std::vector<model::BinderRef> parameters;
  model::ExprRef body;
  std::vector<int> kinds;  // of its value and its parameters, if its body does not show them
};

// The proof as runs take it, with a value for each open constant.
struct Instance {
  model::ProofRef proof;
  std::map<std::string, std::int64_t> constants;
  std::vector<std::string> assignments;  // as for --set
};

struct Subject {
  std::filesystem::path path;
  syntax::Yaml document;
  model::ProofRef proof;
  std::vector<Instance> instances;  // several if a constant is open, so that no conjunct rests on one value
  std::vector<TypedDefinition> definitions;
  std::set<std::string> names;  // that a bound variable must not hide
  std::set<std::string> keys;   // under `relation`, also in the parts
};

// For `rewrite`, which then turns an object's own expression into one of a proof.
model::ExprRef of_the_left(const model::ExprRef& node);

// Its open constants are those of that side, and `argument` becomes `{0}`.
std::string text_of(const model::ExprRef& expr, const model::Proof& proof, model::Owner side,
                    const model::BinderRef& argument = nullptr);

// Throws syntax::InputError, also for anything but a proof of `a <= b`.
Subject load_subject(const std::string& operand, const check::Settings& settings);

}  // namespace simsmt::infer
