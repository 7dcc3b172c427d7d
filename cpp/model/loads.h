// The territories' loads beside their bounds.
#pragma once

#include <utility>
#include <vector>

#include "model/problem.h"

namespace territory {

class Loads {
 public:
  // `values` is k x measures.
  Loads(const Problem& problem, std::vector<double> values)
      : problem_(problem), values_(std::move(values)) {}

  const std::vector<double>& values() const { return values_; }
  const double* of(int t) const { return &values_[t * problem_.measures]; }
  double lower(int t, int j) const { return problem_.lower[t * problem_.measures + j]; }
  double upper(int t, int j) const { return problem_.upper[t * problem_.measures + j]; }

  void add(int t, int j, double amount) { values_[t * problem_.measures + j] += amount; }

  // How far loads are out of bounds, in mean territories.
  double excess(int t, int j, double load) const {
    return std::max(0.0, std::max(load - upper(t, j), lower(t, j) - load)) * problem_.scale[j];
  }
  double excess(int t) const {
    double total = 0;
    for (int j = 0; j < problem_.measures; ++j) total += excess(t, j, of(t)[j]);
    return total;
  }
  double excess() const {
    double total = 0;
    for (int t = 0; t < problem_.k; ++t) total += excess(t);
    return total;
  }
  bool too_heavy(int t) const {
    for (int j = 0; j < problem_.measures; ++j)
      if (of(t)[j] > upper(t, j)) return true;
    return false;
  }
  bool too_light(int t) const {
    for (int j = 0; j < problem_.measures; ++j)
      if (of(t)[j] < lower(t, j)) return true;
    return false;
  }

 private:
  const Problem& problem_;
  std::vector<double> values_;
};

}  // namespace territory
