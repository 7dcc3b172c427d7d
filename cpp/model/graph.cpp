#include "model/graph.h"

#include <algorithm>

namespace territory {

Graph graph_of_pairs(int n, std::span<const int> pairs) {
  std::vector<std::vector<int>> lists(n);
  for (size_t i = 0; i + 1 < pairs.size(); i += 2) {
    if (pairs[i] == pairs[i + 1]) continue;
    lists[pairs[i]].push_back(pairs[i + 1]);
    lists[pairs[i + 1]].push_back(pairs[i]);
  }
  Graph graph;
  for (auto& list : lists) {
    std::sort(list.begin(), list.end());
    graph.head.insert(graph.head.end(), list.begin(), std::unique(list.begin(), list.end()));
    graph.first.push_back(static_cast<int>(graph.head.size()));
  }
  graph.weight.assign(graph.head.size(), 1);
  return graph;
}

std::vector<std::vector<int>> members_of(const Labels& labels, int count) {
  std::vector<std::vector<int>> members(count);
  for (size_t v = 0; v < labels.size(); ++v)
    if (labels[v] != kNone) members[labels[v]].push_back(static_cast<int>(v));
  return members;
}

Graph quotient(const Graph& graph, const Labels& labels, int count) {
  std::vector<int> first_member(count, kNone), next_member(graph.size());
  for (int v = graph.size() - 1; v >= 0; --v)
    if (labels[v] != kNone) next_member[v] = std::exchange(first_member[labels[v]], v);

  Graph result;
  std::vector<int> arc_to(count, kNone);
  for (int group = 0; group < count; ++group) {
    for (int v = first_member[group]; v != kNone; v = next_member[v]) {
      for (int arc = graph.first[v]; arc < graph.first[v + 1]; ++arc) {
        const int other = labels[graph.head[arc]];
        if (other == kNone || other == group) continue;
        if (arc_to[other] < result.first.back()) {
          arc_to[other] = static_cast<int>(result.head.size());
          result.head.push_back(other);
          result.weight.push_back(0);
        }
        result.weight[arc_to[other]] += graph.weight[arc];
      }
    }
    result.first.push_back(static_cast<int>(result.head.size()));
  }
  return result;
}

Mapping pieces_of(const Graph& graph, const Labels& labels, const Labels* other) {
  Mapping pieces{Labels(graph.size(), kNone)};
  std::vector<int> stack;
  for (int root = 0; root < graph.size(); ++root) {
    if (pieces.group[root] != kNone || labels[root] == kNone) continue;
    pieces.group[root] = pieces.count;
    stack.push_back(root);
    while (!stack.empty()) {
      const int v = stack.back();
      stack.pop_back();
      for (int u : graph[v]) {
        if (pieces.group[u] != kNone || labels[u] != labels[v]) continue;
        if (other && (*other)[u] != (*other)[v]) continue;
        pieces.group[u] = pieces.count;
        stack.push_back(u);
      }
    }
    ++pieces.count;
  }
  return pieces;
}

Labels project(const Labels& coarse, const Mapping& mapping) {
  Labels fine(mapping.group.size(), kNone);
  for (size_t v = 0; v < fine.size(); ++v)
    if (mapping.group[v] != kNone) fine[v] = coarse[mapping.group[v]];
  return fine;
}

Labels restrict_to(const Labels& fine, const Mapping& mapping) {
  Labels coarse(mapping.count, kNone);
  for (size_t v = 0; v < fine.size(); ++v)
    if (mapping.group[v] != kNone) coarse[mapping.group[v]] = fine[v];
  return coarse;
}

}  // namespace territory
