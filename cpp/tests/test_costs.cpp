#include <array>

#include "evolve/operators.h"
#include "search/local_search.h"
#include "search/multilevel.h"
#include "tests/check.h"
#include "tests/grid.h"

namespace territory::test {

// Uneven masses, borders, and one base that the first two territories share.
void add_every_cost(Grid& grid, Random& random) {
  for (double& mass : grid.mass) mass = 0.5 + random.uniform();
  grid.border_cost = 3;
  for (size_t i = 0; i < grid.pairs.size(); i += 2) grid.pair_lengths.push_back(random.uniform());
  grid.base_row.assign(grid.k, kNone);
  grid.base_row[0] = grid.base_row[1] = 0;
  for (int t = 0; t < grid.k; ++t) grid.base_weight.push_back(1 + t);
  for (int v = 0; v < grid.n; ++v)
    grid.base_times.push_back(std::hypot(grid.points[3 * v] + 1, grid.points[3 * v + 1] - 2));
}

TEST(moves_are_priced_as_a_recount_would) {
  Grid grid(9, 7, 4, 1);
  Random random(1);
  add_every_cost(grid, random);
  const Problem problem = grid.problem();
  const auto search = local_search(problem, grid.scattered(random));
  const State& state = search->state();
  for (int step = 0; step < 300; ++step) {
    const int from = random.below(grid.k), to = (from + 1 + random.below(3)) % grid.k;
    std::vector<int> areas = state.members(from);
    if (areas.size() < 4) continue;
    areas.resize(1 + random.below(3));
    const double expected = state.objective() + search->delta(areas, to);
    for (int v : areas) search->move(v, to);
    CHECK(close(expected, grid.cost(state.labels())));
    CHECK(close(state.objective(), expected));
  }
}

TEST(annealing_without_contiguity_keeps_the_score_and_the_locks) {
  for (const char* objective : {"pairs", "median", "inertia"}) {
    Grid grid(8, 8, 12, 4, 0.1);
    Context context(4);
    add_every_cost(grid, context.random);
    grid.objective = objective;
    grid.contiguous = false;
    grid.locked[0] = grid.locked[63] = 5;
    const Solution plan = design(grid.problem(), Start::growth, {}, context);
    CHECK(grid.feasible(plan.labels) && close(plan.score.objective, grid.cost(plan.labels)));
  }
}

TEST(a_base_point_stands_in_for_its_times) {
  Grid grid(8, 6, 3, 2);
  Random random(2);
  add_every_cost(grid, random);
  const Labels labels = grid.scattered(random);
  const double expected = grid.cost(labels);
  grid.times = {};
  grid.base_times.clear();
  grid.base_points = {-1, 2, 0};
  CHECK(close(evaluate(grid.problem(), labels).score.objective, expected, 1e-6));
}

TEST(contraction_keeps_the_differences_between_plans) {
  Grid grid(14, 12, 3, 3);
  Context context(3);
  add_every_cost(grid, context.random);
  const Problem problem = grid.problem();
  const Mapping clusters = cluster(problem, {}, context.random);
  CHECK(clusters.count < grid.n * 2 / 3);
  const Problem coarse = contract(problem, clusters, context);
  const auto inside_clusters = [&] {
    Labels labels(coarse.n);
    for (int& t : labels) t = context.random.below(grid.k);
    return grid.cost(project(labels, clusters)) - evaluate(coarse, labels).score.objective;
  };
  CHECK(close(inside_clusters(), inside_clusters(), 1e-4));
}

TEST(operators_keep_the_score_true) {
  Grid grid(18, 16, 9, 5);
  Context context(5);
  add_every_cost(grid, context.random);
  const Problem problem = grid.problem();
  const auto search = local_search(problem, grid.stripes());
  search->rebalance(context);
  const Solution first = search->solution();
  const Solution other = design(problem, Start::bisection, {0.2}, context);
  IndexedPlan mutant(problem, first);
  const Solution& plan = mutant.solution();
  int children = 0;
  for (int round = 0; round < 20; ++round) {
    regroup(mutant, context);
    CHECK(grid.feasible(plan.labels) && close(plan.score.objective, grid.cost(plan.labels)));
    const Solution child = transplant(problem, first, other, context);
    if (child.labels.empty()) continue;
    ++children;
    CHECK(child.score.feasible() == grid.feasible(child.labels));
    CHECK(close(child.score.objective, grid.cost(child.labels)));
  }
  CHECK(children > 0 && plan.score.objective < first.score.objective);
}

TEST(every_objective_with_every_cost_reaches_the_enumerated_optimum) {
  for (int seed = 0; seed < 12; ++seed) {
    Grid grid(3, 3, 3, seed, 0.3);
    Random random(seed);
    add_every_cost(grid, random);
    grid.objective = std::array{"pairs", "median", "inertia"}[seed % 3];
    grid.contiguous = seed < 6;
    if (seed % 2) grid.travel_load = {0.1, 0.2, 0.4};
    const Result result = solve(grid, {.generations = 100});
    CHECK(result.score.feasible() && grid.feasible(result.labels));
    CHECK(close(grid.cost(result.labels), grid.enumerated_optimum()));
  }
}

}  // namespace territory::test
