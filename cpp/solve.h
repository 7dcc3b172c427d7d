// The engine's entry point. It sees arrays only.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "model/problem.h"

namespace territory {

// Borrowed for the length of the call. See Problem for their meaning.
struct Input {
  int k = 0, measures = 1;
  std::span<const float> times;    // n x n and symmetric, or empty
  std::span<const double> points;  // else n x 3
  std::span<const int> pairs;
  std::span<const double> activity, lower, upper, mass, stake;
  std::span<const int> locked, home;
  double budget = kInfinity;
};

enum class Goal { best, first_feasible };

struct Options {
  bool paper = false;
  double alpha = 0.1;
  Goal goal = Goal::best;
  int threads = 1;
  uint64_t seed = 0;
  double time_limit = kInfinity;
  int64_t generations = 0, work = 0;  // for each island; 0 is no limit
};

struct Result {
  Labels labels;
  Score score;  // with an infinite objective when time ran out before any plan was scored
  std::vector<std::pair<double, double>> history;  // seconds, and the best feasible objective
  int64_t work = 0;
};

// Called in the caller's thread about ten times a second, with the share of the budget used and
// the best plan so far, which has no labels at first. True stops the search.
using Watcher = std::function<bool(double done, const Solution& best)>;

// Throws std::invalid_argument if the arrays do not fit together.
Problem problem_of(const Input& input);

// Never worse than the best of `starts`, in which kNone marks an unassigned area.
Result solve(const Input& input, const Options& options, const std::vector<Labels>& starts = {},
             const Watcher& watcher = {});

}  // namespace territory
