#include "construct/repair.h"

#include <queue>
#include <tuple>

namespace territory {
namespace {

using Entry = std::pair<double, int>;
using MinHeap = std::priority_queue<Entry, std::vector<Entry>, std::greater<>>;

std::vector<double> loads_of(const Problem& problem, const Labels& labels, int count) {
  std::vector<double> loads(count);
  for (int v = 0; v < problem.n; ++v)
    if (labels[v] != kNone) loads[labels[v]] += problem.weight(v);
  return loads;
}

// Each empty territory that has a base or forbidden areas starts from an area that suits it.
void seed_tied_territories(const Problem& problem, Labels& labels, std::vector<int>& counts,
                           Random& random) {
  for (int t : random.permutation(problem.k)) {
    if (counts[t] > 0) continue;
    // Some chance, so that territories that share a base set out in different directions.
    std::tuple<int, bool, double, int> best(2, true, kInfinity, kNone);
    for (int v = 0; v < problem.n; ++v) {
      const bool taken = labels[v] != kNone;
      if (problem.locked[v] != kNone || (taken && counts[labels[v]] == 1)) continue;
      const double time = problem.bases.has(t) ? problem.base_time(t, v) : 1;
      best = std::min(best, {problem.breaches(v, t), taken, time * (0.3 + random.uniform()), v});
    }
    const int v = std::get<3>(best);
    if (v == kNone) return;
    if (labels[v] != kNone) --counts[labels[v]];
    labels[v] = t;
    counts[t] = 1;
  }
}

void seed_empty_territories(const Problem& problem, Labels& labels, Random& random) {
  std::vector<int> counts(problem.k);
  for (int t : labels)
    if (t != kNone) ++counts[t];
  if (std::ranges::find(counts, 0) == counts.end()) return;
  if (problem.ties_territories_to_places())
    return seed_tied_territories(problem, labels, counts, random);

  // A draw weighted by activity, with the unassigned areas first.
  std::vector<Entry> candidates;
  for (int v = 0; v < problem.n; ++v) {
    if (problem.locked[v] != kNone) continue;
    const double wait = -std::log(1 - random.uniform()) / (problem.weight(v) + 0.1 / problem.n);
    candidates.emplace_back(labels[v] == kNone ? -1 / (1 + wait) : wait, v);
  }
  std::ranges::sort(candidates);
  auto next = candidates.begin();
  const auto can_spare = [&](const Entry& entry) {
    return labels[entry.second] == kNone || counts[labels[entry.second]] > 1;
  };
  for (int t : random.permutation(problem.k)) {
    if (counts[t] > 0) continue;
    next = std::find_if(next, candidates.end(), can_spare);
    if (next == candidates.end()) return;
    int& label = labels[next->second];
    if (label != kNone) --counts[label];
    label = t;
    counts[t] = 1;
  }
}

struct Pieces : Mapping {
  Pieces(const Problem& problem, const Labels& labels)
      : Mapping(pieces_of(problem.graph, labels)),
        owner(restrict_to(labels, *this)),
        weight(loads_of(problem, group, count)),
        move_cost(count),
        locked(count),
        main(problem.k, kNone) {
    for (int v = 0; v < problem.n; ++v) {
      weight[group[v]] += 1e-9;
      if (problem.has_budget() && problem.current[v] == labels[v])
        move_cost[group[v]] += problem.move_cost[v];
      if (problem.locked[v] != kNone) locked[group[v]] = true;
    }
    const auto rank = [&](int piece) {
      return std::pair<bool, double>(locked[piece], weight[piece]);
    };
    for (int piece = 0; piece < count; ++piece) {
      int& best = main[owner[piece]];
      if (best == kNone || rank(piece) > rank(best)) best = piece;
    }
  }
  bool surplus(int piece) const { return main[owner[piece]] != piece; }

