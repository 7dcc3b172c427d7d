// The territories' bases, and the time from each to every area.
#pragma once

#include <span>
#include <vector>

#include "model/times.h"

namespace territory {

// Territories can share a base. Its times are a row of a table or, where the areas are points,
// distances from a point of its own.
struct Bases {
  Labels row;                  // for each territory, or kNone; empty if there are no bases
  std::vector<double> weight;  // for each territory, in the cost of `BaseTrips`; or empty
  std::vector<float> table;    // bases x n
  std::vector<Point> points;   // instead of the table
  size_t n = 0;

  bool has(int t) const { return !row.empty() && row[t] != kNone; }
  float time(const Times& times, int t, int v) const {
    return points.empty() ? table[row[t] * n + v] : times.from(points[row[t]], v);
  }

  // For some of the territories, and for groups of `areas`, each with its areas' mean time.
  Bases merged(std::span<const int> territories, std::span<const int> areas, const Labels& group,
               std::span<const double> mass, std::span<const double> group_mass) const;
};

}  // namespace territory
