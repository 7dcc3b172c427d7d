"""What a plan has to respect beside its bounds."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from .labels import renumbered, totals
from .organisation.groups import Groups
from .organisation.parts import Parts
from .organisation.regions import Regions


@dataclass(frozen=True, eq=False)
class Rules:
    locked: np.ndarray  # (n,): the territory that each area must be in, or -1
    move_cost: np.ndarray  # (n,): what an area counts when it leaves its current territory
    current: np.ndarray | None = None  # (n,): today's territory; -1 if new, or if that is leaving
    leaving: np.ndarray | None = None  # (n,): a position in `leavers`, or -1
    leavers: tuple[str, ...] = ()  # territories of today that the team no longer has
    max_moved: float | None = None  # a share of all move costs
    contiguous: bool = True
    groups: Groups | None = None
    parts: Parts | None = None
    regions: Regions | None = None
    max_trip: float | None = None  # from a territory's base or centre, in the unit of the times

    @property
    def orphans(self) -> np.ndarray:
        """Whether each area's territory of today is leaving. Those have moved in any plan."""
        return np.zeros(len(self.locked), bool) if self.leaving is None else self.leaving >= 0

    @property
    def move_budget(self) -> float:
        """The move costs that a search is free to spend."""
        if self.max_moved is None:
            return math.inf
        allowed = self.max_moved * self.move_cost.sum()
        return max(float(allowed - self.move_cost[self.orphans].sum()), 0.0)

    def spent(self, labels: np.ndarray) -> float:
        """Of the move budget."""
        if self.current is None:
            return 0.0
        return float(self.move_cost[(self.current >= 0) & (labels != self.current)].sum())

    def moved_share(self, labels: np.ndarray) -> float | None:
        if self.current is None:
            return None
        moved = self.spent(labels) + self.move_cost[self.orphans].sum()
        return float(moved / (self.move_cost.sum() or 1))

    def least_change(self) -> np.ndarray:
        """Today's plan, but for what locks and groups move. -1 where that leaves an area free."""
        today = np.full(len(self.locked), -1) if self.current is None else self.current
        if self.groups is not None:
            today = self.groups.majority(today, self.move_cost)
        return np.where(self.locked >= 0, self.locked, today)

    def with_budget(self, budget: float) -> Rules:
        """For a selection, which has no leavers."""
        share = budget / (self.move_cost.sum() or 1)
        return replace(self, max_moved=None if math.isinf(budget) else float(share))

    def select(self, areas: np.ndarray, place: np.ndarray) -> Rules:
        """`place` renumbers the territories. Areas from any other count as new, at no cost."""
        return replace(
            self.without_current(),
            locked=renumbered(self.locked[areas], place),
            move_cost=self.move_cost[areas],
            current=None if self.current is None else renumbered(self.current[areas], place),
            groups=self.groups and self.groups.select(areas),
            parts=self.parts and self.parts.select(areas),
        )

    def contract(self, cell: np.ndarray, central: np.ndarray) -> Rules:
        locked = np.full(len(central), -1)
        np.maximum.at(locked, cell, self.locked)
        return replace(
            self,
            locked=locked,
            move_cost=totals(cell, self.move_cost, len(central)),
            current=None if self.current is None else self.current[central],
            leaving=None if self.leaving is None else self.leaving[central],
            groups=self.groups and self.groups.contract(cell, len(central)),
            parts=self.parts and self.parts.select(central),
        )

    def without_current(self) -> Rules:
        """For another plan or team, to which this one's regions do not apply either."""
        return replace(self, current=None, leaving=None, leavers=(), max_moved=None, regions=None)
