"""The survey without the matrix: a spatial index proposes pairs, and true times decide."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from ..._geo.sheet import Sheet
from ..layout import places
from ..times import Times
from .pairs import pair_codes, pieces_of, spanning_forest
from .patches import facing_areas, patches
from .rules import NEAREST, meet_gabriel
from .scan import scan_partners
from .shores import shores


class LocalSurvey:
    def __init__(self, travel: Times, coordinates: np.ndarray | None, geographic: bool) -> None:
        self._travel, self._points = travel, places(travel, coordinates, geographic)
        self._plane = self._points[:, :2]
        if coordinates is not None:
            self._plane = Sheet.around(coordinates, geographic).points(coordinates)

    def spanning_tree(self) -> tuple[np.ndarray, np.ndarray]:
        pairs, times, _ = self._near
        tree = spanning_forest(pairs, len(self._points))
        crossings, crossing_times = self._crossings(pieces_of(pairs[tree], len(self._points)))
        return np.vstack([pairs[tree], crossings]), np.append(times[tree], crossing_times)

    def unobstructed(self) -> np.ndarray:
        return self._near[2]

    def partners(self) -> np.ndarray:
        facing = facing_areas(self._plane)

        def scan(leaf: np.ndarray, patch: np.ndarray) -> np.ndarray:
            patch = np.union1d(patch, facing[leaf].indices)
            return patch[scan_partners(self._travel.among(patch), np.searchsorted(patch, leaf))]

        return np.vstack(self._travel.each(lambda both: scan(*both), patches(self._points)))

    def rising(self, longest: float, room: np.ndarray) -> Iterator[tuple[int, int]]:
        pairs, times, _ = self._near
        return zip(*pairs[times <= longest].T, strict=True)

    def bridges(self, piece: np.ndarray) -> np.ndarray:
        return self._crossings(piece)[0]

    @cached_property
    def _near(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Pairs of each area with its nearest, shortest first; their times; the unobstructed."""
        found = self._travel.each(lambda both: self._nearest_in(*both), patches(self._points))
        pairs, times, free = (np.concatenate(part) for part in zip(*found, strict=True))
        first = np.unique(pair_codes(pairs), return_index=True)[1]
        ranked = first[np.argsort(times[first], kind="stable")]
        return pairs[ranked], times[ranked], pairs[free]

    def _nearest_in(self, leaf: np.ndarray, patch: np.ndarray) -> tuple[np.ndarray, ...]:
        block, rows = self._travel.among(patch), np.searchsorted(patch, leaf)
        # Ties go to the next areas in turn, so that coincident areas form a ring, not a star.
        others = (rows[:, None] + np.arange(1, len(patch))) % len(patch)
        ranking = np.argsort(block[rows[:, None], others], axis=1, kind="stable")[:, :NEAREST]
        near = np.take_along_axis(others, ranking, axis=1)
        pairs = np.column_stack([np.repeat(leaf, near.shape[1]), patch[near.ravel()]])
        times, free = block[rows[:, None], near], meet_gabriel(block, rows, near)
        return np.sort(pairs, axis=1).astype(np.int32), times.ravel(), free.ravel()

    def _crossings(self, piece: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Borůvka's rounds: every piece but the largest takes its shortest way out."""
        added, added_times = np.empty((0, 2), np.int32), np.empty(0)
        while (count := piece.max() + 1) > 1:
            ways = [self._shortest(*sides) for sides in shores(self._points, piece)]
            pairs, times = (np.array(part) for part in zip(*ways, strict=True))
            ranked = np.lexsort((pair_codes(piece[pairs]), times))
            taken = ranked[spanning_forest(piece[pairs[ranked]], count)]
            added = np.vstack([added, np.sort(pairs[taken], axis=1)])
            added_times = np.append(added_times, times[taken])
            piece = pieces_of(piece[pairs[taken]], count)[piece]
        return added, added_times

    def _shortest(self, inside: np.ndarray, outside: np.ndarray) -> tuple[tuple[int, int], float]:
        block = self._travel.between(inside, outside)
        row, column = np.unravel_index(block.argmin(), block.shape)
        return (inside[row], outside[column]), float(block[row, column])
