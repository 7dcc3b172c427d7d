#include "search/multilevel.h"

#include <deque>

#include "coarsen/derive.h"
#include "search/local_search.h"

namespace territory {
namespace {

constexpr int kAllLevels = 32;
constexpr int kCoarsestTerritory = 25;  // clusters
constexpr double kTopSweeps = 130, kMiddleSweeps = 70, kFinalSweeps = 110;
constexpr double kDesignHeat = 3, kRefiningHeat = 1.5;
constexpr double kHopeless = 1.01;  // times the rival: chains do not make up for more

struct Level {
  Mapping clusters;  // of the level below
  Problem problem;
};

// Clusters never span two territories of `labels`, which ends as the coarsest level's.
std::deque<Level> coarsen(const Problem& problem, Labels& labels, int depth, Context& context) {
  std::deque<Level> levels;
  for (const Problem* top = &problem; depth > 0 && top->n > kCoarsestTerritory * top->k; --depth) {
    Mapping clusters = cluster(*top, labels, context.random);
    if (clusters.count > 0.8 * top->n || clusters.count < 2 * top->k) break;
    Problem coarse = contract(*top, clusters, context);
    if (context.stopped()) break;
    if (!labels.empty()) labels = restrict_to(labels, clusters);
    levels.push_back({std::move(clusters), std::move(coarse)});
    top = &levels.back().problem;
  }
  return levels;
}

// Short searches gain nothing from many sweeps over a handful of areas.
int sweeps(double usual, const Problem& problem, const Effort& effort) {
  return std::max(4, static_cast<int>(std::min(usual, 5.0 * problem.n) * effort.sweeps));
}

Solution finish(const Problem& problem, Solution plan, double heat, const Effort& effort,
                Context& context) {
  const auto search = local_search(problem, std::move(plan.labels));
  const State& state = search->state();
  const Solution passed = search->anneal({.sweeps = sweeps(kFinalSweeps, problem, effort),
                                          .hot = heat,
                                          .cold = problem.contiguous ? 0.1 : 0.3,
                                          .soft = 0.8,
                                          .stiff = 7,
                                          .margin = 0.1},
                                         plan.prices, context);
  const double hopeless = effort.rival * kHopeless;
  if (std::min(state.objective(), passed.score.objective) > hopeless) return {};
  search->rebalance(context);
  // Chains move little at a time. What they leave is forced out by ever stiffer walls.
  for (double stiffness = 20; stiffness < 2000 && passed.labels.empty() && !state.within_bounds() &&
                              state.objective() < hopeless && !context.stopped();
       stiffness *= 6) {
    std::vector<double> prices = plan.prices;
    const Solution found = search->anneal({.sweeps = sweeps(60, problem, {}),
                                           .hot = 1,
                                           .cold = 0.1,
                                           .soft = stiffness / 4,
                                           .stiff = stiffness,
                                           .margin = 1},
                                          prices, context);
    if (!found.labels.empty()) search->assign(found.labels);
    search->rebalance(context);
  }
  if (!passed.labels.empty() && passed.score.beats({0, state.excess(), state.objective()}))
    search->assign(passed.labels);
  if (state.objective() < hopeless) search->polish(context);
  Solution result = search->solution();
  result.prices = std::move(plan.prices);
  return result;
}

Solution descend(const Problem& problem, std::deque<Level> levels, Solution plan, double heat,
                 const Effort& effort, Context& context) {
  bool top = true;
  for (; !levels.empty(); levels.pop_back(), top = false) {
    const Level& level = levels.back();
    if (!context.stopped()) {
      const double usual =
          top ? kTopSweeps * effort.layout : kMiddleSweeps * std::sqrt(effort.layout);
      const auto search = local_search(level.problem, std::move(plan.labels));
      search->anneal({.sweeps = sweeps(usual, level.problem, effort),
                      .hot = heat,
                      .cold = 0.3,
                      .soft = 0.55,
                      .stiff = 1.4,
                      .margin = 0},
                     plan.prices, context);
      plan.labels = search->state().labels();
    }
    plan.labels = project(plan.labels, level.clusters);
    heat = kRefiningHeat;
  }
  return finish(problem, std::move(plan), heat, effort, context);
}

}  // namespace

Solution design(const Problem& problem, Start start, const Effort& effort, Context& context) {
  Solution plan;
  std::deque<Level> levels = coarsen(problem, plan.labels, kAllLevels, context);
  plan.labels = construct(levels.empty() ? problem : levels.back().problem, start, context);
  return descend(problem, std::move(levels), std::move(plan), kDesignHeat, effort, context);
}

Solution rework(const Problem& problem, Solution plan, int depth, double heat, const Effort& effort,
                Context& context) {
  std::deque<Level> levels = coarsen(problem, plan.labels, depth, context);
  return descend(problem, std::move(levels), std::move(plan), heat, effort, context);
}

Solution recombine(const Problem& problem, const Labels& plan, const Labels& other, double heat,
                   const Effort& effort, Context& context) {
  Mapping cells = pieces_of(problem.graph, plan, &other);
  const Labels owners = restrict_to(plan, cells);
  std::deque<Level> levels = coarsen(problem, cells.group, kAllLevels, context);
  return descend(problem, std::move(levels), {project(owners, cells)}, heat, effort, context);
}

}  // namespace territory
