"""Which polygon holds each row."""

from __future__ import annotations

import geopandas
import numpy as np
import shapely

from ..areas.coordinates import Locations


def points_like(rows: Locations, polygons: geopandas.GeoSeries) -> geopandas.GeoSeries:
    """In the polygons' coordinate system. Where either has none, the two are taken to be one."""
    points = geopandas.GeoSeries(shapely.points(rows.coordinates))
    if rows.geographic and polygons.crs is not None:
        return points.set_crs(4326).to_crs(polygons.crs)
    return points.set_crs(polygons.crs) if polygons.crs is not None else points


def holders(points: geopandas.GeoSeries, polygons: geopandas.GeoSeries) -> np.ndarray:
    """Each point's polygon, or -1. On a border or in an overlap, that is the smallest."""
    shapes = np.asarray(polygons.array)
    size = shapely.area(shapes)
    polygon, point = shapely.STRtree(points.array).query(shapes, predicate="intersects")
    order = np.lexsort((polygon, size[polygon], point))
    order = order[size[polygon[order]] > 0]
    held, first = np.unique(point[order], return_index=True)
    found = np.full(len(points), -1)
    found[held] = polygon[order[first]]
    return found
