"""Times from a routing server, fetched when they are asked for."""

from __future__ import annotations

import numpy as np
from scipy.spatial import KDTree

from ..directed import DirectedTimes
from ..gaps import Gaps
from ..on_map import report_far
from .tiles import Tiles


class ServerTimes(DirectedTimes):
    unit = "s"

    def __init__(self, tiles: Tiles, gaps: Gaps, *, bases: int = 0) -> None:
        """If the last few points are `bases`, only they are reported as far from the roads."""
        super().__init__(gaps)
        gaps.hint = tiles.service.no_route_hint
        self._tiles, self._strip = tiles, tiles.service.side
        # Tiles of nearby areas are routed faster, and are wholly in or out of a distance limit.
        self._rank = np.argsort(KDTree(tiles.points).indices)
        self._unreported = np.arange(self.n) >= (self.n - bases if bases else 0)
        self._what = "bases" if bases else "areas"

    def among(self, areas: np.ndarray) -> np.ndarray:
        areas = np.asarray(areas, dtype=np.intp)
        order = np.argsort(self._rank[areas])
        block = super().among(areas[order])
        back = np.argsort(order)
        for line in (*block, *block.T):  # in place, for the block may fill much of the memory
            line[:] = line[back]
        self._report_far()
        return block

    def between(self, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        block = super().between(rows, columns)
        self._report_far()
        return block

    def from_places(self, coordinates: np.ndarray, geographic: bool) -> np.ndarray:
        count = len(coordinates)
        gaps = self._gaps.with_places(coordinates, geographic)
        wider = ServerTimes(self._tiles.with_places(coordinates), gaps, bases=count)
        return wider.between(self.n + np.arange(count), np.argsort(self._rank))[:, self._rank]

    def _one_way(self, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        return self._tiles.table(rows, columns)

    def _report_far(self) -> None:
        new = self._unreported & ~np.isnan(self._tiles.off_road)
        self._unreported &= ~new
        distances = np.where(new, self._tiles.off_road, 0)
        name = self._tiles.service.connection.name
        report_far(distances, self._gaps.ids, name, lenient=self._gaps.estimate, what=self._what)
