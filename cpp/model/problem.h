// One problem: the whole input, a coarse level of it, or a group of its territories.
#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <string>
#include <vector>

#include "model/bases.h"
#include "model/graph.h"
#include "model/times.h"

namespace territory {

constexpr double kInfinity = std::numeric_limits<double>::infinity();

// What passes unchanged from the input to every problem that is derived from it.
struct Settings {
  std::string objective = "pairs";  // a name in objectives/table.cpp
  int measures = 1;
  bool contiguous = true;
  double border_cost = 0;  // for each unit of length between two territories
  double move_budget = kInfinity;
};

// A plan costs its territories' travel, as the objective's cost model has it, plus their borders
// and the trips from their bases.
struct Problem : Settings {
  int n = 0, k = 0;
  Graph graph;
  Times times;
  Bases bases;
  std::vector<double> mass;          // an area's weight in the objective, above zero
  std::vector<double> activity;      // n x measures
  std::vector<double> lower, upper;  // k x measures
  std::vector<double> scale;         // per measure: 1 / the mean activity of a territory
  // Unless empty, territory t's first load is its activity plus travel_load[t] times its travel.
  std::vector<double> travel_load;
  Labels locked;                   // kNone where free
  std::vector<uint8_t> forbidden;  // n x k, or empty: 1 where an area may not be in a territory
  Labels part, territory_part;     // or empty. An area may only be in a territory of its part.
  Labels current;                  // the territory in the current plan, or kNone
  std::vector<double> move_cost;   // what leaving it takes from the move budget
  double move_scale = 1;

  const double* activity_of(int v) const { return &activity[static_cast<size_t>(v) * measures]; }
  bool has_budget() const { return move_budget < kInfinity; }
  bool has_locks() const {
    return std::ranges::any_of(locked, [](int t) { return t != kNone; });
  }
  bool restricts_areas() const { return !forbidden.empty() || !part.empty(); }
  // Whether it matters which territory lies where, even without locks.
  bool ties_territories_to_places() const { return !bases.row.empty() || restricts_areas(); }
  bool anchors_territories() const {
    return has_locks() || has_budget() || ties_territories_to_places();
  }
  double spent(int v, int t) const {
    return current[v] == kNone || current[v] == t ? 0 : move_cost[v];
  }
  int breaches(int v, int t) const {
    if (!part.empty() && part[v] != territory_part[t]) return 1;
    return forbidden.empty() ? 0 : forbidden[static_cast<size_t>(v) * k + t];
  }
  double base_time(int t, int v) const { return bases.time(times, t, v); }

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
  double overspend(double moved) const { return std::max(0.0, moved - move_budget) * move_scale; }
};

// Lower is better, in this order.
struct Score {
  int surplus_pieces = std::numeric_limits<int>::max();
  double excess = kInfinity;  // in mean territories; an area in a forbidden one counts as a whole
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
  Score score = {};
  // What a unit of load was worth at each bound when the search ended: above zero at an upper
  // bound, below at a lower one. A later search starts from them. May be empty.
  std::vector<double> prices = {};
  std::vector<double> loads = {};  // k x measures, once the plan is scored
  std::vector<double> costs = {};  // k, as a guide: it can lack some of a territory's border
};

}  // namespace territory
