"""Where jobs run: the interface that searches use, and its form on this machine's threads."""

from __future__ import annotations

import threading
from collections.abc import Callable
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from typing import Any, Protocol

# Takes the data that all jobs share, one job, and a function that tells when to give up.
Work = Callable[[Any, Any, Callable[[], bool]], Any]

POLL_SECONDS = 0.05


class Pool(Protocol):
    @property
    def lanes(self) -> int:
        """How many jobs can run at once. On a cluster it changes as workers come and go."""

    def threads_each(self, jobs: int) -> int:
        """The threads that a job may use when only `jobs` run at once."""

    def submit(self, work: Work, job: Any) -> None: ...

    def collect(self) -> list[tuple[Any, Any]]:
        """Waits briefly, then gives the jobs that ended, each with its result or None if lost."""

    def abandon(self) -> None:
        """Stops and forgets every job under way, without waiting for it."""

    def close(self) -> None: ...


class ThreadPool:
    def __init__(self, shared: Any, threads: int) -> None:
        self._shared = shared
        self.lanes = threads
        self._executor = ThreadPoolExecutor(threads, thread_name_prefix="territory")
        self._running: dict[Future[Any], Any] = {}
        self._stop = threading.Event()

    def threads_each(self, jobs: int) -> int:
        return max(1, self.lanes // jobs)

    def submit(self, work: Work, job: Any) -> None:
        self._running[self._executor.submit(work, self._shared, job, self._stop.is_set)] = job

    def collect(self) -> list[tuple[Any, Any]]:
        done, _ = wait(self._running, POLL_SECONDS, FIRST_COMPLETED)
        return [(self._running.pop(future), future.result()) for future in done]

    def abandon(self) -> None:
        for future in self._running:
            future.cancel()
        self._running.clear()
        self._stop.set()
        self._stop = threading.Event()

    def close(self) -> None:
        self.abandon()
        self._executor.shutdown(wait=False)
