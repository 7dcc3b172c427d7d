#include "construct/kahip.h"

#include <algorithm>
#include <atomic>
#include <mutex>
#include <numeric>

namespace territory {
namespace {

// KaHIP keeps its random state in globals, so calls from all threads and searches take turns.
std::mutex kahip_turn;
std::atomic<Kaffpa> linked_kaffpa = nullptr;

}  // namespace

void use_kahip(Kaffpa kaffpa) { linked_kaffpa = kaffpa; }

bool has_kahip() { return linked_kaffpa != nullptr; }

double kahip_seconds(const Graph& graph, int k, Preset preset) {
  const double effort = preset == Preset::fast ? 1 : preset == Preset::eco ? 5 : 40;
  return effort * (1e-6 * graph.head.size() + 4e-6 * graph.size() + 2e-4 * k);
}

std::optional<Labels> kahip_partition(const Problem& problem, const Mapping* cells, Preset preset,
                                      Context& context) {
  const Graph graph = cells ? quotient(problem.graph, cells->group, cells->count) : problem.graph;
  const int n = graph.size(), k = problem.k;
  if (!has_kahip() || k < 2 || n <= k || graph.head.empty()) return std::nullopt;

  // Its weights are 32-bit integers, and it needs them above zero.
  constexpr double kTotalWeight = 1e7;
  std::vector<double> exact(n);
  for (int v = 0; v < problem.n; ++v) exact[cells ? cells->group[v] : v] += problem.weight(v);
  const double total = std::accumulate(exact.begin(), exact.end(), 0.0);
  std::vector<int> weights(n, 1);
  double imbalance = 0.05;
  if (total > 0) {
    for (int v = 0; v < n; ++v) weights[v] += static_cast<int>(exact[v] / total * kTotalWeight);
    double room = 0;
    for (int t = 0; t < k; ++t) room += problem.room(t);
    imbalance = std::clamp(room / total - 1, 0.001, 1.0);
  }
  const std::vector<int> arc_weights(graph.weight.begin(), graph.weight.end());
  const int seed = context.random.below(1 << 30);
  Labels blocks(n);
  {
    const std::lock_guard turn(kahip_turn);
    if (context.stopped()) return std::nullopt;
    linked_kaffpa.load()(
        {graph.first, graph.head, weights, arc_weights, k, imbalance, seed, preset, blocks});
  }
  context.work += static_cast<int64_t>(kWorkASecond * kahip_seconds(graph, k, preset));
  return cells ? project(blocks, *cells) : blocks;
}

}  // namespace territory
