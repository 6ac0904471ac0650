#include "explore/progress/cycles.h"

#include <algorithm>
#include <stdexcept>

namespace simsmt::explore {
namespace {

constexpr int kNone = -1;

// Tarjan's algorithm with a stack of its own, since paths can be as long as the graph.
std::vector<int> strong_components(const MoveEdges& edges, const EdgeTest& allowed) {
  std::vector<int> component(edges.size(), kNone);
  std::vector<int> order(edges.size(), kNone);
  std::vector<int> low(edges.size());
  std::vector<int> open;
  std::vector<std::pair<int, std::size_t>> path;  // a state and its next edge
  int visited = 0;
  const auto enter = [&](int state) {
    order[state] = low[state] = visited++;
    open.push_back(state);
    path.emplace_back(state, 0);
  };
  for (int root = 0; root < static_cast<int>(edges.size()); ++root) {
    if (order[root] == kNone) enter(root);
    while (!path.empty()) {
      const int state = path.back().first;
      if (path.back().second < edges[state].size()) {
        const MoveEdge& edge = edges[state][path.back().second++];
        if (!allowed(edge) || component[edge.to] != kNone) continue;
        if (order[edge.to] == kNone) {
          enter(edge.to);
        } else {
          low[state] = std::min(low[state], order[edge.to]);
        }
        continue;
      }
      path.pop_back();
      if (!path.empty()) low[path.back().first] = std::min(low[path.back().first], low[state]);
      while (low[state] == order[state] && component[state] == kNone) {
        component[open.back()] = state;
        open.pop_back();
      }
    }
  }
  return component;
}

}  // namespace

std::vector<MoveEdge> shortest_path(const MoveEdges& edges, int from, int to, const EdgeTest& allowed) {
  std::vector<const MoveEdge*> reached_by(edges.size());
  std::vector<int> queue = {from};
  for (std::size_t next = 0; from != to && !reached_by[to]; ++next) {
    if (next == queue.size()) throw std::logic_error("a state of the graph cannot be reached");
    for (const MoveEdge& edge : edges[queue[next]]) {
      if (edge.to == from || reached_by[edge.to] || !allowed(edge)) continue;
      reached_by[edge.to] = &edge;
      queue.push_back(edge.to);
    }
  }
  std::vector<MoveEdge> path;
  for (int state = to; state != from; state = path.back().from) path.push_back(*reached_by[state]);
  std::reverse(path.begin(), path.end());
  return path;
}

std::optional<std::vector<MoveEdge>> find_cycle(const MoveEdges& edges, const EdgeTest& allowed,
                                                const EdgeTest& required) {
  const std::vector<int> component = strong_components(edges, allowed);
  std::optional<std::vector<MoveEdge>> shortest;
  for (std::size_t state = 0; state < edges.size() && !shortest; ++state) {
    for (const MoveEdge& edge : edges[state]) {
      if (component[edge.from] != component[edge.to] || !allowed(edge) || !required(edge)) continue;
      std::vector<MoveEdge> cycle = shortest_path(edges, edge.to, edge.from, allowed);
      cycle.insert(cycle.begin(), edge);
      if (!shortest || cycle.size() < shortest->size()) shortest = std::move(cycle);
    }
  }
  return shortest;
}

}  // namespace simsmt::explore
