"""KaTeD: the evolutionary search, from nothing or from a given plan."""

from __future__ import annotations

import math
import os
import time
from collections.abc import Sequence
from numbers import Real
from typing import TYPE_CHECKING, Any

import numpy as np

from .._base.errors import InputError, listing
from .._model.given import evaluate
from . import engine
from .progress import ProgressCallback
from .settings import Settings, finish

if TYPE_CHECKING:
    from .._model.instance import Instance
    from .._model.plan import Plan


def kated(
    instance: Instance,
    *,
    threads: int | None = None,
    time_limit: float | None = None,
    generations: int | None = None,
    seed: int = 0,
    variant: str = "direct",
    alpha: float = 0.1,
    progress: ProgressCallback | None = None,
    client: Any = None,
    checkpoint: str | os.PathLike[str] | None = None,
) -> Plan:
    """Designs territories. With no limit it stops by itself, within 30 s on 5,000 areas.

    `time_limit` is in seconds and covers the whole call. With `generations`, the same `seed` and
    `threads` give the same plan. `variant="paper"` is the published algorithm, whose fitness
    charges `alpha` for each surplus piece. `progress` stops the search by returning true.
    `client` is a Dask client, and `checkpoint` a file to save to and resume from.
    """
    settings = Settings(threads, seed, time_limit, generations, progress)
    return _search(instance, settings, [], variant, alpha, client, checkpoint)


def improve(
    instance: Instance,
    labels: Any,
    *,
    threads: int | None = None,
    time_limit: float | None = None,
    generations: int | None = None,
    seed: int = 0,
    progress: ProgressCallback | None = None,
    client: Any = None,
    checkpoint: str | os.PathLike[str] | None = None,
) -> Plan:
    """Searches from any plan, and never returns a worse one. Arguments as `kated`.

    Feasibility counts first: a start that breaks a rule may be traded for more travel.
    """
    settings = Settings(threads, seed, time_limit, generations, progress)
    start = evaluate(instance, getattr(labels, "labels", labels))
    return _search(instance, settings, [start.labels], "direct", 0.1, client, checkpoint)


def _search(
    instance: Instance,
    settings: Settings,
    starts: Sequence[np.ndarray],
    variant: str,
    alpha: float,
    client: Any,
    checkpoint: str | os.PathLike[str] | None,
) -> Plan:
    began = time.perf_counter()
    _check_variant(instance, variant, alpha)
    if instance._blockwise or client is not None or checkpoint is not None:
        from .._large.search import search

        return search(
            instance,
            settings,
            began,
            starts=starts,
            client=client,
            checkpoint=checkpoint,
            variant=variant,
            alpha=alpha,
        )
    task = engine.Task.of(instance)
    limit = settings.time_limit
    outcome = engine.run(
        task,
        threads=settings.threads,
        seed=settings.seed,
        time_limit=None if limit is None else limit - (time.perf_counter() - began),
        generations=settings.generations,
        starts=starts,
        progress=settings.progress,
        variant=variant,
        alpha=alpha,
    )
    return finish(
        instance,
        outcome.labels,
        method="kated",
        history=outcome.history,
        seconds=time.perf_counter() - began,
        interrupted=outcome.interrupted,
    )


def _check_variant(instance: Instance, variant: str, alpha: float) -> None:
    if variant not in ("direct", "paper"):
        raise InputError(f'The variant must be "direct" or "paper", not {variant!r}.')
    if not (isinstance(alpha, Real) and 0 <= float(alpha) < math.inf):
        raise InputError(f"alpha must be a number of 0 or more, not {alpha!r}.")
    if variant == "paper" and instance._controls:
        raise InputError(
            f'variant="paper" cannot honour {listing(instance._controls)}. '
            "Use the default variant, or leave that out."
        )
