"""The published methods other than KaTeD."""

from __future__ import annotations

import math
from functools import partial

from .._base.checks import number, whole
from .._methods.published.alternation import run_restarts
from .._methods.published.bisection import Bisection
from .._methods.published.hess import Hess
from .._methods.published.kalocalloc import KaLocAlloc
from .._methods.published.race import Race
from .._methods.settings import ProgressCallback, Settings
from .instance import Instance, problem_of
from .plan import Plan
from .search import plan_of

_PUBLISHED_SECONDS = 300.0
_RESTARTS_WITHOUT_LIMIT = 32


def kalocalloc(
    instance: Instance,
    *,
    threads: int | None = None,
    time_limit: float | None = None,
    seed: int = 0,
    progress: ProgressCallback | None = None,
    repair: bool = True,
    restarts: int | None = None,
    max_iterations: int | None = None,
    gap: float = 0.001,
    allocation_time_limit: float = 15.0,
    screening: bool = True,
) -> Plan:
    """Alternates centres of gravity with an integer allocation, from many k-means++ starts.

    It ends at `time_limit` or after `restarts`; with neither, after 32 restarts or 300 s. Each
    allocation is solved to the relative `gap`, for at most `allocation_time_limit` seconds, and
    a restart takes at most `max_iterations` rounds. With `screening`, a restart first converges
    on linear programs, and only the best so far go on to integer ones. `repair=False` gives the
    published method, whose territories may be in pieces.
    """
    if restarts is not None:
        restarts = whole("restarts", restarts)
    elif time_limit is None:
        restarts, time_limit = _RESTARTS_WITHOUT_LIMIT, _PUBLISHED_SECONDS
    if allocation_time_limit != math.inf:
        number("allocation_time_limit", allocation_time_limit)
    options = _rounds(max_iterations), number("gap", gap, most=1), allocation_time_limit, screening
    settings = Settings.of(threads, seed, time_limit, None, progress)
    race = Race(problem_of(instance), "kalocalloc", settings, repair)
    return plan_of(instance, run_restarts(race, partial(KaLocAlloc, race, *options), restarts))


def hess(
    instance: Instance,
    *,
    threads: int | None = None,
    time_limit: float | None = None,
    seed: int = 0,
    progress: ProgressCallback | None = None,
    repair: bool = True,
    restarts: int = 1,
    max_iterations: int | None = None,
    allocation_epsilon: float = 0.0,
) -> Plan:
    """Alternates centres of gravity with a linear allocation until nothing changes.

    The linear program holds every load within `allocation_epsilon` of the mean. Each of the
    `restarts` begins at random centres and takes at most `max_iterations` rounds; they share
    the threads. `repair=False` gives the published method, whose territories may be in pieces.
    """
    restarts = whole("restarts", restarts)
    options = _rounds(max_iterations), number("allocation_epsilon", allocation_epsilon, most=1)
    settings = Settings.of(threads, seed, time_limit, None, progress)
    race = Race(problem_of(instance), "hess", settings, repair)
    return plan_of(instance, run_restarts(race, partial(Hess, race, *options), restarts))


def bkns(
    instance: Instance,
    *,
    threads: int | None = None,
    time_limit: float | None = None,
    seed: int = 0,
    progress: ProgressCallback | None = None,
    repair: bool = True,
    directions: int = 16,
    balance_weight: float = 0.5,
    backtracks: int = 1000,
) -> Plan:
    """Halves the map by straight lines until there are k territories.

    Each step tries `directions` evenly spaced lines, and ranks them by balance (with
    `balance_weight`) and compactness (with the rest). Where balance fails, up to `backtracks`
    cuts are undone. The bisection is deterministic and runs on one thread; `seed` is for the
    repair, which `repair=False` leaves out.
    """
    settings = Settings.of(threads, seed, time_limit, None, progress)
    race = Race(problem_of(instance), "bkns", settings, repair)
    bisection = Bisection(
        race,
        whole("directions", directions),
        number("balance_weight", balance_weight, most=1),
        whole("backtracks", backtracks, least=0),
    )
    return plan_of(instance, race.run([bisection.run]))


def _rounds(max_iterations: int | None) -> int | None:
    return None if max_iterations is None else whole("max_iterations", max_iterations)
