#include "construct/repair.h"
#include "evolve/mending.h"
#include "evolve/operators.h"
#include "search/chains.h"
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
  for (Start start : {Start::bisection, Start::kahip})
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
  State state(problem, labels);
  Bundle bundle(state);
  int several = 0;
  for (int step = 0; step < 4000; ++step) {
    const int v = random.below(grid.n);
    const int to = state.labels()[problem.graph[v][random.below(problem.graph[v].size())]];
    if (to == state.labels()[v] || !bundle.gather(v, 10)) continue;
    const double expected = state.objective() + state.delta(bundle.areas(), to);
    for (int u : bundle.areas()) state.move(u, to);
    several += bundle.areas().size() > 1;
    CHECK(grid.connected(state.labels()));
    CHECK(close(expected, grid.objective(state.labels())));
  }
  CHECK(several > 20);
}

TEST(rebalancing_passes_load_through_full_territories) {
  Grid path(8, 1, 4, 0);
  path.activity.assign(8, 1);
  path.lower.assign(4, 0);
  path.upper.assign(4, 2);
  const Problem problem = path.problem();
  State state(problem, {0, 0, 0, 1, 1, 2, 2, 3});
  Context context(0);
  rebalance(state, context);
  CHECK(state.labels() == Labels{0, 0, 1, 1, 2, 2, 3, 3});
}

TEST(unjamming_moves_a_whole_branch) {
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
  State state(problem, labels);
  rebalance(state, context);
  CHECK(!state.within_bounds());
  const Solution plan = unjam(problem, evaluate(problem, labels), context);
  CHECK(plan.score.feasible() && fork.feasible(plan.labels));
}

TEST(operators_keep_the_score_true) {
  const Grid grid(18, 16, 9, 5);
  const Problem problem = grid.problem();
  Context context(5);
  Labels stripes(grid.n);
  for (int v = 0; v < grid.n; ++v) stripes[v] = v * grid.k / grid.n;
  State state(problem, stripes);
  rebalance(state, context);
  Solution plan = evaluate(problem, state.labels());
  const Solution other = design(problem, Start::bisection, {0.2}, context);
  const Solution first = plan;
  int children = 0;
  for (int round = 0; round < 20; ++round) {
    regroup(problem, plan, context);
    CHECK(grid.feasible(plan.labels) && close(plan.score.objective, grid.objective(plan.labels)));
    const Solution child = transplant(problem, first, other, context);
    if (child.labels.empty()) continue;
    ++children;
    CHECK(child.score.feasible() == grid.feasible(child.labels));
    CHECK(close(child.score.objective, grid.objective(child.labels)));
  }
  CHECK(children > 0 && plan.score.objective < first.score.objective);
}

}  // namespace territory::test
