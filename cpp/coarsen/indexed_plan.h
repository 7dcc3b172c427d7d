// A plan that is changed a few territories at a time, each time at a cost in step with their size.
#pragma once

#include <vector>

#include "model/context.h"
#include "model/problem.h"

namespace territory {

// Some territories of a plan as a problem of their own.
struct Group {
  std::vector<int> territories, areas;
  Labels local;  // the number that each territory of the whole has here, or kNone
  Problem problem;

  Solution cut_from(const Solution& whole) const;
};

class IndexedPlan {
 public:
  // `plan` must have been scored.
  IndexedPlan(const Problem& problem, Solution plan);

  const Problem& problem() const { return problem_; }
  const Solution& solution() const { return plan_; }
  Solution release() { return std::move(plan_); }
  const std::vector<int>& members(int t) const { return members_[t]; }

  // Whether a load is out of bounds, or an area in a territory that it may not be in.
  std::vector<bool> faulty_territories() const;

  // Up to `size` adjacent territories around `first`, preferring those with long shared borders.
  std::vector<int> adjacent_territories(int first, int size, Random& random) const;

  // Its times are incomplete once stopped.
  Group group(std::vector<int> territories, Context& context);

  // Puts `part` in place of the group's plan, whose score as counted in the whole was `old`.
  void replace(const Group& group, const Score& old, const Solution& part);
  // The same, if the group gains by it and the whole does not lose.
  void replace_if_better(const Group& group, const Score& old, const Solution& part);

 private:
  void tally(int v, int t);
  std::vector<double> loads_with(const Group& group, const Solution& part) const;
  Score score_with(const Group& group, const Score& old, const Solution& part) const;

  const Problem& problem_;
  Solution plan_;
  std::vector<std::vector<int>> members_;
  std::vector<double> spent_;  // of the move budget, on each territory's members
  std::vector<int> breaches_;  // each territory's members that may not be in it
  Labels position_;            // all kNone, except while a group is made
};

}  // namespace territory
