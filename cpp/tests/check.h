// Named tests and checks. Small enough that a build needs no test framework from the network.
#pragma once

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace territory::test {

inline std::vector<std::pair<const char*, void (*)()>> all_tests;

inline void check(bool holds, const char* what, const char* file, int line) {
  if (!holds) throw std::runtime_error(file + (":" + std::to_string(line)) + ": " + what);
}

inline bool close(double a, double b, double tolerance = 1e-9) {
  return std::abs(a - b) <= tolerance * std::max({1.0, std::abs(a), std::abs(b)});
}

}  // namespace territory::test

#define CHECK(...) territory::test::check(__VA_ARGS__, #__VA_ARGS__, __FILE__, __LINE__)
#define TEST(name)                                                                         \
  void name();                                                                             \
  const bool name##_listed = (territory::test::all_tests.emplace_back(#name, name), true); \
  void name()
