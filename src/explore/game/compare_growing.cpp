// Chooses the clients to compare for when a bound is not given.
#include <algorithm>
#include <map>

#include "explore/game/compare.h"

namespace simsmt::explore {
namespace {

// By processes plus calls, and then by processes.
std::vector<model::Bounds> growing_clients(const model::Bounds& given) {
  constexpr int kMostProcesses = 4;
  constexpr int kMostCalls = 10;
  std::vector<model::Bounds> clients;
  for (int processes = 2; processes <= (given.processes > 0 ? 2 : kMostProcesses); ++processes) {
    for (int calls = 1; calls <= (given.calls > 0 ? 1 : kMostCalls); ++calls) {
      model::Bounds client = given;
      if (given.processes == 0) client.processes = processes;
      if (given.calls == 0) client.calls = calls;
      if (processes == 2 || processes <= client.calls) clients.push_back(client);
    }
  }
  std::stable_sort(clients.begin(), clients.end(),
                   [](const auto& a, const auto& b) { return a.processes + a.calls < b.processes + b.calls; });
  return clients;
}

// A state that holds the linearizations of universal(S) takes about as long as four others.
double work_for(const model::Object& object, std::int64_t states) {
  const auto is_outcomes = [](const model::Variable& variable) { return variable.type->kind == model::Kind::Outcomes; };
  return static_cast<double>(states) *
         (std::any_of(object.variables.begin(), object.variables.end(), is_outcomes) ? 4 : 1);
}

// Guesses the work for a client from that for the smaller ones. It counts states, so that every run stops alike.
class Allowance {
 public:
  explicit Allowance(std::int64_t states) : left_(static_cast<double>(states)) {}

  void spend(const Comparison& done) {
    const double work = work_for(*done.left, done.left_states) + work_for(*done.right, done.right_states);
    work_[{done.bounds.processes, done.bounds.calls}] = work;
    left_ -= work;
  }

  bool affords(const model::Bounds& client) {
    constexpr double kUsualFactor = 8;
    const int p = client.processes;
    const int k = client.calls;
    const auto is_smaller = [&](const model::Bounds& other) { return other.processes <= p && other.calls <= k; };
    if (std::any_of(refused_.begin(), refused_.end(), is_smaller)) return false;
    const double guess = known(p, k - 2) > 0 ? known(p, k - 1) * known(p, k - 1) / known(p, k - 2)
                                             : std::max(known(p, k - 1), known(p - 1, k)) * kUsualFactor;
    if (guess > left_) refused_.push_back(client);
    return guess <= left_;
  }

 private:
  double known(int processes, int calls) const {
    const auto found = work_.find({processes, calls});
    return found == work_.end() ? 0 : found->second;
  }

  double left_;
  std::map<std::pair<int, int>, double> work_;
  std::vector<model::Bounds> refused_;
};

}  // namespace

Comparison compare_growing(const model::ObjectRef& left, const model::ObjectRef& right, const model::Bounds& bounds,
                           const Reductions& reductions, std::int64_t most_states, Budget& budget) {
  const double start = budget.seconds();
  Comparison result;
  std::map<int, model::Bounds> held;
  Allowance allowance(most_states);
  for (const model::Bounds& client : growing_clients(bounds)) {
    if (!allowance.affords(client)) continue;
    Comparison next = compare_objects(left, right, client, reductions, budget);
    const bool holds = next.verdict == CompareVerdict::Holds;
    if (!held.empty() && (next.limit == Limit::Time || next.limit == Limit::Memory)) {
      result.stopped = client;
      result.limit = next.limit;
      result.reason = next.reason;
      break;
    }
    result = std::move(next);
    if (!holds) break;
    held[client.processes] = client;
    allowance.spend(result);
  }
  for (const auto& entry : held) result.held.push_back(entry.second);
  result.seconds = budget.seconds() - start;
  return result;
}

}  // namespace simsmt::explore
