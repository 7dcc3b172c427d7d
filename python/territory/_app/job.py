"""Slow work in a thread of its own, which the page watches and can stop."""

from __future__ import annotations

import threading
import traceback
from collections.abc import Callable

from .._base.errors import InputError
from .draft import Draft


class Stopped(Exception):
    """Ends work that has no plan to keep."""


class Job:
    def __init__(self, work: Callable[[Job], None], done: Callable[[str], None]) -> None:
        """`done` is given what went wrong, or ""."""
        self.stage = "Reading"
        self.fraction: float | None = None  # unknown
        self.detail = ""
        self.draft: Draft | None = None  # the best plan so far
        self.drafts = 0  # how many there have been
        self.stopped = False
        self.thread = threading.Thread(target=self._run, args=(work, done), daemon=True)

    def begin(self, stage: str) -> None:
        if self.stopped:
            raise Stopped
        self.stage, self.fraction, self.detail = stage, None, ""

    def routed(self, done: int, total: int) -> None:
        if self.stopped and self.draft is None:
            raise Stopped
        self.fraction = done / max(total, 1)

    def show(self, draft: Draft) -> None:
        self.draft = draft
        self.drafts += 1

    def _run(self, work: Callable[[Job], None], done: Callable[[str], None]) -> None:
        try:
            work(self)
        except (Stopped, KeyboardInterrupt):  # that is how a search without a plan ends
            done("")
        except Exception as error:
            done(explained(error))
        else:
            done("")


def explained(error: Exception) -> str:
    if isinstance(error, InputError):
        return str(error)
    if isinstance(error, OSError):
        return f"{f'{error.filename}: ' if error.filename else ''}{error.strerror or error}"
    if isinstance(error, MemoryError):
        return "Out of memory. Start the app with --blocks to do without the full matrix."
    traceback.print_exception(error)
    return "Something went wrong inside territory. The terminal says what; your work is saved."
