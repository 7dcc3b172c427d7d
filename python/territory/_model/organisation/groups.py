"""Areas that stay together in one territory: a chain's branches, or one customer's orders."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..._travel.neighbours.pairs import pieces_of
from ..labels import commonest
from ..names import positions


@dataclass(frozen=True, eq=False)
class Groups:
    of_area: np.ndarray  # (n,): a position in `names`, or -1 for an area on its own
    names: tuple[str, ...]

    @classmethod
    def of(cls, cells: Sequence[str]) -> Groups | None:
        """None if no two areas have one value."""
        names = tuple(cell for cell, count in Counter(cells).items() if cell and count > 1)
        return cls(positions(cells, names), names) if names else None

    @cached_property
    def first(self) -> np.ndarray:
        """For each area the first of its group, which may be itself."""
        own = np.arange(len(self.of_area))
        firsts = np.full(len(self.names), len(own))
        members = own[self.of_area >= 0]
        np.minimum.at(firsts, self.of_area[members], members)
        return np.where(self.of_area >= 0, firsts[self.of_area], own)

    @property
    def ties(self) -> np.ndarray:
        """Pairs through which each group is connected, however scattered it is."""
        others = np.flatnonzero(self.first != np.arange(len(self.first)))
        return np.c_[self.first[others], others]

    def spread(self, values: np.ndarray) -> np.ndarray:
        """Gives every member the greatest value in its group, such as one member's lock."""
        greatest = values.copy()
        np.maximum.at(greatest, self.first, values)
        return greatest[self.first]

    def majority(self, labels: np.ndarray, weights: np.ndarray) -> np.ndarray:
        """Gives every member the label that has the most weight in its group, or -1."""
        return commonest(self.first, labels, weights, len(labels))[self.first]

    def select(self, areas: np.ndarray) -> Groups:
        return Groups(self.of_area[areas], self.names)

    def contract(self, cell: np.ndarray, count: int) -> Groups:
        """Groups that meet in a cell become one, under the name of either."""
        joined = pieces_of(cell[self.ties], count)
        group = np.full(count, -1)
        np.maximum.at(group, joined[cell], self.of_area)
        return Groups(group[joined], self.names)
