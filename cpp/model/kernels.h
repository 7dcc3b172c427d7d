// The vector loops under the search. Each is compiled for several instruction sets, and the
// loader picks the one that the processor can run.
#pragma once

#include <cstddef>
#include <span>

namespace territory::kernels {

struct Points {
  const float *x, *y, *z, *spread;
};

void add_chunks(const float* row, double factor, std::span<const int> chunks, double* sums);
void add_chunks(Points points, int u, double factor, std::span<const int> chunks, double* sums);
void sum_rows(const float* chunk, size_t stride, std::span<const int> rows, const double* mass,
              double* sums);
void add_scaled(const float* row, double factor, size_t count, double* sums);
// The sum of mass * time - prices - load_price * activity, over the areas where it is below zero.
double sum_of_gains(const float* row, bool squared, std::span<const double> mass,
                    const double* prices, double load_price, const double* activity);

}  // namespace territory::kernels
