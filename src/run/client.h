// The calls that a client of the reference interpreter can make.
#pragma once

#include <vector>

#include "model/proof.h"
#include "run/state.h"

namespace simsmt::run {

bool may_call(const model::Bounds& bounds, const model::Method& method);
bool takes(const model::Object& object, model::Kind kind);  // in a parameter of any method

// The process is idle, and the roles let it call the method.
bool may_call(const model::Object& object, const State& state, int process, int method);

struct ClientCall {
  int method = 0;
  std::vector<Value> arguments;
  std::int64_t memory = 0;   // the client's, after the call
  bool needs_quiet = false;  // every process must be idle
};
// What the client can have a process call next, if the roles and the number of calls allow. Its memory starts as 0, and
// is the number of values that it has passed, or how far each script of its scenario has come.
std::vector<ClientCall> next_calls(const model::Object& object, const model::Bounds& bounds, int process,
                                   std::int64_t memory);
bool may_make(const model::Object& object, const State& state, int process, const ClientCall& call);

// Every list of arguments, once `values_passed` different values have been passed. A new value is always the next one.
// Throws syntax::InputError for a parameter that no client can enumerate.
std::vector<std::vector<Value>> argument_lists(const model::Object& object, const model::Method& method,
                                               const model::Bounds& bounds, int values_passed);
int values_passed_after(const model::Object& object, const model::Method& method, const model::Bounds& bounds,
                        const std::vector<Value>& arguments, int before);

}  // namespace simsmt::run
