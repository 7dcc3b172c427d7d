"""Shapes made ready for drawing."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import numpy as np
import shapely

_MOST_POLYGONS = 20_000  # past this they are smaller than a dot, and much slower to draw
_MOST_VERTICES = 300_000
_DETAIL = 1 / 50  # of an area's width: what is finer is lost on any screen
_DOT = 0.2  # the radius of a point among polygons, and the width of a sliver, in spacings


def area_rings(shapes: np.ndarray, spacing: float) -> list[list[np.ndarray]] | None:
    if len(shapes) > _MOST_POLYGONS:
        return None
    shapes, bare = shapes.copy(), shapely.get_dimensions(shapes) < 2
    shapes[bare] = shapely.buffer(shapes[bare], _DOT * spacing)
    tolerances = _DETAIL * np.sqrt(shapely.area(shapes))
    for _ in range(4):
        shapes = shapely.simplify(shapes, tolerances)
        if shapely.get_num_coordinates(shapes).sum() <= _MOST_VERTICES:
            break
        tolerances *= 2
    return [rings_of(shape) for shape in shapes]


def without_slivers(outline: shapely.Geometry, spacing: float) -> shapely.Geometry:
    """Merged polygons leave hairline holes wherever their borders did not quite meet."""
    parts = []
    for part in shapely.get_parts(shapely.simplify(outline, _DETAIL * spacing)):
        holes = shapely.polygons(shapely.get_rings(part)[1:])
        wide = shapely.area(holes) > _DETAIL * spacing * shapely.length(holes)
        kept = shapely.get_exterior_ring(holes[wide]).tolist()
        parts.append(shapely.Polygon(part.exterior, kept))
    return shapely.MultiPolygon(parts)


def rings_of(shape: shapely.Geometry) -> list[np.ndarray]:
    """Holes run clockwise, the rest the other way."""
    return paths_of(shapely.get_rings(shapely.get_parts(shapely.orient_polygons(shape))))


def paths_of(lines: Iterable[Any]) -> list[np.ndarray]:
    return [shapely.get_coordinates(line) for line in lines]


def joined(paths: Iterable[np.ndarray]) -> np.ndarray:
    """(p, 2) points, a NaN row after each path."""
    gap = np.full((1, 2), np.nan)
    return np.vstack([np.empty((0, 2)), *(part for path in paths for part in (path, gap))])


def label_point(outline: shapely.Geometry, land: shapely.Geometry | None) -> np.ndarray | None:
    """The point that lies deepest inside, and on land if it can: the place for a name."""
    if outline.is_empty:
        return None
    tolerance = _DETAIL * np.sqrt(outline.area)
    outline = shapely.simplify(outline, tolerance)
    if land is not None:
        near = shapely.make_valid(shapely.clip_by_rect(land, *outline.bounds))
        ashore = shapely.buffer(shapely.intersection(outline, near), 0)
        outline = outline if ashore.is_empty else ashore
    return shapely.get_coordinates(shapely.maximum_inscribed_circle(outline, tolerance))[0]
