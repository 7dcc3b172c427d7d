// Chains of moves: a territory hands an area to its neighbour, which hands one on, and so forth.
// They carry load through full territories, where no single move can.
#pragma once

#include "model/context.h"
#include "search/border_moves.h"
#include "search/state.h"

namespace territory {

// Brings loads and the move budget within bounds, as far as chains can, at little cost.
void rebalance(State& state, Context& context, Contiguity contiguity = Contiguity::keep);

// Applies short chains and cycles that lower the objective, until there are none.
void polish(State& state, Context& context);

}  // namespace territory
