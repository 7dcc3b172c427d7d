#include "construct/kahip.h"
#include "evolve/exchange.h"
#include "tests/check.h"
#include "tests/grid.h"

namespace territory::test {

TEST(small_inputs_reach_the_enumerated_optimum) {
  for (int seed = 0; seed < 6; ++seed) {
    Grid grid(3, 3, 3, seed, 0.3);
    if (seed % 2) grid.locked[0] = grid.locked[4] = 1;
    const double optimum = grid.enumerated_optimum();
    const Result result = solve(grid, {.generations = 100});
    CHECK(result.score.feasible() == (optimum < kInfinity));
    CHECK(optimum == kInfinity || close(grid.cost(result.labels), optimum));
  }
}

TEST(forbidden_areas_are_kept_out_wherever_they_can_be) {
  int solvable = 0;
  for (int seed = 0; seed < 16; ++seed) {
    Grid grid(3, 3, 3, seed, 0.4);
    Random random(seed);
    for (int i = 0; i < grid.n * grid.k; ++i) grid.forbidden.push_back(random.chance(0.2));
    const double optimum = grid.enumerated_optimum();
    const Result result = solve(grid, {.generations = 100});
    solvable += optimum < kInfinity;
    CHECK(result.score.feasible() == (optimum < kInfinity));
    CHECK(optimum == kInfinity || close(grid.cost(result.labels), optimum));
  }
  CHECK(solvable > 4 && solvable < 16);
}

TEST(territories_stay_within_reach_of_their_places) {
  Grid grid(30, 30, 9, 3);
  for (int v = 0; v < grid.n; ++v)
    for (int t = 0; t < grid.k; ++t)
      grid.forbidden.push_back(grid.matrix[v * grid.n + 155 + t % 3 * 10 + t / 3 * 300] > 8);
  CHECK(grid.feasible(solve(grid, {.generations = 5}).labels));
}

TEST(both_variants_repeat_themselves_on_several_threads) {
  const Grid grid(16, 14, 5, 6);
  for (bool paper : {false, has_kahip()}) {
    const Options options{.paper = paper, .threads = 3, .seed = 7, .generations = 12};
    const Result result = solve(grid, options);
    CHECK(grid.feasible(result.labels));
    CHECK(close(result.score.objective, grid.cost(result.labels)));
    CHECK(solve(grid, options).labels == result.labels);
  }
}

TEST(the_published_variant_does_not_anneal_a_start) {
  const Grid grid(16, 16, 4, 7, 0.2);
  const Labels start = grid.stripes();
  CHECK(grid.feasible(start));
  Options options{.work = 1};  // so the budget is spent once the start is in the population
  CHECK(solve(grid, options, {start}).labels != start);
  if (!has_kahip()) return;
  options.paper = true;
  CHECK(solve(grid, options, {start}).labels == start);
}

TEST(the_move_budget_holds) {
  Grid grid(14, 14, 4, 8, 0.1);
  grid.current = grid.stripes();
  grid.move_cost = grid.activity;
  grid.move_budget = 120;
  const Result result = solve(grid, {.threads = 2, .generations = 20});
  CHECK(grid.feasible(result.labels));
  CHECK(grid.cost(result.labels) < grid.cost(grid.current));
}

TEST(a_watcher_stops_the_search_and_its_exception_gets_out) {
  const Grid grid(20, 20, 6, 9);
  const Options endless{.threads = 2, .time_limit = 1e6};
  const auto until_feasible = [](double, const Solution& best) { return best.score.feasible(); };
  CHECK(grid.feasible(solve(grid, endless, {}, until_feasible).labels));
  int caught = 0;
  try {
    solve(grid, endless, {}, [](double, const Solution&) -> bool { throw 42; });
  } catch (int thrown) {
    caught = thrown;
  }
  CHECK(caught == 42);
}

TEST(a_stop_at_any_moment_leaves_a_connected_plan) {
  const Grid grid(30, 30, 12, 10);
  for (double limit = 1e-5; limit < 0.3; limit *= 1.7)
    CHECK(grid.connected(solve(grid, {.threads = 2, .time_limit = limit}).labels));
}

TEST(a_workers_exception_reaches_the_caller) {
  Exchange exchange(2);
  exchange.leave(0, std::make_exception_ptr(std::bad_alloc()));
  CHECK(exchange.stop_signal()->load());
  exchange.leave(1, nullptr);
  bool caught = false;
  try {
    exchange.wait(1);
  } catch (const std::bad_alloc&) {
    caught = true;
  }
  CHECK(caught);
}

}  // namespace territory::test
