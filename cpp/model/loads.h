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
      : problem_(problem), values_(std::move(values)) {
    if (!problem.bounds_follow_mean) return;
    level_ = 0;
    for (int t = 0; t < problem.k; ++t) level_ += of(t)[0] * problem.scale[0] / problem.k;
  }

  const std::vector<double>& values() const { return values_; }
  const double* of(int t) const { return &values_[t * problem_.measures]; }
  double lower(int t, int j) const { return bound(problem_.lower, t, j); }
  double upper(int t, int j) const { return bound(problem_.upper, t, j); }

  void add(int t, int j, double amount) {
    values_[t * problem_.measures + j] += amount;
    if (problem_.bounds_follow_mean && j == 0) level_ += amount * problem_.scale[0] / problem_.k;
  }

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
  double bound(const std::vector<double>& given, int t, int j) const {
    return given[t * problem_.measures + j] * (j == 0 ? level_ : 1);
  }

  const Problem& problem_;
  std::vector<double> values_;
  double level_ = 1;  // the first measure's total load over its total activity, if bounds follow it
};

}  // namespace territory
