"""KaTeD: the evolutionary search, on the whole matrix or in blocks, here or on a cluster."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import closing
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from .._engine.search import DIRECT, Variant
from .._model.violations.find import violations_of
from .blocks.search import search_in_blocks
from .cluster.islands import exchange
from .cluster.pool import ClusterPool
from .hours.head_count import find_head_count
from .hours.rounds import even_out
from .infeasible import explain
from .pool import Pool, ThreadPool
from .regions import inside_regions
from .run import Run
from .search import search

_LAST_RESORT_SECONDS = 0.5
_SPARE_SHARE, _MOST_SPARE = 0.15, 3.0  # of the time limit, and in seconds
_OTHER_LAYOUTS = 40


def evolve(
    run: Run, starts: Sequence[np.ndarray] = (), variant: Variant = DIRECT, client: Any = None
) -> None:
    """Leaves a plan in `run` that is no worse than any of `starts`."""
    searching = partial(_search, variant=variant, client=client)
    run.spare = spare = min(_SPARE_SHARE * run.clock.seconds, _MOST_SPARE)
    if run.problem.staffing and not starts:
        starts = [find_head_count(run, searching)]
    if run.problem.objective.day:
        even_out(run, starts, searching)
    else:
        searching(run, starts)
    if not run.best.feasible:
        explain(run, spare)


def _search(run: Run, starts: Sequence[np.ndarray], variant: Variant, client: Any) -> None:
    for labels in starts:
        run.judge_and_offer(labels)
    if run.problem.blockwise:
        with closing(_pool(run, client)) as pool:
            search_in_blocks(run, starts, pool)
    elif client is None:
        run.search(starts, run.settings.seed, run.left, variant=variant)
    else:
        _on_islands(run, starts, variant, client)
    if not run.best.feasible and not violations_of(run.problem, run.best.labels):
        _lay_out_for_regions(run)


def _lay_out_for_regions(run: Run) -> None:
    """The best territories form no regions. Looks for others that do, and improves those."""
    problem, objective = run.problem, run.problem.objective

    def watch(*_: object) -> bool:
        run.tick(1.0)
        return run.stopped

    for _ in range(_OTHER_LAYOUTS):
        if run.stopped or run.left <= 0:
            return
        weights = objective.weights * run.random.lognormal(0, 2, problem.n)
        shaken = problem.replace(objective=replace(objective, weights=weights))
        limit = run.left if run.settings.timed else None
        outcome = search(shaken, seed=run.new_seed(), time_limit=limit, watch=watch, goal="repair")
        labels = run.labels_of(outcome)
        if not violations_of(problem, labels) and (inside := inside_regions(problem, labels)):
            run.judge_and_offer(labels)
            better = search(
                inside,
                starts=[labels],
                time_limit=run.left if run.settings.timed else None,
                generations=run.settings.generations,
                watch=watch,
            )
            run.judge_and_offer(run.labels_of(better))
            return


def _pool(run: Run, client: Any) -> Pool:
    shared, threads = run.problem.for_engine(), run.settings.threads
    return ThreadPool(shared, threads) if client is None else ClusterPool(shared, client, threads)


def _on_islands(run: Run, starts: Sequence[np.ndarray], variant: Variant, client: Any) -> None:
    with closing(_pool(run, client)) as pool:
        reliable = exchange(run, pool, starts, variant)
    if not run.stopped and run.left > _LAST_RESORT_SECONDS and not (reliable and run.has_plan):
        so_far = [run.best.labels] if run.has_plan else []
        run.search(so_far, run.settings.seed, run.left, variant=variant)
    elif not run.has_plan:
        # Slow workers have used the time up. A feasible plan is worth a short overrun.
        outcome = search(
            run.problem,
            threads=run.settings.threads,
            seed=run.settings.seed,
            time_limit=_LAST_RESORT_SECONDS,
            variant=variant,
            goal="feasible",
        )
        run.judge_and_offer(run.labels_of(outcome))
