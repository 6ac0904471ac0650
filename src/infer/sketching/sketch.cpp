#include "infer/sketching/sketch.h"

#include <absl/strings/str_replace.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "check/starting_proof.h"
#include "infer/narrowing.h"
#include "infer/sketching/ghosts.h"
#include "infer/subject.h"
#include "model/unused_name.h"

namespace simsmt::infer::sketching {
namespace {

// Texts under keys, in the order of their first use.
class Groups {
 public:
  void add(const std::string& key, const std::string& text) {
    auto group = std::find_if(groups_.begin(), groups_.end(), [&](const auto& each) { return each.first == key; });
    if (group == groups_.end()) group = groups_.insert(group, {key, {}});
    group->second.push_back(text);
  }
  const auto& all() const { return groups_; }

 private:
  std::vector<std::pair<std::string, std::vector<std::string>>> groups_;
};

std::string section(const std::string& heading, const std::string& lines) {
  return lines.empty() ? "" : fmt::format("\n{}\n{}", heading, lines);
}

class Sketch {
 public:
  Sketch(const model::ObjectRef& object, const Findings& findings, const Points& points)
      : object_(*object),
        spec_(*object->spec->atomic),
        findings_(findings),
        points_(points),
        twins_(match_methods(object_, spec_)),
        places_(object_.labels.size()),
        reached_(object_.labels.size()) {
    for (const model::Label& label : object_.labels) taken_.insert(label.name);
    for (const model::Record& record : object_.records) taken_.insert(record.name);
    for (const model::Variable& variable : object_.variables)
      taken_.insert(variable.type->members.begin(), variable.type->members.end());
    sides_.left = {model::claim_name("o", taken_), object, ""};
    sides_.right = {model::claim_name(points.recalls.empty() ? "a" : "h", taken_), object->spec->atomic, ""};
    for (const Place& place : points.after) places_[place.label].insert(place);
    for (const Trace& trace : findings.traces) {
      for (const Event& event : trace.events) {
        places_[event.to.label].insert(event.to);
        reached_[event.from.label].insert(event.to);
      }
    }
    for (int label = 1; label < std::ssize(places_); ++label) add_points(label);
    const Ghosts ghosts = ghosts_for(sides_, findings.traces, points, taken_);
    ghosts_ += ghosts.declarations;
    definitions_ = ghosts.definitions;
    for (const auto& [label, targets, code] : ghosts.updates)
      answers_[label].add(guard(label, without_needless_flags(label, targets)), code);
  }

  std::string text(const std::string& object_term, const std::string& spec_term) const {
    const std::string right = fmt::format("{}({})", points_.recalls.empty() ? "atomic" : "hindsight", spec_term);
    return fmt::format("# Written by `simsmt prove`.\nclaim: {0} <= {1}\n\nobjects:\n  {0}: {2}\n  {1}: {3}\n",
                       sides_.left.alias, sides_.right.alias, check::yaml_scalar(object_term),
                       check::yaml_scalar(right)) +
           section("ghost:", ghosts_) + section("define:", definitions_) + section("control: |", under_at(control())) +
           section("relation:", under_at(phases_by_flags())) + section("steps:", steps());
  }

 private:
  bool is_after(const Place& place) const { return points_.after.contains(place); }
  // Whether a process at the label may be before its point, and whether it may be after it.
  std::pair<bool, bool> phases(int label) const {
    const auto after = std::count_if(places_[label].begin(), places_[label].end(),
                                     [&](const Place& place) { return is_after(place); });
    return {after == 0 || after<std::ssize(places_[label]), after> 0};
  }
  const model::Method& twin(int label) const { return spec_.methods[twins_[object_.labels[label].method]]; }
  const model::Label& run_label(int label) const { return spec_.labels[twin(label).first_label]; }
  const model::Label& done_label(int label) const { return spec_.labels[twin(label).first_label + 1]; }
  std::string left(int variable) const { return sides_.left.alias + "." + object_.variables[variable].name; }
  std::string own(int variable) const { return left(variable) + "[self]"; }

