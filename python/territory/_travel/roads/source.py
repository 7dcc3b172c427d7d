"""Times between stops on a directed graph, routed when they are asked for."""

from __future__ import annotations

import os
from threading import Lock
from typing import Any

import numpy as np
from scipy.sparse.csgraph import connected_components

from ..directed import DirectedTimes
from ..gaps import Gaps
from .graph import from_arcs, is_symmetric, reduced
from .router import Router, make_router


class RoadTimes(DirectedTimes):
    """Arcs run from `tails` to `heads`; `stops` is each area's node; `places` locates the nodes."""

    description = "on a road network"

    def __init__(
        self,
        tails: np.ndarray,
        heads: np.ndarray,
        costs: np.ndarray,
        stops: np.ndarray,
        *,
        places: np.ndarray | None = None,
        legs: np.ndarray | None = None,
        gaps: Gaps | None = None,
        searches: int | None = None,
    ) -> None:
        """`legs` is the time between each area and its stop; it counts at both ends of a trip.

        `searches` is how many rows will be asked for, if not all.
        """
        super().__init__(gaps or Gaps(range(len(stops)), "on the road network"))
        nodes = 1 + int(max(tails.max(initial=0), heads.max(initial=0), stops.max()))
        graph = from_arcs(tails, heads, costs, nodes)
        self._symmetric = is_symmetric(graph)
        self._graph, kept = reduced(graph, stops)
        self._stops = np.searchsorted(kept, stops)
        self._places = None if places is None else places[kept]
        self._legs = None if legs is None else legs.astype(np.float32)
        self.threads = min(os.cpu_count() or 1, 8)
        self._searches = searches or self.n
        self._router: Router | None = None
        self._preparing = Lock()
        if not self._gaps.estimate:
            self._refuse_detached_stops()

    def _refuse_detached_stops(self) -> None:
        parts = connected_components(self._graph, directed=False)[1][self._stops]
        detached = np.flatnonzero(parts != np.bincount(parts).argmax())
        if len(detached):
            raise self._gaps.refusal(self._gaps.cut_off(detached))

    def _one_way(self, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        with self._preparing:
            if self._router is None:
                self._router = make_router(self._graph, self._places, self._searches)
        table = self._router(self._stops[rows], self._stops[columns])
        if self._legs is not None:
            table += self._legs[rows, None] + self._legs[columns]
        return table

    def __getstate__(self) -> dict[str, Any]:
        return {**super().__getstate__(), "_router": None, "_preparing": None}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update(state, _preparing=Lock())
