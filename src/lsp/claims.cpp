#include "lsp/claims.h"

#include <fmt/format.h>

#include <algorithm>

namespace simsmt::lsp {
namespace {

constexpr std::chrono::milliseconds kPause{100};
constexpr int kMillisecondsBetweenLooks = 1000;  // at the files on the disk, which few clients watch

std::string stamp_of(const std::string& file) {
  std::error_code ignored;
  return fmt::format("{} {}", std::filesystem::last_write_time(file, ignored).time_since_epoch().count(),
                     std::filesystem::file_size(file, ignored));
}

}  // namespace

void Claims::touch(const std::string& file) {
  touched_.insert(file);
  has_news_ = true;
  // A client may drop the marks of a document that it edits or opens, so they are sent even if they stay the same.
  if (const auto found = published_.find(workspace_.uri_of(file)); found != published_.end()) found->second = nullptr;
}

void Claims::update() {
  std::set<std::string> roots;
  for (const auto& entry : workspace_.open) {
    if (!entry.second.root.empty()) roots.insert(entry.second.root);
  }
  if (!roots.contains(job_root_)) stop_job();
  if (std::erase_if(claims_, [&](const auto& entry) { return !roots.contains(entry.first); }) > 0) has_news_ = true;
  for (const auto& root : roots) {
    if (has_changed(claims_[root])) reload(root);
  }
  for (const auto& entry : workspace_.open) {
    const Document& document = entry.second;
    if (!document.root.empty() && touched_.contains(document.file)) claims_[document.root].edited = Clock::now();
  }
  touched_.clear();
  if (std::exchange(has_news_, false)) publish();
  dying_.reset();
  if (!job_ && Clock::now() >= due_) start_job();
}

// To open or close a file, as a jump to a definition does, must not cost a check.
bool Claims::has_changed(Claim& claim) const {
  for (auto& [file, seen] : claim.files) {
    if (touched_.contains(file)) {
      if (!claim.loaded.subject || workspace_.text_of(file) != seen.text) return true;
      seen.stamp = stamp_of(file);
    } else if (workspace_.find(file) == nullptr && stamp_of(file) != seen.stamp) {
      return true;
    }
  }
  return claim.files.empty();
}

// The old results go at once: their places have moved, and a verdict must not outlive its text.
void Claims::reload(const std::string& root) {
  stop_job();
  due_ = Clock::now() + kPause;
  has_news_ = true;
  Claim& claim = claims_[root];
  claim.loaded = load(workspace_, root);
  claim.files.clear();
  for (const auto& file : claim.loaded.files) claim.files[file] = {stamp_of(file), workspace_.text_of(file)};
  claim.results.clear();
  claim.has_verdict = false;
  claim.lacks_conjuncts = false;
  claim.next = claim.loaded.subject ? Task::Check : Task::None;
}

int Claims::milliseconds_to_wait() const {
  const auto has_task = [](const auto& entry) { return entry.second.next != Task::None; };
  if (job_ || std::none_of(claims_.begin(), claims_.end(), has_task)) return kMillisecondsBetweenLooks;
  return std::max(0, static_cast<int>(std::chrono::ceil<std::chrono::milliseconds>(due_ - Clock::now()).count()));
}

void Claims::start_job() {
  const auto chosen = std::max_element(claims_.begin(), claims_.end(), [](const auto& a, const auto& b) {
    return std::pair(a.second.next, a.second.edited) < std::pair(b.second.next, b.second.edited);
  });
  if (chosen == claims_.end() || chosen->second.next == Task::None) return;
  Claim& claim = chosen->second;
  job_root_ = chosen->first;
  job_task_ = std::exchange(claim.next, Task::None);
  if (!claim.has_verdict) claim.results.clear();
  const std::string name = std::filesystem::path(job_root_).filename();
  if (client_.progress && job_task_ >= Task::Infer)
    progress_.begin((job_task_ == Task::Check ? "Checking " : "Inferring conjuncts for ") + name);
  try {
    job_ = std::make_unique<Job>([&](const Job::Tell& tell) {
      do_task(job_task_, workspace_, job_root_, claim.loaded, claim.open_labels, tell);
    });
  } catch (const std::system_error& error) {
    finish_job(error.what());
  }
}

// What was cut short is done again later. A verdict that it has given stays meanwhile.
void Claims::stop_job() {
  if (job_) {
    claims_[job_root_].next = job_task_;
    job_->kill();
    dying_ = std::move(job_);
  }
  progress_.end();
}

void Claims::listen() {
  if (job_ && !job_->listen([&](const Json& news) { hear(news); })) finish_job("the check ended without a verdict");
}

void Claims::hear(const Json& news) {
  Claim& claim = claims_[job_root_];
  if (news.contains("progress")) return progress_.report(news["progress"]);
  if (news.contains("add") && job_task_ == Task::Check && claim.has_verdict) return;
  if (news.contains("next")) news["next"].get_to(claim.next);
  if (claim.next == Task::Suggest) claim.lacks_conjuncts = true;
  if (news.contains("suggestion")) take_suggestion(news["suggestion"].get<Action>());
  if (news.contains("marks")) {
    news["marks"].get_to(claim.results);
    claim.has_verdict = true;
    claim.open_labels.clear();
    for (const Mark& mark : claim.results) claim.open_labels.insert(mark.label);
  }
  for (const Json& mark : news.value("add", Json::array())) claim.results.push_back(mark.get<Mark>());
  has_news_ = true;
}

void Claims::take_suggestion(const Action& action) {
  if (job_task_ == Task::Infer) {
    job_task_ = Task::None;
    const Json edit = workspace_.workspace_edit({{job_root_, action.replacements}}, client_.versioned_edits);
    return connection_.request(fmt::format("edit {}", ++edits_sent_), "workspace/applyEdit",
                               {{"label", action.title}, {"edit", edit}});
  }
  std::vector<Mark>& marks = claims_[job_root_].results;
  for (Mark& mark : marks) {
    if (mark.place.file == job_root_ && mark.code == "failed") mark.actions = {action};
  }
  marks.push_back({marks[0].place, kHint, "suggestion", "code action: " + action.title});
}

bool Claims::can_infer(const std::string& root) const {
  return client_.applies_edits && claims_.contains(root) && claims_.at(root).lacks_conjuncts;
}

void Claims::infer(const std::string& root) {
  if (!can_infer(root))
    throw Refusal(kRequestFailed, "conjuncts can be inferred only for a proof that seems to lack some");
  stop_job();
  claims_[root].next = Task::Infer;
}

void Claims::cancel(const Json& token) {
  if (progress_.is_current(token)) finish_job("the check was cancelled");
}

void Claims::finish_job(const std::string& otherwise) {
  job_.reset();
  progress_.end();
  Claim& claim = claims_[job_root_];
  if (job_task_ == Task::Infer)
    connection_.notify("window/showMessage", {{"type", kInformation}, {"message", "simsmt has inferred no conjunct"}});
  if (claim.has_verdict) return;
  claim.results.push_back(
      {{job_root_, read_file(workspace_, job_root_).head}, kWarning, "unknown", "unknown: " + otherwise});
  has_news_ = true;
}

std::vector<Mark> Claims::marks_in(const std::string& file) const {
  std::vector<Mark> found;
  std::set<std::pair<Range, std::string>> seen;
  for (const auto& [root, claim] : claims_) {
    for (const auto* marks : {&claim.loaded.marks, &claim.results}) {
      for (const Mark& mark : *marks) {
        if (mark.place.file == file && seen.emplace(mark.place.range, mark.message).second) found.push_back(mark);
      }
    }
  }
  return found;
}

void Claims::publish() {
  std::set<std::string> files;
  for (const auto& entry : claims_) files.insert(entry.second.loaded.files.begin(), entry.second.loaded.files.end());
  std::map<std::string, Json> now;
  for (const auto& file : files) {
    const Document* document = workspace_.find(file);
    const std::vector<Mark> marks = marks_in(file);
    if (document == nullptr && marks.empty()) continue;
    const std::string uri = workspace_.uri_of(file);
    Json& params = now[uri] = {{"uri", uri}, {"diagnostics", Json::array()}};
    if (document != nullptr && client_.versions) params["version"] = document->version;
    for (const Mark& mark : marks) params["diagnostics"].push_back(diagnostic_of(mark, workspace_, client_));
  }
  const std::string method = "textDocument/publishDiagnostics";
  for (const auto& entry : published_) {
    if (!now.contains(entry.first)) connection_.notify(method, {{"uri", entry.first}, {"diagnostics", Json::array()}});
  }
  for (const auto& [uri, params] : now) {
    if (published_[uri] != params) connection_.notify(method, params);
  }
  published_ = std::move(now);
}

}  // namespace simsmt::lsp
