// Gabriel's rule on a square block of times: u and v are neighbours unless some w lies between
// them, with d(u,w)² + d(w,v)² < d(u,v)².
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

namespace territory::graphs {

// Whether none of `near` lies between u and v.
template <class Block>
bool meets_gabriel(const Block& times, int64_t u, int64_t v, std::span<const int64_t> near) {
  const auto square = [&](int64_t a, int64_t b) {
    const double time = times(a, b);
    return time * time;
  };
  const double direct = square(u, v);
  return std::ranges::none_of(near,
                              [&](int64_t w) { return square(u, w) + square(w, v) < direct; });
}

// The areas at any distance that the rule pairs with u, without trying every third area for each.
//
// Each round takes the nearest area that is left, and strikes out those behind it. Of several areas
// at one place only one is taken, and not the same by all who ask: the rule itself would pair each
// of them with each at the next place.
template <class Block>
std::vector<int64_t> scan_partners(const Block& times, int64_t size, int64_t u) {
  constexpr int kMostRounds = 24;  // on a map, about six are needed
  const auto square = [&](int64_t a, int64_t b) { return times(a, b) * times(a, b); };
  std::vector<decltype(square(u, u))> own(size);
  std::vector<int64_t> apart, tied, partners;
  for (int64_t w = 0; w < size; ++w)
    if ((own[w] = square(u, w)) > 0) apart.push_back(w);  // one at u's place obstructs nothing

  std::vector<int64_t> left = apart;
  for (int round = 0; round < kMostRounds && !left.empty(); ++round) {
    const auto least = own[std::ranges::min(left, {}, [&](int64_t w) { return own[w]; })];
    tied.clear();
    for (int64_t w : left)
      if (own[w] == least) tied.push_back(w);
    const int64_t v = tied[u % tied.size()];
    const auto between = [&](int64_t w) { return own[w] < least && own[w] + square(v, w) < least; };
    if (std::ranges::none_of(apart, between)) partners.push_back(v);
    std::erase_if(left, [&](int64_t w) {
      return least + square(v, w) <= own[w] || (own[w] == least && square(v, w) <= least);
    });
  }
  return partners;
}

}  // namespace territory::graphs
