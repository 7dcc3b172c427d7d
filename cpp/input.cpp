// Checks the caller's arrays and makes a Problem of them.
#include <numeric>
#include <stdexcept>

#include "solve.h"

namespace territory {
namespace {

// Sums in another order may differ by this much; the judge of the final plan allows twice it.
constexpr double kRounding = 5e-13;

void require(bool holds, const char* what) {
  if (!holds) throw std::invalid_argument(what);
}

bool all_within(std::span<const int> values, int low, size_t end) {
  return std::ranges::all_of(values, [&](int x) { return low <= x && std::cmp_less(x, end); });
}

bool empty_or(const auto& values, size_t size) { return values.empty() || values.size() == size; }

template <class T>
std::vector<T> or_filled(const std::vector<T>& values, size_t size, T usual) {
  return values.empty() ? std::vector<T>(size, usual) : values;
}

size_t territories(const Input& input) { return input.upper.size() / input.measures; }

void check(const Input& input) {
  require(input.measures >= 1, "there must be a measure");
  const size_t n = input.mass.size(), measures = input.measures, k = territories(input);
  require(k >= 1 && k <= n, "k must be from 1 to n");
  require(input.times.size() == n * n || (input.times.empty() && input.points.size() == 3 * n),
          "times must be n x n, or points n x 3");
  require(input.activity.size() == n * measures, "activity must be n x measures");
  require(input.lower.size() == k * measures && input.upper.size() == k * measures,
          "bounds must be k x measures");
  require(empty_or(input.locked, n) && empty_or(input.current, n) && empty_or(input.move_cost, n),
          "locked, current and move_cost must have length n");
  require(all_within(input.locked, kNone, k) && all_within(input.current, kNone, k),
          "locked and current must be from -1 to k - 1");
  require(input.pairs.size() % 2 == 0 && all_within(input.pairs, 0, n),
          "pairs must be from 0 to n - 1");
  require(empty_or(input.pair_lengths, input.pairs.size() / 2), "each pair must have one length");
  require(empty_or(input.forbidden, n * k), "forbidden must be n x k");
  require(empty_or(input.part, n) && input.territory_part.size() == (input.part.empty() ? 0 : k),
          "part and territory_part must have lengths n and k");
  require(empty_or(input.together, n) && all_within(input.together, 0, n),
          "together must be n numbers from 0 to n - 1");
  require(empty_or(input.travel_load, k), "travel_load must have length k");
}

Bases bases_of(const Input& input) {
  const size_t n = input.mass.size(), k = territories(input);
  require(input.base_times.size() % n == 0 && input.base_points.size() % 3 == 0,
          "base_times must be bases x n, or base_points bases x 3");
  require(input.base_points.empty() || input.times.empty(), "base_points need points, not times");
  require(empty_or(input.base_row, k) && empty_or(input.base_weight, input.base_row.size()),
          "base_row and base_weight must have length k");
  Bases bases{input.base_row, input.base_weight, input.base_times, {}, n};
  bases.points.resize(input.base_points.size() / 3);
  for (size_t i = 0; i < input.base_points.size(); ++i)
    bases.points[i / 3][i % 3] = static_cast<float>(input.base_points[i] - input.points[i % 3]);
  const size_t count = bases.points.empty() ? bases.table.size() / n : bases.points.size();
  require(all_within(bases.row, kNone, count), "base_row must be -1 or one of the bases");
  return bases;
}

// Without the pairs between two parts, which no move may follow.
Graph graph_of(const Input& input) {
  std::vector<int> pairs;
  std::vector<double> lengths;
  for (size_t i = 0; i < input.pairs.size() / 2; ++i) {
    const int u = input.pairs[2 * i], v = input.pairs[2 * i + 1];
    if (!input.part.empty() && input.part[u] != input.part[v]) continue;
    pairs.insert(pairs.end(), {u, v});
    if (input.border_cost > 0)
      lengths.push_back(input.pair_lengths.empty() ? 1 : input.pair_lengths[i]);
  }
  return graph_of_pairs(static_cast<int>(input.mass.size()), pairs, lengths);
}

double inverse_mean(double total, int k) { return total > 0 ? k / total : 1; }

}  // namespace

Problem problem_of(const Input& input) {
  check(input);
  Problem problem;
  static_cast<Settings&>(problem) = input;
  problem.n = static_cast<int>(input.mass.size());
  problem.k = static_cast<int>(territories(input));
  problem.graph = graph_of(input);
  problem.times = input.times.empty() ? Times::of_points(input.points)
                                      : Times::view(input.times.data(), problem.n);
  problem.bases = bases_of(input);
  problem.activity = input.activity;
  problem.forbidden = input.forbidden;
  problem.part = input.part;
  problem.territory_part = input.territory_part;
  problem.travel_load = input.travel_load;
  problem.locked = or_filled(input.locked, problem.n, kNone);

  // An area without mass would cost nothing anywhere. A trace of it keeps the area near its like.
  const double heaviest = std::ranges::max(input.mass);
  double lightest = heaviest > 0 ? heaviest : 1;
  for (double mass : input.mass)
    if (mass > 0) lightest = std::min(lightest, mass);
  for (double mass : input.mass) problem.mass.push_back(mass > 0 ? mass : 1e-8 * lightest);

  problem.scale.resize(problem.measures);
  for (size_t i = 0; i < input.activity.size(); ++i)
    problem.scale[i % problem.measures] += input.activity[i];
  for (double& scale : problem.scale) scale = inverse_mean(scale, problem.k);
  for (double bound : input.upper) problem.upper.push_back(bound * (1 + kRounding));
  for (double bound : input.lower)
    problem.lower.push_back(bound > 0 ? bound * (1 - kRounding) : -kInfinity);

  problem.move_budget = input.move_budget * (1 + kRounding);
  problem.move_cost = or_filled(input.move_cost, problem.n, 0.0);
  problem.move_scale =
      inverse_mean(std::accumulate(input.move_cost.begin(), input.move_cost.end(), 0.0), problem.k);
  problem.current = or_filled(problem.has_budget() ? input.current : Labels(), problem.n, kNone);
  return problem;
}

}  // namespace territory
