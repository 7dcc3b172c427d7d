"""Jobs on a Dask cluster. Dask does the transport and the scheduling."""

from __future__ import annotations

import asyncio
import contextlib
import time
from collections import Counter
from concurrent.futures import CancelledError, wait
from functools import partial
from typing import Any, NamedTuple

from ..._base.errors import warn
from ..pool import POLL_SECONDS, ThreadPool, Work
from .client import ANSWER_SECONDS, check_client, import_dask

_ROLL_CALL_SECONDS = 0.5


def _on_worker(work: Work, shared: Any, job: Any) -> Any:
    worker = import_dask().get_worker()
    # Dask cannot end a running task; it only marks it, when its client cancels it or dies.
    state = worker.state.tasks.get(worker.get_current_task())
    return work(shared, job, lambda: state is None or state.state == "cancelled")


def _scatter(client: Any, data: Any) -> Any:
    """Takes as long as the data needs, but does not wait for a scheduler that has gone."""

    async def send() -> Any:
        return await client.scatter([data], hash=False, timeout=ANSWER_SECONDS, asynchronous=True)

    sending = asyncio.run_coroutine_threadsafe(send(), client.loop.asyncio_loop)
    try:
        while client.status == "running":
            if wait([sending], POLL_SECONDS).done:
                return sending.result()[0]
    finally:
        sending.cancel()
    raise OSError("the scheduler has gone")


class _Sent(NamedTuple):
    job: Any
    worker: str


class ClusterPool:
    """One lane for each thread of each worker; this machine's threads while there is no worker."""

    def __init__(self, shared: Any, client: Any, threads: int) -> None:
        check_client(client)
        self._shared = shared
        self._client = client
        self._copy: Any = None  # the future of `shared` on the cluster
        self._local = ThreadPool(shared, threads)
        self._local_jobs = 0
        self._running: dict[Any, _Sent] = {}
        self._workers: dict[str, int] = {}
        self._reachable = True
        self._warned = False
        self._call_roll()

    @property
    def lanes(self) -> int:
        return sum(self._workers.values()) or self._local.lanes

    def threads_each(self, jobs: int) -> int:
        return 1

    def submit(self, work: Work, job: Any) -> None:
        if self._workers:
            busy = Counter(sent.worker for sent in self._running.values())
            worker = min(self._workers, key=lambda name: busy[name] / self._workers[name])
            try:
                # Left to itself, Dask queues every job on the worker that holds the data.
                future = self._client.submit(
                    _on_worker, work, self._remote_copy(), job, workers=[worker], pure=False
                )
            except Exception as error:
                # What a closed client raises has no class of its own in older releases of Dask.
                lost = isinstance(error, OSError | CancelledError)
                if not lost and self._client.status == "running":
                    raise
                self._call_roll()
            else:
                self._running[future] = _Sent(job, worker)
                return
        if not self._warned:
            warn("The cluster has no worker to take a job. This machine searches until it has.")
            self._warned = True
        self._local.submit(work, job)
        self._local_jobs += 1

    def collect(self) -> list[tuple[Any, Any]]:
        ended = self._local.collect()
        self._local_jobs -= len(ended)
        if time.monotonic() - self._roll_called > _ROLL_CALL_SECONDS:
            self._call_roll()
        for future, sent in list(self._running.items()):
            if future.status != "pending" or sent.worker not in self._workers:
                del self._running[future]
                ended.append((sent.job, self._result(future)))
        if not ended and not self._local_jobs:
            time.sleep(POLL_SECONDS / 10)
        return ended

    def abandon(self) -> None:
        self._local.abandon()
        self._local_jobs = 0
        for future in self._running:
            future.release()
        self._running.clear()

    def close(self) -> None:
        self.abandon()
        self._local.close()
        if self._copy is not None:
            self._copy.release()

    def _remote_copy(self) -> Any:
        """Sent once: workers fetch it from each other. Sent again only if every copy is lost."""
        if self._copy is None or self._copy.status != "finished":
            self._copy = _scatter(self._client, self._shared)
        return self._copy

    def _result(self, future: Any) -> Any:
        try:
            if future.status == "error":
                return future.result(timeout=ANSWER_SECONDS)  # raises what the job raised
            if future.status == "finished":
                # If its worker has died since, Dask waits for that worker to come back.
                with contextlib.suppress(OSError):
                    fetch = partial(self._client.gather, future, asynchronous=True)
                    return self._client.sync(fetch, callback_timeout=ANSWER_SECONDS)
        except (CancelledError, import_dask().KilledWorker):
            pass
        finally:
            future.release()
        return None

    def _call_roll(self) -> None:
        self._workers = {}
        if self._reachable and self._client.status == "running":
            try:
                self._workers = self._client.nthreads(callback_timeout=ANSWER_SECONDS)
            except OSError:
                self._reachable = False  # asking again would stall the search every time
        self._roll_called = time.monotonic()
