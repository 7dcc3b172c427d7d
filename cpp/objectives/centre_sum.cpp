// A territory costs mass[v] * times(centre, v) for each of its areas, the time squared under
// "inertia". The centre is its base, or else the member that makes the sum least.
#include <array>

#include "search/local_search_with.h"

namespace territory {

// Each territory keeps the sums for its few best centres, so that the price of a move includes the
// shift of the centre that it causes. Better ones are sought near the centre.
class CentreSum {
 public:
  explicit CentreSum(const State& state)
      : state_(state),
        problem_(state.problem()),
        squared_(problem_.objective == "inertia"),
        tallies_(problem_.k) {
    for (int t = 0; t < problem_.k; ++t) {
      const std::vector<int>& members = state.members(t);
      if (problem_.bases.has(t)) {
        tallies_[t].cost = from_base(t, members);
        continue;
      }
      nearby_.clear();
      for (size_t i = 0; i < members.size(); i += members.size() / kNearby + 1)
        nearby_.push_back(members[i]);
      choose_among(t, nearby_);
      shift_centre(t);
    }
  }

  double cost(int t) const { return tallies_[t].cost; }

  [[gnu::always_inline]] Change change(int v, int to) const { return change({&v, 1}, to); }
  [[gnu::always_inline]] Change change(std::span<const int> areas, int to) const {
    return {change_at(state_.labels()[areas.front()], {}, areas), change_at(to, areas, {})};
  }
  double interaction(int t, int joining, int leaving) const {
    const std::span<const int> in(&joining, 1), out(&leaving, 1);
    return change_at(t, in, out) - change_at(t, in, {}) - change_at(t, {}, out);
  }

  void moved(int v, int from, int to) {
    add(from, v, -1);
    add(to, v, 1);
    if (!problem_.bases.has(from) && tallies_[from].holds(v)) choose_near_centre(from, kNearby);
    if (problem_.bases.has(to)) return;
    Tally& target = tallies_[to];
    if (state_.members(to).size() <= kCentres || problem_.times(v, target.centre) < target.radius)
      target.offer(v, sum_from(v, to, kInfinity));
  }

  void refresh() {
    for (int t = 0; t < problem_.k; ++t)
      if (!problem_.bases.has(t) && std::exchange(tallies_[t].changed, false)) shift_centre(t);
  }

  void settle() {
    for (int t = 0; t < problem_.k; ++t)
      if (!problem_.bases.has(t)) choose_near_centre(t, kFinallyNearby);
  }

 private:
  static constexpr size_t kCentres = 4;
  // How many members are tried as the centre. To try all of a huge territory would take minutes.
  static constexpr size_t kNearby = 10, kFinallyNearby = 500;

  struct Tally {
    std::array<int, kCentres> centres{};
    std::array<double, kCentres> sums{};  // infinite where there is no centre
    int centre = 0;
    double cost = 0;
    float radius = 0;  // around the centre, within which a newcomer may be a better one
    bool changed = false;

    bool holds(int v) const { return std::ranges::find(centres, v) != centres.end(); }
    void offer(int v, double sum) {
      const auto worst = std::ranges::max_element(sums);
      if (sum >= *worst) return;
      centres[worst - sums.begin()] = v;
      *worst = sum;
      take_best();
    }
    void take_best() {
      const auto best = std::ranges::min_element(sums);
      centre = centres[best - sums.begin()];
      cost = *best < kInfinity ? *best : 0;
    }
  };

  [[gnu::always_inline]] double trip(int v, double time) const {
    return problem_.mass[v] * (squared_ ? time * time : time);
  }
  double from_base(int t, std::span<const int> areas) const {
    double sum = 0;
    for (int v : areas) sum += trip(v, problem_.base_time(t, v));
    return sum;
  }
  // It may stop early once past `enough`.
  double sum_from(int centre, int t, double enough) const {
    double sum = 0;
    for (int v : state_.members(t))
      if ((sum += trip(v, problem_.times(centre, v))) > enough) break;
    return sum;
  }

  [[gnu::always_inline]] double change_at(int t, std::span<const int> joining,
                                          std::span<const int> leaving) const {
    if (problem_.bases.has(t)) return from_base(t, joining) - from_base(t, leaving);
    const Tally& tally = tallies_[t];
    double least = kInfinity;
    for (size_t i = 0; i < kCentres; ++i) {
      const int centre = tally.centres[i];
      double sum = tally.sums[i];
      for (int v : joining) sum += trip(v, problem_.times(v, centre));
      for (int v : leaving) sum -= v == centre ? -kInfinity : trip(v, problem_.times(v, centre));
      least = std::min(least, sum);
    }
    return least < kInfinity ? least - tally.cost : 0;  // with no centre left, it is anyone's guess
  }

  void add(int t, int v, double sign) {
    Tally& tally = tallies_[t];
    tally.changed = true;
    if (problem_.bases.has(t)) {
      tally.cost += sign * trip(v, problem_.base_time(t, v));
      return;
    }
    for (size_t i = 0; i < kCentres; ++i)
      tally.sums[i] += sign * trip(v, problem_.times(v, tally.centres[i]));
    tally.take_best();
  }

  void choose_among(int t, std::span<const int> areas) {
    Tally& tally = tallies_[t];
    tally.sums.fill(kInfinity);
    tally.cost = tally.radius = 0;
    for (int v : areas) tally.offer(v, sum_from(v, t, std::ranges::max(tally.sums)));
    for (int v : tally.centres)
      tally.radius = std::max(tally.radius, problem_.times(tally.centre, v));
  }
  void choose_near_centre(int t, size_t count) {
    const std::vector<int>& members = state_.members(t);
    if (members.size() <= count) return choose_among(t, members);
    by_time_.clear();
    for (int v : members) by_time_.emplace_back(problem_.times(tallies_[t].centre, v), v);
    std::ranges::partial_sort(by_time_, by_time_.begin() + count);
    nearby_.clear();
    for (size_t i = 0; i < count; ++i) nearby_.push_back(by_time_[i].second);
    choose_among(t, nearby_);
  }
  void shift_centre(int t) {
    const Tally& tally = tallies_[t];
    for (double before = kInfinity; tally.cost < before * (1 - 1e-12);) {
      before = tally.cost;
      choose_near_centre(t, kNearby);
    }
  }

  const State& state_;
  const Problem& problem_;
  bool squared_;
  std::vector<Tally> tallies_;
  std::vector<int> nearby_;
  std::vector<std::pair<float, int>> by_time_;
};

template std::unique_ptr<LocalSearch> local_search_with<CentreSum>(const Problem&, Labels);

}  // namespace territory
