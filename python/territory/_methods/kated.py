"""KaTeD: the evolutionary search, on the whole matrix or in blocks, here or on a cluster."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import closing
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from .._base.errors import InputError, listing
from .._engine.search import DIRECT, Variant
from .._model.problem import Problem
from .._model.violations import violations_of
from .._travel.neighbours.rules import kruskal
from .._travel.neighbours.whole import WholeSurvey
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
_KRUSKAL_SECONDS = 3e-4  # for each area: the least time limit that leaves room to build that graph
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


def paper_variant(problem: Problem, alpha: float, seconds: float) -> Variant:
    """It cuts the paper's own graph, whichever graph the territories have to be connected in."""
    if problem.controls:
        raise InputError(
            f'variant="paper" cannot honour {listing(problem.controls)}. '
            "Use the default variant, or leave that out."
        )
    if problem.blockwise:
        raise InputError(
            f'variant="paper" needs the whole matrix, and these {problem.n:,} areas are '
            "solved in blocks. Use the default variant, or blocks=False if the matrix fits."
        )
    if problem.n == 1 or seconds < _KRUSKAL_SECONDS * problem.n:
        return Variant(True, alpha)
    return Variant(True, alpha, kruskal(WholeSurvey(problem.matrix), *problem.beta_gamma))


def notes_on(problem: Problem, variant: Variant) -> tuple[str, ...]:
    if not variant.paper or problem.n == 1:
        return ()
    if variant.pairs is None:
        return ("KaTeD as published cut the neighbours, for lack of time to build its own graph",)
    beta, gamma = problem.beta_gamma
    note = f"KaTeD as published cut the Kruskal graph (beta {beta:g}, gamma {gamma})"
    if np.array_equal(variant.pairs, problem.neighbours):
        return (note,)
    return (f"{note}. Contiguity is judged on the instance's own neighbours",)


def _lay_out_for_regions(run: Run) -> None:
    """The best territories form no regions. Looks for others that do, and improves those."""
    problem, objective = run.problem, run.problem.objective
    for _ in range(_OTHER_LAYOUTS):
        if run.stopped or run.left <= 0:
            return
        weights = objective.weights * run.random.lognormal(0, 2, problem.n)
        shaken = problem.replace(objective=replace(objective, weights=weights))
        limit = run.left if run.settings.timed else None
        labels = search(shaken, seed=run.new_seed(), time_limit=limit, goal="repair").labels
        if not violations_of(problem, labels) and (inside := inside_regions(problem, labels)):
            run.judge_and_offer(labels)
            limit = run.left if run.settings.timed else None
            generations = run.settings.generations
            better = search(inside, starts=[labels], time_limit=limit, generations=generations)
            run.judge_and_offer(better.labels)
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
        run.interrupted |= outcome.interrupted
        run.judge_and_offer(outcome.labels)
