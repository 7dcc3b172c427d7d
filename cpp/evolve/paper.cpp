// KaTeD as published: KaHIP minimises the cut, and only selection sees the objective.
#include "coarsen/derive.h"
#include "construct/kahip.h"
#include "construct/repair.h"
#include "evolve/variant.h"
#include "search/local_search.h"

namespace territory {
namespace {

class Paper : public Variant {
 public:
  Paper(const Problem& problem, double alpha, double seconds, Context& context)
      : problem_(problem), alpha_(alpha), context_(context) {
    for (Preset preset : {Preset::eco, Preset::strong})
      if (kahip_seconds(problem.graph, problem.k, preset) <= seconds) preset_ = preset;
  }

  Solution create(double) override { return partition(nullptr); }

  Solution refine(Solution start) override { return start; }

  Solution breed(const Solution& fitter, const Solution& other) override {
    // No cell of the overlay spans a cut of either parent, so all their cuts stay on offer.
    const Mapping overlay = pieces_of(problem_.graph, fitter.labels, &other.labels);
    const Solution child = fitter_of(fitter, partition(&overlay));
    // Mutation: coarsen anew without touching the child's cuts, and partition again.
    const Mapping clusters = cluster(problem_, child.labels, context_.random);
    return fitter_of(child, partition(&clusters));
  }

  bool is_fitter(const Score& a, const Score& b) const override {
    return Score{0, a.excess, fitness(a, alpha_)}.beats({0, b.excess, fitness(b, alpha_)});
  }
  double founding_share() const override { return 0.1; }
  int capacity(int founders, double) const override { return std::max(founders, 3); }

 private:
  Solution fitter_of(const Solution& a, const Solution& b) const {
    return is_fitter(b.score, a.score) ? b : a;
  }

  Solution partition(const Mapping* cells) {
    Labels labels =
        kahip_partition(problem_, cells, preset_, context_).value_or(Labels(problem_.n, kNone));
    repair(problem_, labels, context_.random);
    const auto search = local_search(problem_, std::move(labels));
    search->rebalance(context_);
    search->rebalance(context_,
                      Contiguity::ignore);  // balance comes first; alpha prices the pieces
    context_.work += 30 * problem_.n;
    return search->solution();
  }

  const Problem& problem_;
  double alpha_;
  Context& context_;
  Preset preset_ = Preset::fast;
};

}  // namespace

std::unique_ptr<Variant> paper_variant(const Problem& problem, double alpha, double seconds,
                                       Context& context) {
  return std::make_unique<Paper>(problem, alpha, seconds, context);
}

}  // namespace territory
