// What is left to try on a plan that annealing and chains have not brought within bounds.
#pragma once

#include "model/context.h"
#include "model/problem.h"

namespace territory {

// Mutates around the territories that are out of bounds, for as long as that helps.
void regroup_faults(const Problem& problem, Solution& plan, Context& context);

// Where the neighbour graph is nearly a tree, a territory in a dead end can change only by a whole
// branch, and the room for that may be far away. This forces a branch across the border of each
// territory that is out of bounds, and anneals the whole plan around that. It can end worse.
Solution force_branches(const Problem& problem, const Solution& plan, Context& context);

}  // namespace territory
