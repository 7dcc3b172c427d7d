#include "search/penalty.h"

namespace territory {
namespace {

// Sizes of a territory, in areas. Below the first, nothing but contiguity keeps it from scattering
// at the usual temperature. Below the second, a price cannot steer its load, and a wall has to.
constexpr double kScatterSize = 100, kLumpySize = 12;

// A territory of `count` areas is about its root across. An area's trips change by one such step in
// their length, and the border by a fraction of one of its sides.
double typical_change(double trips, double border, double count) {
  constexpr double kShareOfBorder = 0.2;
  return (trips / count + kShareOfBorder * border) / std::sqrt(count);
}

}  // namespace

Penalty::Penalty(const State& state, std::vector<double>& prices)
    : state_(state),
      problem_(state.problem()),
      prices_(prices),
      walls_(problem_.k * problem_.measures + 1),
      units_(problem_.k) {
  prices_.resize(walls_.size());
}

void Penalty::update(double stiffness, double margin, double step) {
  constexpr double kBlend = 0.3;  // of the mean, so that a tiny territory still has a scale
  const double mean_count = static_cast<double>(problem_.n) / problem_.k;
  double trips = 0, border = 0;
  for (int t = 0; t < problem_.k; ++t) {
    trips += (state_.cost(t).travel + state_.cost(t).base) / problem_.k;
    border += state_.cost(t).border / problem_.k;
  }
  if (!(state_.objective() > 0)) trips = 1;

  const Loads& loads = state_.loads();
  const auto blend = [](double own, double mean) {
    return (1 - kBlend) * std::max(0.0, own) + kBlend * mean;
  };
  for (int t = 0; t < problem_.k; ++t) {
    const Cost& cost = state_.cost(t);
    const double count = blend(state_.members(t).size(), mean_count);
    const double unit =
        typical_change(blend(cost.travel + cost.base, trips), blend(cost.border, border), count);
    units_[t] = problem_.contiguous ? unit : unit * std::sqrt(count / (count + kScatterSize));
    const double firmness = 1 + kLumpySize / count;
    for (int j = 0, i = t * problem_.measures; j < problem_.measures; ++j, ++i)
      place(i, loads.of(t)[j], loads.lower(t, j), loads.upper(t, j), problem_.scale[j],
            stiffness * firmness * unit * count * count, margin / count, step);
  }
  if (problem_.has_budget())
    place(walls_.size() - 1, state_.moved(), -kInfinity, problem_.move_budget, problem_.move_scale,
          stiffness * typical_change(trips, border, mean_count) * mean_count * mean_count /
              problem_.k,
          margin / mean_count, step);
}

// Works in mean territories; the wall itself is in the measure's own unit.
void Penalty::place(size_t i, double load, double lower, double upper, double scale,
                    double stiffness, double margin, double step) {
  double& price = prices_[i];
  const double dearest = 1e6 * stiffness;
  // A price set by costlier neighbours needs a wall to match, or it would never be reached.
  stiffness += std::abs(price);
  if (lower > 0) margin = std::min(margin, (upper - lower) * scale / 2);
  const double over = (load - upper) * scale + margin;
  const double under = lower > 0 ? (lower - load) * scale + margin : -kInfinity;
  constexpr double kLargestStep = 0.2;
  price = std::clamp(price + step * stiffness * std::min(over, kLargestStep), 0.0, dearest) -
          std::clamp(-price + step * stiffness * std::min(under, kLargestStep), 0.0, dearest);

  // The price slides the wall inwards, until its slope at the bound equals the price.
  const double shift = price / stiffness;
  Wall& wall = walls_[i];
  wall.high = upper - (margin + std::max(0.0, shift)) / scale;
  wall.low = lower > 0 ? lower + (margin + std::max(0.0, -shift)) / scale : -kInfinity;
  if (shift > 0) wall.low = std::min(wall.low, wall.high);
  wall.high = std::max(wall.low, wall.high);
  wall.stiffness = stiffness * scale * scale / 2;
}

}  // namespace territory
