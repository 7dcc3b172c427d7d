// What the search asks of an objective.
#pragma once

#include <concepts>
#include <span>

#include "model/state.h"

namespace territory {

// What a move does to the cost of the territory that it leaves, and of the one that it enters.
struct Change {
  double source = 0, target = 0;
};

// A cost model keeps each territory's travel. The search goes by its prices but records only its
// costs, so a price may be an estimate.
template <class Model>
concept CostModel =
    requires(Model model, const State& state, int v, int t, std::span<const int> areas) {
      Model(state);
      { model.cost(t) } -> std::same_as<double>;
      // The price of moving one area, or several of one territory, to t.
      { model.change(v, t) } -> std::same_as<Change>;
      { model.change(areas, t) } -> std::same_as<Change>;
      // What two moves cost beyond their prices, when the first area joins t as the second leaves
      // it.
      { model.interaction(t, v, v) } -> std::same_as<double>;
      // Told once the state has moved v from the one territory to the other.
      model.moved(v, t, t);
      // Called every few sweeps, for upkeep that is too dear for each move. Costs may fall.
      model.refresh();
      // Called before a plan is scored. Costs should then be exact, and never too low.
      model.settle();
    };

}  // namespace territory
