#include "evolve/variant.h"
#include "search/local_search.h"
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

TEST(points_stand_in_for_their_matrix) {
  Grid grid(8, 6, 3, 2);
  Random random(2);
  const Labels labels = grid.scattered(random);
  const double expected = grid.cost(labels);
  grid.times = {};
  CHECK(close(evaluate(grid.problem(), labels).score.objective, expected, 1e-6));
}

TEST(a_quotient_of_some_areas_reads_no_others) {
  const Graph path = graph_of_pairs(6, std::vector{0, 1, 1, 2, 2, 3, 3, 4, 4, 5});
  const Labels labels{0, 1, kNone, 0, 1, kNone};
  CHECK(quotient(path, labels, 2).weight == std::vector{2, 2});
  CHECK(quotient(path, std::vector{3, 4}, labels, 2).weight == std::vector{1, 1});
}

}  // namespace territory::test
