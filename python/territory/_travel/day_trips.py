"""Weeks of visits, routed as day trips from a base."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise, starmap

import numpy as np

from .. import _tours
from .times import Times

BASE = -1
_MOST_VISITS = 400  # that are routed together; the work grows with their square
_MOST_PLACES = 2000  # whose times are read as one block


@dataclass(frozen=True, eq=False)
class DayTrips:
    """Durations are in the unit of `times`. Places are positions in `areas`."""

    times: Times
    areas: np.ndarray
    from_base: np.ndarray  # to each place
    service: np.ndarray  # how long a visit to each place takes
    day: float  # the longest trip with its visits. A visit that needs more gets a trip of its own.

    def route(self, visits: np.ndarray, ends: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Each week has the places in `visits` up to the next of `ends`.

        Returns the path, as positions in `visits` with `BASE` around each trip, and its legs.
        """
        weeks = starmap(np.arange, pairwise([0, *ends.tolist()]))
        parts = [part for week in weeks for part in self._districts(visits, week)]
        few_places = len(np.unique(visits)) <= _MOST_PLACES
        batches = [parts] if few_places else [[part] for part in parts]
        paths, legs = zip(*(self._route(visits, batch) for batch in batches), strict=True)
        return np.concatenate([[BASE], *paths]), np.concatenate(legs)

    def _districts(self, visits: np.ndarray, week: np.ndarray) -> Iterator[np.ndarray]:
        """A very long week in halves, across its longest extent."""
        if len(week) <= _MOST_VISITS:
            yield week
            return
        areas = self.areas[visits[week]]
        one_end = self.from_base[visits[week]].argmax()
        from_one = self.times.between(areas[[one_end]], areas)[0]
        from_other = self.times.between(areas[[from_one.argmax()]], areas)[0]
        for half in np.array_split(week[np.argsort(from_one - from_other, kind="stable")], 2):
            yield from self._districts(visits, half)

    def _route(self, visits: np.ndarray, weeks: list[np.ndarray]) -> tuple[np.ndarray, np.ndarray]:
        """Without the path's first stop."""
        chosen, ends = np.concatenate(weeks), np.cumsum([len(week) for week in weeks])
        if not len(chosen):
            return chosen, np.empty(0)
        places, stops = np.unique(visits[chosen], return_inverse=True)
        block, from_base = self.times.among(self.areas[places]), self.from_base[places]
        path = _tours.route(block, from_base, self.service[places], self.day, stops, ends)
        at = np.where(path == BASE, BASE, stops[path])
        first, second = np.minimum(at[:-1], at[1:]), np.maximum(at[:-1], at[1:])
        legs = np.where(first == BASE, from_base[second], block[first, second])
        return np.where(path == BASE, BASE, chosen[path])[1:], legs
