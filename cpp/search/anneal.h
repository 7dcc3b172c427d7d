// Simulated annealing on the objective itself. No move disconnects or empties a territory.
#pragma once

#include <array>
#include <vector>

#include "cost/pricing.h"
#include "search/bundle.h"
#include "search/local_search.h"
#include "search/penalty.h"
#include "search/record.h"

namespace territory {

constexpr int kNoiseBits = 12;

// Quantiles of the exponential distribution: a move is taken when it costs less than T times one.
inline const auto kNoise = [] {
  std::array<float, 1 << kNoiseBits> noise{};
  for (size_t i = 0; i < noise.size(); ++i)
    noise[i] = static_cast<float>(-std::log((i + 0.5) / noise.size()));
  return noise;
}();

template <CostModel Model>
class Annealer {
 public:
  Annealer(Pricing<Model>& pricing, std::vector<double>& prices, Context& context)
      : pricing_(pricing),
        state_(pricing.state()),
        problem_(state_.problem()),
        context_(context),
        penalty_(state_, prices),
        bundle_(state_),
        record_(state_),
        heat_(problem_.k) {
    for (int v = 0; v < problem_.n; ++v)
      if (problem_.locked[v] == kNone)
        for (int u : problem_.graph[v]) arcs_.push_back({v, u});
    border_.resize(arcs_.size());
  }

  Solution run(const Schedule& schedule) {
    for (int i = 0; i < schedule.sweeps && !context_.stopped(); ++i) {
      const double done = (i + 1.0) / schedule.sweeps;
      const double temperature = schedule.hot * std::pow(schedule.cold / schedule.hot, done);
      const double late = done * done;
      penalty_.update(schedule.soft * std::pow(schedule.stiff / schedule.soft, late),
                      schedule.margin * late, kPriceStep);
      for (int t = 0; t < problem_.k; ++t) heat_[t] = std::sqrt(temperature * penalty_.unit(t));
      if (i % 2 == 0) find_border();
      for (size_t a = 0; a < border_size_; ++a) propose(border_[a]);
      if (!problem_.contiguous) propose_leaps();
      context_.work += border_size_ + problem_.k + 8;
      if (i % 8 == 7) pricing_.refresh();
    }
    return record_.take();
  }

 private:
  static constexpr double kPriceStep = 0.3;
  static constexpr int kMostMovedAtOnce = 12;
  static constexpr int kLongSearches = 4;          // at most, for each territory and sweep
  static constexpr double kFarOutOfBounds = 0.03;  // in mean territories

  struct Arc {
    int tail, head;
  };

  void find_border() {
    const int* labels = state_.labels().data();
    size_t size = 0;
    for (const Arc& arc : arcs_) {
      border_[size] = arc;
      size += labels[arc.tail] != labels[arc.head];
    }
    border_size_ = size;
    context_.work += arcs_.size() / 16;
  }

  [[gnu::always_inline]] bool affordable(const Price& price, int from, int to,
                                         double allowed) const {
    if (price.breaches != 0) return price.breaches < 0;
    return price.delta + penalty_.delta(from, to, price) <= allowed;
  }

  void propose(Arc arc) {
    const int v = arc.tail, from = state_.labels()[v], to = state_.labels()[arc.head];
    if (from == to) return;
    const double allowed =
        heat_[from] * heat_[to] * kNoise[context_.random.next() >> (64 - kNoiseBits)];
    const Price price = pricing_.price(v, to);
    if (!affordable(price, from, to, allowed)) {
      if (!problem_.contiguous && price.delta < allowed) exchange(v, price, to, allowed);
      return;
    }

    // Connectivity is the dear test, so it comes last.
    context_.work += 8;
    if (!bundle_.gather(v, kMostMovedAtOnce) && !gather_any_size(v)) return;
    const auto& areas = bundle_.areas();
    if (areas.size() > 1 &&
        !affordable(pricing_.price(areas, bundle_.activity(), to), from, to, allowed))
      return;
    for (int u : areas) pricing_.move(u, to);
    context_.work += areas.size() * (4 + state_.members(to).size() / 32);
    record_.note(areas);
  }

  // Tight bounds can call for an area in a territory that it does not touch.
  void propose_leaps() {
    Random& random = context_.random;
    for (int i = 0; i < problem_.k; ++i)
      propose({random.below(problem_.n), random.below(problem_.n)});
  }

  // A move that only the bounds stand against may be had by taking another area back.
  void exchange(int v, const Price& alone, int to, double allowed) {
    const int from = state_.labels()[v];
    const int u = context_.random.pick(state_.members(to));
    context_.work += 3;
    if (problem_.locked[v] != kNone || problem_.locked[u] != kNone) return;
    if (!affordable(pricing_.exchange(v, alone, u), from, to, allowed)) return;
    pricing_.move(v, to);
    pricing_.move(u, from);
    context_.work += 24;
    record_.note(std::array{v, u});
  }

  // A territory far out of bounds sheds areas until it is all loops and long arms, which only a
  // search through the whole of it can open.
  bool gather_any_size(int v) {
    const int t = state_.labels()[v], size = static_cast<int>(state_.members(t).size());
    if (context_.random.below(size) >= kLongSearches || state_.loads().excess(t) < kFarOutOfBounds)
      return false;
    context_.work += size;
    return bundle_.gather(v, size / 2);
  }

  Pricing<Model>& pricing_;
  const State& state_;
  const Problem& problem_;
  Context& context_;
  Penalty penalty_;
  Bundle bundle_;
  Record record_;
  std::vector<double> heat_;  // the root of each territory's own temperature
  std::vector<Arc> arcs_, border_;
  size_t border_size_ = 0;
};

}  // namespace territory
