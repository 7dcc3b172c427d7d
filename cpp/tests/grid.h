// Generated inputs, and plain versions of what the engine works out cleverly.
#pragma once

#include <numeric>

#include "coarsen/derive.h"
#include "solve.h"

namespace territory::test {

// Areas on a jittered grid, each the neighbour of those beside it.
struct Grid {
  Grid(int width, int height, int k, uint64_t seed, double epsilon = 0.05)
      : n(width * height), k(k), mass(n, 1), stake(n), locked(n, kNone), home(n, kNone) {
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
        times.push_back(static_cast<float>(
            std::hypot(points[3 * u] - points[3 * v], points[3 * u + 1] - points[3 * v + 1])));
    const double mean = std::accumulate(activity.begin(), activity.end(), 0.0) / k;
    lower.assign(k, (1 - epsilon) * mean);
    upper.assign(k, (1 + epsilon) * mean);
  }

  Input input() const {
    return {k, 1, times, points, pairs, activity, lower, upper, mass, stake, locked, home, budget};
  }
  // With its own padded matrix, as the search needs.
  Problem problem() const {
    std::vector<int> order(n);
    std::iota(order.begin(), order.end(), 0);
    Context context(0);
    return reorder(problem_of(input()), order, context, 1);
  }

  double objective(const Labels& labels) const {
    double total = 0;
    for (int u = 0; u < n; ++u)
      for (int v = 0; v < u; ++v)
        if (labels[u] == labels[v]) total += mass[u] * mass[v] * times[u * n + v];
    return total;
  }
  bool connected(const Labels& labels) const {
    std::vector<int> parent(n);
    std::iota(parent.begin(), parent.end(), 0);
    const auto root = [&](int v) {
      while (parent[v] != v) v = parent[v] = parent[parent[v]];
      return v;
    };
    for (size_t i = 0; i < pairs.size(); i += 2)
      if (labels[pairs[i]] == labels[pairs[i + 1]]) parent[root(pairs[i])] = root(pairs[i + 1]);
    std::vector<int> pieces(k);
    for (int v = 0; v < n; ++v) pieces[labels[v]] += root(v) == v;
    return pieces == std::vector<int>(k, 1);
  }
  bool feasible(const Labels& labels) const {
    std::vector<double> loads(k);
    double moved = 0;
    for (int v = 0; v < n; ++v) {
      if (locked[v] != kNone && locked[v] != labels[v]) return false;
      loads[labels[v]] += activity[v];
      if (home[v] != kNone && home[v] != labels[v]) moved += stake[v];
    }
    for (int t = 0; t < k; ++t)
      if (loads[t] < lower[t] - 1e-9 || loads[t] > upper[t] + 1e-9) return false;
    return moved <= budget && connected(labels);
  }
  Labels scattered(Random& random) const {
    Labels labels = random.permutation(n);
    for (int& t : labels) t %= k;
    return labels;
  }

  int n, k;
  std::vector<float> times;
  std::vector<double> points, activity, lower, upper, mass, stake;
  std::vector<int> pairs, locked, home;
  double budget = kInfinity;
};

}  // namespace territory::test
