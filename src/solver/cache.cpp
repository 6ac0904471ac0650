#include "solver/cache.h"

#include <fmt/core.h>
#include <nettle/sha2.h>
#include <sys/stat.h>
#include <unistd.h>

#include <fstream>

#include "solver/version.h"

namespace simsmt::solver {
namespace {

namespace fs = std::filesystem;

std::string digest(const std::string& bytes) {
  sha256_ctx state{};
  sha256_init(&state);
  sha256_update(&state, bytes.size(), reinterpret_cast<const std::uint8_t*>(bytes.data()));
  std::string result(SHA256_DIGEST_SIZE, '\0');
  sha256_digest(&state, result.size(), reinterpret_cast<std::uint8_t*>(result.data()));
  return result;
}

// A rebuilt or upgraded simsmt starts afresh, so that a corrected fault leaves nothing behind.
std::string key_of(const std::string& subject) {
  struct stat program {};
  stat("/proc/self/exe", &program);
  return sha256(fmt::format("Z3 {}, simsmt {} {}\n{}", z3_version(), program.st_size, program.st_mtime, subject));
}

std::string field(const std::string& text) { return std::to_string(text.size()) + ":" + text; }

}  // namespace

std::string sha256(const std::string& bytes) {
  std::string text;
  for (const unsigned char byte : digest(bytes)) text += {"0123456789abcdef"[byte >> 4], "0123456789abcdef"[byte & 15]};
  return text;
}

std::optional<std::string> Cache::load(const std::string& subject) const {
  constexpr std::uintmax_t kLargestEntry = 64 << 20;
  constexpr std::size_t kSeal = 2 * SHA256_DIGEST_SIZE;
  if (!enabled()) return std::nullopt;
  const std::string key = key_of(subject);
  std::error_code error;
  const std::uintmax_t size = fs::file_size(folder_ / key, error);
  if (error || size < kSeal || size > kLargestEntry) return std::nullopt;
  std::string entry(size, '\0');
  std::ifstream(folder_ / key, std::ios::binary).read(entry.data(), static_cast<std::streamsize>(size));
  const std::string content = entry.substr(kSeal);
  return entry.starts_with(sha256(key + content)) ? std::optional(content) : std::nullopt;
}

void Cache::store(const std::string& subject, const std::string& content) const {
  if (!enabled()) return;
  const std::string key = key_of(subject);
  std::error_code error;
  if (fs::create_directories(folder_, error)) fs::permissions(folder_, fs::perms::owner_all, error);
  std::string draft = folder_ / "draft-XXXXXX";
  const int file = mkstemp(draft.data());
  if (file < 0) return;
  const std::string entry = sha256(key + content) + content;
  const bool written = write(file, entry.data(), entry.size()) == std::ssize(entry);
  close(file);
  if (written) fs::rename(draft, folder_ / key, error);
  if (!written || error) fs::remove(draft, error);
}

const std::string& Fingerprints::of(logic::Sort sort) {
  if (const auto found = known_.find(sort); found != known_.end()) return found->second;
  std::string text = sort == nullptr ? "" : fmt::format("{} {}", static_cast<int>(sort->kind), field(sort->name));
  for (std::size_t i = 0; sort != nullptr && i < sort->members.size(); ++i) text += field(sort->members[i]);
  return known_[sort] = digest(text);
}

const std::string& Fingerprints::of(Term term) {
  if (const auto found = known_.find(term); found != known_.end()) return found->second;
  std::string text(1, static_cast<char>(term->op));
  text += term->symbol != nullptr ? field(term->symbol->name) + std::to_string(term->symbol->usual)
                                  : std::to_string(term->number);
  text += ' ';
  if (term->args.empty() || term->symbol != nullptr) text += of(term->sort);
  if (term->bound != nullptr) text += of(term->bound);
  for (const Term arg : term->args) text += of(arg);
  return known_[term] = digest(text);
}

std::string Fingerprints::of(const Query& query) {
  std::string text = fmt::format("query {} {}\n", query.facts.size(), query.goals.size());
  for (const auto& fact : query.facts) text += of(fact.formula);
  for (const auto& goal : query.goals) text += fmt::format("{} {} ", goal.facts, goal.probe) + of(goal.formula);
  return digest(text);
}

}  // namespace simsmt::solver
