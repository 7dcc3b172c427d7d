#include "evolve/variant.h"
#include "search/state.h"
#include "tests/check.h"
#include "tests/grid.h"

namespace territory::test {

TEST(pieces_and_quotient_of_a_path) {
  const Graph path = graph_of_pairs(5, std::vector{0, 1, 1, 2, 2, 3, 3, 4, 1, 0, 2, 2});
  const Labels labels{0, 0, 1, 0, 0};
  CHECK(pieces_of(path, labels).group == Labels{0, 0, 1, 2, 2});
  CHECK(quotient(path, labels, 2).weight == std::vector{2, 2});
}

TEST(the_published_fitness_charges_alpha_for_each_surplus_piece) {
  CHECK(close(fitness({3, 0, 200}, 0.1), 260));
}

TEST(moves_are_priced_as_a_recount_would) {
  Grid grid(9, 7, 4, 1);
  Random random(1);
  for (double& mass : grid.mass) mass = 0.5 + random.uniform();
  const Problem problem = grid.problem();
  State state(problem, grid.scattered(random));
  for (int step = 0; step < 400; ++step) {
    const int v = random.below(grid.n), to = (state.labels()[v] + 1 + random.below(3)) % 4;
    const double expected = state.objective() + state.delta(v, to);
    state.move(v, to);
    CHECK(close(expected, grid.objective(state.labels())));
    CHECK(close(state.objective(), expected));
    if (step % 7 == 0) state.forget_unused();
  }
}

TEST(points_stand_in_for_their_matrix) {
  Grid grid(8, 6, 3, 2);
  Random random(2);
  const Labels labels = grid.scattered(random);
  const double expected = grid.objective(labels);
  grid.times.clear();
  CHECK(close(evaluate(grid.problem(), labels).score.objective, expected, 1e-6));
}

TEST(contraction_keeps_the_differences_between_plans) {
  const Grid grid(14, 12, 3, 3);
  const Problem problem = grid.problem();
  Context context(3);
  const Mapping clusters = cluster(problem, {}, context.random);
  CHECK(clusters.count < grid.n * 2 / 3);
  const Problem coarse = contract(problem, clusters, context);
  const auto inside_clusters = [&] {
    Labels labels(coarse.n);
    for (int& t : labels) t = context.random.below(grid.k);
    return grid.objective(project(labels, clusters)) - evaluate(coarse, labels).score.objective;
  };
  CHECK(close(inside_clusters(), inside_clusters(), 1e-4));
}

}  // namespace territory::test
