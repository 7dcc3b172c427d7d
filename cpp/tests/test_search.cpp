#include <set>
#include "construct/kahip.h"

#include "construct/repair.h"
#include "evolve/mending.h"
#include "evolve/operators.h"
#include "search/bundle.h"
#include "search/local_search.h"
#include "search/multilevel.h"
#include "tests/check.h"
#include "tests/grid.h"

namespace territory::test {

TEST(repair_connects_any_labels_and_keeps_the_locks) {
  for (int seed = 0; seed < 20; ++seed) {
    Grid grid(8, 8, 5, seed);
    grid.locked[9] = grid.locked[54] = 2;
    Random random(seed);
    Labels labels = grid.scattered(random);
    repair(grid.problem(), labels, random);
    CHECK(grid.connected(labels));
    CHECK(labels[9] == 2 && labels[54] == 2);
  }
}

TEST(first_plans_are_roughly_balanced_without_a_lower_bound) {
  Grid grid(30, 30, 10, 0);
  grid.lower.assign(grid.k, 0);
  const Problem problem = grid.problem();
  Context context(0);
  CHECK(close(problem.room(0), 1.05));
  for (Start start : {Start::bisection, has_kahip() ? Start::kahip : Start::bisection})
    CHECK(evaluate(problem, construct(problem, start, context)).score.excess < 0.5);
}

TEST(a_surplus_piece_joins_its_lightest_neighbour) {
  Grid path(6, 1, 3, 0);
  path.activity = {5, 5, 9, 1, 2, 2};
  Labels labels{0, 0, 1, 0, 2, 2};
  Random random(0);
  repair(path.problem(), labels, random);
  CHECK(labels == Labels{0, 0, 1, 2, 2, 2});
}

TEST(a_bundle_leaves_both_territories_connected) {
  const Grid grid(9, 9, 4, 4);
  const Problem problem = grid.problem();
  Random random(4);
  Labels labels(grid.n, kNone);
  repair(problem, labels, random);
  const auto search = local_search(problem, labels);
  const State& state = search->state();
  Bundle bundle(state);
  int several = 0;
  for (int step = 0; step < 4000; ++step) {
    const int v = random.below(grid.n);
    const int to = state.labels()[problem.graph[v][random.below(problem.graph[v].size())]];
    if (to == state.labels()[v] || !bundle.gather(v, 10)) continue;
    const double expected = state.objective() + search->delta(bundle.areas(), to);
    for (int u : bundle.areas()) search->move(u, to);
    several += bundle.areas().size() > 1;
    CHECK(grid.connected(state.labels()));
    CHECK(close(expected, grid.cost(state.labels())));
  }
  CHECK(several > 20);
}

TEST(rebalancing_passes_load_through_full_territories) {
  Grid path(8, 1, 4, 0);
  path.activity.assign(8, 1);
  path.lower.assign(4, 0);
  path.upper.assign(4, 2);
  const Problem problem = path.problem();
  const auto search = local_search(problem, {0, 0, 0, 1, 1, 2, 2, 3});
  Context context(0);
  search->rebalance(context);
  CHECK(search->state().labels() == Labels{0, 0, 1, 1, 2, 2, 3, 3});
}

TEST(a_whole_branch_is_forced_across_the_border) {
  // A path on which area 40 forks into 41 to 70 and 71 to 100. Both branches are one too many.
  Grid fork(101, 1, 2, 0);
  fork.pairs[2 * 70] = 40;
  fork.activity.assign(101, 1);
  std::fill_n(fork.activity.begin(), 40, 0.5);
  fork.lower.assign(2, 0);
  fork.upper.assign(2, 60);
  const Problem problem = fork.problem();
  Labels labels(101, 1);
  std::fill_n(labels.begin(), 40, 0);
  Context context(0);
  const auto search = local_search(problem, labels);
  search->rebalance(context);
  CHECK(!search->state().within_bounds());
  const Solution plan = force_branches(problem, evaluate(problem, labels), context);
  CHECK(plan.score.feasible() && fork.feasible(plan.labels));
}

TEST(a_territory_closes_where_it_is_spare_and_opens_where_it_is_needed) {
  // Two towns on a road. The small one has seven territories, and the large one has two.
  Grid road(54, 1, 9, 0, 8);
  road.objective = "median";
  Labels labels(road.n);
  for (int v = 0; v < road.n; ++v) labels[v] = v < 14 ? v / 2 : 7 + (v >= 34);
  for (int u = 0; u < road.n; ++u)
    for (int v = 0; v < road.n; ++v) road.matrix[u * road.n + v] += (u < 14) != (v < 14) ? 1000 : 0;
  const Problem problem = road.problem();
  IndexedPlan plan(problem, evaluate(problem, labels));
  Context context(0);
  for (int i = 0; i < 40; ++i) relocate(plan, context);
  const Labels& after = plan.solution().labels;
  CHECK(std::set(after.begin() + 14, after.end()).size() >= 5);
  CHECK(road.feasible(after) && close(plan.solution().score.objective, road.cost(after)));
}

TEST(a_child_takes_each_region_from_the_parent_that_has_it_cheaper) {
  const Grid path(16, 1, 4, 0, 3);
  const Problem problem = path.problem();
  const Labels left{0, 0, 0, 0, 1, 1, 1, 1, 2, 3, 3, 3, 3, 3, 3, 3};
  const Labels right{0, 1, 1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3};
  Context context(0);
  CHECK(best_of_both(problem, evaluate(problem, left), evaluate(problem, right), context).labels ==
        path.stripes());
}

TEST(a_mutation_takes_no_more_work_in_a_larger_plan) {
  const auto work_of_mutations = [](int height) {
    Grid grid(8, height, height / 2, 0, 0.3);
    grid.times = {};
    const Problem problem = grid.problem();
    IndexedPlan plan(problem, evaluate(problem, grid.stripes()));
    Context context(0);
    for (int first = 0; first < 10; ++first)
      CHECK(plan.group(plan.adjacent_territories(first, 4, context.random), context).problem.n ==
            64);
    return context.work;
  };
  CHECK(work_of_mutations(24) == work_of_mutations(120));
}

}  // namespace territory::test
