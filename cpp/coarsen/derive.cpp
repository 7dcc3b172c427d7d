#include "coarsen/derive.h"

namespace territory {
namespace {

// Everything but the times, with the figures of each of `areas` added to its group's.
Problem merged(const Problem& problem, const std::vector<int>& areas, const Labels& group_of,
               int count, const std::vector<int>& territories) {
  const int measures = problem.measures;
  Problem result;
  static_cast<Settings&>(result) = problem;
  result.n = count;
  result.k = static_cast<int>(territories.size());
  result.scale = problem.scale;
  result.move_scale = problem.move_scale;
  for (int t : territories) {
    for (int i = t * measures; i < (t + 1) * measures; ++i) {
      result.lower.push_back(problem.lower[i]);
      result.upper.push_back(problem.upper[i]);
    }
    if (!problem.part.empty()) result.territory_part.push_back(problem.territory_part[t]);
    if (!problem.travel_load.empty()) result.travel_load.push_back(problem.travel_load[t]);
  }

  result.graph = quotient(problem.graph, areas, group_of, count);
  result.locked.resize(count, kNone);
  result.part.resize(problem.part.empty() ? 0 : count);
  result.current.resize(count);
  result.mass.resize(count);
  result.move_cost.resize(count);
  result.activity.resize(static_cast<size_t>(count) * measures);
  if (!problem.forbidden.empty()) result.forbidden.resize(static_cast<size_t>(count) * result.k);
  for (int v : areas) {
    const int group = group_of[v];
    for (size_t t = 0; t < territories.size() && !problem.forbidden.empty(); ++t)
      result.forbidden[group * territories.size() + t] |= problem.breaches(v, territories[t]);
    if (problem.locked[v] != kNone) result.locked[group] = problem.locked[v];
    if (!problem.part.empty()) result.part[group] = problem.part[v];
    result.current[group] = problem.current[v];
    result.mass[group] += problem.mass[v];
    result.move_cost[group] += problem.move_cost[v];
    for (int j = 0; j < measures; ++j)
      result.activity[group * measures + j] += problem.activity_of(v)[j];
  }
  result.bases = problem.bases.merged(territories, areas, group_of, problem.mass, result.mass);
  return result;
}

void order_range(const Times& times, std::span<int> areas) {
  if (areas.size() <= kChunk) return;
  sort_along_axis(times, areas, areas.back());
  const size_t half = chunks_for(static_cast<int>(areas.size())) / 2 * kChunk;
  order_range(times, areas.first(half));
  order_range(times, areas.subspan(half));
}

}  // namespace

void sort_along_axis(const Times& times, std::span<int> areas, int start) {
  // Not max_element, which works out two times for each area.
  const auto farthest = [&](int from) {
    std::pair<float, int> best(-1, from);
    for (int v : areas)
      if (const float time = times(from, v); time > best.first) best = {time, v};
    return best.second;
  };
  const int a = farthest(start), b = farthest(a);
  std::vector<std::pair<double, int>> keyed;
  keyed.reserve(areas.size());
  for (int v : areas) {
    const double to_a = times(a, v), to_b = times(b, v);
    keyed.emplace_back(to_a * to_a - to_b * to_b, v);
  }
  std::ranges::sort(keyed);
  for (size_t i = 0; i < areas.size(); ++i) areas[i] = keyed[i].second;
}

std::vector<int> spatial_order(const Times& times, int n) {
  std::vector<int> order = identity(n);
  order_range(times, order);
  return order;
}

Mapping cluster(const Problem& problem, const Labels& keep, Random& random) {
  const double heaviest = 0.15;  // of a mean territory
  const Graph& graph = problem.graph;
  const bool by_border = problem.objective == "cut" && !graph.length.empty();
  Labels leader(problem.n, kNone);
  std::vector<double> weight(problem.n), mass = problem.mass;
  for (int v = 0; v < problem.n; ++v) weight[v] = problem.weight(v);
  for (int v : random.permutation(problem.n)) {
    if (leader[v] != kNone) continue;
    int best = v;
    double best_cost = kInfinity;
    for (int arc = graph.first[v]; arc < graph.first[v + 1]; ++arc) {
      const int u = graph.head[arc];
      if (problem.locked[u] != problem.locked[v] || problem.current[u] != problem.current[v])
        continue;
      if (!keep.empty() && keep[u] != keep[v]) continue;
      const int other = leader[u] == kNone ? u : leader[u];
      if (weight[other] + weight[v] > heaviest) continue;
      // Some chance breaks the many ties between borders of equal length.
      const double apart =
          by_border ? (2 + random.uniform()) / graph.length[arc] : problem.times(v, u);
      const double cost = (mass[other] + mass[v]) * apart;
      if (cost < best_cost) {
        best = other;
        best_cost = cost;
      }
    }
    leader[v] = leader[best] = best;
    if (best == v) continue;
    weight[best] += weight[v];
    mass[best] += mass[v];
  }
  return pieces_of(problem.graph, leader);  // numbered by first area, which keeps spatial order
}

Problem contract(const Problem& problem, const Mapping& clusters, Context& context) {
  Problem coarse =
      merged(problem, identity(problem.n), clusters.group, clusters.count, identity(problem.k));
  coarse.times = problem.times.contract(clusters, problem.mass, context);
  context.work += 8 * problem.n;
  return coarse;
}

Problem reorder(const Problem& problem, const std::vector<int>& order, Context& context,
                int threads) {
  Labels position(problem.n);
  for (int i = 0; i < problem.n; ++i) position[order[i]] = i;
  return select(problem, order, position, identity(problem.k), context, threads);
}

Problem select(const Problem& problem, const std::vector<int>& areas, const Labels& position,
               const std::vector<int>& territories, Context& context, int threads) {
  Problem result = merged(problem, areas, position, static_cast<int>(areas.size()), territories);
  result.times = problem.times.select(areas, context, threads);
  return result;
}

}  // namespace territory
