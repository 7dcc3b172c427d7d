// The inner loops of the neighbour rules, which come before any problem for the engine.
#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>

#include <numeric>
#include <stdexcept>

#include "graphs/gabriel.h"

namespace py = pybind11;
using namespace py::literals;
using namespace territory::graphs;

namespace {

using Positions = py::array_t<int64_t, py::array::c_style | py::array::forcecast>;

std::span<const int64_t> checked(const Positions& positions, int64_t size) {
  const std::span<const int64_t> all(positions.data(), positions.size());
  if (std::ranges::any_of(all, [&](int64_t at) { return at < 0 || at >= size; }))
    throw std::invalid_argument("a position is out of range");
  return all;
}

int64_t side_of(const py::array& block) {
  if (block.ndim() != 2 || block.shape(0) != block.shape(1))
    throw std::invalid_argument("the block must be square");
  return block.shape(0);
}

template <class Time>
py::array_t<bool> meet_gabriel(const py::array_t<Time>& block, const Positions& rows,
                               const Positions& near) {
  const auto areas = checked(rows, side_of(block)), others = checked(near, side_of(block));
  if (near.ndim() != 2 || near.shape(0) != rows.size())
    throw std::invalid_argument("near needs a row for each of the rows");
  const auto times = block.template unchecked<2>();
  const size_t width = near.shape(1);
  py::array_t<bool> result({near.shape(0), near.shape(1)});
  bool* meets = result.mutable_data();
  {
    const py::gil_scoped_release released;
    for (size_t i = 0; i < areas.size(); ++i) {
      const auto own = others.subspan(i * width, width);
      for (int64_t v : own) *meets++ = meets_gabriel(times, areas[i], v, own);
    }
  }
  return result;
}

template <class Time>
Positions partners(const py::array_t<Time>& block, const Positions& rows) {
  const int64_t size = side_of(block);
  const auto areas = checked(rows, size);
  const auto times = block.template unchecked<2>();
  std::vector<int64_t> pairs;
  {
    const py::gil_scoped_release released;
    for (int64_t u : areas)
      for (int64_t v : scan_partners(times, size, u)) pairs.insert(pairs.end(), {u, v});
  }
  return Positions({pairs.size() / 2, size_t{2}}, pairs.data());
}

// Kruskal's. SciPy's takes longer to set up than this does to finish, thousands of times over.
Positions spanning_forest(const Positions& ranked, int64_t n) {
  const auto ends = checked(ranked, n);
  std::vector<int64_t> parent(n), taken;
  std::iota(parent.begin(), parent.end(), 0);
  const auto root = [&](int64_t v) {
    for (; parent[v] != v; v = parent[v]) parent[v] = parent[parent[v]];
    return v;
  };
  for (size_t pair = 0; pair < ends.size() / 2; ++pair) {
    const int64_t first = root(ends[2 * pair]), second = root(ends[2 * pair + 1]);
    if (first == second) continue;
    parent[first] = second;
    taken.push_back(pair);
  }
  return Positions(taken.size(), taken.data());
}

}  // namespace

// A block in either precision is read in place: it may be the whole matrix.
PYBIND11_MODULE(_graphs, module) {
  module.def("meet_gabriel", &meet_gabriel<float>, "block"_a.noconvert(), "rows"_a, "near"_a);
  module.def("meet_gabriel", &meet_gabriel<double>, "block"_a, "rows"_a, "near"_a);
  module.def("scan_partners", &partners<float>, "block"_a.noconvert(), "rows"_a);
  module.def("scan_partners", &partners<double>, "block"_a, "rows"_a);
  module.def("spanning_forest", &spanning_forest, "ranked"_a, "n"_a);
}
