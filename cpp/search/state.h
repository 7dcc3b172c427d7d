// A plan under change, with the table that prices any move in constant time.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "model/problem.h"

namespace territory {

constexpr int kMostAreas = kChunk * UINT16_MAX;

// The table holds the summed time from an area to a territory. Only areas near a territory's
// border are ever asked about, so it keeps only their chunks. With areas in spatial order, a move
// then costs the same however large the problem is.
class State {
 public:
  State(const Problem& problem, Labels labels);

  const Problem& problem() const { return problem_; }
  const Labels& labels() const { return labels_; }
  const std::vector<int>& members(int t) const { return territories_[t].members; }
  const double* load(int t) const { return &loads_[t * problem_.measures]; }
  double cost(int t) const { return territories_[t].cost; }
  double objective() const { return objective_; }
  double moved() const { return moved_; }
  bool within_bounds() const { return out_of_bounds_ == 0 && moved_ <= problem_.budget; }
  double excess(int t) const;
  double excess() const;
  Score score() const;

  // The change of the objective if v, or several areas of one territory, went to `to`.
  double delta(int v, int to) {
    const double mass = problem_.mass[v];
    return mass * (sum(to, v) - sum(labels_[v], v) + mass * problem_.times.own(v));
  }
  double delta(std::span<const int> areas, int to);

  void move(int v, int to);
  void assign(const Labels& labels);

  // Stops keeping the chunks that nobody asked about since the last call.
  void forget_unused();

 private:
  struct Territory {
    std::vector<int> members;
    std::vector<int> chunks;
    std::vector<double> sums;  // kChunk for each of `chunks`
    std::vector<uint16_t> used;
    double cost = 0;
    bool out_of_bounds = false;
  };

  // One more than the chunk's place in the territory's list, or 0.
  uint16_t& slot(int t, unsigned chunk) { return slots_[t * chunk_count_ + chunk]; }
  double sum(int t, unsigned v) {
    unsigned place = slot(t, v / kChunk);
    if (place == 0) [[unlikely]]
      place = keep_chunk(t, v / kChunk);
    Territory& territory = territories_[t];
    territory.used[place - 1] = 1;
    return territory.sums[(place - 1) * kChunk + v % kChunk];
  }
  unsigned keep_chunk(int t, unsigned chunk);
  void add_load(int t, int v, double sign);

  const Problem& problem_;
  Labels labels_;
  size_t chunk_count_;
  std::vector<Territory> territories_;
  std::vector<uint16_t> slots_;
  std::vector<int> position_;  // of an area among its territory's members
  std::vector<double> loads_;
  double objective_ = 0, moved_ = 0;
  int out_of_bounds_ = 0;
};

inline Solution evaluate(const Problem& problem, const Labels& labels) {
  return {labels, State(problem, labels).score(), {}};
}

}  // namespace territory
