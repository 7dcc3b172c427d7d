#include "bound/knapsacks.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <queue>
#include <stdexcept>
#include <vector>

#include "model/kernels.h"
#include "model/problem.h"

namespace territory {
namespace {

struct Item {
  double ratio;  // cost for each unit of activity
  double activity;
  int area;
};

struct Packing {
  double cost = 0, load_price = 0;
  std::vector<std::pair<int, double>> shares;
};

// Takes the items of least ratio until they hold `wanted`, in linear time. Returns what is lacking.
double fill(std::span<Item> items, double wanted, Packing& packing) {
  const auto take = [&](const Item& item, double amount) {
    packing.cost += item.ratio * amount;
    packing.shares.emplace_back(item.area, amount / item.activity);
    wanted -= amount;
  };
  while (!items.empty() && wanted > 0) {
    const size_t middle = items.size() / 2;
    std::ranges::nth_element(items, items.begin() + middle, {}, &Item::ratio);
    double below = 0;
    for (const Item& item : items.first(middle)) below += item.activity;
    if (below >= wanted) {
      items = items.first(middle);
      continue;
    }
    for (const Item& item : items.first(middle)) take(item, item.activity);
    take(items[middle], std::clamp(wanted, 0.0, items[middle].activity));
    packing.load_price = items[middle].ratio;
    items = items.subspan(middle + 1);
  }
  return wanted;
}

Packing pack(const Knapsacks& sacks, int row) {
  const int n = static_cast<int>(sacks.mass.size()), centre = sacks.at_areas ? row : kNone;
  const auto cost = [&](int v) {
    const double time = sacks.times[static_cast<size_t>(row) * n + v];
    return sacks.mass[v] * (sacks.squared ? time * time : time) - sacks.prices[v];
  };
  Packing packing;
  std::vector<Item> gainful, others;
  double held = 0, offered = 0;
  for (int v = 0; v < n; ++v) {
    const double price = cost(v), activity = sacks.activity[v];
    if (v == centre || (price < 0 && activity == 0)) {
      packing.cost += price;
      packing.shares.emplace_back(v, 1);
      held += activity;
    } else if (price < 0) {
      gainful.push_back({price / activity, activity, v});
      offered += activity;
    }
  }
  if (held > sacks.upper) return {kInfinity, 0, {}};
  if (held + offered >= sacks.lower) {
    fill(gainful, sacks.upper - held, packing);
    if (held + offered < sacks.upper) packing.load_price = 0;
    return packing;
  }
  fill(gainful, kInfinity, packing);
  for (int v = 0; v < n; ++v)
    if (const double price = cost(v), activity = sacks.activity[v];
        v != centre && price >= 0 && price < kInfinity && activity > 0)
      others.push_back({price / activity, activity, v});
  if (fill(others, sacks.lower - held - offered, packing) > 0) return {kInfinity, 0, {}};
  return packing;
}

// At most the cost of the row's packing, whatever the load price: this is its dual.
double at_least(const Knapsacks& sacks, int row, double load_price) {
  const size_t n = sacks.mass.size();
  double sum = kernels::sum_of_gains(&sacks.times[row * n], sacks.squared, sacks.mass,
                                     sacks.prices.data(), load_price, sacks.activity.data());
  if (sacks.at_areas) sum += std::max(0.0, -sacks.prices[row] - load_price * sacks.activity[row]);
  return sum + load_price * (load_price > 0 ? sacks.lower : sacks.upper);
}

}  // namespace

double cheapest(const Knapsacks& sacks, int count, std::span<double> load_prices,
                std::span<double> taken) {
  const size_t n = sacks.mass.size(), rows = load_prices.size();
  if (sacks.times.size() != rows * n || (sacks.at_areas && rows != n) ||
      sacks.activity.size() != n || sacks.prices.size() != n || taken.size() != n)
    throw std::invalid_argument("the knapsacks' arrays do not fit together");

  // A row is packed only once its dual leads, and counts once its true cost does.
  using Entry = std::pair<double, int>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
  for (int row = 0; std::cmp_less(row, rows); ++row)
    queue.emplace(at_least(sacks, row, load_prices[row]), row);
  std::vector<Packing> packings(rows);
  std::vector<bool> packed(rows);
  double total = 0;
  while (count > 0 && !queue.empty()) {
    const int row = queue.top().second;
    queue.pop();
    if (packed[row]) {
      total += packings[row].cost;
      for (const auto& [v, share] : packings[row].shares) taken[v] += share;
      --count;
    } else {
      packed[row] = true;
      packings[row] = pack(sacks, row);
      load_prices[row] = packings[row].load_price;
      queue.emplace(packings[row].cost, row);
    }
  }
  return count > 0 ? kInfinity : total;
}

}  // namespace territory
