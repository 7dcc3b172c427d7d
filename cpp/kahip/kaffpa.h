// What the engine asks of KaHIP, in plain types. Only this folder is linked with the library.
#pragma once

#include <span>

namespace territory {

enum class Preset { fast, eco, strong };

struct KaffpaCall {
  std::span<const int> first, head;  // adjacency arrays
  std::span<const int> node_weights, arc_weights;
  int k;
  double imbalance;
  int seed;
  Preset preset;
  std::span<int> blocks;  // the answer
};

using Kaffpa = void (*)(const KaffpaCall&);

void call_kaffpa(const KaffpaCall& call);

}  // namespace territory
