// The default variant's ways of changing a plan.
#pragma once

#include "coarsen/indexed_plan.h"
#include "model/context.h"
#include "model/problem.h"

namespace territory {

// Mutation: solves a few adjacent territories again, and keeps the result if it is better.
void regroup(IndexedPlan& plan, Context& context);

// Combination: one region as the donor has it, the rest as the receiver has it, and the seam
// annealed. The child can be worse than both, or have no labels.
Solution transplant(const Problem& problem, const Solution& receiver, const Solution& donor,
                    Context& context);

}  // namespace territory
