"""The one interface through which everything else gets travel times."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

import numpy as np

Block = TypeVar("Block")
Result = TypeVar("Result")


class Times(ABC):
    """Finite times between areas, the mean of both directions, and 0 from an area to itself.

    Areas are positions from 0 to `n` - 1. A source may be called from several threads at once,
    and can be pickled to reach a cluster's workers.
    """

    n: int
    unit: str = ""  # one of `units.UNITS`, or "" when unknown
    description: str = ""  # completes "Travel: ...", such as "by car on city.osm.pbf"
    notes: tuple[str, ...] = ()  # what was chosen for the user, such as the column of costs
    threads: int = 1  # how many blocks are worth asking for at once

    @abstractmethod
    def between(self, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        """A new len(rows) x len(columns) array of floats."""

    def among(self, areas: np.ndarray) -> np.ndarray:
        """A square block. Sources that route can answer it with half the queries."""
        return self.between(areas, areas)

    def from_places(self, coordinates: np.ndarray, geographic: bool) -> np.ndarray | None:
        """A (places, n) array for places that are no areas, such as depots and homes.

        None if the source knows only its areas. Each call routes anew, so ask for all at once.
        """
        return None

    def each(
        self, work: Callable[[Block], Result], blocks: Iterable[Block], threads: int = 1
    ) -> list[Result]:
        """Does `work`, which asks this source for times, on every block.

        More `threads` than the source's own pay where the work is more than asking.
        """
        if (threads := max(threads, self.threads)) == 1:
            return list(map(work, blocks))
        pool = ThreadPoolExecutor(threads)
        try:
            return list(pool.map(work, blocks))
        finally:
            pool.shutdown(wait=False, cancel_futures=True)

    def road_lines(self) -> np.ndarray | None:
        """A map's backdrop in the areas' coordinates: (p, 2) points, a NaN row after each line."""
        return None
