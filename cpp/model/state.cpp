#include "model/state.h"

namespace territory {

State::State(const Problem& problem, Labels labels)
    : problem_(problem),
      labels_(std::move(labels)),
      territories_(problem.k),
      position_(problem.n),
      loads_(problem, std::vector<double>(problem.k * problem.measures)) {
  for (int v = 0; v < problem.n; ++v) {
    join(v, labels_[v]);
    moved_ += problem.spent(v, labels_[v]);
  }
}

Solution State::solution() const {
  const auto empty = static_cast<int>(std::ranges::count_if(
      territories_, [](const Territory& territory) { return territory.members.empty(); }));
  const int pieces =
      problem_.contiguous ? pieces_of(problem_.graph, labels_).count : problem_.k - empty;
  // An empty territory is a fault of its own, and must not hide another's second piece.
  const Score score{pieces - problem_.k + 2 * empty, excess(), std::max(0.0, objective_)};
  Solution plan{.labels = labels_, .score = score, .loads = loads_.values()};
  for (const Territory& territory : territories_) plan.costs.push_back(territory.cost.total());
  return plan;
}

}  // namespace territory
