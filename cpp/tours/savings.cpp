#include <algorithm>
#include <bit>
#include <cstdint>
#include <functional>

#include "tours/week.h"

namespace territory::tours {
namespace {

float saving(const Week& week, int u, int v) {
  return week.time(kBase, u) + week.time(kBase, v) - week.time(u, v);
}

// Each as one number, which sorts fast: positive floats are in the order of their bits.
std::vector<uint64_t> pairs_by_saving(const Week& week) {
  std::vector<uint64_t> pairs;
  pairs.reserve(static_cast<size_t>(week.stops) * week.stops / 2);
  for (int u = 1; u < week.stops; ++u)
    for (int v = u + 1; v < week.stops; ++v)
      if (const float saved = saving(week, u, v); saved >= 0)
        pairs.push_back(uint64_t{std::bit_cast<uint32_t>(saved)} << 32 | uint64_t(u) << 16 | v);
  return pairs;
}

// Trips as paths of visits, of which only the two ends know anything.
class Paths {
 public:
  explicit Paths(const Week& week) : week_(week), visits_(week.stops) {
    for (int v = 1; v < week.stops; ++v)
      visits_[v] = {.other_end = v, .duration = 2 * week.time(kBase, v) + week.service[v]};
  }

  // Once false, it stays so.
  bool can_join(int u, int v) const {
    const Visit &a = visits_[u], &b = visits_[v];
    return a.is_end() && b.is_end() && a.other_end != v && joined_duration(u, v) <= week_.day;
  }

  void join(int u, int v) {
    const int first = visits_[u].other_end, last = visits_[v].other_end;
    visits_[first].duration = visits_[last].duration = joined_duration(u, v);
    visits_[first].other_end = last;
    visits_[last].other_end = first;
    visits_[u].link(v);
    visits_[v].link(u);
  }

  std::vector<Tour> tours() const {
    std::vector<Tour> result;
    for (int first = 1; first < week_.stops; ++first) {
      if (!visits_[first].is_end() || visits_[first].other_end < first) continue;
      Tour& tour = result.emplace_back(Tour{kBase, first});
      while (tour.back() != kBase)
        tour.push_back(visits_[tour.back()].after(tour[tour.size() - 2]));
    }
    return result;
  }

 private:
  struct Visit {
    int links[2] = {kBase, kBase};
    int other_end = 0;
    float duration = 0;  // of the whole trip

    bool is_end() const { return links[1] == kBase; }
    void link(int v) { links[links[0] != kBase] = v; }
    int after(int previous) const { return links[links[0] == previous]; }
  };

  float joined_duration(int u, int v) const {
    return visits_[u].duration + visits_[v].duration - saving(week_, u, v);
  }

  const Week& week_;
  std::vector<Visit> visits_;
};

}  // namespace

std::vector<Tour> join_by_savings(const Week& week) {
  const auto first = [](uint64_t pair) { return static_cast<int>(pair >> 16 & 0xffff); };
  const auto second = [](uint64_t pair) { return static_cast<int>(pair & 0xffff); };
  Paths paths(week);
  std::vector<uint64_t> pairs = pairs_by_saving(week);
  // Most pairs are ruled out before their turn, so only the best few are sorted at a time.
  while (!pairs.empty()) {
    const auto best = pairs.end() - std::min<size_t>(pairs.size(), pairs.size() / 8 + 16);
    std::nth_element(pairs.begin(), best, pairs.end());
    std::sort(best, pairs.end(), std::greater());
    for (auto pair = best; pair != pairs.end(); ++pair)
      if (paths.can_join(first(*pair), second(*pair))) paths.join(first(*pair), second(*pair));
    pairs.erase(best, pairs.end());
    std::erase_if(pairs, [&](uint64_t pair) { return !paths.can_join(first(pair), second(pair)); });
  }
  return paths.tours();
}

}  // namespace territory::tours
