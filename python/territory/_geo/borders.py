"""Which polygons share a border."""

from __future__ import annotations

from typing import Any

import numpy as np
import shapely

from .._base.errors import InputError

# A hairline, as a share of the smaller polygon's width: 2 m where that is 1 km.
HAIRLINE = 2e-3
# Polygons that meet at a corner also run side by side for a few hairlines.
_SHORTEST_BORDER = 8
_EXCLAVE = 0.1  # of its polygon's largest part


def border_pairs(geometry: Any) -> np.ndarray:
    """Sorted (e, 2) positions. A corner is no border; a hairline gap or an overlap is one."""
    shapes = np.asarray(geometry, dtype=object)
    if (shapely.get_dimensions(shapes) < 2).all():
        raise InputError("Borders need polygons, and these areas have none. Use 'gabriel'.")
    n = len(shapes)
    exact = _sharing_a_segment(shapes)
    gap = HAIRLINE * np.sqrt(shapely.area(shapes))
    reach = shapely.box(*(shapely.bounds(shapes) + np.outer(gap, (-1, -1, 1, 1))).T)
    small, large = shapely.STRtree(shapes).query(reach)
    codes = np.minimum(small, large) * n + np.maximum(small, large)
    ordered = (gap[small] < gap[large]) | ((gap[small] == gap[large]) & (small < large))
    open_ = ordered & ~np.isin(codes, exact)
    near = codes[open_][_run_alongside(shapes, gap, small[open_], large[open_])]
    return np.column_stack(np.divmod(np.union1d(exact, near), n))


def exclave_pairs(geometry: Any, pairs: np.ndarray) -> np.ndarray:
    """Those of `pairs` that touch only at a small, detached part. Its owner comes first."""
    shapes = np.asarray(geometry, dtype=object)
    several = np.flatnonzero(shapely.get_num_geometries(shapes) > 1)
    parts, owner = shapely.get_parts(shapes[several], return_index=True)
    size, largest = shapely.area(parts), np.zeros(len(several))
    np.maximum.at(largest, owner, size)
    small = size < _EXCLAVE * largest[owner]
    having = np.unique(owner[small])
    main = shapes.copy()
    kept = ~small & np.isin(owner, having)
    shapely.geometrycollections(parts[kept], indices=several[owner[kept]], out=main)

    both_ways = np.vstack([pairs, pairs[:, ::-1]])
    u, v = both_ways[np.isin(both_ways[:, 0], several[having])].T
    gap = HAIRLINE * np.sqrt(shapely.area(shapes[u]))
    apart = ~shapely.dwithin(main[u], shapes[v], gap)
    u, v, gap = u[apart], v[apart], gap[apart]
    return np.column_stack([u, v])[shapely.dwithin(shapes[u], shapes[v], gap)]


def sides_of(shapes: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Each side's two ends as complex numbers, its shape, and the sides that equal the next."""
    parts, owner = shapely.get_parts(shapes, return_index=True)
    rings, part = shapely.get_rings(parts, return_index=True)
    points, ring = shapely.get_coordinates(rings, return_index=True)
    corners, vertex = np.unique(points[:, 0] + 1j * points[:, 1], return_inverse=True)
    a, b = vertex[:-1], vertex[1:]
    real = (ring[:-1] == ring[1:]) & (a != b)
    segment = (np.minimum(a, b) * len(corners) + np.maximum(a, b))[real]
    order = np.argsort(segment, kind="stable")
    segment, shape = segment[order], owner[part[ring[:-1][real]]][order]
    twins = np.flatnonzero((segment[:-1] == segment[1:]) & (shape[:-1] != shape[1:]))
    return corners[np.column_stack(np.divmod(segment, len(corners)))], shape, twins


def _sharing_a_segment(shapes: np.ndarray) -> np.ndarray:
    """Clean layers are settled by this sort alone. A pair u < v is coded as u * n + v."""
    _, shape, twins = sides_of(shapes)
    return np.unique(shape[twins] * len(shapes) + shape[twins + 1])


def _run_alongside(
    shapes: np.ndarray, gap: np.ndarray, small: np.ndarray, large: np.ndarray
) -> np.ndarray:
    result = shapely.dwithin(shapes[small], shapes[large], gap[small])
    small, large = small[result], large[result]
    distinct, which = np.unique(small, return_inverse=True)
    grown = shapely.buffer(shapes[distinct], gap[distinct], quad_segs=1)[which]
    length = shapely.length(shapely.intersection(grown, shapely.boundary(shapes[large])))
    enclosed = shapely.intersects(shapes[large], shapely.point_on_surface(shapes[small]))
    result[result] = enclosed | (length > _SHORTEST_BORDER * gap[small])
    return result
