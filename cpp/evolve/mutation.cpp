#include "construct/repair.h"
#include "evolve/operators.h"
#include "search/local_search.h"
#include "search/multilevel.h"

namespace territory {
namespace {

constexpr double kRegroupSweeps = 1.3, kRelocateSweeps = 0.5;

// A territory in trouble if there is one, else any.
int focus(const IndexedPlan& plan, Random& random) {
  if (plan.solution().score.excess > 0) {
    const std::vector<bool> faulty = plan.faulty_territories();
    for (int t : random.permutation(plan.problem().k))
      if (faulty[t]) return t;
  }
  return random.below(plan.problem().k);
}

// The cheapest of a few territories drawn at random or, with a `sign` of -1, the dearest.
int tournament(const Solution& plan, double sign, Random& random) {
  const size_t k = plan.costs.size();
  int winner = random.below(k);
  for (double draws = random.log_uniform(1, k / 4.0 + 2); draws >= 1; --draws)
    if (const int t = random.below(k); sign * plan.costs[t] < sign * plan.costs[winner]) winner = t;
  return winner;
}

// Whether the others could hold the load of the first of these territories beside their own.
bool can_spare_first(const IndexedPlan& plan, const std::vector<int>& territories) {
  const Loads loads(plan.problem(), plan.solution().loads);
  for (int j = 0; j < plan.problem().measures; ++j) {
    double room = -loads.of(territories.front())[j];
    for (size_t i = 1; i < territories.size(); ++i)
      room += loads.upper(territories[i], j) - loads.of(territories[i])[j];
    if (room < 0) return false;
  }
  return territories.size() > 1;
}

}  // namespace

void regroup(IndexedPlan& plan, Context& context) {
  Random& random = context.random;
  // Starting afresh finds new layouts, but pays only in smaller groups than reheating does.
  const bool anew = random.chance(0.5);
  const int size = static_cast<int>(anew ? random.log_uniform(2.5, 9) : random.log_uniform(3, 16));
  const int first = focus(plan, random);
  const Group group = plan.group(plan.adjacent_territories(first, size, random), context);
  if (context.stopped() || group.problem.n < group.problem.k) return;

  const Solution start = group.cut_from(plan.solution());
  const Score old = evaluate(group.problem, start.labels).score;
  const Effort effort{kRegroupSweeps, old.feasible() ? old.objective : kInfinity};
  const int depth = random.below(3);
  const double heat = random.log_uniform(0.7, 3);
  const Solution part =
      anew ? design(group.problem, choose_start(group.problem, random), effort, context)
           : rework(group.problem, start, depth, heat, effort, context);
  plan.replace_if_better(group, old, part);
}

bool relocate(IndexedPlan& plan, Context& context) {
  Random& random = context.random;
  const auto around = [&](int t) {
    return plan.adjacent_territories(t, static_cast<int>(random.log_uniform(3, 10)), random);
  };
  const int closed = tournament(plan.solution(), 1, random);
  const int divided = tournament(plan.solution(), -1, random);
  if (closed == divided || plan.members(divided).size() < 2) return false;
  std::vector<int> territories = around(closed);
  if (!can_spare_first(plan, territories)) return false;
  for (int t : around(divided))
    if (std::ranges::find(territories, t) == territories.end()) territories.push_back(t);
  const Group group = plan.group(std::move(territories), context);
  if (context.stopped()) return false;

  Solution start = group.cut_from(plan.solution());
  const Score old = evaluate(group.problem, start.labels).score;
  const std::vector<int> seeds = members_of(start.labels, group.problem.k)[group.local[divided]];
  for (int& t : start.labels)
    if (t == group.local[closed] || t == group.local[divided]) t = kNone;
  const std::vector<int> draw = random.permutation(static_cast<int>(seeds.size()));
  start.labels[seeds[draw[0]]] = group.local[closed];
  start.labels[seeds[draw[1]]] = group.local[divided];
  repair(group.problem, start.labels, random);
  start.prices.clear();

  const Effort effort{kRelocateSweeps, old.feasible() ? old.objective : kInfinity};
  plan.replace_if_better(group, old, rework(group.problem, start, 2, 1.5, effort, context));
  return true;
}

}  // namespace territory
