#include "infer/coverage.h"

#include <algorithm>

namespace simsmt::infer {

Coverage::Coverage(Vocabulary& vocabulary, logic::Terms& terms, const Layout& layout, Kinds& kinds) {
  for (const Context& context : vocabulary.contexts()) {
    const auto is_process = [](const Word* variable) { return variable->is_process(); };
    if (context.empty() || context.size() > 2 || !std::all_of(context.begin(), context.end(), is_process)) continue;
    const bool is_joint = context.size() == 2;
    std::vector<Term> atoms;
    for (const Literal& literal : vocabulary.literals(context)) {
      if (!literal.positive || literal.witness != nullptr || (is_joint && literal.variables() != 3)) continue;
      atoms.insert(atoms.end(), {vocabulary.term(literal), vocabulary.is_alive(literal)});
      if (atoms.size() == 2 * (is_joint ? kJointAtoms : kOwnAtoms)) break;
    }
    (is_joint ? joint_ : own_).emplace(terms, layout, kinds, Vocabulary::variables(context), atoms);
  }
}

Coverage::Truths Coverage::truths(Program& atoms, const Snapshot& state, const Tuple& processes, std::size_t first) {
  atoms.run(state, processes);
  Truths all;
  for (std::size_t i = 0; i < atoms.formulas(); i += 2) all[first + i + (atoms.holds(i) ? 1 : 0)] = atoms.holds(i + 1);
  return all;
}

bool Coverage::add(const Snapshot& state, const run::State& left, Looks& looks) {
  bool is_new = false;
  const auto note = [&](Truths& seen, const Truths& now) {
    is_new = is_new || (now & ~seen).any();
    seen |= now;
  };
  for (int p = 0; p < left.processes(); ++p) {
    const Truths own = truths(*own_, state, {p}, 0);
    looks[p] = std::hash<Truths>()(own);
    auto& together = together_.try_emplace(left.label(p), 2 * kOwnAtoms).first->second;
    for (std::size_t literal = 0; literal < together.size(); ++literal) {
      if (own[literal]) note(together[literal], own);
    }
    for (int q = 0; q < left.processes(); ++q) {
      if (q != p) note(beside_[{left.label(p), left.label(q)}], own | truths(*joint_, state, {p, q}, 2 * kOwnAtoms));
    }
  }
  return is_new;
}

}  // namespace simsmt::infer
