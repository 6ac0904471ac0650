#include "check/proof_library.h"

#include <fmt/format.h>

#include <algorithm>

#include "check/prove.h"
#include "model/constructions.h"
#include "model/identity.h"
#include "model/loader.h"
#include "model/reading/document.h"
#include "syntax/diagnostics.h"

namespace simsmt::check {
namespace {

namespace fs = std::filesystem;

// Reports and certificates are JSON too.
bool is_proof_in_json(const fs::path& file) {
  syntax::Yaml document;
  syntax::succeeds([&] { document = syntax::read_yaml(syntax::read_source(file)); });
  return document.find("claim") != nullptr && document.find("objects") != nullptr;
}

std::set<fs::path> yaml_files(const std::string& folder) {
  std::set<fs::path> files;
  std::error_code error;
  for (fs::directory_iterator entry(folder, error); !error && entry != fs::directory_iterator();
       entry.increment(error)) {
    const fs::path extension = entry->path().extension();
    if (extension == ".yaml" || extension == ".yml" || (extension == ".json" && is_proof_in_json(entry->path())))
      files.insert(entry->path());
  }
  if (error) syntax::fail({}, fmt::format("--proofs: cannot list `{}`: {}", folder, error.message()));
  return files;
}

bool is_proved(const model::ProofRef& proof, const Settings& settings, std::vector<LabelResult>& wrong_legal) {
  auto conditions = symbolic::conditions_for(proof);
  CheckResult result = prove(conditions, {solver_settings(settings)});
  for (auto& label : result.labels) {
    std::erase_if(label.goals, [](const GoalResult& goal) { return goal.answer.status != solver::Status::Failed; });
    if (!label.goals.empty() && label.section.starts_with("`legal`")) wrong_legal.push_back(std::move(label));
  }
  return result.verdict == Verdict::Proved;
}

// Null if the proof is for other constants, or for fewer.
model::ProofRef proof_with(const model::Constants& constants, const fs::path& file, const Settings& settings) {
  model::Loader loader(settings.shipped, {}, constants);
  model::ProofRef proof;
  if (!syntax::succeeds([&] { proof = std::get<model::ProofRef>(loader.checkable(file.string())); })) {
    // This throws if the error is the proof's own.
    model::Loader(settings.shipped, {}, model::Constants(settings.constants)).checkable(file.string());
    return nullptr;
  }
  if (!loader.constants().narrow(constants)) return proof;
  if (settings.note) settings.note(proof->where, "this proof is not used, since its constants restrict the objects'");
  return nullptr;
}

}  // namespace

ProofLibrary::ProofLibrary(const std::vector<std::string>& folders, model::Constants constants,
                           const Settings& settings)
    : constants_(std::move(constants)), settings_(settings) {
  for (const auto& folder : folders) {
    for (const auto& file : yaml_files(folder)) {
      if (model::kind_of(model::read_document(syntax::read_source(file))) != "claim") continue;
      const model::ProofRef proof = proof_with(constants_, file, settings);
      if (!proof || proof->refuted_within) continue;
      const model::Object& right = *proof->right.object;
      const std::string left = model::fingerprint(*proof->left.object);
      if (!proof->refines) entries_.push_back({file.string(), proof, left, model::fingerprint(right)});
      // universal(S) simulates every linearizable object.
      if (right.standard == model::Standard::Hindsight || (proof->refines && right.standard != model::Standard::None)) {
        const model::Purpose purpose = right.spec->legal ? model::Purpose::Prove : model::Purpose::Run;
        entries_.push_back({file.string(), proof, left, model::fingerprint(*make_universal(right.spec, purpose))});
      }
    }
  }
}

std::optional<std::string> ProofLibrary::content_of(const std::string& term) const {
  std::optional<std::string> text;
  // Without `legal`, universal(S) has only its form for runs.
  for (const model::Purpose purpose : {model::Purpose::Prove, model::Purpose::Run}) {
    if (text) break;
    syntax::succeeds(
        [&] { text = model::fingerprint(*model::Loader(settings_.shipped, {}, constants_).object(term, purpose)); });
  }
  return text;
}

std::optional<std::vector<ProofLibrary::Entry*>> ProofLibrary::shortest_unrejected(const std::string& left,
                                                                                   const std::string& right) {
  std::vector<std::vector<Entry*>> chains = {{}};
  std::set<std::string> reached = {left};
  for (std::size_t next = 0; next < chains.size(); ++next) {
    const std::string& end = chains[next].empty() ? left : chains[next].back()->right;
    if (end == right) return chains[next];
    for (Entry& entry : entries_) {
      if (entry.rejected || entry.left != end || !reached.insert(entry.right).second) continue;
      std::vector<Entry*> longer = chains[next];
      longer.push_back(&entry);
      chains.push_back(std::move(longer));
    }
  }
  return std::nullopt;
}

std::optional<std::vector<std::string>> ProofLibrary::chain(const std::string& left, const std::string& right) {
  const auto is_sound = [&](Entry* entry) {
    if (!entry->checked) entry->rejected = !is_proved(entry->proof, settings_, entry->wrong_legal);
    entry->checked = true;
    return !entry->rejected;
  };
  while (const auto entries = shortest_unrejected(left, right)) {
    if (!std::all_of(entries->begin(), entries->end(), is_sound)) continue;
    std::vector<std::string> files;
    for (const Entry* entry : *entries) files.push_back(entry->file);
    return files;
  }
  return std::nullopt;
}

std::vector<std::string> ProofLibrary::rejected() const {
  std::vector<std::string> files;
  for (const Entry& entry : entries_) {
    if (entry.rejected && std::count(files.begin(), files.end(), entry.file) == 0) files.push_back(entry.file);
  }
  return files;
}

std::map<std::string, std::vector<LabelResult>> ProofLibrary::wrong_legal() const {
  std::map<std::string, std::vector<LabelResult>> faults;
  for (const Entry& entry : entries_) {
    if (!entry.wrong_legal.empty()) faults[entry.file] = entry.wrong_legal;
  }
  return faults;
}

std::set<std::string> ProofLibrary::rests_on() const {
  std::set<std::string> names;
  for (const Entry& entry : entries_) {
    if (!entry.checked || entry.rejected) continue;
    for (const model::Side* side : {&entry.proof->left, &entry.proof->right}) {
      for (const auto& spec : side->object->rests_on) {
        if (side == &entry.proof->left || !spec->legal->induction) names.insert(spec->name);
      }
    }
  }
  return names;
}

}  // namespace simsmt::check
