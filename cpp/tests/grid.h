// Generated inputs, and plain versions of what the engine works out cleverly.
#pragma once

#include <numeric>

#include "coarsen/derive.h"
#include "solve.h"

namespace territory::test {

// Areas on a jittered grid, each the neighbour of those beside it.
struct Grid : Input {
  Grid(int width, int height, int k, uint64_t seed, double epsilon = 0.05)
      : n(width * height), k(k) {
    mass.assign(n, 1);
    move_cost.assign(n, 0);
    locked = current = Labels(n, kNone);
    Random random(seed);
    for (int v = 0; v < n; ++v) {
      const int x = v % width, y = v / width;
      points.insert(points.end(), {x + random.uniform() / 2, y + random.uniform() / 2, 0});
      activity.push_back(1 + random.below(9));
      if (x > 0) pairs.insert(pairs.end(), {v - 1, v});
      if (y > 0) pairs.insert(pairs.end(), {v - width, v});
    }
    for (int u = 0; u < n; ++u)
      for (int v = 0; v < n; ++v)
        matrix.push_back(static_cast<float>(
            std::hypot(points[3 * u] - points[3 * v], points[3 * u + 1] - points[3 * v + 1])));
    times = matrix;
    const double mean = std::accumulate(activity.begin(), activity.end(), 0.0) / k;
    lower.assign(k, (1 - epsilon) * mean);
    upper.assign(k, (1 + epsilon) * mean);
  }
  Grid(const Grid&) = delete;  // `times` refers to `matrix`

  // With its own padded matrix, as the search needs.
  Problem problem() const {
    Context context(0);
    return reorder(problem_of(*this), identity(n), context, 1);
  }

  double travel(const Labels& labels, int t) const {
    const auto from = [&](const float* row) {
      double total = 0;
      for (int v = 0; v < n; ++v)
        if (labels[v] == t) total += mass[v] * row[v] * (objective == "inertia" ? row[v] : 1.0);
      return total;
    };
    double pair_sum = 0, least = kInfinity;
    for (int u = 0; u < n; ++u) {
      if (labels[u] != t) continue;
      pair_sum += mass[u] * from(&matrix[u * n]) / 2;
      least = std::min(least, from(&matrix[u * n]));
    }
    if (objective == "pairs") return pair_sum;
    return base_row.empty() || base_row[t] == kNone ? least : from(&base_times[base_row[t] * n]);
  }
  double cost(const Labels& labels) const {
    double total = 0;
    for (int t = 0; t < k; ++t) total += travel(labels, t);
    for (size_t i = 0; i < pair_lengths.size(); ++i)
      if (labels[pairs[2 * i]] != labels[pairs[2 * i + 1]]) total += border_cost * pair_lengths[i];
    for (int v = 0; v < n && !base_weight.empty(); ++v)
      if (const int t = labels[v]; base_row[t] != kNone)
        total += base_weight[t] * mass[v] * base_times[base_row[t] * n + v];
    return total;
  }
  bool connected(const Labels& labels) const {
    std::vector<int> parent = identity(n);
    const auto root = [&](int v) {
      while (parent[v] != v) v = parent[v] = parent[parent[v]];
      return v;
    };
    for (size_t i = 0; i < pairs.size(); i += 2)
      if (labels[pairs[i]] == labels[pairs[i + 1]]) parent[root(pairs[i])] = root(pairs[i + 1]);
    std::vector<int> pieces(k);
    for (int v = 0; v < n; ++v) pieces[labels[v]] += root(v) == v;
    return std::ranges::all_of(pieces, [&](int p) { return p == 1 || (p > 1 && !contiguous); });
  }
  bool feasible(const Labels& labels) const {
    std::vector<double> loads(k);
    double moved = 0;
    for (int v = 0; v < n; ++v) {
      if (locked[v] != kNone && locked[v] != labels[v]) return false;
      if (!forbidden.empty() && forbidden[v * k + labels[v]]) return false;
      loads[labels[v]] += activity[v];
      if (current[v] != kNone && current[v] != labels[v]) moved += move_cost[v];
    }
    for (size_t t = 0; t < travel_load.size(); ++t) loads[t] += travel_load[t] * travel(labels, t);
    for (int t = 0; t < k; ++t)
      if (loads[t] < lower[t] - 1e-9 || loads[t] > upper[t] + 1e-9) return false;
    return moved <= move_budget && connected(labels);
  }
  double enumerated_optimum() const {
    double best = kInfinity;
    Labels labels(n);
    for (int digit = 0; digit < n;) {
      if (feasible(labels)) best = std::min(best, cost(labels));
      for (digit = 0; digit < n && ++labels[digit] == k; ++digit) labels[digit] = 0;
    }
    return best;
  }
  Labels scattered(Random& random) const {
    Labels labels = random.permutation(n);
    for (int& t : labels) t %= k;
    return labels;
  }
  Labels stripes() const {
    Labels labels(n);
    for (int v = 0; v < n; ++v) labels[v] = v * k / n;
    return labels;
  }

  int n, k;
  std::vector<float> matrix;
};

}  // namespace territory::test
