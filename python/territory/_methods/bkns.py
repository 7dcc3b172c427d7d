"""BKNS-style recursive bisection, after Butsch and others: the paper's baseline."""

from __future__ import annotations

from typing import TYPE_CHECKING

from .._base.errors import InputError
from .progress import ProgressCallback
from .published.bisection import Bisection
from .published.problem import check_count, check_number
from .published.race import Race
from .settings import Settings

if TYPE_CHECKING:
    from .._model.instance import Instance
    from .._model.plan import Plan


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
    check_count("directions", directions, 1)
    check_number("balance_weight", balance_weight, 1)
    check_count("backtracks", backtracks, 0)
    race = Race(instance, "bkns", Settings(threads, seed, time_limit, None, progress), repair)
    if race.problem.points is None:
        raise InputError(
            "bkns cuts the map by straight lines, so it needs coordinates. "
            "Give them, or use kated, kalocalloc or hess."
        )

    def work() -> None:
        labels = Bisection(
            race.problem, directions, balance_weight, backtracks, race.clock
        ).labels()
        race.sketch(labels)
        race.offer(labels)

    return race.run([work])
