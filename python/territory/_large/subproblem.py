"""Re-solving one group of adjacent territories on its own block of true times."""

from __future__ import annotations

import time
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from .._methods import engine
from .._methods.engine import Task
from .._travel.neighbours.pairs import pieces_of
from .._travel.times import Times
from .contraction import cells, contract
from .standing import moved_stake, shortfall

MOST_AREAS = 2500  # in one block: 25 MB
_CELLS = 1500
_MOST_CELLS = 5000  # a current plan in scattered pieces allows only small cells
_STRIP = 4_000_000  # times fetched at once to price the areas that moved


@dataclass(frozen=True)
class Shared:
    """What every group needs, and what a cluster gets once."""

    task: Task  # on points
    travel: Times


@dataclass(frozen=True, eq=False)
class Group:
    territories: np.ndarray
    areas: np.ndarray
    labels: np.ndarray  # of `areas`, as positions in `territories`
    allowance: float  # stake that may leave home, beyond what already has
    seed: int
    threads: int
    seconds: float | None  # for the search itself
    within: float | None  # for the whole job, fetching included
    generations: int | None


@dataclass(frozen=True)
class Solved:
    labels: np.ndarray
    change: float  # of the objective, exact
    overhead: float  # seconds spent outside the search


def solve_group(shared: Shared, group: Group, stopped: Callable[[], bool]) -> Solved:
    """Never makes the group worse."""
    began = time.monotonic()
    task = _cut(shared.task, group)
    n = len(group.areas)
    coarse, central, cell = task, np.arange(n), np.arange(n)
    if n > MOST_AREAS:
        cell = cells(task, group.labels, _CELLS, np.random.default_rng(group.seed))
        coarse, central = contract(task, cell)
    if len(central) > _MOST_CELLS or pieces_of(task.pairs, n).any():
        return Solved(group.labels, 0.0, time.monotonic() - began)

    block = np.ascontiguousarray(shared.travel.among(group.areas[central]), np.float32)
    fetched = time.monotonic()
    seconds = group.seconds
    if group.within is not None:
        seconds = max(min(seconds or np.inf, group.within - (fetched - began)), 0.01)
    outcome = engine.run(
        replace(coarse, times=block, points=None),
        threads=group.threads,
        seed=group.seed,
        time_limit=seconds,
        generations=group.generations,
        starts=[group.labels[central]],
        progress=lambda _: stopped(),
    )
    searching = time.monotonic() - fetched

    def between(rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        if coarse is task:
            return block[np.ix_(rows, columns)]
        return shared.travel.between(group.areas[rows], group.areas[columns])

    labels = outcome.labels[cell]
    change = 0.0 if stopped() else objective_change(between, task.mass, group.labels, labels)
    # Cells only estimate the objective, so the engine's word is not enough.
    if stopped() or (shortfall(task, labels), change) > (shortfall(task, group.labels), 0.0):
        labels, change = group.labels, 0.0
    return Solved(labels, change, time.monotonic() - began - searching)


def _cut(task: Task, group: Group) -> Task:
    """The task inside the group. An area whose home lies outside it has moved in any case."""
    assert task.points is not None
    areas = group.areas
    position = np.full(len(task.mass), -1, np.int32)
    position[areas] = np.arange(len(areas))
    ends = position[task.pairs]
    renumbered = np.full(len(task.lower) + 1, -1, np.int32)  # the last entry keeps -1 as it is
    renumbered[group.territories] = np.arange(len(group.territories))
    inside = Task(
        times=None,
        points=task.points[areas],
        pairs=ends[(ends[:, 0] >= 0) & (ends[:, 1] >= 0)],
        measures=task.measures[areas],
        lower=task.lower[group.territories],
        upper=task.upper[group.territories],
        mass=task.mass[areas],
        locked=renumbered[task.locked[areas]],
        home=renumbered[task.home[areas]],
        stake=task.stake[areas],
        budget=np.inf,
    )
    return replace(inside, budget=max(moved_stake(inside, group.labels) + group.allowance, 0.0))


def objective_change(
    between: Callable[[np.ndarray, np.ndarray], np.ndarray],
    mass: np.ndarray,
    old: np.ndarray,
    new: np.ndarray,
) -> float:
    """Reads only the times from the areas that moved."""
    moved = old != new
    # A pair of two moved areas is met from both ends.
    share = mass * np.where(moved, 0.5, 1.0)
    change = 0.0
    for labels, sign in ((new, 1), (old, -1)):
        for territory in np.unique(labels[moved]):
            members = np.flatnonzero(labels == territory)
            movers = members[moved[members]]
            step = max(1, _STRIP // len(members))
            for first in range(0, len(movers), step):
                rows = movers[first : first + step]
                change += sign * float(mass[rows] @ between(rows, members) @ share[members])
    return change
