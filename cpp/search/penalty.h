// The cost of being out of bounds while annealing: an augmented Lagrangian.
//
// Good plans hold many territories right at a bound. Each bound therefore has a price, which keeps
// the load hovering there, and only a soft wall around it, which lets areas pass through.
#pragma once

#include <vector>

#include "cost/pricing.h"

namespace territory {

class Penalty {
 public:
  // `prices` is read now and kept up to date: k x measures, then one for the move budget.
  Penalty(const State& state, std::vector<double>& prices);

  // Moves the prices towards what holds each load `margin` typical areas inside its bounds.
  void update(double stiffness, double margin, double step);

  // The size of a typical change of the objective at this territory's border.
  double unit(int t) const { return units_[t]; }

  [[gnu::always_inline]] double delta(int from, int to, const Price& price) const {
    double total = delta(from, to, 0, price);
    for (int j = 1; j < problem_.measures; ++j) total += delta(from, to, j, price);
    if (price.spending != 0) total += walls_.back().delta(state_.moved(), price.spending);
    return total;
  }

 private:
  struct Wall {
    double low = 0, high = 0, stiffness = 0;

    [[gnu::always_inline]] double depth(double load) const {
      return load - std::min(std::max(load, low), high);
    }
    [[gnu::always_inline]] double delta(double load, double change) const {
      const double before = depth(load), after = depth(load + change);
      return stiffness * (after * after - before * before);
    }
  };

  [[gnu::always_inline]] double delta(int from, int to, int j, const Price& price) const {
    const int source = from * problem_.measures + j, target = to * problem_.measures + j;
    const std::vector<double>& loads = state_.loads().values();
    return walls_[source].delta(loads[source], price.source_load(j)) +
           walls_[target].delta(loads[target], price.target_load(j));
  }
  void place(size_t i, double load, double lower, double upper, double scale, double stiffness,
             double margin, double step);

  const State& state_;
  const Problem& problem_;
  std::vector<double>& prices_;
  std::vector<Wall> walls_;
  std::vector<double> units_;
};

}  // namespace territory
