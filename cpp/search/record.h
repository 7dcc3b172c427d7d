// The best plan within bounds that a walk has passed through.
#pragma once

#include <span>
#include <vector>

#include "model/state.h"

namespace territory {

// It is brought up to date from a list of changes instead of by copying.
class Record {
 public:
  explicit Record(const State& state) : state_(state) { consider(); }

  void note(std::span<const int> moved) {
    if (changed_.size() < best_.labels.size())
      changed_.insert(changed_.end(), moved.begin(), moved.end());
    consider();
  }
  Solution take() { return std::move(best_); }

 private:
  void consider() {
    if (state_.objective() >= best_.score.objective || !state_.within_bounds()) return;
    if (changed_.size() >= best_.labels.size()) best_.labels = state_.labels();
    for (int v : changed_) best_.labels[v] = state_.labels()[v];
    changed_.clear();
    best_.score = {0, 0, state_.objective()};
  }

  const State& state_;
  Solution best_;
  std::vector<int> changed_;
};

}  // namespace territory
