"""Times from a routing server, fetched tile by tile when they are asked for."""

from __future__ import annotations

import copy
from hashlib import sha256

import numpy as np
from scipy.spatial import KDTree
from scipy.spatial.distance import cdist

from ..._base.errors import InputError
from ..._geo.space import cartesian
from ..directed import DirectedTimes
from ..gaps import Gaps
from ..on_map import check_on_map, report_far
from ..replies import Reply
from ..stops import place_names
from .cache import Cache
from .services import Service, TooLarge, Unroutable

_PROBE = 8  # areas asked for first, past the cache


class ServerTimes(DirectedTimes):
    unit = "s"

    def __init__(self, service: Service, coordinates: np.ndarray, gaps: Gaps, cache: Cache) -> None:
        super().__init__(gaps)
        self._service, gaps.hint = service, service.no_route_hint
        self._strip = self._side = service.side
        self._locate(coordinates)
        # Tiles of nearby areas are routed faster, and are wholly in or out of a distance limit.
        self._rank = np.argsort(KDTree(self._points).indices)
        self._longest_metres = np.inf
        self._unreported = np.ones(self.n, dtype=bool)
        self._cache, self._edition = Cache(None), b""
        self._edition = self._probe()
        self._cache = cache

    def _locate(self, coordinates: np.ndarray) -> None:
        self._coordinates = np.round(coordinates, 6)
        self._points = cartesian(coordinates, geographic=True)
        self._off_road = np.full(len(coordinates), np.nan)

    def _probe(self) -> bytes:
        """Checks the map, and fingerprints it: another map at this address has another cache."""
        connection = self._service.connection
        areas = np.linspace(0, self.n - 1, min(self.n, _PROBE)).astype(np.intp)
        seconds = self._tile(areas, areas)
        if np.isnan(seconds).all():
            raise InputError(
                f"The areas are not on this map: {connection.name} finds no road near any that "
                "was tried. Check that it covers them, and the order of longitude and latitude."
            )
        check_on_map(np.nan_to_num(self._off_road[areas]), connection.name)
        asked = f"{connection.origin}{connection.path}?{connection.query} {self._service.profile}"
        return sha256(asked.encode() + seconds.tobytes()).digest()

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
        wider = copy.copy(self)
        wider._gaps = self._gaps.with_places(coordinates, geographic)
        wider._locate(np.concatenate([self._coordinates, coordinates]))
        order = np.argsort(self._rank)
        block = DirectedTimes.between(wider, self.n + np.arange(count), order)
        far = np.nan_to_num(wider._off_road[self.n :])
        name = self._service.connection.name
        report_far(far, place_names(coordinates), name, lenient=True, what="bases")
        return block[:, self._rank]

    def _report_far(self) -> None:
        new = self._unreported & ~np.isnan(self._off_road)
        self._unreported &= ~new
        distances = np.where(new, self._off_road, 0)
        name = self._service.connection.name
        report_far(distances, self._gaps.ids, name, lenient=self._gaps.estimate)

    def _one_way(self, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        table = np.empty((len(rows), len(columns)), dtype=np.float32)
        side = self._service.side
        for top in range(0, len(rows), side):
            for left in range(0, len(columns), side):
                down, across = slice(top, top + side), slice(left, left + side)
                table[down, across] = self._tile(rows[down], columns[across])
        return table

    def _tile(self, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        """A tile that the server refuses is halved, until the pairs at fault stand alone."""
        too_far = cdist(self._points[rows], self._points[columns]) > self._longest_metres
        if max(too_far.shape) <= self._side and not too_far.any():
            try:
                return self._ask(rows, columns)
            except TooLarge:
                if too_far.size == 1:
                    name = self._service.connection.name
                    raise InputError(f"Even one pair is too many for {name}.") from None
                self._side = (max(too_far.shape) + 1) // 2
            except Unroutable as refusal:
                self._longest_metres = min(self._longest_metres, refusal.longest_metres)
        if too_far.size == 1 or too_far.all():
            return np.full(too_far.shape, np.nan, dtype=np.float32)
        if len(rows) > len(columns):
            return np.vstack([self._tile(half, columns) for half in np.array_split(rows, 2)])
        return np.hstack([self._tile(rows, half) for half in np.array_split(columns, 2)])

    def _ask(self, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        sources, targets = self._coordinates[rows], self._coordinates[columns]
        key = sha256(self._edition + sources.tobytes() + b"to" + targets.tobytes()).digest()
        reply: Reply | None = self._cache.get(key, len(rows), len(columns))
        if reply is None:
            reply = self._service.table(sources, targets)
            self._cache.put(key, reply)
        for areas, places in ((rows, reply.sources), (columns, reply.targets)):
            on_road = cartesian(places.astype(float), geographic=True)
            self._off_road[areas] = np.linalg.norm(on_road - self._points[areas], axis=1)
        return reply.seconds
