// What distinguishes the two variants of KaTeD: how plans are made, bred and ranked.
#pragma once

#include <memory>

#include "model/context.h"
#include "model/problem.h"

namespace territory {

constexpr int kFewTerritories = 24;  // up to which the whole plan is cheap to redo

class Variant {
 public:
  virtual ~Variant() = default;

  // The budget for founders is `room` times what the first one took.
  virtual Solution create(double room) = 0;
  // A given start, once repaired, as it enters the population. Never worse.
  virtual Solution refine(Solution start) = 0;
  // `fitter` and `other` can be one and the same plan.
  virtual Solution breed(const Solution& fitter, const Solution& other) = 0;
  virtual bool is_fitter(const Score& a, const Score& b) const = 0;

  // The share of the budget that goes into the first population.
  virtual double founding_share() const = 0;
  // How many of its founders' places the population still has once `done` of the budget is used.
  virtual int capacity(int founders, double done) const = 0;
};

std::unique_ptr<Variant> direct_variant(const Problem& problem, Context& context);

// It cuts the graph of `pairs` or, if empty, the neighbours. `seconds` is how long one call to
// KaHIP may take.
std::unique_ptr<Variant> paper_variant(const Problem& problem, std::span<const int> pairs,
                                       double alpha, double seconds, Context& context);

// The paper's fitness: the objective, raised by `alpha` for each surplus piece.
inline double fitness(const Score& score, double alpha) {
  return (1 + alpha * score.surplus_pieces) * score.objective;
}

}  // namespace territory
