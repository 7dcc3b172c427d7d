#include "search/state.h"

namespace territory {

State::State(const Problem& problem, Labels labels)
    : problem_(problem),
      labels_(std::move(labels)),
      chunk_count_(chunks_for(problem.n)),
      territories_(problem.k),
      slots_(problem.k * chunk_count_),
      position_(problem.n),
      loads_(problem.k * problem.measures) {
  for (int v = 0; v < problem.n; ++v) {
    Territory& territory = territories_[labels_[v]];
    position_[v] = static_cast<int>(territory.members.size());
    territory.members.push_back(v);
    const int chunk = v / kChunk;
    if (territory.chunks.empty() || territory.chunks.back() != chunk) {
      territory.chunks.push_back(chunk);
      slot(labels_[v], chunk) = static_cast<uint16_t>(territory.chunks.size());
    }
    add_load(labels_[v], v, 1);
    moved_ += problem.spent(v, labels_[v]);
  }
  for (int t = 0; t < problem.k; ++t) {
    Territory& territory = territories_[t];
    territory.sums.assign(territory.chunks.size() * kChunk, 0);
    territory.used.resize(territory.chunks.size());
    for (int v : territory.members) {
      territory.cost += problem.mass[v] * sum(t, v);
      problem.times.add_row(v, problem.mass[v], territory.chunks, territory.sums.data());
    }
    std::ranges::fill(territory.used, 0);
    objective_ += territory.cost;
  }
}

double State::excess(int t) const {
  double excess = 0;
  for (int j = 0; j < problem_.measures; ++j) excess += problem_.excess(t, j, load(t)[j]);
  return excess;
}

double State::excess() const {
  double total = problem_.overspend(moved_);
  for (int t = 0; t < problem_.k; ++t) total += excess(t);
  return total;
}

Score State::score() const {
  int surplus = pieces_of(problem_.graph, labels_).count - problem_.k;
  // An empty territory is a fault of its own, and must not hide another's second piece.
  for (const Territory& territory : territories_) surplus += territory.members.empty() ? 2 : 0;
  return {surplus, excess(), std::max(0.0, objective_)};
}

double State::delta(std::span<const int> areas, int to) {
  double total = 0;
  for (size_t i = 0; i < areas.size(); ++i) {
    const int v = areas[i];
    double among = 0;  // these pairs stay together, though each single move counts them as parted
    for (int u : areas.first(i)) among += problem_.mass[u] * problem_.times(v, u);
    total += delta(v, to) + 2 * problem_.mass[v] * among;
  }
  return total;
}

void State::move(int v, int to) {
  const int from = labels_[v];
  const double mass = problem_.mass[v];
  Territory &source = territories_[from], &target = territories_[to];
  const double lost = mass * (sum(from, v) - mass * problem_.times.own(v));
  const double gained = mass * sum(to, v);
  source.cost -= lost;
  target.cost += gained;
  objective_ += gained - lost;
  moved_ += problem_.spent(v, to) - problem_.spent(v, from);
  problem_.times.add_row(v, -mass, source.chunks, source.sums.data());
  problem_.times.add_row(v, mass, target.chunks, target.sums.data());

  const int last = source.members.back();
  source.members[position_[last] = position_[v]] = last;
  source.members.pop_back();
  position_[v] = static_cast<int>(target.members.size());
  target.members.push_back(v);
  labels_[v] = to;
  add_load(from, v, -1);
  add_load(to, v, 1);
}

void State::assign(const Labels& labels) {
  for (int v = 0; v < problem_.n; ++v)
    if (labels[v] != labels_[v]) move(v, labels[v]);
}

void State::add_load(int t, int v, double sign) {
  bool out = false;
  for (int j = 0, i = t * problem_.measures; j < problem_.measures; ++j, ++i) {
    loads_[i] += sign * problem_.activity_of(v)[j];
    out |= (loads_[i] > problem_.upper[i]) | (loads_[i] < problem_.lower[i]);
  }
  out_of_bounds_ += out - std::exchange(territories_[t].out_of_bounds, out);
}

unsigned State::keep_chunk(int t, unsigned chunk) {
  Territory& territory = territories_[t];
  territory.chunks.push_back(chunk);
  territory.used.push_back(1);
  territory.sums.resize(territory.sums.size() + kChunk);
  problem_.times.sum_rows(territory.members, problem_.mass.data(), chunk,
                          &territory.sums[territory.sums.size() - kChunk]);
  return slot(t, chunk) = static_cast<uint16_t>(territory.chunks.size());
}

void State::forget_unused() {
  for (int t = 0; t < problem_.k; ++t) {
    Territory& territory = territories_[t];
    size_t kept = 0;
    for (size_t i = 0; i < territory.chunks.size(); ++i) {
      const int chunk = territory.chunks[i];
      slot(t, chunk) = territory.used[i] ? static_cast<uint16_t>(kept + 1) : 0;
      if (!territory.used[i]) continue;
      if (kept < i)
        std::copy_n(&territory.sums[i * kChunk], kChunk, &territory.sums[kept * kChunk]);
      territory.chunks[kept++] = chunk;
    }
    territory.chunks.resize(kept);
    territory.sums.resize(kept * kChunk);
    territory.used.assign(kept, 0);
  }
}

}  // namespace territory
