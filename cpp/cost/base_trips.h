// The cost of the trips from a territory's base to its areas, beside any objective.
#pragma once

#include <span>

#include "model/problem.h"

namespace territory {

class BaseTrips {
 public:
  explicit BaseTrips(const Problem& problem)
      : problem_(problem), active_(!problem.bases.weight.empty()) {}

  bool active() const { return active_; }

  double cost(int v, int t) const {
    if (!problem_.bases.has(t)) return 0;
    return problem_.bases.weight[t] * problem_.mass[v] * problem_.base_time(t, v);
  }
  double cost(std::span<const int> areas, int t) const {
    double total = 0;
    for (int v : areas) total += cost(v, t);
    return total;
  }

 private:
  const Problem& problem_;
  bool active_;
};

}  // namespace territory
