#include "kahip/kaffpa.h"

#include <kaHIP_interface.h>

#include <vector>

namespace territory {

void call_kaffpa(const KaffpaCall& call) {
  std::vector<kahip_idx> first(call.first.begin(), call.first.end());
  std::vector<kahip_idx> head(call.head.begin(), call.head.end());
  std::vector<kahip_idx> arc_weights(call.arc_weights.begin(), call.arc_weights.end());
  std::vector<int> node_weights(call.node_weights.begin(), call.node_weights.end());
  int n = static_cast<int>(node_weights.size()), k = call.k;
  double imbalance = call.imbalance;
  const int mode = call.preset == Preset::fast ? FAST : call.preset == Preset::eco ? ECO : STRONG;
  kahip_idx cut = 0;
  kaffpa(&n, node_weights.data(), first.data(), arc_weights.data(), head.data(), &k, &imbalance,
         true, call.seed, mode, &cut, call.blocks.data());
}

}  // namespace territory
