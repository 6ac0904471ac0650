#include "infer/subject.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <climits>

#include "model/loader.h"
#include "model/reading/document.h"
#include "model/reading/read_proof.h"
#include "model/typing/scope.h"
#include "print/object.h"
#include "syntax/parser.h"

namespace simsmt::infer {
namespace {

constexpr const char* kProbes = "probes_of_definitions";

struct Probe {
  std::string name;
  std::size_t parameters;
};

// A definition has no type of its own, so the proof is read again with a conjunct that uses it.
std::string probe_text(const std::vector<Probe>& probes) {
  std::string text = fmt::format("{}:\n", kProbes);
  for (const auto& [name, count] : probes) {
    std::vector<std::string> names;
    for (std::size_t i = 0; i < count; ++i) names.push_back(fmt::format("probe_{}", i));
    const std::string use = count == 0 ? name : fmt::format("{}({})", name, fmt::join(names, ", "));
    const std::string binders = count == 0 ? "" : fmt::format("forall {}. ", fmt::join(names, ", "));
    text += fmt::format("  p{0}: {1}{2} == {2}\n", text.size(), binders, use);
  }
  return text;
}

model::ProofRef with_probes(const Subject& subject, std::vector<Probe>& probes, const check::Settings& settings) {
  while (!probes.empty()) {
    syntax::Yaml document = subject.document;
    if (document.find("relation") == nullptr) document.entries.push_back({"relation", document.where});
    auto& relation = std::find_if(document.entries.begin(), document.entries.end(), [](const auto& entry) {
                       return entry.key == "relation";
                     })->value;
    relation.kind = syntax::Yaml::Kind::Map;
    const syntax::Yaml added = syntax::read_yaml(syntax::decode_source(kProbes, probe_text(probes)));
    relation.entries.push_back(added.entries[0]);
    try {
      model::Loader loader(settings.shipped, {}, model::Constants(settings.constants), settings.unsaved);
      return model::read_proof(document, subject.path.parent_path(), loader);
    } catch (const syntax::InputError& error) {
      // An error inside a definition points there, and then the last probe is the next to go.
      const syntax::Span& where = error.diagnostics().front().where;
      const auto& entries = added.entries[0].value.entries;
      auto culprit = std::find_if(entries.begin(), entries.end(), [&](const auto& entry) {
        return where.file() == kProbes && entry.value.where.end >= where.begin;
      });
      probes.erase(probes.begin() + std::min(culprit - entries.begin(), std::ssize(probes) - 1));
    }
  }
  return subject.proof;
}

Instance instance_of(const model::ProofRef& proof, const model::Loader& loader) {
  Instance instance{proof};
  for (const std::string& each : loader.constants().in_runs()) {
    const std::string value = each.substr(each.rfind(' ') + 1);
    instance.constants[each.substr(0, each.find(' '))] = value == "true" ? 1 : value == "false" ? 0 : std::stoll(value);
  }
  return instance;
}

void add_other_values(std::vector<Instance>& instances, const std::set<std::string>& open, const std::string& operand,
                      const check::Settings& settings) {
  for (const auto& [name, value] : std::map(instances[0].constants)) {
    if (!open.contains(name)) continue;
    std::set<std::string> others{
        "1", "2", "3", "5", std::to_string(std::min<std::int64_t>(value, INT_MAX) + 1), fmt::to_string(value == 0)};
    others.erase(std::to_string(value));
    for (const std::string& other : others) {
      std::vector<std::string> assignments = settings.constants;
      assignments.push_back(fmt::format("{}={}", name, other));
      try {
        model::Loader loader(settings.shipped, {}, model::Constants(assignments), settings.unsaved);
        const auto proof = std::get<model::ProofRef>(loader.checkable(operand));
        instances.emplace_back(instance_of(proof, loader)).assignments = assignments;
      } catch (const syntax::InputError&) {  // its type or its condition excludes the value
      }
    }
  }
}

}  // namespace

model::ExprRef of_the_left(const model::ExprRef& node) {
  if (node->op != model::Op::Local && node->op != model::Op::Shared) return node;
  auto moved = std::make_shared<model::Expr>(*node);
  moved->owner = model::Owner::Left;
  return moved;
}

std::string text_of(const model::ExprRef& expr, const model::Proof& proof, model::Owner side,
                    const model::BinderRef& argument) {
  const model::Side& own = side == model::Owner::Left ? proof.left : proof.right;
  print::ExprPrinter printer(proof);
  if (argument) printer.rename(argument, "{0}");
  return printer.print(rewrite(expr, [&](const model::ExprRef& node) {
    if (node->op != model::Op::Open) return node;
    const std::string& name = node->binder->name;
    printer.rename(node->binder, own.object->names->definitions.contains(name) ? own.alias + "." + name : name);
    return bound(node->binder);
  }));
}

Subject load_subject(const std::string& operand, const check::Settings& settings) {
  model::Loader loader(settings.shipped, {}, model::Constants(settings.constants), settings.unsaved);
  const auto loaded = loader.checkable(operand);
  const auto* proof = std::get_if<model::ProofRef>(&loaded);
  if (proof == nullptr || (*proof)->refuted_within)
    syntax::fail({}, fmt::format("`{}` is no proof of a claim `a <= b`", operand), "`simsmt new A B` starts one");
  Subject subject{.proof = *proof, .instances = {instance_of(*proof, loader)}};
  subject.instances[0].assignments = settings.constants;
  std::vector<Probe> probes;
  for (const model::Side* side : {&(*proof)->left, &(*proof)->right}) {
    subject.names.insert(side->alias);
    for (const auto& label : side->object->labels) subject.names.insert(label.name);
    for (const auto& [name, definition] : side->object->names->definitions) {
      if (model::is_plain_name(name, ""))
        probes.push_back({side->alias + "." + name, definition.signature.parameters.size()});
    }
  }
  for (const auto& ghost : (*proof)->ghosts) subject.names.insert(ghost.name);
  for (const auto& source : loader.sources()) {
    syntax::Yaml document = model::read_document(source);
    const std::string kind = model::kind_of(document);
    if (kind != "claim" && kind != "part") continue;
    for (const auto& section : document.entries) {
      for (const auto& entry : section.value.entries) {
        if (section.key == "relation") subject.keys.insert(entry.key);
        if (section.key != "define" && section.key != "constants") continue;
        const auto signature = syntax::parse_signature(entry.where);
        subject.names.insert(signature.name.text);
        probes.insert(probes.begin(), {signature.name.text, signature.parameters.size()});
      }
    }
    if (kind != "claim") continue;
    subject.document = std::move(document);
    subject.path = source->name();
  }
  auto probed = std::make_shared<model::Proof>(*with_probes(subject, probes, settings));
  const auto first = probed->relation.end() - std::ssize(probes);
  for (std::size_t i = 0; i < probes.size(); ++i) {
    TypedDefinition definition{probes[i].name, {}, first[i].formula};
    for (; definition.parameters.size() < probes[i].parameters && definition.body->op == model::Op::Forall;
         definition.body = definition.body->args[0])
      definition.parameters.push_back(definition.body->binder);
    if (definition.body->op != model::Op::Equal || !is_scalar(definition.body->args[0]->type)) continue;
    definition.body = definition.body->args[0];
    subject.definitions.push_back(std::move(definition));
  }
  probed->relation.erase(first, probed->relation.end());
  subject.proof = probed;
  std::set<std::string> open;
  for (const TypedDefinition& definition : subject.definitions) {
    if (definition.body->op == model::Op::Open) open.insert(definition.body->binder->name);
  }
  add_other_values(subject.instances, open, operand, settings);
  return subject;
}

}  // namespace simsmt::infer
