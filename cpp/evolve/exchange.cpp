#include "evolve/exchange.h"

namespace territory {

Exchange::Exchange(int islands) : islands_(islands) {}

double Exchange::seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

void Exchange::stop() {
  const std::lock_guard lock(mutex_);
  stop_ = true;
  changed_.notify_all();
}

void Exchange::report(int island, const Solution& plan, double done) {
  const std::lock_guard lock(mutex_);
  islands_[island].done = done;
  if (plan.labels.empty() || !plan.score.beats(islands_[island].best.score)) return;
  islands_[island].best = plan;
  if (plan.score.feasible() && (history_.empty() || plan.score.objective < history_.back().second))
    history_.emplace_back(seconds(), plan.score.objective);
}

Solution Exchange::migrate(int island, const Solution& plan, bool in_step) {
  std::unique_lock lock(mutex_);
  const size_t round = islands_[island].posted.size();
  islands_[island].posted.push_back(plan);
  changed_.notify_all();
  Island& sender = islands_[(island + islands_.size() - 1) % islands_.size()];
  if (!in_step) return sender.best;
  if (round == 0) return {};
  changed_.wait(lock, [&] { return sender.posted.size() >= round || sender.gone || stop_; });
  return sender.posted.size() >= round ? std::move(sender.posted[round - 1]) : Solution{};
}

void Exchange::leave(int island, std::exception_ptr error) {
  const std::lock_guard lock(mutex_);
  islands_[island].gone = true;
  if (error) {
    stop_ = true;
    if (!error_) error_ = error;
  }
  changed_.notify_all();
}

bool Exchange::wait(double until_seconds) {
  std::unique_lock lock(mutex_);
  const bool all_gone =
      changed_.wait_for(lock, std::chrono::duration<double>(until_seconds - seconds()),
                        [&] { return std::ranges::all_of(islands_, &Island::gone); });
  if (all_gone && error_) std::rethrow_exception(error_);
  return all_gone;
}

Exchange::Snapshot Exchange::snapshot() const {
  const std::lock_guard lock(mutex_);
  const Island* best = &islands_.front();
  double done = 0;
  for (const Island& island : islands_) {
    if (island.best.score.beats(best->best.score)) best = &island;
    done += island.done / islands_.size();
  }
  return {best->best, done};
}

std::vector<std::pair<double, double>> Exchange::history() const {
  const std::lock_guard lock(mutex_);
  return history_;
}

}  // namespace territory
