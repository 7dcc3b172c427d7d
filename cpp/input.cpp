// Checks the caller's arrays and makes a Problem of them.
#include <numeric>
#include <stdexcept>

#include "search/state.h"
#include "solve.h"

namespace territory {
namespace {

// Sums in another order may differ by this much; the judge of the final plan allows twice it.
constexpr double kRounding = 5e-13;

void require(bool holds, const char* what) {
  if (!holds) throw std::invalid_argument(what);
}

bool all_within(std::span<const int> values, int low, int end) {
  return std::ranges::all_of(values, [&](int x) { return low <= x && x < end; });
}

void check(const Input& input) {
  const size_t n = input.mass.size(), measures = input.measures, k = input.k;
  require(n <= kMostAreas, "too many areas");
  require(input.k >= 1 && k <= n && input.measures >= 1, "k must be from 1 to n");
  require(input.times.size() == n * n || (input.times.empty() && input.points.size() == 3 * n),
          "times must be n x n, or points n x 3");
  require(input.activity.size() == n * measures, "activity must be n x measures");
  require(input.lower.size() == k * measures && input.upper.size() == k * measures,
          "bounds must be k x measures");
  require(input.locked.size() == n && input.home.size() == n && input.stake.size() == n,
          "locks, homes and stakes must have length n");
  require(all_within(input.locked, kNone, input.k) && all_within(input.home, kNone, input.k),
          "locks and homes must be from -1 to k - 1");
  require(input.pairs.size() % 2 == 0 && all_within(input.pairs, 0, static_cast<int>(n)),
          "pairs must be from 0 to n - 1");
}

double inverse_mean(double total, int k) { return total > 0 ? k / total : 1; }

}  // namespace

Problem problem_of(const Input& input) {
  check(input);
  Problem problem;
  problem.n = static_cast<int>(input.mass.size());
  problem.k = input.k;
  problem.measures = input.measures;
  problem.graph = graph_of_pairs(problem.n, input.pairs);
  problem.times = input.times.empty() ? Times::of_points(input.points)
                                      : Times::view(input.times.data(), problem.n);
  problem.activity.assign(input.activity.begin(), input.activity.end());
  problem.locked.assign(input.locked.begin(), input.locked.end());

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

  problem.budget = input.budget * (1 + kRounding);
  problem.stake.assign(input.stake.begin(), input.stake.end());
  problem.stake_scale =
      inverse_mean(std::accumulate(input.stake.begin(), input.stake.end(), 0.0), problem.k);
  problem.home.assign(problem.n, kNone);
  if (problem.has_budget()) problem.home.assign(input.home.begin(), input.home.end());
  return problem;
}

}  // namespace territory
