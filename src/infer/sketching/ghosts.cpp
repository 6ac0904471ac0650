#include "infer/sketching/ghosts.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "infer/sketching/flag_locks.h"
#include "infer/sketching/publication.h"
#include "infer/sketching/walks.h"
#include "model/unused_name.h"

namespace simsmt::infer::sketching {
namespace {

class GhostsOfARecord {
 public:
  GhostsOfARecord(const model::Proof& sides, const model::Record& record, const Traces& traces,
                  std::set<std::string>& taken, Ghosts& ghosts)
      : sides_(sides),
        object_(*sides.left.object),
        record_(record),
        traces_(traces),
        publication_(publication_of(object_, record, traces)),
        taken_(taken),
        ghosts_(ghosts) {}

  void add(const Points& points) {
    for (const FlagLock& lock : flag_locks_of(object_, record_, traces_)) add_owner(lock);
    if (publication_.steps.empty()) return;
    std::optional<int> counter;
    for (const auto& [label, step] : publication_.steps) {
      if (points.grown.contains(label)) counter = *points.grown.at(label).begin();
    }
    const std::string published = add_set("published");
    if (publication_.roots.empty()) define("known", "n", "n == null or n in " + published);
    if (counter) add_positions(published, *counter, points.shrunk.contains(*counter));
    add_preparing();
    if (counter || publication_.removals.empty()) return;
    const std::string listed = add_set("listed");
    update(publication_.removals, listed + " := " + listed + " - {{old({})}}");
    if (const auto list = sorted_list_of(object_, record_, publication_.roots, traces_)) add_order(*list, listed);
  }

 private:
  std::string left(int variable) const { return sides_.left.alias + "." + object_.variables[variable].name; }
  std::string name(const std::string& stem) {
    return model::claim_name(object_.records.size() == 1 ? stem : stem + "_" + record_.name, taken_);
  }
  std::string declare(const std::string& stem, const std::string& type) {
    std::string ghost = name(stem);
    ghosts_.declarations += fmt::format("  {}: {}\n", ghost, type);
    return ghost;
  }
  std::string define(const std::string& stem, const std::string& parameters, const std::string& body) {
    std::string definition = name(stem);
    ghosts_.definitions += fmt::format("  {}({}): {}\n", definition, parameters, body);
    return definition;
  }
  // The code has `{}` for the record that the step is about.
  void update(const StepsOnRecords& steps, const std::string& code) {
    for (const auto& [label, step] : steps) {
      const Holder& holder = step.holders[0];
      const std::string record = left(holder.local) + "[self]" + (holder.slot ? holder.slot->suffix : "");
      ghosts_.updates.push_back({label, step.targets, fmt::format(fmt::runtime(code), record)});
    }
  }

  // It starts with the roots, and gains each record that is published.
  std::string add_set(const std::string& stem) {
    std::vector<std::string> roots;
    roots.reserve(publication_.roots.size());
    for (const int root : publication_.roots) roots.push_back(left(root));
    std::string set = declare(stem, fmt::format("set[{}]{}", record_.name,
                                                roots.empty() ? "" : fmt::format(" = {{{}}}", fmt::join(roots, ", "))));
    update(publication_.steps, set + " := " + set + " + {{{}}}");
    return set;
  }

  void add_owner(const FlagLock& lock) {
    const std::string owner = declare("owner", fmt::format("map[{}, pid]", record_.name));
    define("owns", "p, n", fmt::format("n{} and {}[n] == p", lock.flag.suffix, owner));
    update(lock.takings, owner + "[{}] := self");
  }

  // A record is numbered by the counter of the specification that grows when it is published. If that counter can fall,
  // a number is used again, and the ghosts say who has it now.
  void add_positions(const std::string& published, int counter, bool falls) {
    const std::string count = sides_.right.alias + "." + sides_.right.object->variables[counter].name;
    const std::string position = declare("position", fmt::format("map[{}, int]", record_.name));
    update(publication_.steps, position + "[{}] := " + count);
    if (!falls) {
      const std::string start = publication_.roots.empty() ? "" : " = " + left(publication_.roots[0]);
      return update(publication_.steps, declare("latest", record_.name + start) + " := {}");
    }
    const std::string record_at = declare("record_at", fmt::format("map[int, {}]", record_.name));
    update(publication_.steps, fmt::format("{}[{}] := {{}}", record_at, count));
    define("current", "n",
           fmt::format("n in {0} and {1}[n] <= {2} and {3}[{1}[n]] == n", published, position, count, record_at));
  }

  void add_preparing() {
    std::vector<std::string> labels;
    labels.reserve(publication_.preparing.size());
    for (const int label : publication_.preparing) labels.push_back(object_.labels[label].name);
    if (!labels.empty())
      define("preparing", "p", fmt::format("{}[p] in {{{}}}", left(model::kPc), fmt::join(labels, ", ")));
  }

  void add_order(const SortedList& list, const std::string& listed) {
    const std::string tail = list.tail ? left(*list.tail) : "null";
    const auto unless_head = [&](const char* text) {
      return list.head ? fmt::format(fmt::runtime(text), left(*list.head)) : "";
    };
    define("less", "m, n",
           fmt::format("m != {0}{1} and ({2}n == {0} or m{3} < n{3})", tail, unless_head(" and n != {}"),
                       unless_head("m == {} or "), list.key.suffix));
    const std::string precedes =
        define("precedes", "n, key",
               fmt::format("{}n != {} and n{} < key", unless_head("n == {} or "), tail, list.key.suffix));
    const std::string is_unmarked = list.mark ? " and not n" + list.mark->suffix : "";
    define("live", "n", fmt::format("n in {}{} and n != {}{}", listed, unless_head(" and n != {}"), tail, is_unmarked));
    const std::map<int, Places> starts = starts_of_trusted_walks(object_, record_, list, traces_);
    if (starts.empty()) return;
    // A walk may leave the list, but only for records that were listed since it began.
    const std::string recent = declare("recent", fmt::format("map[pid, set[{}]]", record_.name));
    for (const auto& [label, targets] : starts)
      ghosts_.updates.push_back({label, targets, fmt::format("{}[self] := {}", recent, listed)});
    update(publication_.steps,
           fmt::format("{0} := fun p in pid, n in {1}. n in {0}[p] or n == {{}}", recent, record_.name));
    const std::string has_key = fmt::format("n{} == key", list.key.suffix);
    define("finds", "n, key",
           fmt::format("n != {}{} and {}{}", tail, unless_head(" and n != {}"), has_key, is_unmarked));
    define("misses", "n, key",
           fmt::format("{0}(n, key) and (n{1} == {2} or key < n{1}{3}){4}", precedes, list.link.suffix, tail,
                       list.key.suffix, list.mark ? fmt::format(" or n{} and {}", list.mark->suffix, has_key) : ""));
  }

  const model::Proof& sides_;
  const model::Object& object_;
  const model::Record& record_;
  const Traces& traces_;
  const Publication publication_;
  std::set<std::string>& taken_;
  Ghosts& ghosts_;
};

}  // namespace

Ghosts ghosts_for(const model::Proof& sides, const Traces& traces, const Points& points, std::set<std::string>& taken) {
  Ghosts ghosts;
  for (const model::Record& record : sides.left.object->records)
    GhostsOfARecord(sides, record, traces, taken, ghosts).add(points);
  return ghosts;
}

}  // namespace simsmt::infer::sketching