  std::string text_of(const model::ExprRef& own) const {
    return infer::text_of(rewrite(own, of_the_left), sides_, model::Owner::Left);
  }
  std::string result_of(int label) const { return text_of(object_.labels[label].result); }
  std::string flags_text(const Place& place) const {
    std::vector<model::ExprRef> tests;
    for (const auto& [flag, value] : place.flags) {
      const model::ExprRef test = flag == Place::kTest ? local_test(object_.labels[place.label]) : object_.read(flag);
      tests.push_back(value ? test : negation(test));
    }
    const model::ExprRef all = conjunction(tests);
    const bool is_loose = all->op == model::Op::Or || all->op == model::Op::Implies || all->op == model::Op::Let;
    return is_loose ? "(" + text_of(all) + ")" : text_of(all);
  }
  std::string result_at(const Place& place) const {
    const auto known = findings_.results.find(place);
    if (known != findings_.results.end() && !known->second.empty()) return result_of(*known->second.begin());
    return known == findings_.results.end() && object_.labels[place.label].result ? result_of(place.label) : "";
  }

  // That the step from the label has led to one of the targets. Empty if it always does.
  std::string guard(int label, const Places& targets) const {
    std::vector<std::string> cases;
    bool is_certain = true;
    for (const int next : successors(object_, label)) {
      const std::string is_there = fmt::format("{} == {}", own(model::kPc), object_.labels[next].name);
      std::vector<std::string> parts;
      for (const Place& place : places_[next]) {
        if (!targets.contains(place)) continue;
        parts.push_back(place.flags.empty() ? is_there : is_there + " and " + flags_text(place));
      }
      const bool is_whole = !parts.empty() && parts.size() == places_[next].size();
      if (is_whole) parts = {is_there};
      is_certain = is_certain && is_whole;
      cases.insert(cases.end(), parts.begin(), parts.end());
    }
    return is_certain ? "" : fmt::format("{}", fmt::join(cases, " or "));
  }

  // Flags need only tell the targets from the other places that the step has led to.
  Places without_needless_flags(int label, const Places& targets) const {
    Places wider = targets;
    for (const Place& target : targets) {
      const auto is_rival = [&](const Place& place) { return place.label == target.label && !targets.contains(place); };
      if (std::none_of(reached_[label].begin(), reached_[label].end(), is_rival))
        wider.insert(places_[target.label].begin(), places_[target.label].end());
    }
    return wider;
  }

  std::string noted_moment(int method) {
    if (moment_.empty())
      ghosts_ += fmt::format("  {}: map[pid, int]\n", moment_ = model::claim_name("instant", taken_));
    if (notes_moment_.insert(method).second)
      answers_[*points_.moments.at(method).begin()].add(
          "", fmt::format("{}[self] := {}.clock", moment_, sides_.right.alias));
    return moment_ + "[self]";
  }

  void add_points(int label) {
    const auto [may_be_before, may_be_after] = phases(label);
    if (!may_be_before) return;
    std::map<std::string, Places> targets;  // by the statement
    for (const int next : successors(object_, label)) {
      for (const Place& place : places_[next]) {
        if (!is_after(place)) continue;
        std::string step = "step " + run_label(label).name;
        if (points_.recalls.contains({label, place}) && points_.moments.contains(object_.labels[label].method))
          step += " with moment = " + noted_moment(object_.labels[label].method);
        else if (points_.recalls.contains({label, place}))
          step += !twin(label).result
                      ? " with recall = true"
                      : " with result = " + (next == model::kIdle ? result_of(label) : result_at(place));
        if (may_be_after)
          step = fmt::format("if {}.pc[self] == {} {{ {} }}", sides_.right.alias, run_label(label).name, step);
        targets[step].insert(place);
      }
    }
    for (const auto& [step, places] : targets) answers_[label].add(guard(label, places), step);
  }

  bool keeps(int label, int parameter, std::size_t position) const {
    return std::all_of(findings_.traces.begin(), findings_.traces.end(), [&](const Trace& trace) {
      return std::all_of(trace.events.begin(), trace.events.end(), [&](const Event& event) {
        const run::Move& call = trace.operations[event.operation].call;
        return event.to.label != label || event.after.local(parameter, call.process) == call.arguments[position];
      });
    });
  }

