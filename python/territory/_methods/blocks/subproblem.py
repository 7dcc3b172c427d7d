"""Re-solving one group of adjacent territories on its own block of true times."""

from __future__ import annotations

import time
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..._model.judge import change_in_total
from ..._model.problem import Problem
from ..._model.violations.find import shortfall_of
from ..._travel.neighbours.pairs import pieces_of
from ..search import search
from .contraction import cells, central_areas

MOST_AREAS = 2500  # in one block: 25 MB
_CELLS = 1500
_MOST_CELLS = 5000  # a current plan in scattered pieces allows only small cells


@dataclass(frozen=True, eq=False)
class Group:
    territories: np.ndarray
    areas: np.ndarray
    labels: np.ndarray  # of `areas`, as positions in `territories`
    allowance: float  # of the move budget, beyond what its areas have spent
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


def solve_group(problem: Problem, group: Group, stopped: Callable[[], bool]) -> Solved:
    """Never makes the group worse."""
    began, old = time.monotonic(), group.labels
    part = problem.select(group.areas, group.territories)
    part = part.replace(rules=part.rules.with_budget(part.rules.spent(old) + group.allowance))
    central = cell = np.arange(part.n)
    if part.n > MOST_AREAS:
        cell = cells(part, old, _CELLS, np.random.default_rng(group.seed))
        central = central_areas(part, cell)
    if len(central) > _MOST_CELLS or (
        part.rules.contiguous and pieces_of(part.connections, part.n).any()
    ):
        return Solved(old, 0.0, time.monotonic() - began)
    if len(central) < part.n:
        block = part.contract(cell, central).with_matrix()
    else:
        block = part = part.with_matrix()

    fetched, seconds = time.monotonic(), group.seconds
    if group.within is not None:
        seconds = max(min(seconds or np.inf, group.within - (fetched - began)), 0.01)
    outcome = search(
        block,
        threads=group.threads,
        seed=group.seed,
        time_limit=seconds,
        generations=group.generations,
        starts=[old[central]],
        watch=lambda *_: stopped(),
    )
    searching = time.monotonic() - fetched
    new = old if stopped() else outcome.labels[cell]
    change = change_in_total(part, old, new)
    # Cells only estimate the objective, so the engine's word is not enough.
    if (shortfall_of(part, new), change) > (shortfall_of(part, old), 0.0):
        new, change = old, 0.0
    return Solved(new, change, time.monotonic() - began - searching)
