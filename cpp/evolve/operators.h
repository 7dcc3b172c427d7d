// The default variant's ways of changing a plan.
#pragma once

#include "coarsen/indexed_plan.h"
#include "model/context.h"
#include "model/problem.h"

namespace territory {

// Mutation: solves a few adjacent territories again, and keeps the result if it is better.
void regroup(IndexedPlan& plan, Context& context);

// Mutation: closes a cheap territory and divides a dear one elsewhere, and keeps the result if it
// is better. False, at little cost, if the bounds leave no room for that.
bool relocate(IndexedPlan& plan, Context& context);

// Combination: wherever some territories cover the same areas in both parents, the cheaper way.
// Never worse than `fitter`.
Solution best_of_both(const Problem& problem, const Solution& fitter, const Solution& other,
                      Context& context);

// Combination: one region as the donor has it, the rest as the receiver has it, and the seam
// annealed. The child can be worse than both, or have no labels.
Solution transplant(const Problem& problem, const Solution& receiver, const Solution& donor,
                    Context& context);

}  // namespace territory
