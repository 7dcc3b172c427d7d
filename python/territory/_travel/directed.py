"""From one-way times with holes in them to the finite, symmetric times of a `Times`."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import numpy as np

from .._base.memory import ensure_fits
from .gaps import Gaps
from .times import Times

Reporter = Callable[[int, int], object]

_SAMPLE = 40  # areas whose known times set the pace of estimates


class DirectedTimes(Times):
    """A subclass answers one direction, with NaN for no route."""

    progress: Reporter | None = None  # told of the whole matrix only, not of each small block
    _strip = 256  # rows asked for at once
    _symmetric = False  # both directions are known to be equal, which halves the queries
    _dtype: Any = np.float32

    def __init__(self, gaps: Gaps) -> None:
        self.n = len(gaps.ids)
        self._gaps = gaps

    @abstractmethod
    def _one_way(self, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        """A new array of the times from each of `rows` to each of `columns`."""

    def between(self, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        rows, columns = np.asarray(rows, dtype=np.intp), np.asarray(columns, dtype=np.intp)
        if not len(rows) or not len(columns):
            return np.zeros((len(rows), len(columns)), dtype=self._dtype)
        block = self._one_way(rows, columns)
        if not self._symmetric:
            block = self._gaps.mean(block, self._one_way(columns, rows).T, rows, columns)
        return self._complete(block, rows, columns)

    def among(self, areas: np.ndarray) -> np.ndarray:
        areas = np.asarray(areas, dtype=np.intp)
        size = len(areas)
        if size == self.n:
            ensure_fits(size * size * np.dtype(self._dtype).itemsize, f"A matrix of {size:,} areas")
        block = np.empty((size, size), dtype=self._dtype)
        strips = [slice(start, start + self._strip) for start in range(0, size, self._strip)]
        self._fetch(block, areas, strips)
        for count, rows in enumerate(strips):
            for columns in strips[: count + 1]:
                if not self._symmetric:
                    block[rows, columns] = self._gaps.mean(
                        block[rows, columns], block[columns, rows].T, areas[rows], areas[columns]
                    )
                block[columns, rows] = block[rows, columns].T
        return self._complete(block, areas, areas) if size else block

    def _fetch(self, block: np.ndarray, areas: np.ndarray, strips: list[slice]) -> None:
        def fetch(rows: slice) -> int:
            columns = slice(rows.stop if self._symmetric else None)
            block[rows, columns] = self._one_way(areas[rows], areas[columns])
            return min(rows.stop, len(areas))

        whole = len(areas) == self.n
        report = self.progress if whole else None
        if report:
            report(0, self.n)
        pool = ThreadPoolExecutor(self.threads)
        try:
            for done in (pool.map if whole and self.threads > 1 else map)(fetch, strips):
                if report:
                    report(done, self.n)
        finally:
            pool.shutdown(wait=False, cancel_futures=True)

    def _complete(self, block: np.ndarray, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        for start in range(0, len(rows), 1024):
            part = slice(start, start + 1024)
            block[part][rows[part, None] == columns] = 0
        if np.isnan(block.max()):
            self._gaps.fill(block, rows, columns, self._sample)
        return block

    def _sample(self) -> tuple[np.ndarray, np.ndarray]:
        """The same few areas for every block, so that blocks agree on their estimates."""
        areas = np.linspace(0, self.n - 1, min(self.n, _SAMPLE)).astype(np.intp)
        return areas, self._one_way(areas, areas)

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "progress": None}
