// One thread's steady-state evolutionary loop.
#pragma once

#include <vector>

#include "evolve/exchange.h"
#include "solve.h"

namespace territory {

void run_island(const Problem& problem, const Options& options, const std::vector<Labels>& starts,
                int island, Exchange& exchange, Context& context);

}  // namespace territory
