"""When a search has to end."""

from __future__ import annotations

import math
import threading
import time


class Clock:
    """A deadline that any thread can bring forward."""

    def __init__(self, seconds: float = math.inf, stopped: threading.Event | None = None) -> None:
        self.seconds = seconds
        self._start = time.perf_counter()
        self._stopped = stopped or threading.Event()

    @property
    def elapsed(self) -> float:
        return time.perf_counter() - self._start

    @property
    def left(self) -> float:
        return 0.0 if self._stopped.is_set() else max(self.seconds - self.elapsed, 0.0)

    @property
    def expired(self) -> bool:
        return self.left == 0

    def stop(self) -> None:
        self._stopped.set()

    def within(self, seconds: float) -> Clock:
        """A clock that ends after `seconds`, or with this one."""
        return Clock(min(seconds, self.left), self._stopped)
