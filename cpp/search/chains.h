// Chains of moves: a territory hands an area to its neighbour, which hands one on, and so forth.
// They carry load through full territories, where no single move can.
#pragma once

#include <deque>

#include "search/chain_search.h"

namespace territory {

inline bool needs(const State& state, int t, Direction direction) {
  if (direction == Direction::pull) return state.loads().too_light(t);
  return state.loads().too_heavy(t) || state.breaches(t) > 0 ||
         state.moved() > state.problem().move_budget;
}

template <CostModel Model>
void rebalance_by_chains(Pricing<Model>& pricing, Contiguity contiguity, Context& context) {
  const State& state = pricing.state();
  if (state.within_bounds()) return;
  constexpr int kLongest = 60;
  ChainSearch search(pricing, contiguity, context);
  int allowance = 4 * state.problem().n;  // against an endless run of ever smaller gains
  for (bool progress = true; progress && allowance > 0;) {
    progress = false;
    for (int t : context.random.permutation(state.problem().k))
      for (Direction direction : {Direction::push, Direction::pull})
        while (needs(state, t, direction) && !context.stopped() && allowance > 0 &&
               search.improve(t, direction, Aim::balance, kLongest)) {
          progress = true;
          --allowance;
        }
  }
}

template <CostModel Model>
void polish_by_chains(Pricing<Model>& pricing, Context& context) {
  constexpr int kLongest = 3;
  const State& state = pricing.state();
  const int k = state.problem().k;
  ChainSearch search(pricing, Contiguity::keep, context);
  const std::vector<int> order = context.random.permutation(k);
  std::deque<int> queue(order.begin(), order.end());
  std::vector<bool> queued(k, true);
  for (int allowance = k + state.problem().n; !queue.empty() && allowance > 0; --allowance) {
    if (context.stopped()) return;
    const int root = queue.front();
    queue.pop_front();
    queued[root] = false;
    if (!search.improve(root, Direction::push, Aim::objective, kLongest)) continue;
    for (int t : search.touched())
      if (!queued[t]) {
        queued[t] = true;
        queue.push_back(t);
      }
  }
}

}  // namespace territory
