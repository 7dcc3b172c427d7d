// The cost of borders, beside any objective. Each territory pays for half of its own.
#pragma once

#include <span>

#include "cost/cost_model.h"

namespace territory {

class BorderCost {
 public:
  explicit BorderCost(const State& state)
      : labels_(state.labels()),
        graph_(state.problem().graph),
        half_price_(state.problem().border_cost / 2) {}

  bool active() const { return half_price_ > 0; }

  double cost(std::span<const int> members) const {
    double length = 0;
    for (int v : members)
      for (int arc = graph_.first[v]; arc < graph_.first[v + 1]; ++arc)
        if (labels_[graph_.head[arc]] != labels_[v]) length += graph_.length[arc];
    return half_price_ * length;
  }

  Change change(int v, int to) const {
    const int from = labels_[v];
    double all = 0, with_source = 0, with_target = 0;
    for (int arc = graph_.first[v]; arc < graph_.first[v + 1]; ++arc) {
      const int t = labels_[graph_.head[arc]];
      const double length = graph_.length[arc];
      all += length;
      with_source += t == from ? length : 0;
      with_target += t == to ? length : 0;
    }
    return {half_price_ * (2 * with_source - all), half_price_ * (all - 2 * with_target)};
  }

  double delta(std::span<const int> areas, int to) const {
    double total = 0;
    for (size_t i = 0; i < areas.size(); ++i) {
      const Change alone = change(areas[i], to);
      total += alone.source + alone.target;
      // These pairs stay together, though each single move counts them as parted.
      for (int u : areas.first(i)) total -= 2 * between(areas[i], u);
    }
    return total;
  }

  // The cost of the border that two areas share.
  double between(int u, int v) const {
    for (int arc = graph_.first[u]; arc < graph_.first[u + 1]; ++arc)
      if (graph_.head[arc] == v) return 2 * half_price_ * graph_.length[arc];
    return 0;
  }

 private:
  const Labels& labels_;
  const Graph& graph_;
  double half_price_;
};

}  // namespace territory
