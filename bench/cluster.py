"""Two one-thread Dask workers against two threads, and what their messages and rounds cost.

    python bench/cluster.py DATA CASES [--parts quality messages]

DATA holds areas/. CASES holds the exported benchmark. Prints Markdown tables.
"""

from __future__ import annotations

import argparse
import time
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any
from unittest.mock import patch

import numpy as np
from distributed import Client, LocalCluster
from distributed.protocol import pickle

import cases
import scale_inputs as inputs
import territory
from printing import header, row
from territory._methods.cluster.pool import ClusterPool

_PARTS = ("quality", "messages")
_CASES = ("chicago", "sydney")
_WORKERS = 64
_BYTES_A_SECOND = 125e6  # 1 Gbit/s


def quality(client: Client, folder: Path, limit: float, seeds: int) -> None:
    header(f"{limit:g} s, {seeds} seeds", "feasible", "two threads", "two workers", "difference")
    for name in _CASES:
        instance = cases.load(folder / name)[0]
        plans = [
            [territory.kated(instance, time_limit=limit, seed=s, **where) for s in range(seeds)]
            for where in ({"threads": 2}, {"client": client})
        ]
        here, there = np.mean([[plan.objective for plan in side] for side in plans], axis=1)
        feasible = f"{sum(plan.feasible for side in plans for plan in side)} of {2 * seeds}"
        row(name, feasible, f"{here:.6g}", f"{there:.6g}", f"{there / here - 1:+.2%}")


@contextmanager
def recording() -> Iterator[tuple[list[int], list[tuple[int, int, float]]]]:
    """Bytes of each pool's shared data; of each job and its result, and the seconds between."""
    shared: list[int] = []
    jobs: list[tuple[int, int, float]] = []
    sent: dict[Any, float] = {}
    submit, collect = ClusterPool.submit, ClusterPool.collect

    def submitting(pool: ClusterPool, work: Any, job: Any) -> None:
        if not sent:
            buffers: list[Any] = []
            head = pickle.dumps(pool._shared, buffer_callback=buffers.append)
            shared.append(len(head) + sum(memoryview(buffer).nbytes for buffer in buffers))
        sent[job] = time.perf_counter()
        submit(pool, work, job)

    def collecting(pool: ClusterPool) -> list[tuple[Any, Any]]:
        ended = collect(pool)
        for job, result in ended:
            sizes = len(pickle.dumps(job)), len(pickle.dumps(result))
            jobs.append((*sizes, time.perf_counter() - sent[job]))
        return ended

    with patch.multiple(ClusterPool, submit=submitting, collect=collecting):
        yield shared, jobs


def messages(client: Client, instances: dict[str, territory.Instance], limit: float) -> None:
    header(
        f"{limit:g} s", "instance", "jobs", "largest job", "largest result", "median round",
        "client CPU a job", f"{_WORKERS} workers: traffic", "of 1 Gbit/s", "client CPU",
    )  # fmt: skip
    for name, instance in instances.items():
        clock = []

        def watch(_: object, clock: list[tuple[int, float]] = clock) -> None:
            if jobs:
                clock.append((len(jobs), time.process_time()))

        with recording() as (shared, jobs):
            territory.kated(instance, time_limit=limit, client=client, progress=watch)
        out, back, _ = np.max(jobs, axis=0)
        seconds = np.median([job[2] for job in jobs])
        count, cpu = np.subtract(clock[-1], clock[0])
        traffic = _WORKERS * (out + back) / seconds
        row(
            name, f"{shared[0] / 1e6:.1f} MB", len(jobs), f"{out / 1e3:.0f} kB",
            f"{back / 1e3:.0f} kB", f"{seconds:.2f} s", f"{1000 * cpu / count:.0f} ms",
            f"{traffic / 1e6:.1f} MB/s", f"{traffic / _BYTES_A_SECOND:.1%}",
            f"{_WORKERS * cpu / count / seconds:.1f} cores",
        )  # fmt: skip


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("data", type=Path)
    parser.add_argument("cases", type=Path)
    parser.add_argument("--parts", nargs="+", choices=_PARTS, default=_PARTS)
    parser.add_argument("--time-limit", type=float, default=5)
    parser.add_argument("--seeds", type=int, default=3)
    options = parser.parse_args()
    warnings.simplefilter("ignore", territory.TerritoryWarning)
    private = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with (
        LocalCluster(
            n_workers=2, threads_per_worker=1, scheduler_kwargs={"dashboard": False}, **private
        ) as cluster,
        Client(cluster) as client,
    ):
        # A running cluster has long since imported the package.
        warm = territory.Instance(np.ones(50), k=2, coordinates=np.arange(100).reshape(50, 2))
        territory.kated(warm, generations=4, client=client)
        if "quality" in options.parts:
            quality(client, options.cases, options.time_limit, options.seeds)
        if "messages" in options.parts:
            instances = {
                "islands: sydney": cases.load(options.cases / "sydney")[0],
                "groups: flanders": territory.read(**inputs.flanders(options.data)),
            }
            messages(client, instances, 2 * options.time_limit)


if __name__ == "__main__":
    main()
