// Travel costs nothing, so that a plan costs its borders alone.
#include "search/local_search_with.h"

namespace territory {

class Cut {
 public:
  explicit Cut(const State&) {}

  double cost(int) const { return 0; }
  Change change(int, int) const { return {}; }
  Change change(std::span<const int>, int) const { return {}; }
  double interaction(int, int, int) const { return 0; }
  void moved(int, int, int) {}
  void refresh() {}
  void settle() {}
};

template std::unique_ptr<LocalSearch> local_search_with<Cut>(const Problem&, Labels);

}  // namespace territory
