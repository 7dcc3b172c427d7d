// The default variant's ways of changing a plan.
#pragma once

#include <vector>

#include "model/context.h"
#include "model/problem.h"

namespace territory {

// Up to `size` adjacent territories around `first`, preferring those with long shared borders.
std::vector<int> adjacent_territories(const Graph& between, int first, int size, Random& random);

// Mutation: solves a few adjacent territories again, and keeps the result if it is better.
void regroup(const Problem& problem, Solution& plan, Context& context);

// Combination: one region as the donor has it, the rest as the receiver has it, and the seam
// annealed. The child can be worse than both, or have no labels.
Solution transplant(const Problem& problem, const Solution& receiver, const Solution& donor,
                    Context& context);

}  // namespace territory