  Labels owner;
  std::vector<double> weight, move_cost;
  std::vector<bool> locked;
  std::vector<int> main;
};

// Claims a cheap path from one piece to any other of its territory, if that takes no more than
// `affordable` from the budget. `claims` counts how often an area was taken for a path, so that
// territories that want the same corridor learn to go round each other.
bool link(const Problem& problem, Labels& labels, const std::vector<int>& piece, double affordable,
          std::vector<int>& claims, Random& random) {
  const int t = labels[piece.front()];
  Labels previous(problem.n, kNone);
  MinHeap heap;
  for (int v : piece) {
    if (labels[v] != t) return false;  // an earlier path ran through it
    previous[v] = v;
    heap.emplace(0, v);
  }
  while (!heap.empty()) {
    const auto [cost, v] = heap.top();
    heap.pop();
    for (int u : problem.graph[v]) {
      if (previous[u] != kNone) continue;
      previous[u] = v;
      if (labels[u] == t) {
        double spending = 0;
        for (int w = v; previous[w] != w; w = previous[w]) spending += problem.spent(w, t);
        if (spending > affordable) return false;
        for (int w = v; previous[w] != w; w = previous[w]) {
          labels[w] = t;
          ++claims[w];
        }
        return true;
      }
      if (problem.locked[u] != kNone || problem.breaches(u, t)) continue;
      const double toll = 1 + problem.weight(u) * problem.n / problem.k + 8 * claims[u];
      heap.emplace(cost + toll * (0.5 + random.uniform()), u);
    }
  }
  return false;
}

void link_pieces(const Problem& problem, Labels& labels, Random& random) {
  std::vector<int> claims(problem.n);
  const bool thrifty = problem.has_budget() && random.chance(0.5);
  for (int round = 0; round < 20; ++round) {
    const Pieces pieces(problem, labels);
    if (pieces.count <= problem.k) return;
    const auto members = members_of(pieces.group, pieces.count);
    bool linked = false;
    for (int piece : random.permutation(pieces.count)) {
      if (!pieces.surplus(piece)) continue;
      if (pieces.locked[piece])
        linked |= link(problem, labels, members[piece], kInfinity, claims, random);
      else if (thrifty && round == 0 && pieces.move_cost[piece] > 0)
        linked |= link(problem, labels, members[piece], pieces.move_cost[piece], claims, random);
    }
    if (!linked) return;
  }
}

enum class Forbidden { avoid, take };

void spread(const Problem& problem, Labels& labels, Forbidden forbidden, Random& random) {
  if (std::ranges::find(labels, kNone) == labels.end()) return;
  std::vector<double> loads = loads_of(problem, labels, problem.k);
  std::vector<MinHeap> frontiers(problem.k);
  std::vector<int> centres(problem.k, kNone);
  const auto offer_neighbours = [&](int v) {
    const int t = labels[v];
    if (centres[t] == kNone) centres[t] = v;
    for (int u : problem.graph[v])
      if (labels[u] == kNone && (forbidden == Forbidden::take || !problem.breaches(u, t)))
        frontiers[t].emplace(problem.times(centres[t], u), u);
  };
  for (int v : random.permutation(problem.n))
    if (labels[v] != kNone) offer_neighbours(v);

  MinHeap emptiest;
  for (int t = 0; t < problem.k; ++t) emptiest.emplace(loads[t] / problem.room(t), t);
  while (!emptiest.empty()) {
    const int t = emptiest.top().second;
    emptiest.pop();
    MinHeap& frontier = frontiers[t];
    while (!frontier.empty() && labels[frontier.top().second] != kNone) frontier.pop();
    if (frontier.empty()) continue;
    const int v = frontier.top().second;
    labels[v] = t;
    loads[t] += problem.weight(v) + 1e-9;
    offer_neighbours(v);
    emptiest.emplace(loads[t] / problem.room(t), t);
  }
}

}  // namespace

void grow(const Problem& problem, Labels& labels, Random& random) {
  seed_empty_territories(problem, labels, random);
  spread(problem, labels, Forbidden::avoid, random);
  if (problem.restricts_areas()) spread(problem, labels, Forbidden::take, random);
  std::ranges::replace(labels, kNone, 0);  // only where the graph itself is in pieces
}

void reconnect(const Problem& problem, Labels& labels, Random& random) {
  if (problem.has_budget() || problem.has_locks()) {
    link_pieces(problem, labels, random);
    seed_empty_territories(problem, labels, random);
  }
  const Pieces pieces(problem, labels);
  const Graph between = quotient(problem.graph, pieces.group, pieces.count);
  std::vector<double> loads = loads_of(problem, labels, problem.k);
  Labels owner = pieces.owner;
  std::vector<bool> settled(pieces.count);
  std::vector<int> waiting;
  for (int piece : random.permutation(pieces.count)) {
    settled[piece] = !pieces.surplus(piece) || pieces.locked[piece];
    if (settled[piece]) continue;
    waiting.push_back(piece);
    loads[owner[piece]] -= pieces.weight[piece];
  }
  const auto fullness = [&](int t) { return loads[t] / problem.room(t); };
  const auto settle = [&](int piece) {
    int best = kNone;
    for (int other : between[piece])
      if (settled[other] && (best == kNone || fullness(owner[other]) < fullness(best)))
        best = owner[other];
    if (best == kNone) return false;
    owner[piece] = best;
    loads[best] += pieces.weight[piece];
    settled[piece] = true;
    return true;
  };
  while (std::erase_if(waiting, settle) > 0) {
  }
  labels = project(owner, pieces);
}

void repair(const Problem& problem, Labels& labels, Random& random) {
  for (int v = 0; v < problem.n; ++v) {
    int& t = labels[v];
    // No arc leads out of a part, so no move could bring such an area back.
    if (t != kNone && !problem.part.empty() && problem.part[v] != problem.territory_part[t])
      t = kNone;
    if (problem.locked[v] != kNone) t = problem.locked[v];
  }
  grow(problem, labels, random);
  if (problem.contiguous) reconnect(problem, labels, random);
}

}  // namespace territory
