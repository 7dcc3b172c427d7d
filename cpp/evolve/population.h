// One island's plans, fittest first.
#pragma once

#include <vector>

#include "evolve/variant.h"

namespace territory {

class Population {
 public:
  Population(const Graph& graph, const Variant& variant) : graph_(graph), variant_(variant) {}

  int size() const { return static_cast<int>(members_.size()); }
  const Solution& operator[](int rank) const { return members_[rank].plan; }

  // Two ranks, the fitter first, each the winner of a tournament of two. Distinct if they can be.
  std::pair<int, int> parents(Random& random) const;

  // A plan that finds the population full evicts the most similar member that is no fitter.
  void insert(Solution plan, int capacity);

 private:
  struct Member {
    Solution plan;
    std::vector<uint64_t> cut;  // one bit an arc, so that the territories' numbers do not matter
  };

  const Graph& graph_;
  const Variant& variant_;
  std::vector<Member> members_;
};

}  // namespace territory
