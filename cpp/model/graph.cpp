#include "model/graph.h"

#include <algorithm>
#include <numeric>

namespace territory {

Graph graph_of_pairs(int n, std::span<const int> pairs, std::span<const double> lengths) {
  std::vector<std::vector<std::pair<int, double>>> lists(n);
  for (size_t i = 0; i + 1 < pairs.size(); i += 2) {
    if (pairs[i] == pairs[i + 1]) continue;
    const double length = lengths.empty() ? 0 : lengths[i / 2];
    lists[pairs[i]].emplace_back(pairs[i + 1], length);
    lists[pairs[i + 1]].emplace_back(pairs[i], length);
  }
  Graph graph;
  for (auto& list : lists) {
    std::ranges::sort(list);
    for (size_t i = 0; i < list.size(); ++i) {
      if (i + 1 < list.size() && list[i + 1].first == list[i].first) continue;
      graph.head.push_back(list[i].first);
      if (!lengths.empty()) graph.length.push_back(list[i].second);
    }
    graph.first.push_back(static_cast<int>(graph.head.size()));
  }
  graph.weight.assign(graph.head.size(), 1);
  return graph;
}

std::vector<int> identity(int n) {
  std::vector<int> numbers(n);
  std::iota(numbers.begin(), numbers.end(), 0);
  return numbers;
}

std::vector<std::vector<int>> members_of(const Labels& labels, int count) {
  std::vector<std::vector<int>> members(count);
  for (size_t v = 0; v < labels.size(); ++v)
    if (labels[v] != kNone) members[labels[v]].push_back(static_cast<int>(v));
  return members;
}

Graph quotient(const Graph& graph, const Labels& labels, int count) {
  return quotient(graph, identity(graph.size()), labels, count);
}

Graph quotient(const Graph& graph, std::span<const int> areas, const Labels& labels, int count) {
  std::vector<int> first_member(count, kNone), next_member(areas.size());
  for (int i = static_cast<int>(areas.size()) - 1; i >= 0; --i)
    if (const int group = labels[areas[i]]; group != kNone)
      next_member[i] = std::exchange(first_member[group], i);

  const bool measured = !graph.length.empty();
  Graph result;
  std::vector<int> arc_to(count, kNone);
  for (int group = 0; group < count; ++group) {
    for (int i = first_member[group]; i != kNone; i = next_member[i]) {
      const int v = areas[i];
      for (int arc = graph.first[v]; arc < graph.first[v + 1]; ++arc) {
        const int other = labels[graph.head[arc]];
        if (other == kNone || other == group) continue;
        if (arc_to[other] < result.first.back()) {
          arc_to[other] = static_cast<int>(result.head.size());
          result.head.push_back(other);
          result.weight.push_back(0);
          if (measured) result.length.push_back(0);
        }
        result.weight[arc_to[other]] += graph.weight[arc];
        if (measured) result.length[arc_to[other]] += graph.length[arc];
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
