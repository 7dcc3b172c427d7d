"""The areas at each site, where several may lie on one another."""

from __future__ import annotations

import numpy as np

from .pairs import unique_pairs


class Stacks:
    def __init__(self, site_of: np.ndarray) -> None:
        self._areas, self._sizes = np.argsort(site_of, kind="stable"), np.bincount(site_of)
        self._starts = np.cumsum(self._sizes) - self._sizes
        self.first = self._areas[self._starts]

    def turns(self) -> np.ndarray:
        """Each area's place among those at its site."""
        turn = np.empty_like(self._areas)
        turn[self._areas] = np.arange(len(turn)) - np.repeat(self._starts, self._sizes)
        return turn

    def member(self, sites: np.ndarray, turns: np.ndarray) -> np.ndarray:
        return self._areas[self._starts[sites] + turns % self._sizes[sites]]

    def spread(self, pairs: np.ndarray) -> np.ndarray:
        """Pairs of areas: a ring at each site, and from each area one to every site next to it."""
        sites = np.arange(len(self._sizes))
        return unique_pairs(self._matched(pairs, 0), self._matched(np.c_[sites, sites], 1))

    def _matched(self, pairs: np.ndarray, shift: int) -> np.ndarray:
        counts = self._sizes[pairs].max(axis=1)
        turn = np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - counts, counts)
        sites = np.repeat(pairs, counts, axis=0)
        return self.member(sites, np.c_[turn, turn + shift])
