// A state with all of its costs: the one place where moves are priced and made.
#pragma once

#include <span>

#include "cost/base_trips.h"
#include "cost/border.h"
#include "cost/cost_model.h"

namespace territory {

// All that a move would change.
struct Price {
  double delta = 0;                  // of the objective
  double spending = 0;               // of the move budget
  int breaches = 0;                  // more areas in territories that they may not be in
  const double* activity = nullptr;  // that changes hands, for each measure
  Change travel_load = {};           // what the first load changes by beyond that

  double source_load(int j) const {
    return j == 0 ? travel_load.source - activity[0] : -activity[j];
  }
  double target_load(int j) const {
    return j == 0 ? travel_load.target + activity[0] : activity[j];
  }
};

template <CostModel Model>
class Pricing {
 public:
  Pricing(const Problem& problem, Labels labels)
      : problem_(problem),
        state_(problem, std::move(labels)),
        model_(state_),
        border_(state_),
        bases_(problem),
        net_(problem.measures) {
    for (int t = 0; t < problem.k; ++t)
      state_.set_cost(t, {model_.cost(t), border_.active() ? border_.cost(state_.members(t)) : 0,
                          bases_.active() ? bases_.cost(state_.members(t), t) : 0});
  }
  Pricing(const Pricing&) = delete;  // the parts refer to the state

  const State& state() const { return state_; }

  [[gnu::always_inline]] Price price(int v, int to) {
    return complete(model_.change(v, to), {&v, 1}, problem_.activity_of(v), to);
  }
  // For several areas of one territory, whose activity the caller has summed.
  Price price(std::span<const int> areas, const double* activity, int to) {
    return complete(model_.change(areas, to), areas, activity, to);
  }
  // For two areas that change places, given the price of the first one's move alone. It is valid
  // until the next call.
  Price exchange(int v, const Price& alone, int u) {
    const int from = state_.labels()[v], to = state_.labels()[u];
    const Price back = price(u, from);
    for (int j = 0; j < problem_.measures; ++j) net_[j] = alone.activity[j] - back.activity[j];
    return {.delta = alone.delta + back.delta + interaction(to, v, u) + interaction(from, u, v),
            .spending = alone.spending + back.spending,
            .breaches = alone.breaches + back.breaches,
            .activity = net_.data(),
            .travel_load = {alone.travel_load.source + back.travel_load.target,
                            alone.travel_load.target + back.travel_load.source}};
  }
  // What two moves cost beyond their prices, when one area joins t as another leaves it.
  double interaction(int t, int joining, int leaving) {
    const double travel = model_.interaction(t, joining, leaving);
    return border_.active() ? travel + border_.between(joining, leaving) : travel;
  }

  void move(int v, int to) {
    const int from = state_.labels()[v];
    Cost source = state_.cost(from), target = state_.cost(to);
    if (border_.active()) {
      const Change change = border_.change(v, to);
      source.border += change.source;
      target.border += change.target;
    }
    if (bases_.active()) {
      source.base -= bases_.cost(v, from);
      target.base += bases_.cost(v, to);
    }
    state_.move(v, to);
    model_.moved(v, from, to);
    source.travel = model_.cost(from);
    target.travel = model_.cost(to);
    state_.set_cost(from, source);
    state_.set_cost(to, target);
  }

  void refresh() {
    model_.refresh();
    read_travel();
  }
  void settle() {
    model_.settle();
    read_travel();
  }

 private:
  [[gnu::always_inline]] Price complete(Change travel, std::span<const int> areas,
                                        const double* activity, int to) const {
    const int from = state_.labels()[areas.front()];
    Price price{.delta = travel.source + travel.target, .activity = activity};
    if (border_.active()) price.delta += border_.delta(areas, to);
    if (bases_.active()) price.delta += bases_.cost(areas, to) - bases_.cost(areas, from);
    if (problem_.has_budget())
      for (int v : areas) price.spending += problem_.spent(v, to) - problem_.spent(v, from);
    if (problem_.restricts_areas())
      for (int v : areas) price.breaches += problem_.breaches(v, to) - problem_.breaches(v, from);
    if (!problem_.travel_load.empty())
      price.travel_load = {problem_.travel_load[from] * travel.source,
                           problem_.travel_load[to] * travel.target};
    return price;
  }

  void read_travel() {
    for (int t = 0; t < problem_.k; ++t) {
      Cost cost = state_.cost(t);
      cost.travel = model_.cost(t);
      state_.set_cost(t, cost);
    }
  }

  const Problem& problem_;
  State state_;
  Model model_;
  BorderCost border_;
  BaseTrips bases_;
  std::vector<double> net_;  // the activity that an exchange moves
};

}  // namespace territory
