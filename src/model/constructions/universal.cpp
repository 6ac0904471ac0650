// U_Spec. An operation is named by the position of its call in the history, so the paper's line 4, a counter for
// names, has nothing left to do.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "model/constructions.h"
#include "model/constructions/builder.h"
#include "model/reading/object_reader.h"
#include "model/typing/shorthands.h"
#include "model/unused_name.h"
#include "syntax/diagnostics.h"

namespace simsmt::model {
namespace {

ObjectRef universal_for_runs(const SpecRef& spec) {
  Builder builder("universal(" + spec->name + ")");
  Object& universal = builder.object();
  universal.spec = spec;
  universal.standard = Standard::Universal;
  universal.where = spec->where;
  const ExprRef outcomes = universal.read(builder.add_variable("outcomes", basic_type(Kind::Outcomes), false));
  for (const auto& original : spec->atomic->methods) {
    const int position = builder.add_method(*spec->atomic, original);
    const ExprRef answer = original.result
                               ? builder.local_named(result_name(*spec->atomic, original, "answer"), original.result)
                               : nullptr;
    for (const auto& [phase, name] :
         {std::pair{Phase::Announce, ".invoke"}, {Phase::Effect, ".linearize"}, {Phase::Record, ".respond"}}) {
      Stmt line{.kind = StmtKind::Linearize,
                .where = original.where,
                .operands = {outcomes},
                .phase = phase,
                .spec = spec,
                .method = position};
      for (const int parameter : universal.methods[position].parameters)
        line.operands.push_back(universal.read(parameter));
      if (phase == Phase::Effect && answer) line.targets = {answer};
      const int label = builder.add_label(original.name + name, position, original.where);
      universal.labels[label].code = {line, jump(label + 1)};
    }
    Label& done = universal.labels[builder.add_label(original.name + ".done", position, original.where)];
    done.returns = true;
    done.result = answer;
  }
  return builder.finish();
}

constexpr const char* kState = R"(shared:
  length: int
  called, effect, returned: set[int]
  return_at: map[int, int]
{shared}local:
  id: int
{locals}methods:
{methods}invariants:
  length: 0 <= length
  calls_in_history: forall a. a in called => 0 <= a < length
  one_method: forall a. {one_method}
  effects_called: forall a. a in effect => a in called
  returns_in_history: forall a. a in returned => a in effect and a < return_at[a] < length
  running: >
    forall p. pc[p] in {{linearize, respond}} =>
      id[p] in called and id[p] not in returned and (id[p] in effect <=> pc[p] == respond)
  names_differ: >
    forall p, q. pc[p] in {{linearize, respond}} and pc[q] in {{linearize, respond}} and id[p] == id[q] => p == q
{invariants})";

constexpr const char* kMethod = R"(  {method}({parameters}): |
    {method}.invoke: id := fetch_add(length, 1)
      called := called + {{id}}; is_{method} := is_{method} + {{id}}{store}
    {method}.linearize: choose lin in set[int], before in set[int, int]{choices}
      where id in lin
        and (forall a. a in lin => a in called)
        and (forall a. a in effect => a in lin){agrees}
        and (forall a. a in lin => not before[a, a])
        and (forall a, b. a in lin and b in lin and a != b => before[a, b] or before[b, a])
        and (forall a, b, c. a in lin and b in lin and c in lin and before[a, b] and before[b, c] => before[a, c])
        and (forall a, b. a in lin and b in lin and a in returned and return_at[a] < b => before[a, b])
      effect := effect + {{id}}{keep}
    {method}.respond: return_at[id] := fetch_add(length, 1)
      returned := returned + {{id}}
    {method}.done: return{answer}
)";

// That an argument holds no value that is `none`, or nothing if it holds no values.
std::string has_no_none(const std::string& argument, const TypeRef& type) {
  if (type->kind == Kind::Value) return argument + " != none";
  if (type->optional) {
    const std::string content = has_no_none(argument + ".value", type->parts[1]);
    return content.empty() ? "" : fmt::format("({} != none => {})", argument, content);
  }
  std::vector<std::string> parts;
  for (std::size_t i = 0; type->kind == Kind::Tuple && i < type->parts.size(); ++i)
    parts.push_back(has_no_none(fmt::format("{}.{}", argument, i), type->parts[i]));
  std::erase(parts, "");
  return fmt::format("{}", fmt::join(parts, " and "));
}

