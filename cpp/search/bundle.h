// What has to leave a territory together with an area, so that the rest stays connected.
#pragma once

#include <cstdint>
#include <vector>

#include "model/state.h"

namespace territory {

class Bundle {
 public:
  explicit Bundle(const State& state);

  // Collects v and all that it would cut off. False when that is more than `most` areas, holds a
  // locked one, or is the whole territory.
  bool gather(int v, int most);
  // Takes v alone, whatever it cuts off.
  bool take_alone(int v);

  const std::vector<int>& areas() const { return areas_; }
  const double* activity() const { return activity_.data(); }

 private:
  struct Visit {
    uint64_t round = 0;
    int branch = 0;
  };
  struct Branch {
    int parent, waiting, size;
  };

  bool add_cut_off(int v, int most);
  int root(int branch) const {
    while (branches_[branch].parent != branch) branch = branches_[branch].parent;
    return branch;
  }

  const State& state_;
  const Problem& problem_;
  uint64_t round_ = 0;
  std::vector<Visit> visits_;
  std::vector<Branch> branches_;
  std::vector<int> queue_, areas_;
  std::vector<double> activity_;
};

}  // namespace territory
