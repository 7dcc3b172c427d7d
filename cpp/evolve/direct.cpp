// The default variant: every operator works on the objective itself.
#include "construct/kahip.h"
#include "evolve/operators.h"
#include "evolve/variant.h"
#include "search/multilevel.h"

namespace territory {
namespace {

class Direct : public Variant {
 public:
  Direct(const Problem& problem, Context& context) : problem_(problem), context_(context) {}

  Solution create() override {
    // The first plan is a quick one, so that there is something to return.
    const bool first = created_++ == 0;
    Start start = choose_start(problem_, context_.random);
    if (first && problem_.has_budget()) start = Start::today;
    if (!first && kahip_suits() && context_.random.chance(TUNE("KAHIP", 0.2))) start = Start::kahip;
    return design(problem_, start, {first ? TUNE("FIRST", 0.5) : TUNE("IEFF", 1)}, context_);
  }

  Solution breed(const Solution& fitter, const Solution& other) override {
    Random& random = context_.random;
    Solution child;
    if (&fitter != &other && random.chance(TUNE("CROSS", 0.7))) {
      const bool swap = random.chance(TUNE("SWAP", 0.3));
      child = transplant(problem_, swap ? other : fitter, swap ? fitter : other, context_);
      if (!child.labels.empty() && !random.chance(TUNE("XMUT", 0.3))) return child;
    }
    if (child.labels.empty()) child = fitter;
    if (!child.score.feasible() && random.chance(0.3)) {
      // Some faults lie in the layout as a whole, out of any group's reach.
      Solution fresh = random.chance(0.5) ? create() : rework(problem_, child, 1, 1, {}, context_);
      if (fresh.score.beats(child.score)) child = std::move(fresh);
    }
    regroup(problem_, child, context_);
    return child;
  }

  bool is_fitter(const Score& a, const Score& b) const override { return a.beats(b); }
  double founding_share() const override { return TUNE("FOUND", 0.15); }
  int capacity(int founders, double done) const override {
    const double most = std::min<double>(founders, TUNE("POP", 30));
    return static_cast<int>(1.5 + most * std::pow(1 - done, TUNE("SHRINK", 1.5)));
  }

 private:
  // It knows neither locks nor homes, and cannot be interrupted.
  bool kahip_suits() const {
    return !problem_.has_locks() && !problem_.has_budget() && problem_.k <= 200 &&
           problem_.n >= 25 * problem_.k;
  }

  const Problem& problem_;
  Context& context_;
  int created_ = 0;
};

}  // namespace

std::unique_ptr<Variant> direct_variant(const Problem& problem, Context& context) {
  return std::make_unique<Direct>(problem, context);
}

}  // namespace territory
