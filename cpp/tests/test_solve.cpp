#include "evolve/exchange.h"
#include "tests/check.h"
#include "tests/grid.h"

namespace territory::test {

double enumerated_optimum(const Grid& grid) {
  double best = kInfinity;
  Labels labels(grid.n);
  for (int digit = 0; digit < grid.n;) {
    if (grid.feasible(labels)) best = std::min(best, grid.objective(labels));
    for (digit = 0; digit < grid.n && ++labels[digit] == grid.k; ++digit) labels[digit] = 0;
  }
  return best;
}

TEST(small_inputs_reach_the_enumerated_optimum) {
  for (int seed = 0; seed < 6; ++seed) {
    Grid grid(3, 3, 3, seed, 0.3);
    if (seed % 2) grid.locked[0] = grid.locked[4] = 1;
    const double optimum = enumerated_optimum(grid);
    const Result result = solve(grid.input(), {.generations = 100});
    CHECK(result.score.feasible() == (optimum < kInfinity));
    CHECK(optimum == kInfinity || close(grid.objective(result.labels), optimum));
  }
}

TEST(both_variants_repeat_themselves_on_several_threads) {
  const Grid grid(16, 14, 5, 6);
  for (bool paper : {false, true}) {
    const Options options{.paper = paper, .threads = 3, .seed = 7, .generations = 12};
    const Result result = solve(grid.input(), options);
    CHECK(grid.feasible(result.labels));
    CHECK(close(result.score.objective, grid.objective(result.labels)));
    CHECK(solve(grid.input(), options).labels == result.labels);
  }
}

TEST(the_move_budget_holds) {
  Grid grid(14, 14, 4, 8, 0.1);
  for (int v = 0; v < grid.n; ++v) grid.home[v] = v * grid.k / grid.n;
  grid.stake = grid.activity;
  grid.budget = 120;
  const Result result = solve(grid.input(), {.threads = 2, .generations = 20});
  CHECK(grid.feasible(result.labels));
  CHECK(grid.objective(result.labels) < grid.objective(grid.home));
}

TEST(a_watcher_stops_the_search_and_its_exception_gets_out) {
  const Grid grid(20, 20, 6, 9);
  const Options endless{.threads = 2, .time_limit = 1e6};
  const auto until_feasible = [](double, const Solution& best) { return best.score.feasible(); };
  CHECK(grid.feasible(solve(grid.input(), endless, {}, until_feasible).labels));
  int caught = 0;
  try {
    solve(grid.input(), endless, {}, [](double, const Solution&) -> bool { throw 42; });
  } catch (int thrown) {
    caught = thrown;
  }
  CHECK(caught == 42);
}

TEST(a_stop_at_any_moment_leaves_a_connected_plan) {
  const Grid grid(30, 30, 12, 10);
  for (double limit = 1e-5; limit < 0.3; limit *= 1.7)
    CHECK(grid.connected(solve(grid.input(), {.threads = 2, .time_limit = limit}).labels));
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
