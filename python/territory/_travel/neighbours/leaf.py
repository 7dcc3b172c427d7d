"""What one block of times tells of the neighbours of a few areas that lie together."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..._graphs import meet_gabriel, scan_partners, spanning_forest
from ..times import Times
from .pairs import rank_trips
from .rules import NEAREST


@dataclass(frozen=True, eq=False)
class Leaf:
    areas: np.ndarray
    nearest: np.ndarray  # a row of areas for each
    times: np.ndarray  # to those
    free: np.ndarray  # flat positions among them: the pairs that meet Gabriel's rule
    forest: np.ndarray  # likewise: the only pairs that can be in a spanning tree of all
    partners: np.ndarray  # pairs at any distance

    @classmethod
    def of(cls, travel: Times, areas: np.ndarray, patch: np.ndarray, facing: np.ndarray) -> Leaf:
        """The nearest are sought in `patch`, partners also among `facing`."""
        known = np.union1d(patch, facing)
        block, rows = travel.among(known), np.searchsorted(known, areas)
        # Ties go to the next areas in turn, so that coincident areas form a ring, not a star.
        turns = np.searchsorted(patch, areas)[:, None] + np.arange(1, len(patch))
        others = np.tile(np.searchsorted(known, patch), 2)[turns]
        near = np.take_along_axis(others, _least(block[rows[:, None], others]), axis=1)
        times = block[rows[:, None], near]
        pairs = np.column_stack([np.repeat(rows, near.shape[1]), near.ravel()])
        ranked = rank_trips(pairs, times.ravel())
        return cls(
            areas,
            known[near].astype(np.int32),
            times,
            free=np.flatnonzero(meet_gabriel(block, rows, near)),
            forest=ranked[spanning_forest(pairs[ranked], len(known))],
            partners=known[scan_partners(block, rows)],
        )

    def trips(self, chosen: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The pairs u < v at these flat positions, and their times."""
        ends = [self.areas[chosen // self.nearest.shape[1]], self.nearest.flat[chosen]]
        return np.sort(np.column_stack(ends), axis=1).astype(np.int32), self.times.flat[chosen]


def _least(times: np.ndarray) -> np.ndarray:
    """The columns of each row's shortest times. Of equal ones, the first."""
    if times.shape[1] <= NEAREST:
        return np.indices(times.shape)[1]
    last = np.partition(times, NEAREST - 1, axis=1)[:, NEAREST - 1, None]
    shorter, tied = times < last, times == last
    room = NEAREST - shorter.sum(axis=1, keepdims=True)
    return (shorter | (tied & (tied.cumsum(axis=1) <= room))).nonzero()[1].reshape(-1, NEAREST)
