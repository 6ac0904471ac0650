#include "solver/cache.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <nettle/sha2.h>
#include <nettle/version.h>
#include <sys/stat.h>
#include <unistd.h>

#include <fstream>

#include "solver/eviction.h"
#include "solver/version.h"

namespace simsmt::solver {
namespace {

namespace fs = std::filesystem;

std::string digest(const std::string& bytes) {
  sha256_ctx state{};
  sha256_init(&state);
  sha256_update(&state, bytes.size(), reinterpret_cast<const std::uint8_t*>(bytes.data()));
  std::string result(SHA256_DIGEST_SIZE, '\0');
#if NETTLE_VERSION_MAJOR >= 4
  sha256_digest(&state, reinterpret_cast<std::uint8_t*>(result.data()));
#else
  sha256_digest(&state, result.size(), reinterpret_cast<std::uint8_t*>(result.data()));
#endif
  return result;
}

// A rebuilt or upgraded simsmt starts afresh, so that a corrected fault leaves nothing behind.
std::string key_of(const std::string& subject) {
  struct stat program {};
  stat("/proc/self/exe", &program);
  return sha256(fmt::format("Z3 {}, simsmt {} {}\n{}", z3_version(), program.st_size, program.st_mtime, subject));
}

// The XDG specification asks for this mode also of the folders on the way.
void make_private(const fs::path& folder) {
  if (mkdir(folder.c_str(), S_IRWXU) == 0 || errno != ENOENT || !folder.has_relative_path()) return;
  make_private(folder.parent_path());
  mkdir(folder.c_str(), S_IRWXU);
}

// What a link leads to may serve other ends too, so it is left alone.
void close_to_others(const fs::path& folder) {
  struct stat found {};
  if (lstat(folder.c_str(), &found) == 0 && S_ISDIR(found.st_mode) && found.st_uid == geteuid() &&
      (found.st_mode & (S_IRWXG | S_IRWXO)) != 0)
    chmod(folder.c_str(), found.st_mode & S_IRWXU);
}

std::string in_hexadecimal(const std::string& bytes) {
  std::string text(2 * bytes.size(), '0');
  auto digit = text.begin();
  for (const unsigned char byte : bytes) {
    for (const int half : {byte >> 4, byte & 15}) *digit++ = "0123456789abcdef"[half];
  }
  return text;
}

std::string field(const std::string& text) { return std::to_string(text.size()) + ":" + text; }

}  // namespace

std::string sha256(const std::string& bytes) { return in_hexadecimal(digest(bytes)); }

std::optional<std::string> Cache::load(const std::string& subject) const {
  constexpr off_t kLargestEntry = 64 << 20;
  constexpr int kSeal = 2 * SHA256_DIGEST_SIZE;
  if (!enabled()) return std::nullopt;
  close_to_others(folder_);
  const std::string key = key_of(subject);
  const fs::path path = folder_ / key;
  struct stat file {};
  if (lstat(path.c_str(), &file) != 0 || !S_ISREG(file.st_mode) || file.st_uid != geteuid() || file.st_size < kSeal ||
      file.st_size > kLargestEntry)
    return std::nullopt;
  std::string entry(file.st_size, '\0');
  std::ifstream(path, std::ios::binary).read(entry.data(), file.st_size);
  std::string content = entry.substr(kSeal);
  if (!entry.starts_with(sha256(key + content))) return std::nullopt;
  utimensat(AT_FDCWD, path.c_str(), nullptr, AT_SYMLINK_NOFOLLOW);  // eviction goes by this time
  return content;
}

void Cache::store(const std::string& subject, const std::string& content) const {
  if (!enabled()) return;
  const std::string key = key_of(subject);
  const std::string entry = sha256(key + content) + content;
  make_private(folder_);
  if (!make_room(folder_, std::ssize(entry), most_bytes_)) return;
  std::string draft = folder_ / (key + ".draft-XXXXXX");
  const int file = mkstemp(draft.data());
  if (file < 0) return;
  const bool written = write(file, entry.data(), entry.size()) == std::ssize(entry);
  close(file);
  std::error_code error;
  if (written) fs::rename(draft, folder_ / key, error);
  if (!written || error) fs::remove(draft, error);
}

const std::string& Fingerprints::digest_of(logic::Sort sort) {
  if (const auto found = known_.find(sort); found != known_.end()) return found->second;
  std::string text = sort == nullptr ? "" : fmt::format("{} {}", static_cast<int>(sort->kind), field(sort->name));
  for (std::size_t i = 0; sort != nullptr && i < sort->members.size(); ++i) text += field(sort->members[i]);
  return known_[sort] = digest(text);
}

const std::string& Fingerprints::digest_of(Term term) {
  if (const auto found = known_.find(term); found != known_.end()) return found->second;
  std::string text(1, static_cast<char>(term->op));
  text += term->symbol != nullptr ? field(term->symbol->name) + std::to_string(term->symbol->usual)
                                  : std::to_string(term->number);
  text += ' ';
  if (term->args.empty() || term->symbol != nullptr) text += digest_of(term->sort);
  if (term->bound != nullptr) text += digest_of(term->bound);
  for (const Term arg : term->args) text += digest_of(arg);
  return known_[term] = digest(text);
}

std::string Fingerprints::of(Term term) { return in_hexadecimal(digest_of(term)); }

}  // namespace simsmt::solver
