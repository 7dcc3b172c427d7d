"""One broken rule, and how far all of them together leave a plan from feasible."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple


class Violation(NamedTuple):
    text: str
    territory: int  # -1 where it is the whole plan's
    promises: int = 0  # locks, groups and the move budget, which even an infeasible plan keeps
    faults: int = 0  # surplus pieces, empty territories, areas across a border
    excess: float = 0.0  # in mean territories


class Shortfall(NamedTuple):
    """The sums of a plan's violations. Lower is better, in this order."""

    promises: int = 0
    faults: int = 0
    excess: float = 0.0

    @classmethod
    def of(cls, violations: Sequence[Violation]) -> Shortfall:
        return cls(*(sum(getattr(each, field) for each in violations) for field in cls._fields))


FEASIBLE = Shortfall()
