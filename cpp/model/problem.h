// One problem: the whole input, a coarse level of it, or a group of its territories.
#pragma once

#include <algorithm>
#include <limits>
#include <vector>

#include "model/graph.h"
#include "model/times.h"

namespace territory {

constexpr double kInfinity = std::numeric_limits<double>::infinity();

// The objective sums mass[u] * mass[v] * times(u, v) over the pairs inside each territory.
// A home base is a locked area with extra mass.
struct Problem {
  int n = 0, k = 0, measures = 1;
  Graph graph;
  Times times;
  std::vector<double> mass;          // above zero
  std::vector<double> activity;      // n x measures
  std::vector<double> lower, upper;  // k x measures
  std::vector<double> scale;         // per measure: 1 / the mean load of a territory
  Labels locked;                     // kNone where free
  Labels home;                       // today's territory, or kNone
  std::vector<double> stake;         // what leaving home takes from the budget
  double budget = kInfinity;
  double stake_scale = 1;

  const double* activity_of(int v) const { return &activity[static_cast<size_t>(v) * measures]; }
  bool has_budget() const { return budget < kInfinity; }
  bool has_locks() const {
    return std::ranges::any_of(locked, [](int t) { return t != kNone; });
  }
  double spent(int v, int t) const { return home[v] == kNone || home[v] == t ? 0 : stake[v]; }

  // All measures as one number, in mean territories.
  double size_of(const double* load) const {
    double size = 0;
    for (int j = 0; j < measures; ++j) size += load[j] * scale[j];
    return size / measures;
  }
  double weight(int v) const { return size_of(activity_of(v)); }
  // What territory t may hold, without letting a huge bound claim everything.
  double room(int t) const {
    const double least = std::max(0.0, size_of(&lower[t * measures]));
    return std::clamp(size_of(&upper[t * measures]), 1e-3, 4 + least);
  }

  // How far a load is out of bounds, in mean territories.
  double excess(int t, int j, double load) const {
    const int i = t * measures + j;
    return std::max(0.0, std::max(load - upper[i], lower[i] - load)) * scale[j];
  }
  double overspend(double moved) const { return std::max(0.0, moved - budget) * stake_scale; }
};

// Lower is better, in this order.
struct Score {
  int surplus_pieces = std::numeric_limits<int>::max();
  double excess = kInfinity;
  double objective = kInfinity;

  bool feasible() const { return surplus_pieces == 0 && excess == 0; }
  // Differences within rounding error are ties.
  bool beats(const Score& other) const {
    if (surplus_pieces != other.surplus_pieces) return surplus_pieces < other.surplus_pieces;
    if ((excess == 0) != (other.excess == 0) || std::abs(excess - other.excess) > 1e-12)
      return excess < other.excess;
    return objective < other.objective * (1 - 1e-12);
  }
};

struct Solution {
  Labels labels;
  Score score;
  // What a unit of load was worth at each bound when the search ended: above zero at an upper
  // bound, below at a lower one. A later search starts from them. May be empty.
  std::vector<double> prices;
};

}  // namespace territory
