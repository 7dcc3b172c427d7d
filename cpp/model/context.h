// What one thread carries through the search: its random numbers, its work done, the stop signal.
#pragma once

#include <atomic>
#include <cmath>
#include <cstdint>
#include <utility>
#include <vector>

namespace territory {

// SplitMix64. The standard distributions are slower, and differ between libraries.
class Random {
 public:
  explicit Random(uint64_t seed) : state_(seed) { state_ = next(); }

  uint64_t next() {
    uint64_t z = (state_ += 0x9e3779b97f4a7c15);
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
    z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
    return z ^ (z >> 31);
  }
  int below(size_t bound) { return static_cast<int>(((next() >> 32) * bound) >> 32); }
  double uniform() { return static_cast<double>(next() >> 11) * 0x1p-53; }
  bool chance(double probability) { return uniform() < probability; }
  double log_uniform(double low, double high) { return low * std::pow(high / low, uniform()); }

  template <class T>
  const T& pick(const std::vector<T>& items) {
    return items[below(items.size())];
  }
  std::vector<int> permutation(int n) {
    std::vector<int> order(n);
    for (int i = 0; i < n; ++i) {
      order[i] = i;
      std::swap(order[i], order[below(i + 1)]);
    }
    return order;
  }

 private:
  uint64_t state_;
};

// Roughly, on one 2 GHz core.
constexpr double kWorkASecond = 1.2e7;

struct Context {
  explicit Context(uint64_t seed, const std::atomic<bool>* stop = nullptr)
      : random(seed), stop(stop) {}
  bool stopped() const { return stop && stop->load(std::memory_order_relaxed); }

  Random random;
  const std::atomic<bool>* stop;
  int64_t work = 0;  // in units of one priced move: a clock that is the same on every machine
};

}  // namespace territory
