// Rough first plans, for the search to shape.
#pragma once

#include "model/context.h"
#include "model/problem.h"

namespace territory {

enum class Start {
  growth,     // from random seeds and the locks
  bisection,  // recursive cuts across the longest axis
  kahip,
  current,  // every area in its current territory
};

// A start that suits the problem's controls. KaHIP is not among the choices.
Start choose_start(const Problem& problem, Random& random);

// Connected as far as the locks allow, but not balanced.
Labels construct(const Problem& problem, Start start, Context& context);

}  // namespace territory
