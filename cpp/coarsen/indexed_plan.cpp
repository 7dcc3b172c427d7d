#include "coarsen/indexed_plan.h"

#include <map>

#include "coarsen/derive.h"
#include "model/loads.h"

namespace territory {
namespace {

// Copies each territory's row of a k x measures table from a group's into the whole plan's.
void paste_rows(const Group& group, const std::vector<double>& part, std::vector<double>& whole) {
  const int measures = group.problem.measures;
  for (int t = 0; t < group.problem.k; ++t)
    std::copy_n(&part[t * measures], measures, &whole[group.territories[t] * measures]);
}

}  // namespace

Solution Group::cut_from(const Solution& whole) const {
  Solution part;
  for (int v : areas) part.labels.push_back(local[whole.labels[v]]);
  if (whole.prices.empty()) return part;
  for (int t : territories)
    for (int j = 0; j < problem.measures; ++j)
      part.prices.push_back(whole.prices[t * problem.measures + j]);
  part.prices.push_back(whole.prices.back());
  return part;
}

IndexedPlan::IndexedPlan(const Problem& problem, Solution plan)
    : problem_(problem),
      plan_(std::move(plan)),
      members_(problem.k),
      spent_(problem.k),
      breaches_(problem.k),
      position_(problem.n, kNone) {
  for (int v = 0; v < problem.n; ++v) tally(v, plan_.labels[v]);
}

void IndexedPlan::tally(int v, int t) {
  members_[t].push_back(v);
  spent_[t] += problem_.spent(v, t);
  breaches_[t] += problem_.breaches(v, t);
}

std::vector<bool> IndexedPlan::faulty_territories() const {
  const Loads loads(problem_, plan_.loads);
  std::vector<bool> faulty(problem_.k);
  for (int t = 0; t < problem_.k; ++t) faulty[t] = loads.excess(t) > 0 || breaches_[t] > 0;
  return faulty;
}

std::vector<int> IndexedPlan::adjacent_territories(int first, int size, Random& random) const {
  const Graph& graph = problem_.graph;
  std::vector<int> chosen{first};
  std::map<int, double> shared;
  while (static_cast<int>(chosen.size()) < size) {
    for (int v : members_[chosen.back()])
      for (int arc = graph.first[v]; arc < graph.first[v + 1]; ++arc)
        if (const int t = plan_.labels[graph.head[arc]]; t != chosen.back())
          shared[t] += graph.weight[arc];
    for (int t : chosen) shared.erase(t);
    int best = kNone;
    double best_draw = -1;
    for (const auto& [t, border] : shared)
      if (const double draw = border * random.uniform(); draw > best_draw) {
        best = t;
        best_draw = draw;
      }
    if (best == kNone) break;
    chosen.push_back(best);
  }
  return chosen;
}

Group IndexedPlan::group(std::vector<int> territories, Context& context) {
  Group group{std::move(territories), {}, Labels(problem_.k, kNone), {}};
  for (int i = 0; const int t : group.territories) {
    group.local[t] = i++;
    group.areas.insert(group.areas.end(), members_[t].begin(), members_[t].end());
  }
  std::ranges::sort(group.areas);  // which keeps their spatial order
  for (int i = 0; const int v : group.areas) position_[v] = i++;
  Problem& part = group.problem =
      select(problem_, group.areas, position_, group.territories, context);
  for (int v : group.areas) position_[v] = kNone;

  // What is spent outside the group, or on areas that came from outside, is spent for good.
  for (int t = 0; t < problem_.k; ++t)
    if (group.local[t] == kNone) part.move_budget -= spent_[t];
  for (int v = 0; v < part.n; ++v)
    if (part.current[v] != kNone && group.local[part.current[v]] == kNone)
      part.move_budget -= part.move_cost[v];
  for (Labels* names : {&part.locked, &part.current})
    for (int& t : *names)
      if (t != kNone) t = group.local[t];

  context.work += 4 * part.n;
  return group;
}

std::vector<double> IndexedPlan::loads_with(const Group& group, const Solution& part) const {
  std::vector<double> loads = plan_.loads;
  paste_rows(group, part.loads, loads);
  return loads;
}

// The excess is counted afresh: whether the last of it has gone must not hang on a difference.
Score IndexedPlan::score_with(const Group& group, const Score& old, const Solution& part) const {
  double spent = 0;
  int breaches = 0;
  for (int v = 0; v < group.problem.n; ++v) {
    spent += group.problem.spent(v, part.labels[v]);
    breaches += group.problem.breaches(v, part.labels[v]);
  }
  for (int t = 0; t < problem_.k; ++t)
    if (group.local[t] == kNone) breaches += breaches_[t];
  return {
      plan_.score.surplus_pieces + part.score.surplus_pieces - old.surplus_pieces,
      Loads(problem_, loads_with(group, part)).excess() + group.problem.overspend(spent) + breaches,
      std::max(0.0, plan_.score.objective + part.score.objective - old.objective)};
}

void IndexedPlan::replace(const Group& group, const Score& old, const Solution& part) {
  plan_.score = score_with(group, old, part);
  paste_rows(group, part.loads, plan_.loads);
  if (!part.prices.empty()) {
    plan_.prices.resize(problem_.k * problem_.measures + 1);
    paste_rows(group, part.prices, plan_.prices);
  }
  for (int t : group.territories) {
    plan_.costs[t] = part.costs[group.local[t]];
    members_[t].clear();
    spent_[t] = breaches_[t] = 0;
  }
  for (int i = 0; const int v : group.areas)
    tally(v, plan_.labels[v] = group.territories[part.labels[i++]]);
}

void IndexedPlan::replace_if_better(const Group& group, const Score& old, const Solution& part) {
  if (part.score.beats(old) && !plan_.score.beats(score_with(group, old, part)))
    replace(group, old, part);
}

}  // namespace territory
