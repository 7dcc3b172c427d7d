#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include "solve.h"

namespace py = pybind11;
using namespace py::literals;
using namespace territory;

namespace {

template <class T>
using Array = py::array_t<T, py::array::c_style | py::array::forcecast>;

template <class T>
std::span<const T> view(const Array<T>& array) {
  return {array.data(), static_cast<size_t>(array.size())};
}

py::tuple plan_tuple(const Labels& labels, const Score& score) {
  return py::make_tuple(Array<int>(labels.size(), labels.data()), score.objective,
                        score.surplus_pieces, score.excess);
}

py::tuple solve_arrays(const Array<float>& times, const Array<double>& points,
                       const Array<int>& pairs, const Array<double>& activity,
                       const Array<double>& lower, const Array<double>& upper,
                       const Array<double>& mass, const Array<int>& locked, const Array<int>& home,
                       const Array<double>& stake, double budget,
                       const std::vector<Array<int>>& starts, bool paper, double alpha,
                       bool first_feasible, int threads, uint64_t seed, double time_limit,
                       int64_t generations, int64_t work, const py::function& watch) {
  const Input input{static_cast<int>(upper.shape(0)),
                    static_cast<int>(upper.shape(1)),
                    view(times),
                    view(points),
                    view(pairs),
                    view(activity),
                    view(lower),
                    view(upper),
                    view(mass),
                    view(stake),
                    view(locked),
                    view(home),
                    budget};
  const Options options{paper,       alpha, first_feasible ? Goal::first_feasible : Goal::best,
                        threads,     seed,  time_limit,
                        generations, work};
  std::vector<Labels> plans;
  for (const auto& start : starts) plans.emplace_back(start.data(), start.data() + start.size());

  bool interrupted = false;
  const Watcher watcher = [&](double done, const Solution& best) {
    const py::gil_scoped_acquire gil;
    try {
      if (PyErr_CheckSignals() != 0) throw py::error_already_set();
      return watch(done, plan_tuple(best.labels, best.score)).cast<bool>();
    } catch (py::error_already_set& error) {
      if (!error.matches(PyExc_KeyboardInterrupt)) throw;
      return interrupted = true;
    }
  };
  Result result;
  {
    const py::gil_scoped_release released;
    result = solve(input, options, plans, watcher);
  }
  if (PyErr_CheckSignals() != 0) {  // one that came after the last watch must not lose the plan
    if (!PyErr_ExceptionMatches(PyExc_KeyboardInterrupt)) throw py::error_already_set();
    PyErr_Clear();
    interrupted = true;
  }
  return py::make_tuple(plan_tuple(result.labels, result.score), result.history, result.work,
                        interrupted);
}

}  // namespace

PYBIND11_MODULE(_core, module) {
  module.def("solve", &solve_arrays, py::kw_only(), "times"_a, "points"_a, "pairs"_a, "activity"_a,
             "lower"_a, "upper"_a, "mass"_a, "locked"_a, "home"_a, "stake"_a, "budget"_a,
             "starts"_a, "paper"_a, "alpha"_a, "first_feasible"_a, "threads"_a, "seed"_a,
             "time_limit"_a, "generations"_a, "work"_a, "watch"_a);
}
