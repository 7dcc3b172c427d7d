"""What a method tells its caller while it runs."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Progress:
    seconds: float
    fraction: float  # of the search's budget, from 0 to 1
    objective: float  # of the best plan so far; infinite before the first
    feasible: bool


# Called in the caller's thread about ten times a second. A true result stops the search.
ProgressCallback = Callable[[Progress], object]
