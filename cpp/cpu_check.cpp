// A module of its own: KaHIP runs code as soon as it is loaded, so `_core` cannot do the asking.
#include <pybind11/pybind11.h>

PYBIND11_MODULE(_cpu, module) {
  module.def("runs_kahip", []() -> bool {
#if KAHIP_NEEDS_AVX2 && defined(__x86_64__)
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
#else
    return true;
#endif
  });
}
