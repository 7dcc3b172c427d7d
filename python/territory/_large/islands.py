"""One population for each lane of a cluster; between rounds they exchange their best plans."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from .._methods import engine
from .._methods.engine import Outcome, Task
from .pool import Pool
from .run import Run
from .standing import shortfall

# Shares of the time limit. The first round is long because it has to find the layouts.
_FIRST_ROUND, _LATER_ROUND = 0.4, 0.15
_LONGEST_ROUND = 60.0  # seconds; also the most work that a crash can cost
_COUNTED_ROUNDS = 4  # without a time limit
_SETTLED = 5e-4
_RETURN_TRIP = 0.1  # seconds for the last round's plans to arrive


@dataclass(frozen=True, eq=False)
class Island:
    starts: list[np.ndarray]
    seed: int
    seconds: float | None
    generations: int | None
    variant: str
    alpha: float


def evolve(task: Task, island: Island, stopped: Callable[[], bool]) -> Outcome:
    return engine.run(
        task,
        seed=island.seed,
        time_limit=island.seconds,
        generations=island.generations,
        starts=island.starts,
        progress=lambda _: stopped(),
        variant=island.variant,
        alpha=island.alpha,
    )


def exchange(
    task: Task, run: Run, pool: Pool, starts: list[np.ndarray], variant: str, alpha: float
) -> None:
    settings = run.settings
    counted = settings.generations is not None or settings.time_limit is None
    rounds = min(_COUNTED_ROUNDS, settings.generations or _COUNTED_ROUNDS)
    plans: list[np.ndarray] = []
    number = 0
    while (not counted or number < rounds) and run.left > 2 * _RETURN_TRIP and not run.stopped:
        generations = settings.generations
        if generations is not None:
            generations = (generations + number) // rounds  # these add up to the whole
        seconds = _round_seconds(run, number)
        islands = [
            Island(
                _migrants(run, plans, lane) if plans else starts,
                run.new_seed(),
                seconds,
                generations,
                variant,
                alpha,
            )
            for lane in range(pool.lanes)
        ]
        before = (run.shortfall, (1 - _SETTLED) * run.objective)
        arrived = _round(task, run, pool, islands, number / rounds)
        if not arrived:
            continue
        plans = arrived
        number += 1
        unlimited = settings.generations is None and settings.time_limit is None
        if unlimited and (run.shortfall, run.objective) >= before:
            return


def _round_seconds(run: Run, number: int) -> float | None:
    limit = run.settings.time_limit
    if limit is None:
        return None
    left = run.left - _RETURN_TRIP
    if run.settings.generations is not None:
        return left
    length = float(np.clip(limit * (_LATER_ROUND if number else _FIRST_ROUND), 0.5, _LONGEST_ROUND))
    return left if left < 1.5 * length else length


def _migrants(run: Run, plans: list[np.ndarray], lane: int) -> list[np.ndarray]:
    """An island's own best, that of the next island in a ring, and the best of all."""
    assert run.labels is not None
    chosen = (plans[lane % len(plans)], plans[(lane + 1) % len(plans)], run.labels)
    return list({labels.tobytes(): labels for labels in chosen}.values())


def _round(
    task: Task, run: Run, pool: Pool, islands: list[Island], fraction: float
) -> list[np.ndarray]:
    """The plans that came back, in the islands' order."""
    began = run.elapsed
    for island in islands:
        pool.submit(evolve, island)
    ended: dict[Island, Outcome | None] = {}
    patience = math.inf
    while len(ended) < len(islands) and run.elapsed < patience and not run.tick(fraction):
        ended.update(pool.collect())
        if math.isinf(patience) and any(ended.values()) and run.settings.generations is None:
            # A frozen or overloaded worker must not hold up the others.
            patience = run.elapsed + max(2.0, (run.elapsed - began) / 2)
    pool.abandon()
    outcomes = [outcome for island in islands if (outcome := ended.get(island))]
    for outcome in outcomes:
        run.offer(outcome.labels, shortfall(task, outcome.labels), outcome.objective)
    return [outcome.labels for outcome in outcomes]
