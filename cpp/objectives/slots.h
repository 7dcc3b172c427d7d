// A number for each territory and chunk of areas, nearly all of them zero.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

namespace territory {

// A territory lies within a few stretches of the spatial order, and only those get a page. A whole
// table would grow with k times n.
class Slots {
 public:
  Slots(int territories, int chunks)
      : page_size_(std::min<unsigned>(chunks, kPage)),
        pages_each_((chunks + kPage - 1) / kPage),
        pages_(territories * pages_each_),
        values_(page_size_) {}

  [[gnu::always_inline]] uint32_t operator()(int t, unsigned chunk) const {
    return values_[pages_[t * pages_each_ + chunk / kPage] + chunk % kPage];
  }

  void set(int t, unsigned chunk, size_t value) {
    uint32_t& page = pages_[t * pages_each_ + chunk / kPage];
    if (page == 0) {
      page = static_cast<uint32_t>(values_.size());
      values_.resize(values_.size() + page_size_);
    }
    values_[page + chunk % kPage] = static_cast<uint32_t>(value);
  }

 private:
  static constexpr unsigned kPage = 256;

  size_t page_size_, pages_each_;
  std::vector<uint32_t> pages_;  // where each begins in `values_`; all unused ones share the first
  std::vector<uint32_t> values_;
};

}  // namespace territory
