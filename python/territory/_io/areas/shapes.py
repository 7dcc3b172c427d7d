"""The geometry of a layer, made fit for use."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely

from ..._base.errors import InputError, warn
from ..tables.table import Table


def sound_shapes(geometry: Any, table: Table, ids: Sequence[str] | None) -> tuple[Any, list[str]]:
    """The GeoSeries with invalid polygons repaired, and a note on them."""
    shapes = np.array(geometry.array, dtype=object)
    if len(lacking := np.flatnonzero(~np.isfinite(shapely.bounds(shapes)).all(axis=1))):
        raise InputError(
            f"{table.name}, {table.name_rows(lacking, ids)}: the geometry is missing or "
            "unreadable. Add it, or remove the row."
        )
    if 0 < len(lines := np.flatnonzero(shapely.get_dimensions(shapes) == 1)) < len(shapes):
        warn(
            f"{table.name}, {table.name_rows(lines, ids)}: a line among points or polygons is "
            "planned as one area, at its middle. If it is a route or a border, remove it."
        )
    invalid = np.flatnonzero(~shapely.is_valid(shapes))
    if not len(invalid):
        return geometry, []
    shapes[invalid] = shapely.make_valid(shapes[invalid], method="structure")
    note = f"Repaired the invalid geometry of {table.name_rows(invalid, ids)}."
    return type(geometry)(shapes, crs=geometry.crs), [note]


def inner_points(geometry: Any) -> np.ndarray:
    """Each shape's centroid or, where that falls outside (a crescent), a point on it."""
    shapes = np.asarray(geometry.array)
    points = shapely.centroid(shapes)
    outside = ~shapely.intersects(shapes, points)
    points[outside] = shapely.point_on_surface(shapes[outside])
    return shapely.get_coordinates(points)
