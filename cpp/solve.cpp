#include "solve.h"

#include <stdexcept>
#include <thread>

#include "coarsen/derive.h"
#include "construct/repair.h"
#include "evolve/island.h"

namespace territory {
namespace {

constexpr double kWatchInterval = 0.1;

void check(const Problem& problem, const Options& options, const std::vector<Labels>& starts) {
  if (options.threads < 1) throw std::invalid_argument("threads must be at least 1");
  if (options.generations <= 0 && options.work <= 0 && !(options.time_limit < kInfinity))
    throw std::invalid_argument("the search needs a limit");
  if (options.paper_pairs.size() % 2 != 0 ||
      std::ranges::any_of(options.paper_pairs, [&](int v) { return v < 0 || v >= problem.n; }))
    throw std::invalid_argument("paper_pairs must be pairs from 0 to n - 1");
  for (const Labels& start : starts)
    if (static_cast<int>(start.size()) != problem.n ||
        std::ranges::any_of(start, [&](int t) { return t < kNone || t >= problem.k; }))
      throw std::invalid_argument("a start needs n labels from -1 to k - 1");
}

// The threads of one search. The first also puts the areas in spatial order, so that the caller's
// thread is free to keep the time from the start.
class Search {
 public:
  Search(const Problem& given, const Labels& together, const Options& options,
         const std::vector<Labels>& starts, Exchange& exchange)
      : together_(together), options_(options), exchange_(exchange) {
    Random seeds(options.seed);
    for (int island = 0; island < options.threads; ++island) seeds_.push_back(seeds.next());
    leader_ = std::thread([this, &given, &starts] { lead(given, starts); });
  }
  ~Search() {
    exchange_.stop();
    leader_.join();
  }

  int64_t work() const { return work_; }
  // Safe once an island has reported a plan.
  Solution in_given_order(Solution plan) const {
    if (!plan.labels.empty()) plan.labels = project(plan.labels, position_);
    return plan;
  }

 private:
  void lead(const Problem& given, const std::vector<Labels>& starts) {
    std::vector<std::thread> others;
    std::exception_ptr error;
    try {
      prepare(given, starts);
      if (!exchange_.stop_signal()->load()) {
        for (int island = 1; island < options_.threads; ++island)
          others.emplace_back([this, island] { exchange_.leave(island, run(island)); });
        error = run(0);
      }
    } catch (...) {
      error = std::current_exception();
    }
    for (int island = static_cast<int>(others.size()) + 1; island < options_.threads; ++island)
      exchange_.leave(island, error);
    exchange_.leave(0, error);
    for (std::thread& other : others) other.join();
  }

  void prepare(const Problem& given, const std::vector<Labels>& starts) {
    Context context(0, exchange_.stop_signal());
    const std::vector<int> order = spatial_order(given.times, given.n);
    problem_ = reorder(given, order, context, given.n > 1000 ? options_.threads : 1);
    // Areas that stay together become one, at the place of their first.
    position_.group.assign(given.n, kNone);
    for (int v : order) {
      int& shared = position_.group[together_.empty() ? v : together_[v]];
      if (shared == kNone) shared = position_.count++;
      position_.group[v] = shared;
    }
    if (position_.count < problem_.k) throw std::invalid_argument("fewer groups than territories");
    if (position_.count < given.n && !context.stopped())
      problem_ = contract(problem_, {project(position_.group, {order, given.n}), position_.count},
                          context);
    for (int& v : options_.paper_pairs) v = position_.group[v];
    for (const Labels& start : starts) starts_.push_back(restrict_to(start, position_));
  }

  std::exception_ptr run(int island) try {
    Context context(seeds_[island], exchange_.stop_signal());
    run_island(problem_, options_, starts_, island, exchange_, context);
    work_ += context.work;
    return nullptr;
  } catch (...) {
    return std::current_exception();
  }

  const Labels& together_;
  Options options_;
  Exchange& exchange_;
  std::vector<uint64_t> seeds_;
  Mapping position_;  // of each given area in `problem_`
  Problem problem_;
  std::vector<Labels> starts_;
  std::atomic<int64_t> work_ = 0;
  std::thread leader_;
};

// For when time ran out while the matrix was being copied.
Solution last_resort(const Problem& problem, const std::vector<Labels>& starts, uint64_t seed) {
  Random random(seed);
  Solution plan{starts.empty() ? Labels(problem.n, kNone) : starts.front()};
  repair(problem, plan.labels, random);
  return plan;
}

}  // namespace

Result solve(const Input& input, const Options& options, const std::vector<Labels>& starts,
             const Watcher& watcher) {
  Exchange exchange(std::max(options.threads, 1));
  const Problem given = problem_of(input);
  check(given, options, starts);
  Search search(given, input.together, options, starts, exchange);

  double deadline = options.time_limit;
  while (!exchange.wait(std::min(deadline, exchange.seconds() + kWatchInterval))) {
    bool stop = exchange.seconds() >= deadline;
    if (!stop && watcher && !exchange.stop_signal()->load()) {
      const auto [best, done] = exchange.snapshot();
      stop = watcher(std::max(done, exchange.seconds() / options.time_limit),
                     search.in_given_order(best));
    }
    if (stop) {
      exchange.stop();
      deadline = kInfinity;
    }
  }
  Solution best = search.in_given_order(exchange.snapshot().best);
  if (best.labels.empty()) {
    best = last_resort(given, starts, options.seed);
    if (!input.together.empty()) best.labels = project(best.labels, {input.together, given.n});
  }
  return {std::move(best.labels), best.score, exchange.history(), search.work()};
}

}  // namespace territory
