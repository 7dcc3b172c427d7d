"""A territory as a planner asks for it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from .._base.checks import number
from .._base.errors import InputError


@dataclass(frozen=True)
class Territory:
    """One named territory.

    Args:
        name: What the results call it.
        share: Its size beside the others: 0.5 is half-time.
        min: Its least load, one or one per measure, in place of the bound that epsilon gives.
        max: Its greatest load, likewise.
        base: An area's id, or a coordinate. Several territories may share one.
        within: The value of the instance's `within` that it serves.
    """

    name: str
    share: float = 1.0
    min: float | Sequence[float | None] | None = None
    max: float | Sequence[float | None] | None = None
    base: str | int | tuple[float, float] | None = None
    within: str | None = None

    def __post_init__(self) -> None:
        if self.name is None or not str(self.name).strip():
            raise InputError("Every territory needs a name.")
        object.__setattr__(self, "name", str(self.name).strip())
        if self.within is not None:
            object.__setattr__(self, "within", str(self.within).strip() or None)
        if number(f"The share of {self.name!r}", self.share) == 0:
            raise InputError(f"The share of {self.name!r} is 0. Raise it, or drop the territory.")
        for side in ("min", "max"):
            given = getattr(self, side)
            for bound in given if np.iterable(given) and not isinstance(given, str) else [given]:
                if bound is not None and not (side == "max" and bound == np.inf):
                    number(f"The {side} of {self.name!r}", bound)
