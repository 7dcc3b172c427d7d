#include "evolve/island.h"

#include "construct/repair.h"
#include "evolve/population.h"
#include "search/local_search.h"

namespace territory {
namespace {

constexpr int kMostFounders = 100;
constexpr int kRounds = 8;  // with a migration between each two

// The least change that makes a plan connected and, as far as chains can, balanced.
Solution mended(const Problem& problem, Labels labels, Context& context) {
  repair(problem, labels, context.random);
  const auto search = local_search(problem, std::move(labels));
  search->rebalance(context);
  return search->solution();
}

class Island {
 public:
  Island(const Problem& problem, const Options& options, int number, Exchange& exchange,
         Context& context)
      : problem_(problem),
        options_(options),
        number_(number),
        exchange_(exchange),
        context_(context),
        variant_(options.paper ? paper_variant(problem, options.paper_pairs, options.alpha,
                                               kahip_allowance(), context)
                               : direct_variant(problem, context)),
        population_(problem.graph, *variant_) {}

  void run(const std::vector<Labels>& starts) {
    for (const Labels& start : starts) adopt(start);
    // With plans to improve, new ones are worth making only where they could catch up.
    const bool founding = starts.empty() || problem_.k <= kFewTerritories;
    // The share is of what is left: copying a large matrix may have taken much of the budget.
    const double share = variant_->founding_share() * (starts.empty() ? 1 : 0.5);
    const double end = done() + share * (1 - done());
    double room = 0;
    while (population_.size() == 0 ||
           (founding && going() && founders_ < kMostFounders && done() < end)) {
      const double before = done();
      add(variant_->create(room), ++founders_);
      ++generation_;
      if (room == 0) room = variant_->founding_share() / std::max(done() - before, 1e-9);
    }
    for (int round = 1; going(); ++generation_) {
      const auto [fitter, other] = population_.parents(context_.random);
      const int capacity = variant_->capacity(founders_, done());
      add(variant_->breed(population_[fitter], population_[other]), capacity);
      for (; options_.threads > 1 && round < kRounds && done() * kRounds >= round; ++round)
        population_.insert(exchange_.migrate(number_, population_[0], counted()), capacity + 1);
    }
  }

 private:
  // A budget that is counted, not timed, gives the same plan every time.
  bool counted() const { return options_.generations > 0 || options_.work > 0; }
  double done() const {
    const double share = options_.generations > 0 ? 1.0 * generation_ / options_.generations
                         : options_.work > 0      ? 1.0 * context_.work / options_.work
                                                  : exchange_.seconds() / options_.time_limit;
    return std::min(1.0, share);
  }
  bool going() const {
    const bool no_choice = problem_.k == 1 || (problem_.k == problem_.n && satisfied_);
    return !context_.stopped() && done() < 1 && !no_choice &&
           !(satisfied_ && options_.first_feasible);
  }
  // KaHIP cannot be interrupted, so one call has to fit in the slack on the time limit.
  double kahip_allowance() const {
    return counted() ? 0.1 : std::min(0.7, options_.time_limit / 100);
  }

  void adopt(const Labels& start) {
    Solution plan = mended(problem_, start, context_);
    if (!plan.score.feasible() || (!options_.first_feasible && problem_.k <= kFewTerritories))
      plan = variant_->refine(std::move(plan));
    add(std::move(plan), ++founders_);
  }

  void add(Solution plan, int capacity) {
    satisfied_ |= plan.score.feasible();
    exchange_.report(number_, plan, done());
    if (satisfied_ && options_.first_feasible && !counted()) exchange_.stop();
    population_.insert(std::move(plan), capacity);
    context_.work += problem_.n + 200;
  }

  const Problem& problem_;
  const Options& options_;
  const int number_;
  Exchange& exchange_;
  Context& context_;
  const std::unique_ptr<Variant> variant_;
  Population population_;
  int founders_ = 0;
  int64_t generation_ = 0;
  bool satisfied_ = false;
};

}  // namespace

void run_island(const Problem& problem, const Options& options, const std::vector<Labels>& starts,
                int island, Exchange& exchange, Context& context) {
  // A start counts as it is, before repair can make it worse.
  const auto honours_locks = [&](const Labels& labels) {
    for (int v = 0; v < problem.n; ++v)
      if (labels[v] == kNone || (problem.locked[v] != kNone && problem.locked[v] != labels[v]))
        return false;
    return true;
  };
  if (island == 0)
    for (const Labels& start : starts)
      if (honours_locks(start)) exchange.report(island, evaluate(problem, start), 0);
  Island(problem, options, island, exchange, context).run(starts);
}

}  // namespace territory
