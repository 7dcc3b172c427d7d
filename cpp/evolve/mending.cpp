#include "evolve/mending.h"

#include "evolve/operators.h"
#include "search/bundle.h"
#include "search/local_search.h"
#include "search/multilevel.h"

namespace territory {
namespace {

constexpr int kPatience = 30;  // groups in a row that mend nothing

// Each is an area and where it would go: out of t if that is too heavy, else into it.
std::vector<std::pair<int, int>> crossings(const State& state, int t) {
  const Problem& problem = state.problem();
  const bool heavy = state.loads().too_heavy(t) || state.breaches(t) > 0;
  std::vector<std::pair<int, int>> found;
  for (int v : state.members(t))
    for (int u : problem.graph[v])
      if (const int other = state.labels()[u]; other != t)
        found.push_back(heavy ? std::pair(v, other) : std::pair(u, t));
  return found;
}

}  // namespace

void regroup_faults(const Problem& problem, Solution& plan, Context& context) {
  if (plan.score.excess == 0 || plan.labels.empty()) return;
  IndexedPlan indexed(problem, std::move(plan));
  const Score& score = indexed.solution().score;
  for (int failures = 0; score.excess > 0 && failures < kPatience && !context.stopped();) {
    const double excess = score.excess;
    regroup(indexed, context);
    failures = score.excess < 0.99 * excess ? 0 : failures + 1;
  }
  plan = indexed.release();
}

Solution force_branches(const Problem& problem, const Solution& plan, Context& context) {
  Problem pinned = problem;  // so that annealing cannot simply move the branches back
  const auto search = local_search(pinned, plan.labels);
  const State& state = search->state();
  std::vector<int> faulty;
  for (int t : context.random.permutation(problem.k))
    if (state.excess(t) > 0) faulty.push_back(t);
  Bundle bundle(state);
  for (int t : faulty) {
    const auto ways = crossings(state, t);
    if (ways.empty()) continue;
    const auto [v, to] = context.random.pick(ways);
    if (!bundle.gather(v, static_cast<int>(state.members(state.labels()[v]).size()))) continue;
    for (int u : bundle.areas()) search->move(u, to);
    pinned.locked[v] = to;
  }
  return rework(pinned, {state.labels(), {}, plan.prices}, 0, 0.5, {}, context);
}

}  // namespace territory
