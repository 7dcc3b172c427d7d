"""The public face of a problem."""

from __future__ import annotations

import copy
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from .._base.errors import InputError
from .._model.areas import Areas
from .._model.controls import Controls
from .._model.definition.define import define
from .._model.problem import Problem
from .._model.territory import Territory
from .times import source_of

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

    from .._io.area_table import AreaTable
    from .._travel.times import Times


class Instance:
    """Areas with their activity and travel times, and what a plan for them has to meet.

    Read-only. Raises `InputError` for bad input, and where it can prove that no plan is feasible.

    Args:
        activity: A number for each area, or a row for each with a column per measure.
        k: How many territories. `territories` or `current` can say that instead.
        times: An (n, n) matrix. Both directions are averaged. Default: straight lines.
        coordinates: A row of x and y for each area.
        geographic: Whether those are longitude and latitude.
        neighbours: "auto", "visible", "gabriel", "kruskal", or pairs of positions.
        ids: The areas' names. Default: their positions.
        epsilon: The allowed imbalance: one, or one per measure.
        balance: "upper" bounds the loads from above, "both" also from below.
        beta: For "kruskal": the longest pair, in mean edges of the spanning tree.
        gamma: For "kruskal": the most neighbours of an area.
        territories: Their names, or `Territory` objects with shares, bounds and bases.
        base_weight: How much the trips from a base count. Default: a quarter of a territory.
        locked: For each area the territory that it must be in, or None.
        current: For each area its territory today, or None if it is new.
        max_moved: The share of the first measure that may leave its `current` territory.
        objective: "pairs" counts each pair once, "weighted" by the product of its activities.
            "median", "weighted-median" and "inertia" count the trips from a territory's centre,
            and "cut" the split pairs of neighbours.
        contiguous: Whether each territory must be one piece.
        tidy: How much borders cost beside travel. 1 is the advised amount, on any data.
        together: A value for each area, or None. Areas with one value stay in one territory.
        within: A value for each area. No territory crosses from one value to another.
        balance_within: Whether each value's territories are balanced only among themselves.
        regions: How many balanced, contiguous regions the territories form.
        max_trip: The longest trip from a base or centre: a number, or such as "45min" or "80km".
        link: Pairs of positions that are neighbours too, such as the ends of a ferry.
        barriers: Pairs of positions that are no neighbours, or Shapely lines that none cross.
        blocks: Whether to do without the whole matrix. Default: when it is too large.
    """

    def __init__(
        self,
        activity: ArrayLike,
        k: int | None = None,
        *,
        times: ArrayLike | Times | None = None,
        coordinates: ArrayLike | None = None,
        geographic: bool = False,
        neighbours: str | ArrayLike = "auto",
        ids: Sequence[Any] | None = None,
        epsilon: float | Sequence[float] = 0.05,
        balance: str = "upper",
        beta: float = 5,
        gamma: int = 20,
        territories: Sequence[Territory | str] | None = None,
        base_weight: float | None = None,
        locked: Sequence[Any] | np.ndarray | None = None,
        current: Sequence[Any] | np.ndarray | None = None,
        max_moved: float | None = None,
        objective: str = "pairs",
        contiguous: bool = True,
        tidy: float = 0,
        together: Sequence[Any] | np.ndarray | None = None,
        within: Sequence[Any] | np.ndarray | None = None,
        balance_within: bool = False,
        regions: int | None = None,
        max_trip: float | str | None = None,
        link: ArrayLike | None = None,
        barriers: Any = None,
        blocks: bool | None = None,
    ) -> None:
        areas = Areas.of(activity, ids, coordinates, geographic)
        controls = Controls(
            k=k, neighbours=neighbours, epsilon=epsilon, balance=balance, beta=beta, gamma=gamma,
            territories=territories, base_weight=base_weight, locked=locked, current=current,
            max_moved=max_moved, objective=objective, tidy=tidy, contiguous=contiguous,
            together=together, within=within, balance_within=balance_within, regions=regions,
            max_trip=max_trip, link=link, barriers=barriers, blocks=blocks,
        )  # fmt: skip
        self._problem = define(areas, source_of(times, areas, named=ids is not None), controls)
        self._table: AreaTable | None = None
        self._activity = areas.measures.reshape(np.shape(activity))

    @property
    def n(self) -> int:
        """The number of areas."""
        return self._problem.n

    @property
    def k(self) -> int:
        """The number of territories."""
        return self._problem.k

    @property
    def ids(self) -> tuple[str, ...]:
        """The areas' names, in the input's order."""
        return self._problem.areas.ids

    @property
    def names(self) -> tuple[str, ...]:
        """The territories' names. A plan's labels are positions in it."""
        return self._problem.team.names

    @property
    def activity(self) -> np.ndarray:
        """A number for each area, or a row for each with a column per measure."""
        return self._activity

    @property
    def coordinates(self) -> np.ndarray | None:
        """A row of x and y for each area, if their places are known."""
        return self._problem.areas.coordinates

    @property
    def geographic(self) -> bool:
        """Whether the coordinates are longitude and latitude."""
        return self._problem.areas.geographic

    @property
    def neighbours(self) -> np.ndarray:
        """Pairs of positions, each pair once."""
        return self._problem.neighbours

    @property
    def times(self) -> np.ndarray:
        """The whole matrix: symmetric, with a zero diagonal."""
        return self._problem.matrix

    @property
    def epsilon(self) -> float | tuple[float, ...]:
        """The allowed imbalance: one for each measure, if they differ."""
        each = self._problem.team.bounds.epsilon.tolist()
        return each[0] if len(set(each)) == 1 else tuple(each)

    @property
    def balance(self) -> str:
        """Which side of the loads is bounded: "upper" or "both"."""
        return self._problem.team.bounds.balance

    @property
    def objective(self) -> str:
        """The name of what a search minimises."""
        return self._problem.objective.name

    @property
    def contiguous(self) -> bool:
        """Whether each territory must be one piece."""
        return self._problem.rules.contiguous

    @property
    def tidy(self) -> float:
        """How much borders cost beside travel."""
        return self._problem.objective.tidy

    @property
    def max_moved(self) -> float | None:
        """The share of the first measure that may leave its current territory."""
        return self._problem.rules.max_moved

    def __setattr__(self, name: str, value: Any) -> None:
        if isinstance(getattr(Instance, name, None), property):
            raise AttributeError(f"An Instance is read-only. Make a new one to change its {name}.")
        super().__setattr__(name, value)

    def __repr__(self) -> str:
        return f"<Instance: {self.n:,} areas, {self.k:,} territories>"


# The package's own way in and out, which users do not see among the members.


def problem_of(instance: Instance) -> Problem:
    if not isinstance(instance, Instance):
        raise InputError(
            f"The first argument must be an Instance, not a {type(instance).__name__}."
        )
    return instance._problem


def table_of(instance: Instance) -> AreaTable | None:
    """None if it was made of arrays."""
    return instance._table


def instance_of(problem: Problem, table: AreaTable | None) -> Instance:
    instance, areas = Instance.__new__(Instance), problem.areas
    instance._problem, instance._table = problem, table
    instance._activity = areas.activity if len(areas.measure_names) == 1 else areas.measures
    return instance


def with_problem(instance: Instance, problem: Problem) -> Instance:
    """The same areas under another team or other rules."""
    if problem is not instance._problem:
        instance = copy.copy(instance)
        instance._problem = problem
    return instance
