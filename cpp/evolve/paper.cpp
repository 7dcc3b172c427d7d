// KaTeD as published: every operator minimises the cut, and only selection sees the objective.
#include "coarsen/derive.h"
#include "construct/kahip.h"
#include "construct/repair.h"
#include "evolve/variant.h"
#include "search/local_search.h"
#include "search/multilevel.h"

namespace territory {
namespace {

constexpr double kRepartitionChance = 0.2;
// Brief like a partitioner's refinement, and hot, or every child would end in the same least cut.
constexpr double kRefiningSweeps = 0.04, kLeastHeat = 2, kMostHeat = 12;

// The problem as a graph partitioner sees it: unit edge weights, and no travel times.
Problem as_partitioning(const Problem& problem, std::span<const int> pairs) {
  Problem cut = problem;
  cut.objective = "cut";
  cut.border_cost = 1;
  cut.contiguous = true;
  if (!pairs.empty()) cut.graph = graph_of_pairs(problem.n, pairs);
  cut.graph.length.assign(cut.graph.head.size(), 1);
  cut.times = Times::of_points(std::vector<double>(3 * static_cast<size_t>(problem.n)));
  return cut;
}

class Paper : public Variant {
 public:
  Paper(const Problem& problem, std::span<const int> pairs, double alpha, double seconds,
        Context& context)
      : problem_(problem), cut_(as_partitioning(problem, pairs)), alpha_(alpha), context_(context) {
    for (Preset preset : {Preset::eco, Preset::strong})
      if (kahip_seconds(cut_.graph, problem.k, preset) <= seconds) preset_ = preset;
  }

  Solution create(double) override { return partition(nullptr); }

  Solution refine(Solution start) override { return start; }

  Solution breed(const Solution& fitter, const Solution& other) override {
    if (context_.random.chance(kRepartitionChance)) return repartition(fitter, other);
    // KaFFPaE's combination starts from the fitter parent, which KaHIP's library cannot.
    const double heat = context_.random.log_uniform(kLeastHeat, kMostHeat);
    return repaired(
        recombine(cut_, fitter.labels, other.labels, heat, {kRefiningSweeps}, context_).labels);
  }

  bool is_fitter(const Score& a, const Score& b) const override {
    return Score{0, a.excess, fitness(a, alpha_)}.beats({0, b.excess, fitness(b, alpha_)});
  }
  double founding_share() const override { return 0.1; }
  int capacity(int founders, double) const override { return std::max(founders, 3); }

 private:
  Solution repartition(const Solution& fitter, const Solution& other) {
    // No cell of the overlay spans a cut of either parent, so all their cuts stay on offer.
    const Mapping overlay = pieces_of(problem_.graph, fitter.labels, &other.labels);
    const Solution child = fitter_of(fitter, partition(&overlay));
    // Mutation: coarsen anew without touching the child's cuts, and partition again.
    const Mapping clusters = cluster(problem_, child.labels, context_.random);
    return fitter_of(child, partition(&clusters));
  }

  Solution fitter_of(const Solution& a, const Solution& b) const {
    return is_fitter(b.score, a.score) ? b : a;
  }

  Solution partition(const Mapping* cells) {
    return repaired(
        kahip_partition(cut_, cells, preset_, context_).value_or(Labels(problem_.n, kNone)));
  }

  Solution repaired(Labels labels) {
    repair(problem_, labels, context_.random);
    const auto search = local_search(problem_, std::move(labels));
    search->rebalance(context_);
    search->rebalance(context_, Contiguity::ignore);  // balance first; alpha prices the pieces
    context_.work += 30 * problem_.n;
    return search->solution();
  }

  const Problem& problem_;
  const Problem cut_;
  double alpha_;
  Context& context_;
  Preset preset_ = Preset::fast;
};

}  // namespace

std::unique_ptr<Variant> paper_variant(const Problem& problem, std::span<const int> pairs,
                                       double alpha, double seconds, Context& context) {
  return std::make_unique<Paper>(problem, pairs, alpha, seconds, context);
}

}  // namespace territory
