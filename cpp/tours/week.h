// One week's visits, and the day trips that make them.
#pragma once

#include <cstddef>
#include <vector>

namespace territory::tours {

constexpr int kBase = 0;

// Stop 0 is the base, and the others are visits. Times are symmetric.
struct Week {
  int stops = 1;
  std::vector<float> times;    // stops x stops
  std::vector<float> service;  // how long each visit takes
  float day = 0;               // the longest trip, with its visits

  float time(int u, int v) const { return times[static_cast<size_t>(u) * stops + v]; }
};

// From the base, through some visits, to the base.
using Tour = std::vector<int>;

// Clarke and Wright's savings. A visit that is too far for a day keeps a trip of its own.
std::vector<Tour> join_by_savings(const Week& week);

// Moves visits and exchanges the ends of trips, until that saves no more. Trips may end up empty.
void shorten(const Week& week, std::vector<Tour>& tours);

}  // namespace territory::tours
