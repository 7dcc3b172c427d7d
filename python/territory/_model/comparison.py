"""Two plans side by side."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from .given_plans import earlier_plan
from .judge import Evaluation
from .labels import best_match
from .names import in_order, positions


@dataclass(frozen=True, eq=False)
class Change:
    """From `before` to `after`, both judged on the data of `after`."""

    before: Evaluation  # has the territories of `after` at their positions, then those that left
    after: Evaluation
    is_new: np.ndarray  # the areas that `before` did not have
    paired: bool  # whether territories without names were paired by their overlap

    @classmethod
    def since(cls, cells: list[str], after: Evaluation) -> Change:
        given = cells
        if after.problem.team.counted:
            cells = _paired_by_overlap(cells, after)
        is_new = np.array([not cell for cell in cells])
        return cls(earlier_plan(after.problem, cells), after, is_new, paired=cells != given)

    @property
    def old_labels(self) -> np.ndarray:
        return np.where(self.is_new, -1, self.before.labels)

    @property
    def new_areas(self) -> np.ndarray:
        return np.flatnonzero(self.is_new)

    @property
    def moved_areas(self) -> np.ndarray:
        return np.flatnonzero((self.before.labels != self.after.labels) & ~self.is_new)

    @property
    def changed_areas(self) -> np.ndarray:
        """Those that moved or are new."""
        return np.flatnonzero(self.old_labels != self.after.labels)

    @property
    def moved(self) -> float:
        cost = self.after.problem.rules.move_cost
        return float(cost[self.moved_areas].sum() / cost.sum())

    @property
    def saved(self) -> float:
        return 1 - self.after.objective / self.before.objective if self.before.objective else 0.0

    def largest_first(self, areas: np.ndarray) -> np.ndarray:
        return areas[np.argsort(-self.after.problem.rules.move_cost[areas], kind="stable")]

    def moves(self, areas: np.ndarray) -> list[tuple[str, str, str]]:
        """Each one's id, old territory (or "") and new territory."""
        ids, names = self.after.problem.areas.ids, (*self.before.problem.team.names, "")
        old, new = self.old_labels, self.after.labels
        return [(ids[at], names[old[at]], names[new[at]]) for at in areas]


def _paired_by_overlap(cells: list[str], after: Evaluation) -> list[str]:
    """The earlier plan under the later one's numbers, which mean nothing by themselves."""
    problem, names = after.problem, in_order(cells)
    shape = (len(names), problem.k)
    pairs = best_match(positions(cells, names), after.labels, problem.rules.move_cost, shape)
    renamed = {name: f"former {name}" for name in names} | {"": ""}
    renamed |= {names[old]: problem.team.names[new] for old, new in zip(*pairs, strict=True)}
    return [renamed[cell] for cell in cells]
