"""KaTeD for large inputs, clusters and long runs."""

from __future__ import annotations

import os
from collections.abc import Sequence
from contextlib import closing
from typing import TYPE_CHECKING, Any

import numpy as np

from .._base.errors import InputError
from .._io.checkpoint import Checkpoint
from .._methods import engine
from .._methods.engine import Task
from .._methods.settings import Settings, finish
from .._model.judge import judge
from .blocks import Blocks
from .cluster import check_client
from .cluster_pool import ClusterPool
from .islands import exchange
from .pool import ThreadPool
from .run import Run
from .standing import shortfall

if TYPE_CHECKING:
    from .._model.instance import Instance
    from .._model.plan import Plan

_LAST_RESORT_SECONDS = 0.5


def search(
    instance: Instance,
    settings: Settings,
    began: float,
    *,
    starts: Sequence[np.ndarray] = (),
    client: Any = None,
    checkpoint: str | os.PathLike[str] | None = None,
    variant: str = "direct",
    alpha: float = 0.1,
) -> Plan:
    if instance._blockwise and variant != "direct":
        raise InputError(
            f'variant="{variant}" needs the whole matrix, and these {instance.n:,} areas are '
            "solved in blocks. Use the default variant, or blocks=False if the matrix fits."
        )
    if client is not None:
        check_client(client)
    starts = list(starts)
    file = None if checkpoint is None else Checkpoint(checkpoint, instance)
    if file and (saved := file.load()) is not None:
        starts.insert(0, saved)
    run = Run(settings, began, file.save if file else None)

    def pool(shared: object) -> ThreadPool | ClusterPool:
        if client is None:
            return ThreadPool(shared, settings.threads)
        return ClusterPool(shared, client, settings.threads)

    try:
        if instance._blockwise:
            blocks = Blocks(instance, run)
            with closing(pool(blocks.shared)) as workers:
                blocks.solve(starts, workers)
        else:
            task = Task.of(instance)
            for labels in starts:
                run.offer(labels, shortfall(task, labels), judge(instance, labels).objective)
            if client is not None:
                with closing(pool(task)) as workers:
                    exchange(task, run, workers, starts, variant, alpha)
                # Slow workers may have used the time up. A feasible plan is worth a short overrun.
                run.stopped |= run.left < _LAST_RESORT_SECONDS
            if client is None or run.labels is None:
                _search_here(instance, task, run, starts, variant, alpha)
    except KeyboardInterrupt:
        if run.labels is None:
            raise
        run.interrupted = True
    finally:
        run.flush()
    assert run.labels is not None
    return finish(
        instance,
        run.labels,
        method="kated",
        history=run.history,
        seconds=run.elapsed,
        interrupted=run.interrupted,
    )


def _search_here(
    instance: Instance, task: Task, run: Run, starts: list[np.ndarray], variant: str, alpha: float
) -> None:
    """The plain search with a checkpoint, or a quick one when no island has returned in time."""

    def offer(labels: np.ndarray) -> None:
        run.offer(labels.copy(), shortfall(task, labels), judge(instance, labels).objective)

    limit = None if run.settings.time_limit is None else max(run.left, 0.05)
    outcome = engine.run(
        task,
        threads=run.settings.threads,
        seed=run.settings.seed,
        time_limit=_LAST_RESORT_SECONDS if run.stopped else limit,
        generations=run.settings.generations,
        starts=starts,
        progress=None if run.stopped else lambda now: run.tick(now.fraction, now) and run.stopped,
        on_best=offer,
        variant=variant,
        alpha=alpha,
        goal="feasible" if run.stopped else "best",
    )
    run.interrupted |= outcome.interrupted
    offer(outcome.labels)
