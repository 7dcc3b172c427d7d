"""A judged assignment of areas to territories."""

from __future__ import annotations

from dataclasses import dataclass
from os import PathLike
from typing import TYPE_CHECKING, Any

import numpy as np

from .summary import plan_summary

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes

    from .comparison import Comparison
    from .instance import Instance


@dataclass(frozen=True, eq=False, repr=False)
class Plan:
    """What a method or `evaluate` returns."""

    instance: Instance
    labels: np.ndarray  # each area's territory, as a position in `instance.names`
    objective: float
    violations: list[str]
    pieces: int  # connected pieces: k, if every territory is contiguous
    moved: float | None  # the share of activity that left its current territory
    method: str
    history: list[tuple[float, float]]  # seconds and objective at each improvement
    seconds: float
    _loads: np.ndarray  # (k, m)
    _travel: np.ndarray  # each territory's part of the objective
    _pieces: np.ndarray
    _unassigned: np.ndarray | bool = False  # areas that an earlier plan did not have yet

    @property
    def feasible(self) -> bool:
        return not self.violations

    def summary(self) -> str:
        """Each territory's areas, load and mean trip, and what is wrong, as text."""
        return plan_summary(self)

    def territories(self) -> pd.DataFrame:
        """A row per territory: its name, areas, each measure, mean_trip, travel and pieces."""
        import pandas as pd

        columns: dict[str, Any] = {"territory": self.instance.names, "areas": self._sizes}
        rest = {"mean_trip": self._mean_trips, "travel": self._travel, "pieces": self._pieces}
        for name, loads in zip(self.instance._measure_names, self._loads.T, strict=True):
            while name.casefold() in map(str.casefold, (*columns, *rest)):
                name = f"total_{name}"
            columns[name] = loads
        return pd.DataFrame(columns | rest)

    def to_frame(self) -> pd.DataFrame:
        """The input's rows, in order, with a `territory` column."""
        from .._io.plans import plan_frame

        return plan_frame(self)

    def compare(self, before: Plan | Any = None) -> Comparison:
        """What changed since another plan or its labels. Default: the instance's `current`."""
        from .comparison import Comparison

        return Comparison(self, before)

    def write(self, path: str | PathLike[str]) -> None:
        """As a table, GIS layers or a map, by the path's suffix."""
        from .._io.plans import write_plan

        write_plan(self, path)

    def plot(self, ax: Axes | None = None) -> Axes:
        from .._report.picture import plot

        return plot(self, ax)

    def report(
        self, path: str | PathLike[str], *, before: Plan | Any = None, tiles: bool | str = False
    ) -> None:
        """Writes one HTML page with a map, which works offline unless `tiles` are asked for."""
        from .._report.page import write_report

        write_report(self, path, before=before, tiles=tiles)

    def __repr__(self) -> str:
        verdict = "feasible" if self.feasible else "not feasible"
        return f"<Plan: {self.instance.k:,} territories, objective {self.objective:.6g}, {verdict}>"

    @property
    def _sizes(self) -> np.ndarray:
        return np.bincount(self.labels, minlength=self.instance.k)

    @property
    def _trips(self) -> np.ndarray:
        """How many trips the objective counts in each territory."""
        mass, k = self.instance._mass, self.instance.k
        others = np.bincount(self.labels, mass, k)[self.labels] - mass
        return np.bincount(self.labels, mass * others, k) / 2

    @property
    def _mean_trips(self) -> np.ndarray:
        return self._travel / np.where(self._trips > 0, self._trips, 1)

    @property
    def _mean_trip(self) -> float:
        return float(self.objective / (self._trips.sum() or 1))

    @property
    def _deviations(self) -> np.ndarray:
        """(k, m): 0.03 is a load 3% above its target."""
        target = self.instance._target
        return (self._loads - target) / np.where(target > 0, target, 1)
