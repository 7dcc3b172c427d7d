// Simulated annealing on the objective itself. No move disconnects or empties a territory.
#pragma once

#include <vector>

#include "model/context.h"
#include "search/state.h"

namespace territory {

// Each pair is the value at the first and the last sweep over the borders.
struct Schedule {
  int sweeps;
  double hot, cold;    // temperature, in typical changes of the objective
  double soft, stiff;  // of the walls at the bounds
  double margin;       // how many typical areas inside its bounds a load should end
};

// Leaves `state` where the walk ended, which may be slightly out of bounds. Returns the best plan
// within bounds that it passed through, or one without labels.
Solution anneal(State& state, const Schedule& schedule, std::vector<double>& prices,
                Context& context);

}  // namespace territory
