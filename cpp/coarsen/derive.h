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

// Small connected clusters. Their areas agree in lock, home and, unless it is empty, `keep`.
Mapping cluster(const Problem& problem, const Labels& keep, Random& random);

// The times of these results are incomplete once the context is stopped.
Problem contract(const Problem& problem, const Mapping& clusters, Context& context);
Problem reorder(const Problem& problem, const std::vector<int>& order, Context& context,
                int threads);

// Some territories of a plan as a problem of their own.
struct Group {
  Group(const Problem& whole, const Labels& labels, std::vector<int> territories, Context& context);

  Solution cut_from(const Solution& whole) const;
  void paste(const Solution& part, Solution& whole) const;

  std::vector<int> territories, areas;
  Labels local;  // the number that each territory of the whole has here, or kNone
  Problem problem;
};

}  // namespace territory
