// The default variant: every operator works on the objective itself.
#include "construct/kahip.h"
#include "evolve/mending.h"
#include "evolve/operators.h"
#include "evolve/variant.h"
#include "search/multilevel.h"

namespace territory {
namespace {

constexpr double kKahipChance = 0.1;  // of a founder's start
constexpr double kCombineChance = 0.7;
constexpr double kSwapChance = 0.3;      // that the fitter parent is the donor
constexpr double kMutateChance = 0.3;    // after a combination
constexpr double kRelocateChance = 0.5;  // of a mutation, where the bounds leave room
constexpr int kForcingRounds = 4;
constexpr int kTerritoriesAMutation = 50;
constexpr int kLargestPopulation = 20;

class Direct : public Variant {
 public:
  Direct(const Problem& problem, Context& context)
      : problem_(problem), context_(context), unanchored_(!problem.anchors_territories()) {}

  Solution create(double room) override {
    // The first plan is a quick one, so that there is something to return.
    const bool first = created_++ == 0;
    Start start = choose_start(problem_, context_.random);
    if (first && problem_.has_budget()) start = Start::current;
    if (!first && kahip_suits() && context_.random.chance(kKahipChance)) start = Start::kahip;
    // The more territories there are, the longer their layout takes to settle.
    const double layout = std::clamp(std::min(problem_.k / 15.0, room / 1.5), 1.0, 4.0);
    return mended(
        design(problem_, start, {.sweeps = first ? 0.5 : 1.0, .layout = layout}, context_));
  }

  Solution refine(Solution start) override {
    Solution annealed = rework(problem_, start, 0, 0.7, {}, context_);
    return annealed.score.beats(start.score) ? annealed : start;
  }

  Solution breed(const Solution& fitter, const Solution& other) override {
    Random& random = context_.random;
    if (&fitter != &other && problem_.k > kFewTerritories)
      if (Solution both = best_of_both(problem_, fitter, other, context_);
          both.score.beats(fitter.score))
        return both;
    Solution child;
    if (&fitter != &other && random.chance(kCombineChance)) {
      const bool swap = random.chance(kSwapChance);
      child = transplant(problem_, swap ? other : fitter, swap ? fitter : other, context_);
      if (!child.labels.empty() && !random.chance(kMutateChance)) return child;
    }
    if (child.labels.empty()) child = fitter;
    if (!child.score.feasible() && random.chance(0.3)) {
      // Some faults lie in the layout as a whole, out of any group's reach.
      const int way = random.below(3);
      Solution fresh = way == 0   ? create(1)
                       : way == 1 ? mended(rework(problem_, child, 1, 1, {}, context_))
                                  : mended(force_branches(problem_, child, context_));
      if (fresh.score.beats(child.score)) child = std::move(fresh);
    }
    return mutated(std::move(child));
  }

  bool is_fitter(const Score& a, const Score& b) const override { return a.beats(b); }
  double founding_share() const override { return 0.33; }
  int capacity(int founders, double done) const override {
    const double most = std::min<double>(founders, kLargestPopulation);
    return static_cast<int>(1.5 + most * (1 - done) * (1 - done));
  }

 private:
  // Breeding reads the whole plan, which only several mutations of a large one make up for.
  Solution mutated(Solution plan) {
    IndexedPlan mutant(problem_, std::move(plan));
    for (int i = 0; i <= problem_.k / kTerritoriesAMutation && !context_.stopped(); ++i)
      if (!(unanchored_ && context_.random.chance(kRelocateChance) && relocate(mutant, context_)))
        regroup(mutant, context_);
    return mutant.release();
  }

  // Among many territories, a few always end a little out of bounds.
  Solution mended(Solution plan) {
    if (problem_.k <= kFewTerritories) return plan;
    regroup_faults(problem_, plan, context_);
    for (int round = 0; round < kForcingRounds && plan.score.excess > 0; ++round) {
      Solution other = force_branches(problem_, plan, context_);
      regroup_faults(problem_, other, context_);
      if (other.score.beats(plan.score)) plan = std::move(other);
      if (context_.stopped()) break;
    }
    return plan;
  }

  // It knows no control, and cannot be interrupted.
  bool kahip_suits() const {
    return has_kahip() && unanchored_ && problem_.k <= 200 && problem_.n >= 25 * problem_.k;
  }

  const Problem& problem_;
  Context& context_;
  bool unanchored_;
  int created_ = 0;
};

}  // namespace

std::unique_ptr<Variant> direct_variant(const Problem& problem, Context& context) {
  return std::make_unique<Direct>(problem, context);
}

}  // namespace territory
