"""The survey without the matrix: a spatial index proposes pairs, and true times decide."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property

import numpy as np
from scipy.spatial import KDTree

from ..._geo.sheet import Sheet
from ..._graphs import spanning_forest
from ..layout import places
from ..times import Times
from .facing import Facing
from .leaf import Leaf
from .pairs import pair_codes, pieces_of, rank_trips
from .patches import patches
from .shores import shores

_THREADS = 2  # more would only wait for the interpreter


class LocalSurvey:
    def __init__(self, travel: Times, coordinates: np.ndarray | None, geographic: bool) -> None:
        self._travel, self._points = travel, places(travel, coordinates, geographic)
        self._mapped, plane = coordinates is not None, self._points[:, :2]
        if coordinates is not None:
            plane = Sheet.around(coordinates, geographic).points(coordinates)
        self._facing = Facing(plane)

    def spanning_tree(self) -> tuple[np.ndarray, np.ndarray]:
        pairs, times = _ranked([leaf.trips(leaf.forest) for leaf in self._leaves])
        tree = spanning_forest(pairs, len(self._points))
        crossings, crossing_times = self._crossings(pieces_of(pairs[tree], len(self._points)))
        return np.vstack([pairs[tree], crossings]), np.append(times[tree], crossing_times)

    def unobstructed(self) -> np.ndarray:
        return np.vstack([leaf.trips(leaf.free)[0] for leaf in self._leaves])

    def partners(self) -> np.ndarray:
        return np.vstack([leaf.partners for leaf in self._leaves])

    def rising(self, longest: float, room: np.ndarray) -> Iterator[tuple[int, int]]:
        short = [leaf.trips(np.flatnonzero(leaf.times <= longest)) for leaf in self._leaves]
        return zip(*_ranked(short)[0].T, strict=True)

    def bridges(self, piece: np.ndarray) -> np.ndarray:
        return self._crossings(piece)[0]

    @cached_property
    def _leaves(self) -> list[Leaf]:
        facing = self._facing.areas()

        def survey(areas: np.ndarray, patch: np.ndarray) -> Leaf:
            return Leaf.of(self._travel, areas, patch, facing[areas].indices)

        return self._travel.each(lambda both: survey(*both), patches(self._points), _THREADS)

    def _crossings(self, piece: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Borůvka's rounds: every piece but the largest takes its shortest way out."""
        added, added_times = np.empty((0, 2), np.int32), np.empty(0)
        order = KDTree(self._points).indices
        while (count := piece.max() + 1) > 1:
            # Without coordinates, the points have a third axis that the plane lacks.
            rim = self._facing.rim(piece) if self._mapped else order
            ways = [self._shortest(*sides) for sides in shores(self._points, piece, order, rim)]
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


def _ranked(trips: list[tuple[np.ndarray, np.ndarray]]) -> tuple[np.ndarray, np.ndarray]:
    """Each pair once, with its time, shortest first."""
    pairs, times = (np.concatenate(part) for part in zip(*trips, strict=True))
    order = rank_trips(pairs, times)
    return pairs[order], times[order]
