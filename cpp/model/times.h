// Travel times: a symmetric matrix, or distances between points worked out when asked for.
#pragma once

#include <array>
#include <cmath>
#include <memory>
#include <span>
#include <vector>

#include "model/context.h"
#include "model/graph.h"

namespace territory {

// Rows are read in chunks of this many consecutive areas: one AVX2 register of floats.
constexpr int kChunk = 8;
constexpr int chunks_for(int n) { return (n + kChunk - 1) / kChunk; }

using Point = std::array<float, 3>;

class Times {
 public:
  // Borrows the caller's n x n matrix. Its rows are not padded, so `select` it before summing.
  static Times view(const float* matrix, int n);
  static Times of_points(std::span<const double> xyz);

  [[gnu::always_inline]] float operator()(int u, int v) const {
    if (matrix_) return matrix_[u * stride_ + v];
    const float dx = x_[u] - x_[v], dy = y_[u] - y_[v], dz = z_[u] - z_[v];
    return std::sqrt(dx * dx + dy * dy + dz * dz + spread_[u] + spread_[v]);
  }
  // The same as (v, v), which only a cluster of points has above zero.
  float own(int v) const { return matrix_ ? 0 : std::sqrt(spread_[v] + spread_[v]); }

  // From any point, measured from the first area of the input. Only where the areas are points.
  float from(const Point& point, int v) const {
    const float dx = point[0] - x_[v], dy = point[1] - y_[v], dz = point[2] - z_[v];
    return std::sqrt(dx * dx + dy * dy + dz * dz + spread_[v]);
  }

  // sums[i * kChunk + j] += factor * time(u, chunks[i] * kChunk + j)
  void add_row(int u, double factor, std::span<const int> chunks, double* sums) const;
  // sums[j] = the sum over u in `rows` of mass[u] * time(u, chunk * kChunk + j)
  void sum_rows(std::span<const int> rows, const double* mass, int chunk, double* sums) const;

  // Both leave their result incomplete once the context is stopped.
  Times select(const std::vector<int>& areas, Context& context, int threads = 1) const;
  // Mass-weighted mean times between clusters: exact for a matrix, close for points.
  Times contract(const Mapping& clusters, const std::vector<double>& mass, Context& context) const;

 private:
  static Times blank(int n, bool matrix);
  Times contract_points(const Mapping& clusters, const std::vector<double>& share) const;

  int n_ = 0;
  size_t stride_ = 0;
  const float* matrix_ = nullptr;
  std::shared_ptr<float> storage_;
  std::vector<float> x_, y_, z_;
  std::vector<float> spread_;  // half a cluster's variance, which lengthens the mean trip to it
};

}  // namespace territory
