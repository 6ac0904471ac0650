#include "explore/lattice/order.h"

#include <algorithm>
#include <numeric>

namespace simsmt::explore {
namespace {

using Relation = std::vector<std::vector<bool>>;

Relation transitive_closure(const PairResults& pairs) {
  const std::size_t count = pairs.size();
  Relation below(count, std::vector<bool>(count));
  for (std::size_t a = 0; a < count; ++a) {
    for (std::size_t b = 0; b < count; ++b) below[a][b] = pairs[a][b].is_below();
  }
  for (std::size_t middle = 0; middle < count; ++middle) {
    for (std::size_t a = 0; a < count; ++a) {
      for (std::size_t b = 0; below[a][middle] && b < count; ++b) below[a][b] = below[a][b] || below[middle][b];
    }
  }
  return below;
}

std::vector<std::vector<int>> classes_of(const Relation& below) {
  std::vector<int> objects(below.size());
  std::iota(objects.begin(), objects.end(), 0);
  const auto above = [&](int object) { return std::count(below[object].begin(), below[object].end(), true); };
  std::stable_sort(objects.begin(), objects.end(), [&](int a, int b) { return above(a) < above(b); });
  std::vector<std::vector<int>> classes;
  for (const int object : objects) {
    const auto same = std::find_if(classes.begin(), classes.end(), [&](const auto& members) {
      return below[object][members[0]] && below[members[0]][object];
    });
    (same == classes.end() ? classes.emplace_back() : *same).push_back(object);
  }
  return classes;
}

// A proof is the best evidence, and the shorter the better. After that, more calls are better.
std::pair<int, int> weakness(const PairResult& pair) {
  return {static_cast<int>(pair.verdict), pair.verdict == PairVerdict::Proved ? std::ssize(pair.proofs) : -pair.calls};
}

HasseEdge best_edge(const PairResults& pairs, const HasseDiagram& diagram, int lower, int upper) {
  HasseEdge best{lower, upper, diagram.classes[lower][0], diagram.classes[upper][0]};
  for (const int left : diagram.classes[lower]) {
    for (const int right : diagram.classes[upper]) {
      if (weakness(pairs[left][right]) < weakness(pairs[best.left][best.right])) best = {lower, upper, left, right};
    }
  }
  return best;
}

}  // namespace

std::string name_of(PairVerdict verdict) {
  switch (verdict) {
    case PairVerdict::Proved: return "proved";
    case PairVerdict::Holds: return "holds";
    case PairVerdict::Refuted: return "refuted";
    case PairVerdict::Unknown: break;
  }
  return "unknown";
}

PairResults unknown_pairs(std::size_t objects) {
  PairResults pairs(objects, std::vector<PairResult>(objects));
  for (std::size_t object = 0; object < objects; ++object) pairs[object][object].verdict = PairVerdict::Proved;
  return pairs;
}

bool withdraw_contradicted(PairResults& pairs) {
  const Relation below = transitive_closure(pairs);
  const std::size_t count = pairs.size();
  bool any = false;
  const auto withdraw_between = [&](std::size_t a, std::size_t b) {
    for (std::size_t left = 0; left < count; ++left) {
      for (std::size_t right = 0; below[a][left] && right < count; ++right) {
        PairResult& link = pairs[left][right];
        if (!below[right][b] || link.verdict != PairVerdict::Holds || link.calls >= pairs[a][b].calls) continue;
        link.verdict = PairVerdict::Unknown;
        any = true;
      }
    }
  };
  for (std::size_t a = 0; a < count; ++a) {
    for (std::size_t b = 0; b < count; ++b) {
      if (pairs[a][b].verdict == PairVerdict::Refuted && below[a][b]) withdraw_between(a, b);
    }
  }
  return any;
}

HasseDiagram hasse_diagram(const PairResults& pairs) {
  const Relation below = transitive_closure(pairs);
  HasseDiagram diagram{.classes = classes_of(below)};
  const int count = static_cast<int>(diagram.classes.size());
  for (const auto& lower : diagram.classes) {
    auto& row = diagram.below.emplace_back();
    for (const auto& upper : diagram.classes) row.push_back(below[lower[0]][upper[0]]);
  }
  for (int upper = 0; upper < count; ++upper) {
    for (int lower = upper + 1; lower < count; ++lower) {
      bool is_direct = diagram.below[lower][upper];
      for (int middle = upper + 1; middle < lower; ++middle) {
        is_direct = is_direct && !(diagram.below[lower][middle] && diagram.below[middle][upper]);
      }
      if (is_direct) diagram.edges.push_back(best_edge(pairs, diagram, lower, upper));
    }
  }
  return diagram;
}

}  // namespace simsmt::explore