// Writes the form for proofs as text, all but the specification's own statement. A method's labels are written as
// ranges, whose ends no variable or bound name can hide.
class UniversalText {
 public:
  explicit UniversalText(const Specification& spec) : atomic_(*spec.atomic), legal_(*spec.legal) {
    taken_.merge(yaml_words());
    for (const auto& method : atomic_.methods) taken_.insert("is_" + method.name);
    for (const auto& entry : atomic_.names->types) {
      if (entry.second->kind != Kind::Enum) continue;
      borrowed.emplace(entry.second->name, entry.second);
      taken_.insert(entry.second->members.begin(), entry.second->members.end());
    }
    for (const auto& column : legal_.results) choose(column.map);
    for (const auto& witness : legal_.witnesses) choose(witness);
    for (const auto& column : legal_.arguments) declare(column, atomic_.variables[column.variable].name);
    for (const auto& column : legal_.results) declare(column, result_name(atomic_, method_with(column), "answer"));
    if (!reads(legal_.statement, legal_.caller)) return;
    caller_of = unused("caller_of");
    shared_ += fmt::format("  {}: map[int, pid]\n", caller_of);
  }

  std::string text() {
    std::string methods;
    std::vector<std::string> sets;
    std::vector<std::string> exclusive;
    for (const auto& method : atomic_.methods) {
      methods += method_text(method);
      shared_ += fmt::format("  is_{}: set[int]\n", method.name);
      for (const auto& earlier : sets)
        exclusive.push_back(fmt::format(" and not ({} and a in is_{})", earlier, method.name));
      sets.push_back("a in is_" + method.name);
    }
    const std::string one_method =
        fmt::format("(a in called <=> {}){}", fmt::join(sets, " or "), fmt::join(exclusive, ""));
    return fmt::format(kState, fmt::arg("shared", shared_), fmt::arg("locals", locals_), fmt::arg("methods", methods),
                       fmt::arg("one_method", one_method), fmt::arg("invariants", invariants_));
  }

  std::map<std::string, TypeRef> borrowed;
  std::map<int, std::string> history_of;  // for each parameter or result of the specification, the map that keeps it
  std::string caller_of;                  // empty unless the statement reads it

 private:
  std::string unused(const std::string& name) { return claim_name(name, taken_); }

  void add_invariant(const std::string& name, const std::string& formula) {
    invariants_ += fmt::format("  {}: {}\n", claim_name(name, invariant_names_), formula);
  }

  int result_of(const Method& method) const {
    return method.result ? static_cast<int>(atomic_.labels[method.first_label + 1].result->number) : -1;
  }

  const Method& method_with(const Legality::Column& column) const {
    return *std::find_if(atomic_.methods.begin(), atomic_.methods.end(),
                         [&](const Method& method) { return result_of(method) == column.variable; });
  }

  void choose(const BinderRef& binder) {
    chosen_[binder] = unused(binder->name);
    choices_ += fmt::format(", {} in {}", chosen_[binder], to_string(binder->type));
  }

  void declare(const Legality::Column& column, const std::string& local) {
    local_of_[column.variable] = unused(local);
    history_of[column.variable] = unused(column.map->name + "_of");
    borrowed["type_of." + local_of_[column.variable]] = column.map->type->entry();  // with its lengths and widths
    locals_ += fmt::format("  {0}: type_of.{0}\n", local_of_[column.variable]);
    shared_ += fmt::format("  {}: {}\n", history_of[column.variable], to_string(column.map->type));
  }

