#include "check/lattice.h"

#include <fmt/format.h>

#include <algorithm>

#include "check/progress.h"
#include "check/proof_library.h"
#include "check/prove.h"
#include "explore/progress/loop_free.h"
#include "model/loader.h"
#include "model/roles.h"
#include "syntax/diagnostics.h"

namespace simsmt::check {
namespace {

using explore::PairResult;
using explore::PairVerdict;
using explore::ProgressVerdict;

// The fewest with which two processes tell the time-stamped queue from the Herlihy-Wing queue.
constexpr int kDefaultCalls = 5;
constexpr std::int64_t kDefaultMostStates = 3'000'000;
constexpr double kSecondsForFailureGoal = 1;

std::vector<LatticeObject> load_objects(const std::vector<std::string>& terms, model::Loader& loader) {
  std::vector<LatticeObject> objects;
  for (const auto& term : terms) {
    if (std::count(terms.begin(), terms.end(), term) > 1) syntax::fail({}, fmt::format("`{}` is given twice", term));
    const model::ObjectRef object = loader.object(term, model::Purpose::Run);
    for (const auto& other : objects) {
      match_methods(*other.object, *object);
      match_methods(*object, *other.object);
    }
    objects.push_back({object->name, term, object});
  }
  loader.constants().require_all_used();
  for (auto& object : objects) {
    for (const auto& other : objects) object.object = with_roles_of(object.object, *other.object);
    const auto is_namesake = [&](const auto& other) {
      return other.object->name == object.name || other.term == object.name;
    };
    if (std::count_if(objects.begin(), objects.end(), is_namesake) > 1) object.name = object.term;
  }
  return objects;
}

void add_objects(std::vector<LatticeObject> objects, const model::Constants& constants, LatticeReport& result,
                 const Settings& settings) {
  explore::ProgressOptions options{.bounds = result.bounds};
  options.bounds.calls = 0;
  if (options.bounds.values == 0) options.bounds.values = explore::ProgressOptions::kDefaultValues;
  explore::Budget budget;
  for (LatticeObject& object : objects) {
    object.progress = progress_of(object.term, object.object, constants, options, budget, settings);
    const bool is_out = result.restriction && object.progress.claim(*result.restriction).violation;
    (is_out ? result.left_out : result.objects).push_back(std::move(object));
  }
}

explore::PairResults proved_pairs(ProofLibrary& library, const std::vector<LatticeObject>& objects) {
  std::vector<std::optional<std::string>> contents;
  contents.reserve(objects.size());
  for (const auto& object : objects) contents.push_back(library.content_of(object.term));
  explore::PairResults pairs = explore::unknown_pairs(objects.size());
  for (std::size_t left = 0; left < objects.size(); ++left) {
    for (std::size_t right = 0; right < objects.size(); ++right) {
      const auto& from = contents[left];
      const auto& to = contents[right];
      const auto chain = from && to ? library.chain(*from, *to) : std::nullopt;
      if (chain) pairs[left][right] = {.verdict = explore::PairVerdict::Proved, .proofs = *chain};
    }
  }
  return pairs;
}

// For all sizes. A proof shows it of its left side, apart from the code that a `legal` statement stands for there.
bool never_fails(const LatticeObject& object, const std::vector<explore::PairResult>& as_left,
                 const model::Constants& constants, const Settings& settings) {
  const auto is_safe = [&](const model::ObjectRef& each) {
    auto conditions = symbolic::conditions_for(each);
    solver::Settings brief = solver_settings(settings);
    brief.timeout = kSecondsForFailureGoal;
    return prove(conditions, {brief}).verdict == Verdict::Proved;
  };
  const auto has_safe_code = [&](const model::SpecRef& spec) {
    return !explore::has_assertions(*spec->atomic) || is_safe(spec->atomic);
  };
  if (!explore::has_assertions(*object.object)) return true;
  const bool has_proof =
      std::any_of(as_left.begin(), as_left.end(), [](const auto& pair) { return !pair.proofs.empty(); });
  bool proved = false;
  syntax::succeeds([&] {
    const auto written = model::Loader(settings.shipped, {}, constants).object(object.term, model::Purpose::Prove);
    const auto& specs = written->rests_on;
    proved = has_proof ? std::all_of(specs.begin(), specs.end(), has_safe_code) : is_safe(written);
  });
  return proved;
}

}  // namespace

LatticeReport build_lattice(const LatticeRequest& request, const Settings& settings,
                            const std::function<explore::Budget&()>& start_games) {
  LatticeReport result{.restriction = request.restriction, .bounds = request.bounds};
  if (result.bounds.calls == 0) result.bounds.calls = kDefaultCalls;
  model::Loader loader(settings.shipped, settings.note, model::Constants(settings.constants));
  std::vector<LatticeObject> loaded = load_objects(request.terms, loader);
  // An object may take a constant from one before it, so all that is proved of it is read with these.
  const model::Constants& constants = loader.constants();
  result.constants = constants.in_runs();
  ProofLibrary library(request.proofs, constants, settings);
  add_objects(std::move(loaded), constants, result, settings);
  explore::PairResults proved = proved_pairs(library, result.objects);
  for (std::size_t i = 0; i < proved.size(); ++i)
    result.objects[i].never_fails = never_fails(result.objects[i], proved[i], constants, settings);
  result.rejected_proofs = library.rejected();
  result.rests_on = library.rests_on();
  result.wrong_legal = library.wrong_legal();

  std::vector<model::ObjectRef> objects;
  objects.reserve(result.objects.size());
  for (const auto& object : result.objects) objects.push_back(object.object);
  const auto most_states = request.bounds.calls == 0 ? std::optional(kDefaultMostStates) : std::nullopt;
  result.tournament = explore::play_tournament(objects, std::move(proved), result.bounds, most_states, start_games());
  for (const auto& row : result.tournament.pairs) {
    for (const auto& pair : row) result.bounds.repeats = result.bounds.repeats || pair.repeats;
  }
  result.diagram = explore::hasse_diagram(result.tournament.pairs);
  return result;
}

ClassProgress progress_of_class(const LatticeReport& report, const std::vector<int>& members) {
  ClassProgress progress;
  for (const auto property : explore::kProgressProperties) {
    bool undecided = false;
    for (const int member : members) {
      const explore::ProgressReport& known = report.objects[member].progress;
      if (known.has(property)) progress.property = property;
      progress.proved = progress.proved || known.claim(property).verdict == ProgressVerdict::Proved;
      undecided = undecided || (!known.has(property) && known.claim(property).verdict != ProgressVerdict::Refuted);
    }
    if (progress.property) break;
    progress.stronger_is_undecided = progress.stronger_is_undecided || undecided;
  }
  return progress;
}

const PairResult& weakest_link(const LatticeReport& report, const std::vector<int>& members) {
  const PairResult* weakest = &report.pair(members[0], members[0]);
  for (const int left : members) {
    for (const int right : members) {
      const PairResult& pair = report.pair(left, right);
      if (std::pair(pair.verdict, -pair.calls) > std::pair(weakest->verdict, -weakest->calls)) weakest = &pair;
    }
  }
  return *weakest;
}

std::string lattice_verdict(const LatticeReport& report) {
  if (report.tournament.failure) return "failed";
  bool bounded = false;
  for (int i = 0; i < std::ssize(report.objects); ++i) {
    if (report.objects[i].never_fails) continue;
    if (report.pair(i, i).calls == 0 || !report.tournament.reason.empty()) return "unknown";
    bounded = true;
  }
  for (const auto& row : report.tournament.pairs) {
    for (const PairResult& pair : row) {
      if (pair.verdict == PairVerdict::Unknown) return "unknown";
      bounded = bounded || pair.verdict == PairVerdict::Holds;
    }
  }
  for (const auto& members : report.diagram.classes) {
    if (!report.restriction) break;
    const ClassProgress progress = progress_of_class(report, members);
    if (!progress.property || *progress.property > *report.restriction) return "unknown";
    bounded = bounded || !progress.proved;
  }
  return bounded ? "holds" : "proved";
}

}  // namespace simsmt::check
