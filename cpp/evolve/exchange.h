// All that the islands and the calling thread share.
#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <vector>

#include "model/problem.h"

namespace territory {

class Exchange {
 public:
  struct Snapshot {
    Solution best;
    double done;
  };

  explicit Exchange(int islands);

  double seconds() const;
  const std::atomic<bool>* stop_signal() const { return &stop_; }
  void stop();

  // An island's side.
  void report(int island, const Solution& plan, double done);
  // Posts a plan for the next island, and collects the previous island's. With `in_step` that is
  // the one it posted a round earlier, waited for if need be, so that timing cannot matter.
  Solution migrate(int island, const Solution& plan, bool in_step);
  void leave(int island, std::exception_ptr error);

  // The caller's side. True once all islands have left; rethrows what any of them threw.
  bool wait(double until_seconds);
  Snapshot snapshot() const;
  std::vector<std::pair<double, double>> history() const;

 private:
  struct Island {
    Solution best;
    std::vector<Solution> posted;
    double done = 0;
    bool gone = false;
  };

  const std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::atomic<bool> stop_ = false;
  mutable std::mutex mutex_;
  std::condition_variable changed_;
  std::vector<Island> islands_;
  std::vector<std::pair<double, double>> history_;
  std::exception_ptr error_;
};

}  // namespace territory
