"""What a plan has to respect beside its bounds."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from .labels import renumbered, totals


@dataclass(frozen=True, eq=False)
class Rules:
    locked: np.ndarray  # (n,): the territory that each area must be in, or -1
    move_cost: np.ndarray  # (n,): what an area counts when it leaves its current territory
    current: np.ndarray | None = None  # (n,): today's territory; -1 if new, or if that is leaving
    leaving: np.ndarray | None = None  # (n,): a position in `leavers`, or -1
    leavers: tuple[str, ...] = ()  # territories of today that the team no longer has
    max_moved: float | None = None  # a share of all move costs
    contiguous: bool = True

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
        )

    def without_current(self) -> Rules:
        return replace(self, current=None, leaving=None, leavers=(), max_moved=None)
