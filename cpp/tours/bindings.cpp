// A module of its own, so that judging a plan needs neither the engine nor its kind of processor.
#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>

#include <span>
#include <stdexcept>

#include "tours/week.h"

namespace py = pybind11;
using namespace py::literals;
using namespace territory::tours;

namespace {

template <class T>
using Array = py::array_t<T, py::array::c_style | py::array::forcecast>;

template <class T>
std::span<const T> view(const Array<T>& array) {
  return {array.data(), static_cast<size_t>(array.size())};
}

// The places that visits can go to.
struct Region {
  std::span<const float> times, from_base, service;
  float day;

  Week week(std::span<const int> visits) const {
    Week result{static_cast<int>(visits.size()) + 1, {0}, {0}, day};
    result.times.reserve(result.stops * result.stops);
    for (int v : visits) result.times.push_back(from_base[v]);
    for (int u : visits) {
      result.service.push_back(service[u]);
      result.times.push_back(from_base[u]);
      for (int v : visits) result.times.push_back(times[u * service.size() + v]);
    }
    return result;
  }
};

void check(const Region& region, std::span<const int> visits, std::span<const int> ends) {
  constexpr int kMostVisits = 4096;  // in one week
  const size_t places = region.service.size();
  bool valid = region.times.size() == places * places && region.from_base.size() == places;
  for (int v : visits) valid &= v >= 0 && static_cast<size_t>(v) < places;
  int begin = 0;
  for (int end : ends) {
    valid &= begin <= end && end - begin <= kMostVisits;
    begin = end;
  }
  if (!valid || static_cast<size_t>(begin) != visits.size())
    throw std::invalid_argument("the places, the visits and the ends of the weeks do not fit");
}

Array<int> route(const Array<float>& times, const Array<float>& from_base,
                 const Array<float>& service, float day, const Array<int>& visits,
                 const Array<int>& ends) {
  const Region region{view(times), view(from_base), view(service), day};
  check(region, view(visits), view(ends));
  std::vector<int> path{-1};
  {
    const py::gil_scoped_release released;
    int begin = 0;
    for (int end : view(ends)) {
      const Week week = region.week(view(visits).subspan(begin, end - begin));
      std::vector<Tour> tours = join_by_savings(week);
      shorten(week, tours);
      for (const Tour& tour : tours)
        for (size_t at = 1; at < tour.size() && tour.size() > 2; ++at)
          path.push_back(tour[at] == kBase ? -1 : begin + tour[at] - 1);
      begin = end;
    }
  }
  return Array<int>(path.size(), path.data());
}

}  // namespace

PYBIND11_MODULE(_tours, module) {
  module.def("route", &route, "times"_a, "from_base"_a, "service"_a, "day"_a, "visits"_a, "ends"_a);
}
