// Times one part of the engine on 2,500 areas and k = 20. It fails on a wrong result, never on
// time.
#include <chrono>
#include <cstdio>
#include <functional>
#include <map>

#include "construct/kahip.h"
#include "construct/repair.h"
#include "evolve/operators.h"
#include "evolve/variant.h"
#include "search/local_search.h"
#include "search/multilevel.h"
#include "tests/check.h"
#include "tests/grid.h"

using namespace territory;
using namespace territory::test;

namespace {

void measure(const char* name, int calls, const std::function<void()>& call) {
  const auto start = std::chrono::steady_clock::now();
  for (int i = 0; i < calls; ++i) call();
  const std::chrono::duration<double, std::micro> time = std::chrono::steady_clock::now() - start;
  std::printf("%-16s %10.2f microseconds a call\n", name, time.count() / calls);
}

struct Bench {
  void fitness() {
    Score score;
    measure("fitness", 200, [&] { score = evaluate(problem, plan.labels).score; });
    CHECK(close(score.objective, grid.cost(plan.labels)));
  }
  void move() {
    const auto search = local_search(problem, plan.labels);
    const int v = 1275, from = plan.labels[v];
    measure("move and back", 100000, [&] {
      search->move(v, (from + 1) % grid.k);
      search->move(v, from);
    });
    CHECK(close(search->state().objective(), grid.cost(plan.labels)));
  }
  void repair() {
    Labels labels;
    measure("repair", 50, [&] {
      labels = grid.scattered(context.random);
      territory::repair(problem, labels, context.random);
    });
    CHECK(grid.connected(labels));
  }
  void rebalance() {
    Labels labels;
    const Labels start = construct(problem, Start::growth, context);
    CHECK(!grid.feasible(start));
    measure("rebalance", 10, [&] {
      const auto search = local_search(problem, start);
      search->rebalance(context);
      labels = search->state().labels();
    });
    CHECK(grid.feasible(labels));
  }
  void combine() {
    const Solution other = design(problem, Start::growth, {}, context);
    measure("combine, direct", 10, [&] { transplant(problem, plan, other, context); });
    if (!has_kahip()) return;
    const auto paper = paper_variant(problem, {}, 0.1, 0, context);
    Solution child;
    measure("combine, paper", 5, [&] { child = paper->breed(plan, other); });
    CHECK(child.score.excess == 0);
  }

  const Grid grid{50, 50, 20, 0};
  const Problem problem = grid.problem();
  Context context{0};
  const Solution plan = design(problem, Start::bisection, {}, context);
};

}  // namespace

int main(int count, char** arguments) {
#if TERRITORY_KAHIP
  territory::use_kahip(territory::call_kaffpa);
#endif
  const std::map<std::string, void (Bench::*)()> parts{{"fitness", &Bench::fitness},
                                                       {"move", &Bench::move},
                                                       {"repair", &Bench::repair},
                                                       {"rebalance", &Bench::rebalance},
                                                       {"combine", &Bench::combine}};
  Bench bench;
  for (int i = 1; i < count; ++i) (bench.*parts.at(arguments[i]))();
}
