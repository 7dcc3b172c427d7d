#include <cstdio>

#include "construct/kahip.h"
#include "tests/check.h"

int main() {
#if TERRITORY_KAHIP
  territory::use_kahip(territory::call_kaffpa);
#endif
  int failures = 0;
  for (const auto& [name, test] : territory::test::all_tests) {
    try {
      test();
      std::printf("ok      %s\n", name);
    } catch (const std::exception& error) {
      std::printf("FAILED  %s\n        %s\n", name, error.what());
      ++failures;
    }
  }
  return failures > 0 || territory::test::all_tests.empty();
}
