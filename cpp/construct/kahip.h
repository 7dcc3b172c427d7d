// The one place that calls KaHIP.
#pragma once

#include <optional>

#include "kahip/kaffpa.h"
#include "model/context.h"
#include "model/problem.h"

namespace territory {

// For the whole process, before any search. Without it, `kahip_partition` gives nothing.
void use_kahip(Kaffpa kaffpa);
bool has_kahip();

// A rough figure from the graph's size alone, so that choices made by it can be repeated.
double kahip_seconds(const Graph& graph, int k, Preset preset);

// Cuts the graph between `cells` (or between the areas, if null) into k blocks of equal activity.
// Blocks can be empty, too heavy or in pieces. Nothing if the graph is too small, or once stopped.
std::optional<Labels> kahip_partition(const Problem& problem, const Mapping* cells, Preset preset,
                                      Context& context);

}  // namespace territory
