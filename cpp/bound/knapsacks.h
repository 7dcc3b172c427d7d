// What is left of a centre objective once each area has a price in place of "exactly one
// territory": a fractional knapsack for each possible centre.
#pragma once

#include <span>

namespace territory {

struct Knapsacks {
  // A row of n for each possible centre. With n rows, row c is area c's, which its territory holds.
  std::span<const float> times;
  bool at_areas = true;  // false for a base, which need be no member
  bool squared = false;
  std::span<const double> mass, activity;
  std::span<const double> prices;  // earned for taking an area; minus infinity keeps it out
  double lower = 0, upper = 0;     // of a territory's activity
};

// The summed cost of the `count` cheapest knapsacks: infinite if so many cannot be filled. Adds
// what they take of each area to `taken`. `load_prices` has each row's dual value, which it keeps
// up to date: any values give the same result, but those of the last call give it soonest.
double cheapest(const Knapsacks& knapsacks, int count, std::span<double> load_prices,
                std::span<double> taken);

}  // namespace territory