  // What this leaves open about the other side is for the relation to say.
  std::string partner_of(int label) const {
    const auto [may_be_before, may_be_after] = phases(label);
    std::vector<std::string> labels;
    std::vector<std::string> agreements;
    if (may_be_before) labels.push_back(run_label(label).name);
    if (may_be_after) labels.push_back(done_label(label).name);
    const auto& parameters = object_.methods[object_.labels[label].method].parameters;
    for (std::size_t i = 0; may_be_before && i < parameters.size(); ++i) {
      const std::string& name = spec_.variables[twin(label).parameters[i]].name;
      if (keeps(label, parameters[i], i))
        agreements.push_back(name == object_.variables[parameters[i]].name ? name : name + " = " + left(parameters[i]));
    }
    std::set<std::string> results;
    for (const Place& place : may_be_before ? Places{} : places_[label]) results.insert(result_at(place));
    if (results.size() == 1 && !results.begin()->empty() && done_label(label).result)
      agreements.push_back(spec_.variables[done_label(label).result->number].name + " = " + *results.begin());
    return fmt::format("{}{}{}", fmt::join(labels, ", "), agreements.empty() ? "" : " with ",
                       fmt::join(agreements, ", "));
  }

  std::string control() const {
    Groups entries;
    for (int label = 1; label < std::ssize(places_); ++label)
      entries.add(partner_of(label), object_.labels[label].name);
    std::string text;
    for (const auto& [partner, labels] : entries.all())
      text += fmt::format("  {} => {}\n", fmt::join(labels, ", "), partner);
    return text;
  }

  // As in `control`: a local needs no key, and one that is a map takes none.
  std::string under_at(std::string text) const {
    for (int v = 0; v < std::ssize(object_.variables); ++v) {
      if (object_.variables[v].local)
        text = absl::StrReplaceAll(text, {{own(v), left(v)}, {left(v) + "[self, ", left(v) + "["}});
    }
    return text;
  }

  // At a label where `control` allows both, the locals say whether a process is past its point.
  std::string phases_by_flags() const {
    std::string text;
    for (int label = 1; label < std::ssize(places_); ++label) {
      if (phases(label) != std::pair(true, true)) continue;
      std::vector<std::string> cases;
      std::set<std::string> results;
      for (const Place& place : places_[label]) {
        if (!is_after(place) || place.flags.empty()) continue;
        cases.push_back(flags_text(place));
        results.insert(result_at(place));
      }
      if (cases.empty()) continue;
      const std::string& right = sides_.right.alias;
      const std::string result =
          results.size() == 1 && !results.begin()->empty() && done_label(label).result
              ? fmt::format(results.begin()->find(' ') == std::string::npos ? fmt::runtime(" and {}.result == {}")
                                                                            : fmt::runtime(" and {}.result == ({})"),
                            right, *results.begin())
              : "";
      text += fmt::format("  at {0}: if {1} then {2}.pc == {3}{4} else {2}.pc == {5}\n", object_.labels[label].name,
                          fmt::join(cases, " or "), right, done_label(label).name, result, run_label(label).name);
    }
    return text;
  }

  std::string steps() const {
    std::string text;
    for (const auto& [label, answer] : answers_) {
      text += fmt::format("  {}: |\n", object_.labels[label].name);
      for (const auto& [when, code] : answer.all()) {
        text += when.empty()       ? fmt::format("    {}\n", fmt::join(code, "\n    "))
                : code.size() == 1 ? fmt::format("    if {} {{ {} }}\n", when, code[0])
                                   : fmt::format("    if {} {{\n      {}\n    }}\n", when, fmt::join(code, "\n      "));
      }
    }
    return text;
  }

  const model::Object& object_;
  const model::Object& spec_;
  const Findings& findings_;
  const Points& points_;
  const std::vector<int> twins_;
  std::vector<Places> places_;   // by label
  std::vector<Places> reached_;  // by the label of the step
  std::set<std::string> taken_{"m", "n", "p", "key"};
  model::Proof sides_;
  std::map<int, Groups> answers_;  // by label, and then by guard
  std::string moment_;             // a ghost
  std::set<int> notes_moment_;     // methods
  std::string ghosts_;
  std::string definitions_;
};

}  // namespace

std::string sketch(const model::ObjectRef& object, const std::string& object_term, const std::string& spec_term,
                   const Findings& findings, const Points& points) {
  return Sketch(object, findings, points).text(object_term, spec_term);
}

}  // namespace simsmt::infer::sketching
