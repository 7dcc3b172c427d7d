// Whether the KaHIP of this build can run here.
#pragma once

#if TERRITORY_KAHIP_NEEDS_AVX2 && defined(_MSC_VER)
#include <windows.h>
#endif

namespace territory {

inline bool processor_runs_kahip() {
#if !TERRITORY_KAHIP_NEEDS_AVX2
  return true;
#elif defined(_MSC_VER)
  return IsProcessorFeaturePresent(PF_AVX2_INSTRUCTIONS_AVAILABLE);
#else
  return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
#endif
}

}  // namespace territory
