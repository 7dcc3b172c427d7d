#include "coarsen/derive.h"

#include <numeric>

namespace territory {
namespace {

// Everything but the times, with each area's figures added to its group's.
Problem merged(const Problem& problem, const Mapping& mapping) {
  Problem result;
  result.n = mapping.count;
  result.k = problem.k;
  result.measures = problem.measures;
  result.lower = problem.lower;
  result.upper = problem.upper;
  result.scale = problem.scale;
  result.budget = problem.budget;
  result.stake_scale = problem.stake_scale;
  result.graph = quotient(problem.graph, mapping.group, mapping.count);
  result.locked = restrict_to(problem.locked, mapping);
  result.home = restrict_to(problem.home, mapping);
  result.mass.resize(result.n);
  result.stake.resize(result.n);
  result.activity.resize(static_cast<size_t>(result.n) * result.measures);
  for (int v = 0; v < problem.n; ++v) {
    const int group = mapping.group[v];
    if (group == kNone) continue;
    result.mass[group] += problem.mass[v];
    result.stake[group] += problem.stake[v];
    for (int j = 0; j < result.measures; ++j)
      result.activity[group * result.measures + j] += problem.activity_of(v)[j];
  }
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
  const auto farthest = [&](int from) {
    return *std::ranges::max_element(areas, {}, [&](int v) { return times(from, v); });
  };
  const int a = farthest(start), b = farthest(a);
  std::vector<std::pair<double, int>> keyed;
  for (int v : areas) {
    const double to_a = times(a, v), to_b = times(b, v);
    keyed.emplace_back(to_a * to_a - to_b * to_b, v);
  }
  std::ranges::sort(keyed);
  for (size_t i = 0; i < areas.size(); ++i) areas[i] = keyed[i].second;
}

std::vector<int> spatial_order(const Times& times, int n) {
  std::vector<int> order(n);
  std::iota(order.begin(), order.end(), 0);
  order_range(times, order);
  return order;
}

Mapping cluster(const Problem& problem, const Labels& keep, Random& random) {
  const double heaviest = 0.15;  // of a mean territory
  Labels leader(problem.n, kNone);
  std::vector<double> weight(problem.n), mass = problem.mass;
  for (int v = 0; v < problem.n; ++v) weight[v] = problem.weight(v);
  for (int v : random.permutation(problem.n)) {
    if (leader[v] != kNone) continue;
    int best = v;
    double best_cost = kInfinity;
    for (int u : problem.graph[v]) {
      if (problem.locked[u] != problem.locked[v] || problem.home[u] != problem.home[v]) continue;
      if (!keep.empty() && keep[u] != keep[v]) continue;
      const int other = leader[u] == kNone ? u : leader[u];
      if (weight[other] + weight[v] > heaviest) continue;
      const double cost = (mass[other] + mass[v]) * problem.times(v, u);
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
  Problem coarse = merged(problem, clusters);
  coarse.times = problem.times.contract(clusters, problem.mass, context);
  context.work += 8 * problem.n;
  return coarse;
}

Problem reorder(const Problem& problem, const std::vector<int>& order, Context& context,
                int threads) {
  Mapping mapping{Labels(problem.n, kNone), static_cast<int>(order.size())};
  for (int i = 0; i < mapping.count; ++i) mapping.group[order[i]] = i;
  Problem result = merged(problem, mapping);
  result.times = problem.times.select(order, context, threads);
  return result;
}

Group::Group(const Problem& whole, const Labels& labels, std::vector<int> chosen, Context& context)
    : territories(std::move(chosen)), local(whole.k, kNone) {
  for (size_t i = 0; i < territories.size(); ++i) local[territories[i]] = static_cast<int>(i);
  double spent_for_good = 0;
  for (int v = 0; v < whole.n; ++v) {
    const bool inside = local[labels[v]] != kNone;
    if (inside) areas.push_back(v);
    if (whole.home[v] != kNone && (!inside || local[whole.home[v]] == kNone))
      spent_for_good += whole.spent(v, labels[v]);
  }
  problem = reorder(whole, areas, context, 1);
  problem.k = static_cast<int>(territories.size());
  problem.budget -= spent_for_good;
  problem.lower.clear();
  problem.upper.clear();
  for (int t : territories)
    for (int j = 0; j < whole.measures; ++j) {
      problem.lower.push_back(whole.lower[t * whole.measures + j]);
      problem.upper.push_back(whole.upper[t * whole.measures + j]);
    }
  for (Labels* names : {&problem.locked, &problem.home})
    for (int& t : *names)
      if (t != kNone) t = local[t];
  context.work += whole.n / 4 + 4 * problem.n;
}

Solution Group::cut_from(const Solution& whole) const {
  Solution part;
  for (int v : areas) part.labels.push_back(local[whole.labels[v]]);
  if (whole.prices.empty()) return part;
  for (int t : territories)
    for (int j = 0; j < problem.measures; ++j)
      part.prices.push_back(whole.prices[t * problem.measures + j]);
  part.prices.push_back(whole.prices.back());
  return part;
}

void Group::paste(const Solution& part, Solution& whole) const {
  for (int v = 0; v < problem.n; ++v) whole.labels[areas[v]] = territories[part.labels[v]];
  if (part.prices.empty()) return;
  whole.prices.resize(local.size() * problem.measures + 1);
  for (int t = 0; t < problem.k; ++t)
    for (int j = 0; j < problem.measures; ++j)
      whole.prices[territories[t] * problem.measures + j] = part.prices[t * problem.measures + j];
}

}  // namespace territory
