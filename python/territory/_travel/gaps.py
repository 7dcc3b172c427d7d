"""What happens where a source knows one direction of a trip, or neither."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np

from .._base.errors import InputError, listing, warn
from .._geo.space import cartesian
from .stops import Stops, place_names

ESTIMATE = "--unreachable estimate (unreachable='estimate' in Python)"


class Gaps:
    """Repairs or refuses the holes in a source's times, and warns once of each kind of repair."""

    def __init__(
        self,
        ids: Sequence[object],
        where: str,
        *,
        estimate: bool = False,
        points: np.ndarray | None = None,
    ) -> None:
        self.ids = ids
        self.where = where  # completes "no route ...", such as "in times.csv"
        self.estimate = estimate
        self.hint = ""  # a cause that the source knows of, as a sentence
        self._points = points
        self._pace: float | None = None
        self._warned_one_way = False

    @classmethod
    def of(cls, areas: Stops, where: str, *, estimate: bool) -> Gaps:
        located = areas.coordinates
        points = None if located is None else cartesian(located, geographic=areas.geographic)
        return cls(areas.ids, where, estimate=estimate, points=points)

    def with_places(self, coordinates: np.ndarray, geographic: bool) -> Gaps:
        """For the areas and then these places, which may lie off the map and so get estimates."""
        assert self._points is not None
        points = np.concatenate([self._points, cartesian(coordinates, geographic=geographic)])
        ids = [*self.ids, *place_names(coordinates)]
        return Gaps(ids, self.where, estimate=True, points=points)

    def mean(
        self, there: np.ndarray, back: np.ndarray, rows: np.ndarray, columns: np.ndarray
    ) -> np.ndarray:
        """The mean of both directions, the known one where one is missing, or else NaN."""
        mean = (there + back) / 2
        if not np.isnan(mean.max()):
            return mean
        single = np.isnan(there) != np.isnan(back)
        if single.any() and not self._warned_one_way:
            self._warned_one_way = True
            warn(
                f"Some trips {self.where} have a time in one direction only, such as between "
                f"{self._pairs(single, rows, columns)[0]}. That time is used for both directions."
            )
        return np.where(single, np.fmax(there, back), mean)

    def fill(
        self,
        block: np.ndarray,
        rows: np.ndarray,
        columns: np.ndarray,
        sample: Callable[[], tuple[np.ndarray, np.ndarray]],
    ) -> None:
        """Replaces each NaN by an estimate, if the user asked for that."""
        missing = np.isnan(block)
        if self._pace is None:
            problem = self._describe(missing, rows, columns)
            if not self.estimate:
                raise self.refusal(problem)
            self._pace = self._typical_pace(*sample(), problem)
            how = (
                "as the longest trip in a sample of the others, for want of coordinates"
                if self._points is None
                else "from the straight line, at the median pace of known trips"
            )
            warn(
                f"There is no route {self.where} {problem}. {self.hint}These times are estimated "
                f"{how}."
            )
        for row in np.flatnonzero(missing.any(axis=1)):
            block[row, missing[row]] = self._pace * self._apart(rows[row], columns[missing[row]])

    def refusal(self, problem: str) -> InputError:
        return InputError(
            f"There is no route {self.where}, in either direction, {problem}. {self.hint}"
            f"Correct or remove these areas, or have the times estimated with {ESTIMATE}."
        )

    def cut_off(self, areas: np.ndarray) -> str:
        return f"between {listing(repr(self.ids[area]) for area in areas)} and most other areas"

    def _describe(self, missing: np.ndarray, rows: np.ndarray, columns: np.ndarray) -> str:
        if len(rows) > len(columns):
            missing, rows, columns = missing.T, columns, rows
        lonely = rows[missing.sum(axis=1) > len(columns) / 2]
        if len(lonely):
            return self.cut_off(lonely)
        return "between " + "; ".join(self._pairs(missing, rows, columns))

    def _pairs(self, chosen: np.ndarray, rows: np.ndarray, columns: np.ndarray) -> list[str]:
        some = np.flatnonzero(chosen.any(axis=1))[:6]
        pairs = {tuple(sorted((rows[row], columns[chosen[row].argmax()]))) for row in some}
        return [f"{self.ids[u]!r} and {self.ids[v]!r}" for u, v in sorted(pairs)]

    def _apart(self, areas: np.ndarray, others: np.ndarray) -> np.ndarray:
        if self._points is None:
            return np.ones(np.broadcast(areas, others).shape)
        return np.linalg.norm(self._points[areas] - self._points[others], axis=-1)

    def _typical_pace(self, areas: np.ndarray, times: np.ndarray, problem: str) -> float:
        apart = self._apart(areas[:, None], areas)
        known = (times > 0) & (apart > 0) & (areas[:, None] != areas)
        if not known.any():
            raise InputError(
                f"There is no route {self.where} {problem}, and too few trips are known to "
                f"estimate from. {self.hint}Check that these times belong to these areas."
            )
        paces = times[known] / apart[known]
        return float(paces.max() if self._points is None else np.median(paces))
