// A module of its own: KaHIP runs code as soon as it is loaded, which not every processor can.
#include <pybind11/pybind11.h>

#include "kahip/kaffpa.h"

PYBIND11_MODULE(_kahip, module) {
  module.attr("KAFFPA") = pybind11::capsule(reinterpret_cast<void*>(&territory::call_kaffpa));
}
