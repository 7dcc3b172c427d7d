// The local search, compiled for one cost model.
#pragma once

#include "cost/pricing.h"
#include "search/anneal.h"
#include "search/chains.h"
#include "search/local_search.h"

namespace territory {

template <CostModel Model>
class LocalSearchWith final : public LocalSearch {
 public:
  LocalSearchWith(const Problem& problem, Labels labels) : pricing_(problem, std::move(labels)) {}

  const State& state() const override { return pricing_.state(); }
  Solution solution() override {
    pricing_.settle();
    return state().solution();
  }

  double delta(std::span<const int> areas, int to) override {
    return pricing_.price(areas, nullptr, to).delta;
  }
  void move(int v, int to) override { pricing_.move(v, to); }

  Solution anneal(const Schedule& schedule, std::vector<double>& prices,
                  Context& context) override {
    return Annealer(pricing_, prices, context).run(schedule);
  }
  void rebalance(Context& context, Contiguity contiguity) override {
    rebalance_by_chains(pricing_, contiguity, context);
  }
  void polish(Context& context) override { polish_by_chains(pricing_, context); }

 private:
  Pricing<Model> pricing_;
};

template <class Model>
std::unique_ptr<LocalSearch> local_search_with(const Problem& problem, Labels labels) {
  return std::make_unique<LocalSearchWith<Model>>(problem, std::move(labels));
}

}  // namespace territory
