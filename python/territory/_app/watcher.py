"""Follows a search: shows its best plan, and saves it in case the server is killed."""

from __future__ import annotations

import math
import time
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from .._methods.settings import Progress
from .draft import Draft
from .job import Job

_SECONDS = 0.3  # between two plans, at least


class Watcher:
    """A search's progress callback. `draft_of` makes a draft of its labels."""

    def __init__(
        self, job: Job, draft_of: Callable[[np.ndarray], Draft], save: Callable[[Draft], None]
    ) -> None:
        self._job, self._draft_of, self._save = job, draft_of, save
        self._labels, self._due = np.empty(0, int), -math.inf
        self._first: float | None = None  # the objective of the first feasible plan

    def __call__(self, progress: Progress) -> bool:
        job, now, labels = self._job, time.monotonic(), progress.labels
        job.fraction = progress.fraction
        if labels is not None and now >= self._due and not np.array_equal(labels, self._labels):
            draft = self._draft_of(labels)
            self._save(replace(draft, title="The best plan when the search was cut off"))
            job.show(draft)
            job.detail = self._detail(progress)
            # With many areas this is slow, and the search should keep nine tenths of the time.
            self._labels, self._due = labels, now + max(_SECONDS, 10 * (time.monotonic() - now))
        return job.stopped

    def _detail(self, progress: Progress) -> str:
        if not progress.feasible:
            return "Not every rule holds yet."
        self._first = self._first or progress.objective
        saved = 1 - progress.objective / self._first if self._first else 0
        gain = f" Travel is {saved:.1%} below its first plan." if saved >= 0.0005 else ""
        return f"Every rule holds.{gain}"
