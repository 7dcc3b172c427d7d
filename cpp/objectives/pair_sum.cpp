// A territory costs mass[u] * mass[v] * times(u, v) for each pair of its areas.
#include "objectives/slots.h"
#include "search/local_search_with.h"

namespace territory {

// A table holds the summed time from an area to a territory, which prices a move in constant time.
// Only areas near a territory's border are ever asked about, so it keeps only their chunks. With
// areas in spatial order, a move then costs the same however large the problem is.
class PairSum {
 public:
  explicit PairSum(const State& state)
      : state_(state),
        problem_(state.problem()),
        tallies_(problem_.k),
        slots_(problem_.k, chunks_for(problem_.n)) {
    for (int t = 0; t < problem_.k; ++t) count(t);
  }

  double cost(int t) const { return tallies_[t].cost; }

  [[gnu::always_inline]] Change change(int v, int to) {
    const double mass = problem_.mass[v];
    return {-mass * sum_of_others(state_.labels()[v], v), mass * sum(to, v)};
  }

  Change change(std::span<const int> areas, int to) {
    Change total;
    for (size_t i = 0; i < areas.size(); ++i) {
      double among = 0;  // these pairs stay together, though each single move counts them as parted
      for (int u : areas.first(i)) among += pair(areas[i], u);
      const Change alone = change(areas[i], to);
      total.source += alone.source + among;
      total.target += alone.target + among;
    }
    return total;
  }

  double interaction(int, int joining, int leaving) const { return -pair(joining, leaving); }

  void moved(int v, int from, int to) {
    const double mass = problem_.mass[v];
    Tally &source = tallies_[from], &target = tallies_[to];
    problem_.times.add_row(v, -mass, source.chunks, source.sums.data());
    problem_.times.add_row(v, mass, target.chunks, target.sums.data());
    source.cost -= mass * sum(from, v);
    target.cost += mass * sum_of_others(to, v);
  }

  // Stops keeping the chunks that nobody asked about since the last call.
  void refresh() {
    for (int t = 0; t < problem_.k; ++t) {
      Tally& tally = tallies_[t];
      size_t kept = 0;
      for (size_t i = 0; i < tally.chunks.size(); ++i) {
        const int chunk = tally.chunks[i];
        slots_.set(t, chunk, tally.used[i] ? kept + 1 : 0);
        if (!tally.used[i]) continue;
        if (kept < i) std::copy_n(&tally.sums[i * kChunk], kChunk, &tally.sums[kept * kChunk]);
        tally.chunks[kept++] = chunk;
      }
      tally.chunks.resize(kept);
      tally.sums.resize(kept * kChunk);
      tally.used.assign(kept, 0);
    }
  }

  void settle() {}

 private:
  struct Tally {
    std::vector<int> chunks;
    std::vector<double> sums;  // kChunk for each of `chunks`
    std::vector<uint16_t> used;
    double cost = 0;
  };

  void count(int t) {
    Tally& tally = tallies_[t];
    for (int v : state_.members(t))
      if (slots_(t, v / kChunk) == 0) {
        tally.chunks.push_back(v / kChunk);
        slots_.set(t, v / kChunk, tally.chunks.size());
      }
    tally.sums.resize(tally.chunks.size() * kChunk);
    tally.used.resize(tally.chunks.size());
    for (int v : state_.members(t)) {
      tally.cost += problem_.mass[v] * sum(t, v);
      problem_.times.add_row(v, problem_.mass[v], tally.chunks, tally.sums.data());
    }
    std::ranges::fill(tally.used, 0);
  }

  double pair(int u, int v) const {
    return problem_.mass[u] * problem_.mass[v] * problem_.times(u, v);
  }
  [[gnu::always_inline]] double sum(int t, unsigned v) {
    unsigned place = slots_(t, v / kChunk);
    if (place == 0) [[unlikely]]
      place = keep_chunk(t, v / kChunk);
    Tally& tally = tallies_[t];
    tally.used[place - 1] = 1;
    return tally.sums[(place - 1) * kChunk + v % kChunk];
  }
  [[gnu::always_inline]] double sum_of_others(int t, int member) {
    return sum(t, member) - problem_.mass[member] * problem_.times.own(member);
  }
  [[gnu::noinline]] unsigned keep_chunk(int t, unsigned chunk) {
    Tally& tally = tallies_[t];
    tally.chunks.push_back(chunk);
    tally.used.push_back(1);
    tally.sums.resize(tally.sums.size() + kChunk);
    problem_.times.sum_rows(state_.members(t), problem_.mass.data(), chunk,
                            &tally.sums[tally.sums.size() - kChunk]);
    slots_.set(t, chunk, tally.chunks.size());
    return static_cast<unsigned>(tally.chunks.size());
  }

  const State& state_;
  const Problem& problem_;
  std::vector<Tally> tallies_;
  Slots slots_;  // one more than a chunk's place in a territory's list, or 0
};

template std::unique_ptr<LocalSearch> local_search_with<PairSum>(const Problem&, Labels);

}  // namespace territory
