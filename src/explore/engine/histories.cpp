#include "explore/engine/histories.h"

#include <absl/container/flat_hash_set.h>

#include <algorithm>

#include "run/atomic_operation.h"

namespace simsmt::explore {

using model::Phase;

bool sees_processes(const model::Specification& spec) {
  int uses = 0;
  // Every local names Self once, as its own process.
  visit_code(*spec.atomic, [&](const model::Expr& node) {
    uses += node.op == model::Op::Local ? -1 : 0;
    uses += mentions(node.type, model::Kind::Pid) ? 1 : 0;
  });
  return uses > 0;
}

Histories::Histories(model::SpecRef spec, int processes, Budget& budget, Simplify simplify)
    : spec_(std::move(spec)),
      simplify_(std::move(simplify)),
      budget_(budget),
      atomic_(spec_->atomic, processes),
      start_(atomic_.initial()),
      sees_processes_(sees_processes(*spec_)) {
  values_.number(run::Value::row({}));
  const Row nobody(processes, 0);
  pack({nobody, nobody, {{values_.number(start_.variables), nobody}}});
}

Cell Histories::pack(History history) {
  std::sort(history.outcomes.begin(), history.outcomes.end());
  history.outcomes.erase(std::unique(history.outcomes.begin(), history.outcomes.end()), history.outcomes.end());
  flat_.assign(history.operations.begin(), history.operations.end());
  flat_.insert(flat_.end(), history.fixed.begin(), history.fixed.end());
  for (const auto& [state, results] : history.outcomes) {
    flat_.push_back(state);
    for (const int result : results) flat_.push_back(result);
  }
  budget_.before_insert(histories_.table());
  return histories_.number(flat_);
}

Histories::History Histories::unpack(Cell number) const {
  const std::vector<int>& flat = histories_[number];
  const int n = atomic_.processes();
  History history{{flat.begin(), flat.begin() + n}, {flat.begin() + n, flat.begin() + 2 * n}};
  history.outcomes.reserve(flat.size() / (n + 1));
  for (auto at = flat.begin() + 2 * n; at != flat.end(); at += n + 1) {
    history.outcomes.push_back({*at, {at + 1, at + 1 + n}});
  }
  return history;
}

const std::vector<Histories::Effect>& Histories::apply(int state, int process, int operation) {
  if (!sees_processes_) process = 0;
  if (const auto known = effects_.find({{state, process, operation}}); known != effects_.end()) return known->second;
  const run::Value& call = values_[operation];
  const run::Transition called =
      atomic_.call({values_[state]}, process, static_cast<int>(call.at(0).number()), call.at(1).parts());
  std::vector<Effect> effects;
  for (const run::Transition& done : run::finish_operation(atomic_, called, start_)) {
    const int result = done.fault ? 0 : values_.number(run::Value::row({done.move.result.value_or(run::Value())}));
    effects.push_back(
        {values_.number((simplify_ && !done.fault ? simplify_(done.after) : done.after).variables), result});
  }
  budget_.before_insert(effects_);
  return effects_[{state, process, operation}] = std::move(effects);
}

// Every linearization may now go on with the pending operations that it does not hold yet.
std::vector<Histories::Option> Histories::announce(History history, int process, int operation) {
  history.operations[process] = operation;
  absl::flat_hash_set<Outcome> seen(history.outcomes.begin(), history.outcomes.end());
  for (std::size_t next = 0; next < history.outcomes.size(); ++next) {
    if (next % 256 == 255) budget_.check();
    const Outcome outcome = history.outcomes[next];
    for (int p = 0; p < std::ssize(history.operations); ++p) {
      if (history.operations[p] == 0 || outcome.results[p] != 0) continue;
      for (const auto& [state, result] : apply(outcome.state, p, history.operations[p])) {
        if (result == 0) return {{.fails = true}};
        if (history.fixed[p] != 0 && history.fixed[p] != result) continue;
        Outcome longer{state, outcome.results};
        longer.results[p] = result;
        if (seen.insert(longer).second) history.outcomes.push_back(std::move(longer));
      }
    }
  }
  return {{.after = pack(std::move(history))}};
}

std::vector<Histories::Option> Histories::take_effect(const History& history, int process) {
  std::map<run::Value, int> results;
  for (const auto& outcome : history.outcomes) {
    const int result = outcome.results[process];
    const auto agrees = [](int fixed, int held) { return fixed == 0 || fixed == held; };
    if (result != 0 && std::equal(history.fixed.begin(), history.fixed.end(), outcome.results.begin(), agrees)) {
      results[values_[result].at(0)] = result;
    }
  }
  std::vector<Option> options;
  for (const auto& result : results) {
    History after = history;
    after.fixed[process] = result.second;
    // An outcome without the operation stays, since a later call may still be linearized before it.
    std::erase_if(after.outcomes, [&](const Outcome& outcome) {
      return outcome.results[process] != 0 && outcome.results[process] != result.second;
    });
    options.push_back({pack(std::move(after)), result.first});
  }
  return options;
}

std::vector<Histories::Option> Histories::record(History history, int process) {
  history.operations[process] = history.fixed[process] = 0;
  std::erase_if(history.outcomes, [&](const Outcome& outcome) { return outcome.results[process] == 0; });
  for (auto& outcome : history.outcomes) outcome.results[process] = 0;
  return {{.after = pack(std::move(history))}};
}

const std::vector<Histories::Option>& Histories::advance(Cell history, Phase phase, int process, int method,
                                                         const std::vector<run::Value>& arguments) {
  const run::Value call =
      takes_arguments(phase) ? run::Value::row({run::Value(method), run::Value::row(arguments)}) : run::Value();
  const std::lock_guard lock(mutex_);
  const int operation = takes_arguments(phase) ? values_.number(call) : 0;
  const std::array<int, 4> key = {static_cast<int>(history), static_cast<int>(phase), process, operation};
  if (const auto known = moves_.find(key); known != moves_.end()) return known->second;
  std::vector<Option> options = phase == Phase::Announce ? announce(unpack(history), process, operation)
                                : phase == Phase::Effect ? take_effect(unpack(history), process)
                                : phase == Phase::Watch  ? watch(unpack(history), process, operation)
                                : phase == Phase::Recall ? recall(unpack(history), process)
                                                         : record(unpack(history), process);
  budget_.before_insert(moves_);
  return moves_[key] = std::move(options);
}

Cell Histories::permuted(Cell history, int name, const std::vector<int>& image) {
  const std::lock_guard lock(mutex_);
  budget_.before_insert(images_);
  const std::pair key(static_cast<int>(history), name);
  if (const auto known = images_.find(key); known != images_.end()) return known->second;
  const auto permute = [&](Row& row) {
    const Row before = row;
    for (std::size_t p = 0; p < row.size(); ++p) row[image[p]] = before[p];
  };
  History moved = unpack(history);
  permute(moved.operations);
  permute(moved.fixed);
  for (auto& outcome : moved.outcomes) permute(outcome.results);
  const int packed = static_cast<int>(pack(std::move(moved)));
  return images_[key] = packed;
}

AllHistories histories_of(const model::Object& object, int processes, Budget& budget) {
  AllHistories all;
  for (const auto& label : object.labels) {
    visit(label.code, [&](const model::Stmt& stmt) {
      if (stmt.kind != model::StmtKind::Linearize) return;
      auto& histories = all[static_cast<int>(stmt.operands[0]->number)];
      if (!histories) histories = std::make_unique<Histories>(stmt.spec, processes, budget);
    });
  }
  return all;
}

}  // namespace simsmt::explore
