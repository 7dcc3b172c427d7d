"""The outline of each group of polygons or points."""

from __future__ import annotations

import geopandas
import numpy as np
import shapely
from scipy.spatial import KDTree


def outlines(geometry: geopandas.GeoSeries, labels: np.ndarray, k: int) -> geopandas.GeoSeries:
    """Polygons are merged. Points get the ground that is nearest to them, out to a margin."""
    shapes = np.asarray(geometry.array)
    order = np.argsort(labels, kind="stable")
    members = np.split(order, np.cumsum(np.bincount(labels, minlength=k))[:-1])
    polygonal = shapely.get_dimensions(shapes) == 2
    polygonal &= polygonal.mean() >= 0.5  # a few polygons among points count as points
    merged = np.array([shapely.union_all(shapes[own[polygonal[own]]]) for own in members])
    # A point among polygons needs no ground, unless its territory would have none.
    loose = ~polygonal & shapely.is_empty(merged)[labels]
    if loose.any():
        in_degrees = geometry.crs is not None and geometry.crs.is_geographic
        bare = np.unique(labels[loose])
        points = shapely.get_coordinates(shapely.point_on_surface(shapes))
        merged[bare] = _ground(points, [members[at] for at in bare], in_degrees=in_degrees)
    return geopandas.GeoSeries(merged, crs=geometry.crs)


def _ground(points: np.ndarray, members: list[np.ndarray], *, in_degrees: bool) -> np.ndarray:
    scale = np.array([np.cos(np.radians(np.median(points[:, 1]))) if in_degrees else 1, 1])
    sites, site_of = np.unique(points * scale, axis=0, return_inverse=True)
    if len(sites) > 1:
        spacing = KDTree(sites).query(sites, k=2)[0][:, 1]
    else:
        spacing = np.array([0.001 if in_degrees else 1.0])
    frame = shapely.buffer(shapely.envelope(shapely.multipoints(sites)), 2 * spacing.max())
    cells = shapely.make_valid(_nearest_ground(sites, frame))
    merged = []
    for group in members:
        own = np.unique(site_of.ravel()[group])
        margin = np.median(spacing[own]) if len(own) else 0
        hull = shapely.multipoints(sites[own]).convex_hull.buffer(margin, quad_segs=4)
        merged.append(shapely.intersection(shapely.union_all(cells[own]), hull))
    return shapely.transform(merged, lambda p: p / scale)


def _nearest_ground(sites: np.ndarray, frame: shapely.Geometry) -> np.ndarray:
    """Each site's Voronoi cell."""
    if len(sites) == 1:
        return np.array([frame])
    diagram = shapely.voronoi_polygons(shapely.multipoints(sites), extend_to=frame)
    cells = shapely.get_parts(diagram)
    _, nearest = shapely.STRtree(cells).query_nearest(shapely.points(sites), all_matches=False)
    return cells[nearest]
