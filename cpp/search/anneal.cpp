#include "search/anneal.h"

#include <array>

#include "search/bundle.h"
#include "search/penalty.h"

namespace territory {
namespace {

constexpr int kNoiseBits = 12;

constexpr double kPriceStep = 0.3;
constexpr int kMostMovedAtOnce = 12;
constexpr int kPriesASweep = 4;           // at most, for each territory
constexpr double kFarOutOfBounds = 0.03;  // in mean territories

// Quantiles of the exponential distribution: a move is taken when it costs less than T times one.
const auto kNoise = [] {
  std::array<float, 1 << kNoiseBits> noise{};
  for (size_t i = 0; i < noise.size(); ++i)
    noise[i] = static_cast<float>(-std::log((i + 0.5) / noise.size()));
  return noise;
}();

// The best plan so far, brought up to date from a list of changes instead of by copying.
class Record {
 public:
  explicit Record(const State& state) : state_(state) { consider(); }

  void note(const std::vector<int>& moved) {
    if (changed_.size() < best_.labels.size())
      changed_.insert(changed_.end(), moved.begin(), moved.end());
    consider();
  }
  Solution take() { return std::move(best_); }

 private:
  void consider() {
    if (!state_.within_bounds() || state_.objective() >= best_.score.objective) return;
    if (changed_.size() >= best_.labels.size()) best_.labels = state_.labels();
    for (int v : changed_) best_.labels[v] = state_.labels()[v];
    changed_.clear();
    best_.score = {0, 0, state_.objective()};
  }

  const State& state_;
  Solution best_;
  std::vector<int> changed_;
};

struct Arc {
  int tail, head;
};

class Annealer {
 public:
  Annealer(State& state, std::vector<double>& prices, Context& context)
      : state_(state),
        problem_(state.problem()),
        context_(context),
        penalty_(state, prices),
        bundle_(state),
        record_(state),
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
      context_.work += border_size_ + problem_.k + 8;
      if (i % 8 == 7) state_.forget_unused();
    }
    return record_.take();
  }

 private:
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

  void propose(Arc arc) {
    const int v = arc.tail, from = state_.labels()[v], to = state_.labels()[arc.head];
    if (from == to) return;
    const double allowed =
        heat_[from] * heat_[to] * kNoise[context_.random.next() >> (64 - kNoiseBits)];
    const double spending =
        problem_.has_budget() ? problem_.spent(v, to) - problem_.spent(v, from) : 0;
    if (state_.delta(v, to) + penalty_.delta(from, to, problem_.activity_of(v), spending) > allowed)
      return;

    // Connectivity is the dear test, so it comes last.
    context_.work += 8;
    if (!bundle_.gather(v, kMostMovedAtOnce) && !pry_loose(v)) return;
    const auto& areas = bundle_.areas();
    if (areas.size() > 1 && state_.delta(areas, to) + penalty_.delta(from, to, bundle_.activity(),
                                                                     bundle_.spending(to)) >
                                allowed)
      return;
    for (int u : areas) state_.move(u, to);
    context_.work += areas.size() * (4 + state_.members(to).size() / 32);
    record_.note(areas);
  }

  // A territory far out of bounds sheds areas until it is all loops and long arms, which only a
  // search through the whole of it can open.
  bool pry_loose(int v) {
    const int t = state_.labels()[v], size = static_cast<int>(state_.members(t).size());
    if (context_.random.below(size) >= kPriesASweep || state_.excess(t) < kFarOutOfBounds)
      return false;
    context_.work += size;
    return bundle_.gather(v, size / 2);
  }

  State& state_;
  const Problem& problem_;
  Context& context_;
  Penalty penalty_;
  Bundle bundle_;
  Record record_;
  std::vector<double> heat_;  // the root of each territory's own temperature
  std::vector<Arc> arcs_, border_;
  size_t border_size_ = 0;
};

}  // namespace

Solution anneal(State& state, const Schedule& schedule, std::vector<double>& prices,
                Context& context) {
  return Annealer(state, prices, context).run(schedule);
}

}  // namespace territory