  std::string method_text(const Method& method) {
    std::vector<std::string> parameters;
    std::string store;
    std::string running = fmt::format("id[p] in is_{}", method.name);
    if (!caller_of.empty()) {
      store += fmt::format("; {}[id] := self", caller_of);
      running += fmt::format(" and {}[id[p]] == p", caller_of);
    }
    for (const int parameter : method.parameters) {
      const std::string& local = parameters.emplace_back(local_of_[parameter]);
      store += fmt::format("; {}[id] := {}", history_of[parameter], local);
      running += fmt::format(" and {}[id[p]] == {}[p]", history_of[parameter], local);
      const TypeRef& type = atomic_.variables[parameter].type;
      if (has_no_none(local, type).empty()) continue;
      add_invariant(
          fmt::format("{}_{}_given", method.name, local),
          fmt::format("(forall p. pc[p] in {{{0}.invoke..{0}.invoke}} => {1}) and (forall a. a in is_{0} => {2})",
                      method.name, has_no_none(local + "[p]", type), has_no_none(history_of[parameter] + "[a]", type)));
    }
    std::string agrees;
    std::string keep;
    std::string answer;
    for (const auto& column : legal_.results) {
      const std::string& history = history_of[column.variable];
      for (const auto& other : atomic_.methods) {
        if (result_of(other) != column.variable) continue;
        agrees += fmt::format("\n        and (forall a. a in effect and a in is_{} => {}[a] == {}[a])", other.name,
                              chosen_[column.map], history);
      }
      if (column.variable != result_of(method)) continue;
      answer = " " + local_of_[column.variable];
      keep = fmt::format("; {0}[id] := {1}[id];{2} := {1}[id]", history, chosen_[column.map], answer);
      running += fmt::format(" and (pc[p] == respond =>{}[p] == {}[id[p]])", answer, history);
    }
    add_invariant(method.name + "_running",
                  fmt::format("forall p. pc[p] in {{{0}.linearize..{0}.respond}} => {1}", method.name, running));
    return fmt::format(kMethod, fmt::arg("method", method.name),
                       fmt::arg("parameters", fmt::format("{}", fmt::join(parameters, ", "))), fmt::arg("store", store),
                       fmt::arg("choices", choices_), fmt::arg("agrees", agrees), fmt::arg("keep", keep),
                       fmt::arg("answer", answer));
  }

  const Object& atomic_;
  const Legality& legal_;
  std::set<std::string> taken_{"length", "called", "effect", "returned", "return_at", "id",        "lin",    "before",
                               "a",      "b",      "c",      "p",        "q",         "linearize", "respond"};
  std::set<std::string> invariant_names_;
  std::map<BinderRef, std::string> chosen_;
  std::map<int, std::string> local_of_;
  std::string shared_;
  std::string locals_;
  std::string choices_;
  std::string invariants_;
};

ObjectRef universal_for_proofs(const SpecRef& spec) {
  if (!spec->legal) {
    syntax::fail(spec->where,
                 fmt::format("a proof about universal({0}) needs {0} to say which orders are legal", spec->name),
                 "add the section `legal`; `compare` works without it");
  }
  const Legality& legal = *spec->legal;
  UniversalText writer(*spec);
  const std::string text = writer.text();
  Object universal = object_from_text("universal(" + spec->name + ")", text, writer.borrowed);
  universal.spec = spec;
  universal.standard = Standard::Universal;
  type_labels(universal);  // they follow the order of the methods of `spec`
  universal.rests_on = {spec};
  const auto state = [&](const std::string& name) { return universal.read(*universal.find_variable(name)); };
  for (const auto& method : universal.methods) {
    Stmt& choice = universal.labels[method.first_label + 1].code[0];
    std::map<BinderRef, ExprRef> meaning;
    auto chosen = choice.binders.begin();
    for (const auto& binder : {legal.lin, legal.before}) meaning[binder] = bound(*chosen++);
    for (const auto& column : legal.results) meaning[column.map] = bound(*chosen++);
    // The text chooses plain maps, but the statement was compared with the code for arrays.
    for (const auto& witness : legal.witnesses) meaning[witness] = fitted(bound(*chosen++), plain_type(witness->type));
    for (const auto& set : legal.is_method) meaning[set] = state(set->name);
    for (const auto& column : legal.arguments) meaning[column.map] = state(writer.history_of[column.variable]);
    if (!writer.caller_of.empty()) meaning[legal.caller] = state(writer.caller_of);
    const ExprRef statement = rewrite(legal.statement, [&](const ExprRef& node) {
      return node->op == Op::Bound && meaning.contains(node->binder) ? meaning[node->binder] : node;
    });
    choice.condition = conjunction({choice.condition, statement});
  }
  return std::make_shared<const Object>(std::move(universal));
}

}  // namespace

ObjectRef make_universal(const SpecRef& spec, Purpose purpose) {
  return purpose == Purpose::Run ? universal_for_runs(spec) : universal_for_proofs(spec);
}

}  // namespace simsmt::model
