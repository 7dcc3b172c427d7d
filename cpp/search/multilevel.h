// Annealing from a coarse level down to the areas themselves. Coarse levels settle the layout
// cheaply; the finest settles the borders and the bounds.
#pragma once

#include "construct/start.h"
#include "model/context.h"
#include "model/problem.h"

namespace territory {

struct Effort {
  double sweeps = 1;  // a factor on the length of every anneal
  // A plan that ends far above this objective is not worth finishing.
  double rival = kInfinity;
  double layout = 1;  // a further factor for the coarse levels
};

// A new plan. Its score is the worst possible if the search was stopped before it had one.
Solution design(const Problem& problem, Start start, const Effort& effort, Context& context);

// Reworks a connected plan from up to `depth` levels above the areas. The result can be worse.
Solution rework(const Problem& problem, Solution plan, int depth, double heat, const Effort& effort,
                Context& context);

// The same from the coarsest level on which the borders of both `plan` and `other` are whole.
Solution recombine(const Problem& problem, const Labels& plan, const Labels& other, double heat,
                   const Effort& effort, Context& context);

}  // namespace territory
