"""One population for each lane of a cluster; between rounds they exchange their best plans."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from ..._base.errors import warn
from ..._engine.search import Outcome, Variant
from ..._model.problem import Problem
from ..pool import Pool
from ..run import Run
from ..search import search

# Shares of the time limit. The first round is long because it has to find the layouts.
_FIRST_ROUND, _LATER_ROUND = 0.4, 0.15
_LONGEST_ROUND = 60.0  # seconds; also the most work that a crash can cost
_COUNTED_ROUNDS = 4  # without a time limit
_MOST_LOST_ROUNDS = 3  # in a row
_SETTLED = 5e-4
_RETURN_TRIP = 0.1  # seconds for the last round's plans to arrive


@dataclass(frozen=True, eq=False)
class Island:
    starts: Sequence[np.ndarray]
    seed: int
    seconds: float | None
    generations: int | None
    variant: Variant


def evolve_island(problem: Problem, island: Island, stopped: Callable[[], bool]) -> Outcome:
    return search(
        problem,
        seed=island.seed,
        time_limit=island.seconds,
        generations=island.generations,
        starts=island.starts,
        watch=lambda *_: stopped(),
        variant=island.variant,
    )


def exchange(run: Run, pool: Pool, starts: Sequence[np.ndarray], variant: Variant) -> bool:
    """False if it gave up on a pool that keeps losing every job."""
    settings = run.settings
    counted = settings.generations is not None or not settings.timed
    rounds = min(_COUNTED_ROUNDS, settings.generations or _COUNTED_ROUNDS) if counted else math.inf
    plans: list[np.ndarray] = []
    number = lost = 0
    while number < rounds and run.left > 2 * _RETURN_TRIP and not run.stopped:
        if lost == _MOST_LOST_ROUNDS:
            warn(f"The cluster lost every job {lost} times in a row. This machine takes over.")
            return False
        generations = settings.generations
        if generations is not None:
            generations = int((generations + number) // rounds)  # these add up to the whole
        seconds = _round_seconds(run, number)
        lanes = [_migrants(run, plans, lane) if plans else starts for lane in range(pool.lanes)]
        islands = [Island(own, run.new_seed(), seconds, generations, variant) for own in lanes]
        before = (run.best.shortfall, (1 - _SETTLED) * run.best.objective)
        if not (arrived := _round(run, pool, islands, number / rounds)):
            lost += 1
            continue
        plans, number, lost = arrived, number + 1, 0
        unlimited = settings.generations is None and not settings.timed
        if unlimited and (run.best.shortfall, run.best.objective) >= before:
            break
    return True


def _round_seconds(run: Run, number: int) -> float | None:
    if not run.settings.timed:
        return None
    limit, left = run.clock.seconds, run.left - _RETURN_TRIP
    if run.settings.generations is not None:
        return left
    length = float(np.clip(limit * (_LATER_ROUND if number else _FIRST_ROUND), 0.5, _LONGEST_ROUND))
    return left if left < 1.5 * length else length


def _migrants(run: Run, plans: list[np.ndarray], lane: int) -> list[np.ndarray]:
    """An island's own best, that of the next island in a ring, and the best of all."""
    chosen = (plans[lane % len(plans)], plans[(lane + 1) % len(plans)], run.best.labels)
    return list({labels.tobytes(): labels for labels in chosen}.values())


def _round(run: Run, pool: Pool, islands: list[Island], fraction: float) -> list[np.ndarray]:
    """The plans that came back, in the islands' order."""
    began = run.clock.elapsed
    for island in islands:
        pool.submit(evolve_island, island)
    ended: dict[Island, Outcome | None] = {}
    patience = math.inf
    while len(ended) < len(islands) and run.clock.elapsed < patience and not run.tick(fraction):
        ended.update(pool.collect())
        if math.isinf(patience) and any(ended.values()) and run.settings.generations is None:
            # A frozen or overloaded worker must not hold up the others.
            patience = run.clock.elapsed + max(2.0, (run.clock.elapsed - began) / 2)
    pool.abandon()
    outcomes = [outcome for island in islands if (outcome := ended.get(island))]
    for outcome in outcomes:
        run.judge_and_offer(outcome.labels)
    return [outcome.labels for outcome in outcomes]
