#include "construct/start.h"

#include <map>

#include "coarsen/derive.h"
#include "construct/kahip.h"
#include "construct/repair.h"

namespace territory {
namespace {

// Growth crowds some regions with territories. Among more than these, the surplus is too far to
// carry across the map.
constexpr int kMostGrown = 150;

void bisect(const Problem& problem, std::span<int> areas, std::span<const int> territories,
            Labels& labels, Random& random) {
  if (areas.empty()) return;
  if (territories.size() == 1) {
    for (int v : areas) labels[v] = territories.front();
    return;
  }
  const auto share = static_cast<size_t>(territories.size() * (0.3 + 0.4 * random.uniform()) + 0.5);
  const size_t left = std::clamp<size_t>(share, 1, territories.size() - 1);
  double room = 0, left_room = 0, total = 0;
  for (size_t i = 0; i < territories.size(); ++i) {
    room += problem.room(territories[i]);
    if (i + 1 == left) left_room = room;
  }
  const auto weight = [&](int v) { return problem.weight(v) + 1e-9; };
  for (int v : areas) total += weight(v);

  sort_along_axis(problem.times, areas, areas[random.below(areas.size())]);
  size_t cut = 0;
  for (double wanted = total * left_room / room;
       cut < areas.size() && wanted > weight(areas[cut]) / 2; ++cut)
    wanted -= weight(areas[cut]);
  bisect(problem, areas.first(cut), territories.first(left), labels, random);
  bisect(problem, areas.subspan(cut), territories.subspan(left), labels, random);
}

void bisect_each_part(const Problem& problem, Labels& labels, Random& random) {
  std::map<int, std::pair<std::vector<int>, std::vector<int>>> parts;  // areas and territories
  for (int t : random.permutation(problem.k))
    parts[problem.part.empty() ? 0 : problem.territory_part[t]].second.push_back(t);
  for (int v : random.permutation(problem.n))
    parts[problem.part.empty() ? 0 : problem.part[v]].first.push_back(v);
  for (auto& [number, part] : parts)
    if (!part.second.empty()) bisect(problem, part.first, part.second, labels, random);
}

}  // namespace

Start choose_start(const Problem& problem, Random& random) {
  if (problem.has_budget() && random.chance(0.7)) return Start::current;
  if (problem.has_locks() || problem.has_budget() || !problem.bases.row.empty() ||
      !problem.forbidden.empty())
    return Start::growth;
  return problem.k <= kMostGrown && random.chance(0.5) ? Start::growth : Start::bisection;
}

Labels construct(const Problem& problem, Start start, Context& context) {
  Labels labels(problem.n, kNone);
  if (start == Start::current) {
    labels = problem.current;
  } else if (start == Start::kahip) {
    labels = kahip_partition(problem, nullptr, Preset::fast, context).value_or(labels);
  } else if (start == Start::bisection) {
    bisect_each_part(problem, labels, context.random);
  } else if (problem.has_budget()) {  // each territory grows from one of its current areas
    std::vector<bool> seeded(problem.k);
    for (int v : context.random.permutation(problem.n))
      if (const int t = problem.current[v]; t != kNone && !seeded[t]) {
        labels[v] = t;
        seeded[t] = true;
      }
  }
  repair(problem, labels, context.random);
  context.work += 30 * problem.n;
  return labels;
}

}  // namespace territory
