"""What the user asks of a plan."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np


@dataclass(frozen=True)
class Controls:
    """As they were given. `Instance` says what each means."""

    k: int | None = None
    neighbours: Any = "auto"
    epsilon: Any = 0.05
    balance: str = "upper"
    beta: float = 5
    gamma: int = 20
    territories: Any = None
    base_weight: float | None = None
    locked: Any = None
    current: Any = None
    max_moved: float | None = None
    objective: str = "pairs"
    contiguous: bool = True
    tidy: float = 0
    together: Any = None
    within: Any = None
    balance_within: bool = False
    regions: int | None = None
    max_trip: float | str | None = None
    link: Any = None
    barriers: Any = None
    blocks: bool | None = None
    visits: np.ndarray | None = None  # (n,), a week. The first measure is then their hours.
    day_hours: float | None = None
    speed: float | str | None = None
    hours: float | None = None
    first_number: int = 0  # of territories that nobody named
