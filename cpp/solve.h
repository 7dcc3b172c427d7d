// The engine's entry point. It sees arrays only.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "model/problem.h"

namespace territory {

// See Problem for their meaning. Those from `pair_lengths` on may be empty.
struct Input : Settings {
  std::span<const float> times;  // n x n and symmetric, or empty; borrowed for the call
  std::vector<double> points;    // else n x 3
  std::vector<int> pairs;        // of neighbours
  std::vector<double> mass, activity, lower, upper;

  std::vector<double> pair_lengths;  // 1 each if empty
  Labels locked, current, part, territory_part;
  // For each area the first of those that it stays with. They must agree in `current`. The
  // objective that is reported leaves out the trips inside such a group.
  Labels together;
  std::vector<uint8_t> forbidden;
  std::vector<double> move_cost;
  std::vector<double> travel_load;
  Labels base_row;
  std::vector<double> base_weight;
  std::vector<float> base_times;    // bases x n
  std::vector<double> base_points;  // or, beside `points`, bases x 3
};

struct Options {
  bool paper = false;
  double alpha = 0.1;
  std::vector<int> paper_pairs = {};  // the graph that it cuts; if empty, the neighbours
  bool first_feasible = false;        // ends the search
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
