#include "model/kernels.h"

#include <cmath>

#include "model/times.h"

// Choosing at load time needs glibc, and happens before the thread sanitizer is ready for it.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__SANITIZE_THREAD__)
#define VECTORISED __attribute__((target_clones("avx2", "default")))
#else
#define VECTORISED
#endif

namespace territory::kernels {

VECTORISED void add_chunks(const float* __restrict row, double factor, std::span<const int> chunks,
                           double* __restrict sums) {
  for (int chunk : chunks) {
    const float* times = row + chunk * kChunk;
#pragma omp simd
    for (int j = 0; j < kChunk; ++j) sums[j] += factor * times[j];
    sums += kChunk;
  }
}

VECTORISED void add_chunks(Points points, int u, double factor, std::span<const int> chunks,
                           double* __restrict sums) {
  const float x = points.x[u], y = points.y[u], z = points.z[u], spread = points.spread[u];
  for (int chunk : chunks) {
    const size_t first = static_cast<size_t>(chunk) * kChunk;
#pragma omp simd
    for (size_t j = 0; j < kChunk; ++j) {
      const size_t v = first + j;
      const float dx = x - points.x[v], dy = y - points.y[v], dz = z - points.z[v];
      sums[j] += factor * std::sqrt(dx * dx + dy * dy + dz * dz + spread + points.spread[v]);
    }
    sums += kChunk;
  }
}

VECTORISED void sum_rows(const float* __restrict chunk, size_t stride, std::span<const int> rows,
                         const double* __restrict mass, double* __restrict sums) {
  for (int u : rows) {
    const float* times = chunk + u * stride;
    const double factor = mass[u];
#pragma omp simd
    for (int j = 0; j < kChunk; ++j) sums[j] += factor * times[j];
  }
}

VECTORISED void add_scaled(const float* __restrict row, double factor, size_t count,
                           double* __restrict sums) {
#pragma omp simd
  for (size_t j = 0; j < count; ++j) sums[j] += factor * row[j];
}

VECTORISED double sum_of_gains(const float* row, bool squared, std::span<const double> mass,
                               const double* prices, double load_price, const double* activity) {
  const double square = squared ? 1 : 0;
  double sum = 0;
#pragma omp simd reduction(+ : sum)
  for (size_t v = 0; v < mass.size(); ++v) {
    const double time = row[v], trip = time * (square * time + (1 - square));
    const double cost = mass[v] * trip - prices[v] - load_price * activity[v];
    sum += cost < 0 ? cost : 0;
  }
  return sum;
}

}  // namespace territory::kernels
