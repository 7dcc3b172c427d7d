// A plan and the ways to improve it, whatever the objective. Each call runs a whole phase, inside
// which the cost model is known at compile time.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "model/context.h"
#include "model/state.h"

namespace territory {

enum class Contiguity { keep, ignore };

// Each pair is the value at the first and the last sweep over the borders.
struct Schedule {
  int sweeps;
  double hot, cold;    // temperature, in typical changes of the objective
  double soft, stiff;  // of the walls at the bounds
  double margin;       // how many typical areas inside its bounds a load should end
};

class LocalSearch {
 public:
  virtual ~LocalSearch() = default;

  virtual const State& state() const = 0;
  // The plan as it stands, with its exact score.
  virtual Solution solution() = 0;

  // The price of moving some areas of one territory to another.
  virtual double delta(std::span<const int> areas, int to) = 0;
  virtual void move(int v, int to) = 0;
  void assign(const Labels& labels) {
    for (int v = 0; v < state().problem().n; ++v)
      if (labels[v] != state().labels()[v]) move(v, labels[v]);
  }

  // Ends where the walk does, which may be slightly out of bounds. Returns the best plan within
  // bounds that it passed through, or one without labels.
  virtual Solution anneal(const Schedule& schedule, std::vector<double>& prices,
                          Context& context) = 0;
  // Brings loads and the move budget within bounds, as far as chains of moves can, at little cost.
  virtual void rebalance(Context& context, Contiguity contiguity = Contiguity::keep) = 0;
  // Applies short chains and cycles that lower the objective, until there are none.
  virtual void polish(Context& context) = 0;
};

// With the cost model of the problem's objective. Throws std::invalid_argument if there is none.
std::unique_ptr<LocalSearch> local_search(const Problem& problem, Labels labels);

// Instantiated in each cost model's own file.
template <class Model>
std::unique_ptr<LocalSearch> local_search_with(const Problem& problem, Labels labels);

inline Solution evaluate(const Problem& problem, const Labels& labels) {
  return local_search(problem, labels)->solution();
}

}  // namespace territory
