// Every objective's name, beside the cost model that a file in this folder defines for it.
#include <stdexcept>
#include <string_view>

#include "search/local_search.h"

namespace territory {

struct Objective {
  std::string_view name;
  std::unique_ptr<LocalSearch> (*search)(const Problem&, Labels);
};

constexpr Objective kObjectives[] = {
    {"pairs", local_search_with<class PairSum>},
    {"median", local_search_with<class CentreSum>},
    {"inertia", local_search_with<class CentreSum>},
    {"cut", local_search_with<class Cut>},
};

std::unique_ptr<LocalSearch> local_search(const Problem& problem, Labels labels) {
  for (const Objective& objective : kObjectives)
    if (objective.name == problem.objective) return objective.search(problem, std::move(labels));
  throw std::invalid_argument("the engine has no objective called " + problem.objective);
}

}  // namespace territory
