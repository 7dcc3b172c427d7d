#include "model/times.h"

#include <algorithm>
#include <future>
#include <new>

#ifdef __linux__
#include <sys/mman.h>
#endif

#include "model/kernels.h"

namespace territory {
namespace {

std::shared_ptr<float> allocate(size_t count) {
  constexpr size_t kHugePage = 2 << 20, kCacheLine = 64;
  const size_t bytes = count * sizeof(float);
  const bool huge = bytes >= 4 * kHugePage;
  const std::align_val_t alignment{huge ? kHugePage : kCacheLine};
  auto* memory = static_cast<float*>(::operator new(bytes, alignment));
#ifdef __linux__
  if (huge) madvise(memory, bytes, MADV_HUGEPAGE);  // every row would miss the TLB otherwise
#endif
  return {memory, [alignment](float* p) { ::operator delete(p, alignment); }};
}

}  // namespace

Times Times::blank(int n, bool matrix) {
  Times times;
  times.n_ = n;
  times.stride_ = static_cast<size_t>(chunks_for(n)) * kChunk;
  if (matrix) {
    times.storage_ = allocate(n * times.stride_);
    times.matrix_ = times.storage_.get();
  } else {
    for (auto* axis : {&times.x_, &times.y_, &times.z_, &times.spread_})
      axis->assign(times.stride_, 0);
  }
  return times;
}

Times Times::view(const float* matrix, int n) {
  Times times;
  times.n_ = n;
  times.stride_ = n;
  times.matrix_ = matrix;
  return times;
}

Times Times::of_points(std::span<const double> xyz) {
  Times times = blank(static_cast<int>(xyz.size() / 3), false);
  for (int v = 0; v < times.n_; ++v) {  // measured from the first point, to spare float's digits
    times.x_[v] = static_cast<float>(xyz[3 * v] - xyz[0]);
    times.y_[v] = static_cast<float>(xyz[3 * v + 1] - xyz[1]);
    times.z_[v] = static_cast<float>(xyz[3 * v + 2] - xyz[2]);
  }
  return times;
}

void Times::add_row(int u, double factor, std::span<const int> chunks, double* sums) const {
  if (matrix_) return kernels::add_chunks(matrix_ + u * stride_, factor, chunks, sums);
  kernels::add_chunks({x_.data(), y_.data(), z_.data(), spread_.data()}, u, factor, chunks, sums);
}

void Times::sum_rows(std::span<const int> rows, const double* mass, int chunk, double* sums) const {
  std::fill_n(sums, kChunk, 0.0);
  if (matrix_) return kernels::sum_rows(matrix_ + chunk * kChunk, stride_, rows, mass, sums);
  for (int u : rows) add_row(u, mass[u], {&chunk, 1}, sums);
}

Times Times::select(const std::vector<int>& areas, Context& context, int threads) const {
  const int n = static_cast<int>(areas.size());
  Times part = blank(n, matrix_);
  if (!matrix_) {
    for (int i = 0; i < n; ++i) {
      part.x_[i] = x_[areas[i]];
      part.y_[i] = y_[areas[i]];
      part.z_[i] = z_[areas[i]];
      part.spread_[i] = spread_[areas[i]];
    }
    return part;
  }
  const auto copy_share = [&](int64_t share) {
    for (auto i = share * n / threads; i < (share + 1) * n / threads && !context.stopped(); ++i) {
      const float* from = matrix_ + areas[i] * stride_;
      float* to = part.storage_.get() + i * part.stride_;
      for (int j = 0; j < n; ++j) to[j] = from[areas[j]];
      std::fill(to + n, to + part.stride_, 0.0f);
    }
  };
  std::vector<std::future<void>> others;
  for (int share = 1; share < threads; ++share)
    others.push_back(std::async(std::launch::async, copy_share, share));
  copy_share(0);
  for (auto& other : others) other.get();
  context.work += static_cast<int64_t>(n) * n / 32;
  return part;
}

Times Times::contract(const Mapping& clusters, const std::vector<double>& mass,
                      Context& context) const {
  std::vector<double> total(clusters.count), share(n_);
  for (int v = 0; v < n_; ++v) total[clusters.group[v]] += mass[v];
  for (int v = 0; v < n_; ++v) share[v] = mass[v] / total[clusters.group[v]];
  if (!matrix_) return contract_points(clusters, share);

  // By symmetry each cluster needs only the clusters up to itself, whose areas end at `reach`.
  const auto members = members_of(clusters.group, clusters.count);
  Times coarse = blank(clusters.count, true);
  float* matrix = coarse.storage_.get();
  std::vector<double> to_area(n_), to_cluster(clusters.count);
  int reach = 0;
  for (int c = 0; c < clusters.count; ++c) {
    if (context.stopped()) return coarse;
    reach = std::max(reach, members[c].back() + 1);
    std::fill_n(to_area.begin(), reach, 0.0);
    std::fill_n(to_cluster.begin(), c, 0.0);
    for (int u : members[c])
      kernels::add_scaled(matrix_ + u * stride_, share[u], reach, to_area.data());
    for (int v = 0; v < reach; ++v) to_cluster[clusters.group[v]] += share[v] * to_area[v];
    float* row = matrix + c * coarse.stride_;
    for (int other = 0; other < c; ++other) row[other] = static_cast<float>(to_cluster[other]);
    row[c] = 0;
    std::fill(row + clusters.count, row + coarse.stride_, 0.0f);
  }
  constexpr int kTile = 16;
  for (int first = 0; first < clusters.count; first += kTile)
    for (int c = first + 1; c < clusters.count; ++c)
      for (int other = first; other < std::min(c, first + kTile); ++other)
        matrix[other * coarse.stride_ + c] = matrix[c * coarse.stride_ + other];
  context.work += static_cast<int64_t>(n_) * n_ / 48;
  return coarse;
}

Times Times::contract_points(const Mapping& clusters, const std::vector<double>& share) const {
  Times coarse = blank(clusters.count, false);
  for (int v = 0; v < n_; ++v) {
    const int c = clusters.group[v];
    coarse.x_[c] += static_cast<float>(share[v] * x_[v]);
    coarse.y_[c] += static_cast<float>(share[v] * y_[v]);
    coarse.z_[c] += static_cast<float>(share[v] * z_[v]);
  }
  for (int v = 0; v < n_; ++v) {
    const int c = clusters.group[v];
    const float dx = x_[v] - coarse.x_[c], dy = y_[v] - coarse.y_[c], dz = z_[v] - coarse.z_[c];
    coarse.spread_[c] +=
        static_cast<float>(share[v] * (spread_[v] + (dx * dx + dy * dy + dz * dz) / 2));
  }
  return coarse;
}

}  // namespace territory
