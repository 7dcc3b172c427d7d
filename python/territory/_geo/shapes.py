"""The sizes of polygons, and the lengths of the borders between them."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely

from .borders import HAIRLINE, sides_of


@dataclass(frozen=True, eq=False)
class Shapes:
    """In one unit of length, which is of no account."""

    areas: np.ndarray  # (n,), like the perimeters
    perimeters: np.ndarray
    pairs: np.ndarray  # (e, 2) in order, with u < v: those that share a border
    lengths: np.ndarray  # (e,)

    @classmethod
    def of(cls, geometry: Any) -> Shapes | None:
        """None unless most of a GeoSeries are polygons that border on another."""
        shapes = np.asarray(geometry.array)
        n = len(shapes)
        if (shapely.get_dimensions(shapes) == 2).mean() < 0.5:
            return None
        scale = np.ones(n)
        if geometry.crs is not None and geometry.crs.is_geographic:
            # Mercator keeps small shapes, and stretches them by a known amount.
            scale = np.cos(np.radians(np.nan_to_num(shapely.bounds(shapes)[:, 1::2].mean(axis=1))))
            shapes = shapely.transform(shapes, _mercator)
        first, second, lengths = _shared_stretches(shapes)
        coded = np.minimum(first, second) * n + np.maximum(first, second)
        codes, pair = np.unique(coded, return_inverse=True)
        pairs = np.column_stack(np.divmod(codes, n))
        if len(np.unique(pairs)) < n / 2:
            return None
        lengths = np.bincount(pair, lengths) * scale[pairs].mean(axis=1)
        return cls(shapely.area(shapes) * scale**2, shapely.length(shapes) * scale, pairs, lengths)

    def between(self, pairs: np.ndarray) -> np.ndarray:
        """The length of each pair's border: 0 where it has none."""
        n = len(self.areas)
        known, wanted = self.pairs @ (n, 1), np.sort(pairs, axis=1) @ (n, 1)
        place = np.searchsorted(known, wanted).clip(max=len(known) - 1)
        return np.where(known[place] == wanted, self.lengths[place], 0.0)

    def polsby_popper(self, labels: np.ndarray, count: int) -> np.ndarray:
        """Each group's area over that of a circle with its perimeter."""
        first, second = labels[self.pairs.T]
        inner = np.bincount(first, self.lengths * (first == second), count)
        perimeters = np.bincount(labels, self.perimeters, count) - 2 * inner
        circles = np.where(perimeters > 0, perimeters**2 / (4 * np.pi), np.inf)
        return np.minimum(np.bincount(labels, self.areas, count) / circles, 1.0)


def _mercator(degrees: np.ndarray) -> np.ndarray:
    longitude, latitude = np.radians(degrees).T
    return np.column_stack([longitude, np.arcsinh(np.tan(latitude.clip(-1.57, 1.57)))])


def _shared_stretches(shapes: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Two shapes and a length, for each stretch along which a side of each runs."""
    ends, owner, twins = sides_of(shapes)
    lone = np.ones(len(owner), bool)
    lone[twins] = lone[twins + 1] = False
    gaps = HAIRLINE * np.sqrt(shapely.area(shapes))
    loose = _alongside(ends[lone], owner[lone], gaps[owner[lone]])
    exact = owner[twins], owner[twins + 1], np.abs(ends[twins, 1] - ends[twins, 0])
    first, second, lengths = map(np.concatenate, zip(exact, loose, strict=True))
    return first, second, lengths


def _alongside(
    ends: np.ndarray, owner: np.ndarray, gaps: np.ndarray
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The same for sides that are a hairline apart, or have different corners."""
    low = np.column_stack([ends.real.min(axis=1), ends.imag.min(axis=1)]) - gaps[:, None]
    high = np.column_stack([ends.real.max(axis=1), ends.imag.max(axis=1)]) + gaps[:, None]
    boxes = shapely.box(*low.T, *high.T)
    a, b = shapely.STRtree(boxes).query(boxes)
    a, b = a[owner[a] < owner[b]], b[owner[a] < owner[b]]
    # Turned and shifted, so that side a runs from 0 along the real axis.
    side = ends[a, 1] - ends[a, 0]
    start, end = ((ends[b] - ends[a, :1]) * (np.abs(side) / side)[:, None]).T
    begins, stops = start.real.clip(0, np.abs(side)), end.real.clip(0, np.abs(side))
    run = np.where(begins != stops, (end - start).real, 1)
    apart = start.imag + ((begins + stops) / 2 - start.real) * (end - start).imag / run
    close = (begins != stops) & (np.abs(apart) <= np.minimum(gaps[a], gaps[b]))
    return owner[a[close]], owner[b[close]], np.abs(stops - begins)[close]
