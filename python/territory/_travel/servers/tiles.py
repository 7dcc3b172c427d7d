"""A table of any size from a server that answers only small tiles of it."""

from __future__ import annotations

from hashlib import sha256

import numpy as np
from scipy.spatial.distance import cdist

from ..._base.errors import InputError
from ..._geo.space import cartesian
from ..on_map import check_on_map
from ..replies import Reply
from .cache import Cache
from .services import Service, TooLarge, Unroutable

_PROBE = 8  # areas asked for first, past the cache


class Tiles:
    def __init__(
        self, service: Service, coordinates: np.ndarray, cache: Cache, edition: bytes = b""
    ) -> None:
        self.service, self._side = service, service.side
        self._coordinates = np.round(coordinates, 6)
        self.points = cartesian(coordinates, geographic=True)
        self.off_road = np.full(len(coordinates), np.nan)  # metres, for those asked about so far
        self._longest_metres = np.inf
        self._cache, self._edition = Cache(None), b""
        self._edition = edition or self._probe()
        self._cache = cache

    def with_places(self, coordinates: np.ndarray) -> Tiles:
        wider = np.concatenate([self._coordinates, coordinates])
        return Tiles(self.service, wider, self._cache, self._edition)

    def _probe(self) -> bytes:
        """Checks the map, and fingerprints it: another map at this address has another cache."""
        connection, n = self.service.connection, len(self.points)
        areas = np.linspace(0, n - 1, min(n, _PROBE)).astype(np.intp)
        seconds = self._tile(areas, areas)
        if np.isnan(seconds).all():
            raise InputError(
                f"The areas are not on this map: {connection.name} finds no road near any that "
                "was tried. Check that it covers them, and the order of longitude and latitude."
            )
        check_on_map(np.nan_to_num(self.off_road[areas]), connection.name)
        asked = f"{connection.origin}{connection.path}?{connection.query} {self.service.profile}"
        return sha256(asked.encode() + seconds.tobytes()).digest()

    def table(self, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        """Seconds in one direction, NaN for no route."""
        table = np.empty((len(rows), len(columns)), dtype=np.float32)
        side = self.service.side
        for top in range(0, len(rows), side):
            for left in range(0, len(columns), side):
                down, across = slice(top, top + side), slice(left, left + side)
                table[down, across] = self._tile(rows[down], columns[across])
        return table

    def _tile(self, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        """A tile that the server refuses is halved, until the pairs at fault stand alone."""
        too_far = cdist(self.points[rows], self.points[columns]) > self._longest_metres
        if max(too_far.shape) <= self._side and not too_far.any():
            try:
                return self._ask(rows, columns)
            except TooLarge:
                if too_far.size == 1:
                    name = self.service.connection.name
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
            reply = self.service.table(sources, targets)
            self._cache.put(key, reply)
        for areas, places in ((rows, reply.sources), (columns, reply.targets)):
            on_road = cartesian(places.astype(float), geographic=True)
            self.off_road[areas] = np.linalg.norm(on_road - self.points[areas], axis=1)
        return reply.seconds
