"""The outline of each group of polygons or points."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np
import shapely

from .cells import Cells
from .sheet import Sheet

_LONGEST_SIDE = 0.01  # of an outline's extent, so that its sides can bend in another projection


class Outlines:
    """Polygons are merged. Points get their cells."""

    def __init__(self, points: np.ndarray, shapes: np.ndarray | None) -> None:
        self._points, self._shapes = points, shapes
        self._polygonal = polygonal(shapes, len(points))

    def of(self, areas: np.ndarray) -> shapely.Geometry:
        if self._shapes is None or self.are_cells(areas):
            return self._cells.outline(areas)
        return shapely.union_all(self._shapes[areas[self._polygonal[areas]]])

    def are_cells(self, areas: np.ndarray) -> bool:
        """A point among polygons needs no ground, unless its territory would have none."""
        return not self._polygonal[areas].any()

    @cached_property
    def extent(self) -> shapely.Geometry:
        """A box around every outline."""
        if self._shapes is None or not self._polygonal.any():
            return self._cells.extent()
        return shapely.box(*shapely.total_bounds(self._shapes))

    @cached_property
    def _cells(self) -> Cells:
        return Cells(self._points)


def polygonal(shapes: Any, n: int) -> np.ndarray:
    """Which areas are drawn as polygons. A few polygons among points count as points."""
    if shapes is None:
        return np.zeros(n, bool)
    found = shapely.get_dimensions(np.asarray(shapes)) == 2
    return found & (found.mean() >= 0.5)


def layer_outlines(
    geometry: Any, coordinates: np.ndarray, geographic: bool, groups: Sequence[np.ndarray]
) -> Any:
    """A GeoSeries in the coordinate system of `geometry`."""
    from geopandas import GeoSeries

    sheet = Sheet.around(coordinates, geographic)
    outlines = Outlines(sheet.points(coordinates), np.asarray(geometry.array))
    shapes = np.array([outlines.of(group) for group in groups])
    drawn = np.array([outlines.are_cells(group) for group in groups])
    if geographic and drawn.any():
        low, high = shapely.total_bounds(shapes[drawn]).reshape(2, 2)
        bent = shapely.segmentize(shapes[drawn], _LONGEST_SIDE * (high - low).max())
        degrees = GeoSeries(shapely.transform(bent, sheet.coordinates), crs=4326)
        shapes[drawn] = degrees.to_crs(geometry.crs).array
    return GeoSeries(shapes, crs=geometry.crs)
