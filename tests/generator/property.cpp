#include "generator/property.h"

#include <fmt/format.h>

#include <optional>
#include <set>

#include "support/verdicts.h"
#include "syntax/diagnostics.h"

namespace simsmt::generator {
namespace {

std::optional<Violation> violation_in(const Property& property, Case& test) {
  try {
    property(test);
    return std::nullopt;
  } catch (const Violation& violation) {
    return violation;
  } catch (const syntax::InputError& error) {
    return Violation{"refused: " + error.diagnostics().front().message, error.what()};
  } catch (const std::exception& error) {
    return Violation{std::string("exception: ") + error.what()};
  }
}

}  // namespace

void Case::write(const std::string& name, const std::string& content) {
  folder.write(name, content);
  text += fmt::format("# file: {}\n{}", name, content);
}

bool Case::refutes(const std::string& name, const model::ObjectRef& left, const model::ObjectRef& right,
                   const model::Bounds& client) {
  explore::Budget budget({.seconds = 2, .threads = 1});
  try {
    const auto comparison = explore::compare_objects(left, right, client, {}, budget);
    ++counts[name + ": " + name_of(comparison.verdict)];
    return testing::refutes(comparison);
  } catch (const syntax::InputError& error) {
    if (!testing::contains(error.what(), "cannot be run")) throw;
    ++counts[name + ": cannot be run"];
    return false;
  }
}

double Findings::share(const std::string& count, const std::string& of) const {
  return counts.contains(count) ? static_cast<double>(counts.at(count)) / static_cast<double>(counts.at(of)) : 0;
}

Findings search(const Property& property, std::uint64_t first_seed, std::int64_t cases, int shrink_tries) {
  const testing::Sandbox folder;
  Findings findings;
  std::set<std::string> kinds;
  for (std::uint64_t seed = first_seed; seed < first_seed + cases; ++seed) {
    Dice dice(seed);
    Case test{dice, folder, findings.counts};
    ++findings.counts["cases"];
    const auto violation = violation_in(property, test);
    if (!violation) continue;
    ++findings.counts["violations"];
    if (!kinds.insert(violation->kind).second) continue;
    const auto report = [&](Dice& other) -> std::string {
      Counts ignored;
      Case smaller{other, folder, ignored};
      const auto again = violation_in(property, smaller);
      return again && again->kind == violation->kind ? again->detail + "\n" + smaller.text : "";
    };
    Dice least(shrink(
        dice.rolls(), [&](Dice& other) { return !report(other).empty(); }, shrink_tries));
    const std::string shrunk = report(least);
    findings.failures.push_back(fmt::format("seed {}: {}\n{}", seed, violation->kind,
                                            shrunk.empty() ? violation->detail + "\n" + test.text : shrunk));
  }
  return findings;
}

}  // namespace simsmt::generator
