#include "model/bases.h"

#include <map>

namespace territory {

Bases Bases::merged(std::span<const int> territories, std::span<const int> areas,
                    const Labels& group, std::span<const double> mass,
                    std::span<const double> group_mass) const {
  Bases result;
  if (row.empty()) return result;
  result.n = group_mass.size();
  std::map<int, int> kept;
  for (int t : territories) {
    if (!weight.empty()) result.weight.push_back(weight[t]);
    result.row.push_back(has(t) ? kept.try_emplace(row[t], kept.size()).first->second : kNone);
  }
  if (!points.empty()) {
    result.points.resize(kept.size());
    for (const auto& [before, after] : kept) result.points[after] = points[before];
    return result;
  }
  result.table.resize(kept.size() * result.n);
  for (const auto& [before, after] : kept)
    for (int v : areas)
      result.table[after * result.n + group[v]] +=
          static_cast<float>(mass[v] / group_mass[group[v]] * table[before * n + v]);
  return result;
}

}  // namespace territory
