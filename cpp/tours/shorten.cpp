// Local search on a week's trips. Each move puts a visit beside, or in the place of, a near one.
#include <algorithm>
#include <iterator>
#include <span>
#include <utility>

#include "tours/week.h"

namespace territory::tours {
namespace {

constexpr int kNearest = 10;

class Shortener {
 public:
  Shortener(const Week& week, std::vector<Tour>& tours)
      : week_(week), tours_(tours), visits_(week.stops), trips_(tours.size()) {
    for (size_t trip = 0; trip < tours.size(); ++trip) recount(static_cast<int>(trip));
    // Above any rounding, or two moves could undo each other for ever.
    least_gain_ = 1e-5f * *std::ranges::max_element(week.times);
  }

  void run() {
    const int count = std::min(kNearest, week_.stops - 2);
    const std::vector<int> near = nearest(count);
    std::vector<int> tried(week_.stops, 0);
    for (int before = -1; before != changes_;) {
      before = changes_;
      for (int u = 1; u < week_.stops; ++u) {
        const int last = std::exchange(tried[u], changes_);
        for (int v : std::span(near).subspan((u - 1) * count, count))
          if (std::max(trip_of(u).changed, trip_of(v).changed) > last) improve(u, v);
      }
    }
  }

 private:
  enum Side { kBack, kAhead };

  struct Visit {
    int trip, position;
    int beside[2];
    float rest[2];  // how long the trip takes from the stop beside it to the base, on each side
  };
  struct Trip {
    float duration;
    int changed;
  };

  float time(int u, int v) const { return week_.time(u, v); }
  const Trip& trip_of(int v) const { return trips_[visits_[v].trip]; }
  bool fits(int v, float more) const { return trip_of(v).duration + more <= week_.day; }
  // What a trip gains by a stop at v between a and b.
  float detour(int a, int v, int b) const { return time(a, v) + time(v, b) - time(a, b); }

  std::vector<int> nearest(int count) const {
    std::vector<int> near((week_.stops - 1) * count);
    for (int u = 1; u < week_.stops; ++u) {
      int* best = near.data() + (u - 1) * count;
      for (int v = 1, size = 0; v < week_.stops; ++v) {
        if (v == u || (size == count && time(u, v) >= time(u, best[count - 1]))) continue;
        int at = size < count ? size++ : count - 1;
        for (; at > 0 && time(u, best[at - 1]) > time(u, v); --at) best[at] = best[at - 1];
        best[at] = v;
      }
    }
    return near;
  }

  void recount(int trip) {
    const Tour& tour = tours_[trip];
    const int last = static_cast<int>(tour.size()) - 1;
    float elapsed = 0;
    for (int at = 1; at < last; ++at) {
      visits_[tour[at]] = {trip, at, {tour[at - 1], tour[at + 1]}, {elapsed, 0}};
      elapsed += time(tour[at - 1], tour[at]) + week_.service[tour[at]];
    }
    trips_[trip] = {elapsed + time(tour[last - 1], kBase), ++changes_};
    elapsed = 0;
    for (int at = last - 1; at > 0; --at) {
      visits_[tour[at]].rest[kAhead] = elapsed;
      elapsed += time(tour[at + 1], tour[at]) + week_.service[tour[at]];
    }
  }

  void improve(int u, int v) {
    const int a = visits_[u].trip, b = visits_[v].trip;
    const bool changed =
        relocate(u, v, kBack) || relocate(u, v, kAhead) ||
        (a == b ? reverse(u, v, kBack) || reverse(u, v, kAhead)
                : swap(u, v) || cross(u, kBack, v, kBack) || cross(u, kBack, v, kAhead) ||
                      cross(u, kAhead, v, kBack) || cross(u, kAhead, v, kAhead));
    if (!changed) return;
    recount(a);
    recount(b);
  }

  // Moves u to one side of v.
  bool relocate(int u, int v, Side side) {
    const Visit &from = visits_[u], &to = visits_[v];
    const float saved = detour(from.beside[kBack], u, from.beside[kAhead]);
    const float added = detour(v, u, to.beside[side]);
    if (saved - added <= least_gain_ || to.beside[side] == u) return false;
    if (from.trip != to.trip &&
        !(fits(v, added + week_.service[u]) && fits(u, -saved - week_.service[u])))
      return false;
    Tour &source = tours_[from.trip], &target = tours_[to.trip];
    source.erase(source.begin() + from.position);
    target.insert(std::ranges::find(target, v) + side, u);
    return true;
  }

  // Joins u and v of one trip, by driving the stretch between them the other way.
  bool reverse(int u, int v, Side side) {
    const int a = visits_[u].beside[side], b = visits_[v].beside[side];
    if (time(u, a) + time(v, b) - time(u, v) - time(a, b) <= least_gain_) return false;
    const auto [first, last] = std::minmax(visits_[u].position, visits_[v].position);
    const auto start = tours_[visits_[u].trip].begin() + side;
    std::reverse(start + first, start + last);
    return true;
  }

  bool swap(int u, int v) {
    const auto replacing = [&](int out, int in) {
      const auto [a, b] = visits_[out].beside;
      return detour(a, in, b) - detour(a, out, b);
    };
    const float at_u = replacing(u, v), at_v = replacing(v, u);
    const float longer = week_.service[v] - week_.service[u];
    if (-at_u - at_v <= least_gain_ || !fits(u, at_u + longer) || !fits(v, at_v - longer))
      return false;
    std::swap(tours_[visits_[u].trip][visits_[u].position],
              tours_[visits_[v].trip][visits_[v].position]);
    return true;
  }

  // Cuts two trips on the given sides of u and v. It joins u to v, and the loose parts together.
  bool cross(int u, Side of_u, int v, Side of_v) {
    const Visit &first = visits_[u], &second = visits_[v];
    const int a = first.beside[of_u], b = second.beside[of_v];
    const float gain = time(u, a) + time(v, b) - time(u, v) - time(a, b);
    if (gain <= least_gain_) return false;
    const float loose = first.rest[of_u] + time(a, b) + second.rest[of_v];
    const float kept = trip_of(u).duration + trip_of(v).duration - gain - loose;
    if (std::max(loose, kept) > week_.day) return false;

    const auto [to_u, to_a] = cut(first, of_u);
    const auto [to_v, to_b] = cut(second, of_v);
    tours_[first.trip] = joined(to_u, to_v);
    tours_[second.trip] = joined(to_a, to_b);
    return true;
  }
  // Two paths from the base: to the visit, and to the stop beside it.
  std::pair<Tour, Tour> cut(const Visit& visit, Side side) const {
    const Tour& tour = tours_[visit.trip];
    const auto middle = tour.begin() + visit.position + side;
    Tour front(tour.begin(), middle), back(tour.rbegin(), std::reverse_iterator(middle));
    return side == kAhead ? std::pair(front, back) : std::pair(back, front);
  }
  static Tour joined(Tour out, const Tour& other) {
    out.insert(out.end(), other.rbegin(), other.rend());
    return out;
  }

  const Week& week_;
  std::vector<Tour>& tours_;
  std::vector<Visit> visits_;
  std::vector<Trip> trips_;
  int changes_ = 0;
  float least_gain_ = 0;
};

}  // namespace

void shorten(const Week& week, std::vector<Tour>& tours) {
  if (week.stops > 2) Shortener(week, tours).run();
}

}  // namespace territory::tours
