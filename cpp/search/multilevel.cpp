#include "search/multilevel.h"

#include <deque>

#include "coarsen/derive.h"
#include "search/anneal.h"
#include "search/chains.h"

namespace territory {
namespace {
void dbg(const char* w, const State& s) { if (!TUNE("DBG",0)) return; int b=0; for (int t=0;t<s.problem().k;++t) if (s.excess(t)>s.excess(b)) b=t; fprintf(stderr,"%s n=%d k=%d obj=%.4g excess=%.3f worst=%.3f (size %zu costx %.1f) t=%.3f\n",w,s.problem().n,s.problem().k,s.objective(),s.excess(),s.excess(b),s.members(b).size(),s.cost(b)/s.objective()*s.problem().k,clock()*1e-6);}

struct Level {
  Mapping clusters;  // of the level below
  Problem problem;
};

// Clusters never span two territories of `labels`, which ends as the coarsest level's.
std::deque<Level> coarsen(const Problem& problem, Labels& labels, int depth, Context& context) {
  std::deque<Level> levels;
  for (const Problem* top = &problem; depth > 0 && top->n > TUNE("TOP", 25) * top->k; --depth) {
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

Solution finish(const Problem& problem, Solution plan, double heat, double length,
                const Effort& effort, Context& context) {
  State state(problem, std::move(plan.labels));
  const Solution passed =
      anneal(state,
             {sweeps(length, problem, effort), heat, TUNE("FCOLD", 0.1), TUNE("FSOFT", 2),
              TUNE("FSTIFF", 10), TUNE("MARGIN", 0.1)},
             plan.prices, context);
  const double hopeless = effort.rival * TUNE("HOPE", 1.01);
  if (std::min(state.objective(), passed.score.objective) > hopeless) return {};
  dbg("fin",state); rebalance(state, context); dbg("reb",state);
  // Chains move little at a time. What they leave is forced out by ever stiffer walls.
  for (double stiffness = 20; stiffness < 2000 && passed.labels.empty() && !state.within_bounds() &&
                              state.objective() < hopeless && !context.stopped();
       stiffness *= 6) {
    std::vector<double> prices = plan.prices;
    const Solution found =
        anneal(state, {sweeps(60, problem, {}), 1, 0.1, stiffness / 4, stiffness, 1}, prices, context);
    if (!found.labels.empty()) state.assign(found.labels);
    rebalance(state, context);
  }
  if (!passed.labels.empty() && passed.score.beats({0, state.excess(), state.objective()}))
    state.assign(passed.labels);
  if (state.objective() < hopeless) polish(state, context);
  dbg("end",state); return {state.labels(), state.score(), std::move(plan.prices)};
}

Solution descend(const Problem& problem, std::deque<Level> levels, Solution plan, double heat,
                 const Effort& effort, Context& context) {
  bool top = true;
  for (; !levels.empty(); levels.pop_back(), top = false) {
    const Level& level = levels.back();
    if (!context.stopped()) {
      State state(level.problem, std::move(plan.labels));
      dbg("in ",state);
      anneal(state,
             {sweeps(top ? TUNE("TSW", 150) : TUNE("MSW", 50), level.problem, effort), heat, TUNE("CCOLD", 0.3),
              TUNE("CSOFT", 1), TUNE("CSTIFF", 2), 0},
             plan.prices, context);
      dbg("out",state); plan.labels = state.labels();
    }
    plan.labels = project(plan.labels, level.clusters);
    heat = TUNE("MHOT", 1.5);
  }
  return finish(problem, std::move(plan), heat, TUNE("FSW", 100), effort, context);
}

}  // namespace

Solution design(const Problem& problem, Start start, const Effort& effort, Context& context) {
  constexpr int kAllLevels = 32;
  Solution plan;
  std::deque<Level> levels = coarsen(problem, plan.labels, kAllLevels, context);
  plan.labels = construct(levels.empty() ? problem : levels.back().problem, start, context);
  return descend(problem, std::move(levels), std::move(plan), TUNE("THOT", 3), effort, context);
}

Solution rework(const Problem& problem, Solution plan, int depth, double heat, const Effort& effort,
                Context& context) {
  std::deque<Level> levels = coarsen(problem, plan.labels, depth, context);
  return descend(problem, std::move(levels), std::move(plan), heat, effort, context);
}

}  // namespace territory
