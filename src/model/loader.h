// Finds files, and turns them and the terms that name objects into typed objects and proofs.
// Everything here throws syntax::InputError.
#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <set>
#include <string>
#include <variant>
#include <vector>

#include "model/constants.h"
#include "model/proof.h"
#include "syntax/yaml.h"

namespace simsmt::model {

// universal(S) is written out with its history for proofs, and kept as a set of outcomes for runs. Both forms have
// the same labels. A proof file that claims `not a <= b` gets the form for runs.
enum class Purpose { Prove, Run };

class Loader {
 public:
  using NoteListener = std::function<void(const Span& where, const std::string& note)>;
  // The text that an editor has in the place of a file, which need not exist.
  using Unsaved = std::function<std::optional<std::string>(const std::filesystem::path&)>;

  // `shipped` holds encodings/, objects/ and proofs/. A note is about input that is valid but may not be what was
  // meant.
  explicit Loader(std::filesystem::path shipped, NoteListener on_note = {}, Constants constants = Constants(),
                  Unsaved unsaved = {})
      : shipped_(std::move(shipped)),
        on_note_(std::move(on_note)),
        constants_(std::move(constants)),
        unsaved_(std::move(unsaved)) {}

  // A path, a shipped object's name or a construction, perhaps with `(N = 4)` behind it. Paths are relative to
  // `folder`.
  ObjectRef object(const std::string& term, Purpose purpose, const std::filesystem::path& folder = {},
                   const Span& named_at = {});
  // What `check` takes: a proof or a specification, by path or shipped name, or any object.
  std::variant<ProofRef, ObjectRef, SpecRef> checkable(const std::string& term);
  std::filesystem::path find(const std::string& name, const std::vector<std::string>& shipped_folders,
                             const std::string& what, const std::filesystem::path& folder, const Span& named_at);
  // The path of a file for proofs to include.
  std::filesystem::path find_part(const syntax::Yaml& name, const std::filesystem::path& folder);
  syntax::Yaml read(const std::filesystem::path& path, const Span& named_at);

  const std::filesystem::path& shipped() const { return shipped_; }
  const Unsaved& unsaved() const { return unsaved_; }
  Constants& constants() { return constants_; }
  const Constants& constants() const { return constants_; }
  // All that were read or looked for so far, also by a load that failed.
  const std::vector<std::filesystem::path>& files() const { return files_; }
  const std::vector<syntax::SourceRef>& sources() const { return sources_; }

 private:
  void note_namesake(const std::string& name, const std::filesystem::path& shipped_file,
                     const std::filesystem::path& folder, const Span& named_at);
  // Gives what `read` gives. What sorted keys may have changed becomes a note, or a hint if it throws.
  template <class Read>
  auto minding_order(const Read& read);
  void note_misleading_names(const syntax::Yaml& document, const std::filesystem::path& path);
  void note_open_constants();
  SpecRef specification(const std::string& name, Purpose purpose, const Names* naming,
                        const std::filesystem::path& folder, const Span& named_at);
  ObjectRef object_named(const std::string& term, Purpose purpose, const std::filesystem::path& folder,
                         const Span& named_at);
  ObjectRef object_in(const syntax::Yaml& document, const std::filesystem::path& path, Purpose purpose);
  ObjectRef construct(const std::string& construction, const std::vector<std::string>& operands, Purpose purpose,
                      const std::filesystem::path& folder, const Span& named_at);

  std::filesystem::path shipped_;
  NoteListener on_note_;
  Constants constants_;
  Unsaved unsaved_;
  std::set<std::filesystem::path> noted_;
  std::vector<std::filesystem::path> files_;
  std::vector<syntax::SourceRef> sources_;
};

}  // namespace simsmt::model
