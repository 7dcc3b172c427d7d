"""The methods of the comparison, and one run of one of them as a record."""

from __future__ import annotations

import math
import time
import warnings
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

import peers
import territory
from territory import Instance, Plan
from territory._api.instance import problem_of
from territory._engine.search import search
from territory._methods.published.variant import paper_variant

Record = dict[str, Any]

OURS: dict[str, Callable[..., Plan]] = {
    "kated": territory.kated,
    "kated-paper": partial(territory.kated, variant="paper"),
    "kalocalloc": partial(territory.kalocalloc, repair=False),
    "kalocalloc-repaired": territory.kalocalloc,
    "hess": partial(territory.hess, repair=False),
    "hess-repaired": territory.hess,
    "bkns": partial(territory.bkns, repair=False),
    "bkns-repaired": territory.bkns,
}


def paper_start(instance: Instance) -> peers.Attempt:
    """One of the published KaTeD's first plans, to show what its evolution adds to restarts."""
    problem = problem_of(instance)
    variant = paper_variant(problem, alpha=0.1, seconds=math.inf)
    return lambda seed: search(problem, seed=seed, generations=1, variant=variant).labels


PEERS = {
    "metis": peers.metis,
    "kahip": peers.kahip,
    "k-means-constrained": peers.k_means,
    "kated-paper-restarts": paper_start,
}
METHODS = [*OURS, *PEERS]
SELF_ENDING = {"hess", "hess-repaired", "bkns", "bkns-repaired"}  # run without a limit
DETERMINISTIC = {"bkns"}  # run with one seed


def measure(
    instance: Instance, method: str, limit: float | None, threads: int, seed: int
) -> Record:
    """Every plan is judged afresh from its labels. A run with no plan has no objective."""
    attempt = PEERS[method](instance) if method in PEERS else None  # imports are not timed
    options = {"time_limit": limit, "threads": threads, "seed": seed}
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", territory.TerritoryWarning)
        start = time.perf_counter()
        if attempt is None:
            plan = OURS[method](instance, **options)
            labels, history = plan.labels, plan.history
        else:
            labels, history = peers.best_of_restarts(instance, attempt, **options)
        seconds = time.perf_counter() - start
        if labels is None:
            return {"seconds": seconds, "feasible": False, "balanced": False, "history": []}
        plan = territory.evaluate(instance, labels)
    loads = np.bincount(labels, instance.activity, instance.k)
    bounds = problem_of(instance).team.bounds
    within = np.clip(loads, bounds.lower[:, 0], bounds.upper[:, 0])
    return {
        "seconds": seconds,
        "objective": float(plan.objective),
        "feasible": bool(plan.feasible),
        "balanced": bool(np.allclose(loads, within, rtol=1e-9, atol=0)),
        "load": float(loads.max() / loads.mean()),
        "pieces": int(plan.pieces),
        "history": [[round(float(at), 4), float(objective)] for at, objective in history],
    }
