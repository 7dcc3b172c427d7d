#include "evolve/population.h"

#include <bit>

namespace territory {
namespace {

std::vector<uint64_t> cut_arcs(const Graph& graph, const Labels& labels) {
  std::vector<uint64_t> bits(graph.head.size() / 64 + 1);
  for (int v = 0; v < graph.size(); ++v)
    for (int arc = graph.first[v]; arc < graph.first[v + 1]; ++arc)
      bits[arc / 64] |= uint64_t{labels[v] != labels[graph.head[arc]]} << (arc % 64);
  return bits;
}

int difference(const std::vector<uint64_t>& a, const std::vector<uint64_t>& b) {
  int count = 0;
  for (size_t i = 0; i < a.size(); ++i) count += std::popcount(a[i] ^ b[i]);
  return count;
}

}  // namespace

std::pair<int, int> Population::parents(Random& random) const {
  const auto tournament = [&](int entrants) {
    const int a = random.below(entrants), b = random.below(entrants);
    return std::min(a, b);
  };
  const int first = tournament(size());
  if (size() == 1) return {first, first};
  const int second = tournament(size() - 1);
  return second < first ? std::pair(second, first) : std::pair(first, second + 1);
}

void Population::insert(Solution plan, int capacity) {
  if (size() > capacity) members_.resize(capacity);
  if (plan.labels.empty()) return;
  Member newcomer{std::move(plan), {}};
  newcomer.cut = cut_arcs(graph_, newcomer.plan.labels);
  int rank = 0, victim = kNone, closest = 0;
  for (int i = 0; i < size(); ++i) {
    const int distance = difference(members_[i].cut, newcomer.cut);
    if (variant_.is_fitter(members_[i].plan.score, newcomer.plan.score)) {
      if (distance == 0) return;
      rank = i + 1;
    } else if (victim == kNone || distance < closest) {
      victim = i;
      closest = distance;
    }
  }
  if (size() == capacity && victim == kNone) return;
  if (size() == capacity || (victim != kNone && closest == 0)) {
    members_.erase(members_.begin() + victim);
    rank -= victim < rank;
  }
  members_.insert(members_.begin() + rank, std::move(newcomer));
}

}  // namespace territory
