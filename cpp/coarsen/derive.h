// Smaller problems made from a larger one.
#pragma once

#include <vector>

#include "model/context.h"
#include "model/problem.h"

namespace territory {

// An order in which areas that are close in time are close in number.
std::vector<int> spatial_order(const Times& times, int n);

// Sorts areas along the line between two of them that are far apart, one of them far from `start`.
void sort_along_axis(const Times& times, std::span<int> areas, int start);

// Small connected clusters. Their areas agree in lock, current territory and, unless it is empty,
// `keep`.
Mapping cluster(const Problem& problem, const Labels& keep, Random& random);

// The times of these results are incomplete once the context is stopped.
Problem contract(const Problem& problem, const Mapping& clusters, Context& context);
Problem reorder(const Problem& problem, const std::vector<int>& order, Context& context,
                int threads);

// The problem on `areas` and `territories` alone. `position` is each area's place among the former,
// or kNone. Locks and the current plan keep the territories' old numbers.
Problem select(const Problem& problem, const std::vector<int>& areas, const Labels& position,
               const std::vector<int>& territories, Context& context, int threads = 1);

}  // namespace territory
