"""A plan as GIS layers: the areas, and the outlines of the territories."""

from __future__ import annotations

import warnings
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

import geopandas
import numpy as np
import pandas as pd
import shapely
from pyogrio.errors import DataLayerError, DataSourceError
from scipy.spatial import KDTree

from .._errors import warn
from .._model.areas import Areas
from .cells import as_text
from .layers import AREAS_LAYER, OUTLINES_LAYER
from .output import atomic, outlines_path

if TYPE_CHECKING:
    from .._model.plan import Plan


def write_layers(
    plan: Plan, areas: Areas, rows: pd.DataFrame, territories: pd.DataFrame, path: Path
) -> None:
    geometry = areas.geometry
    if geometry is None:
        geometry = geopandas.GeoSeries(shapely.points(areas.coordinates))
    if geometry.crs is None and areas.geographic:
        geometry = geopandas.GeoSeries(geometry).set_crs(4326)
    shapes = outlines(geometry, plan.labels, len(territories))
    layers = {AREAS_LAYER: _layer(rows, geometry), OUTLINES_LAYER: _layer(territories, shapes)}
    if path.suffix.lower() == ".gpkg":
        with atomic(path) as temporary:
            for name, layer in layers.items():
                # The format's own two columns must not take the place of the user's.
                own = {"FID": _free("fid", layer), "GEOMETRY_NAME": _free("geom", layer)}
                _write(layer, temporary, name, "GPKG", own)
        return
    if geometry.crs is None:
        warn(
            f"{path.name} holds plane coordinates, which GeoJSON readers will take for degrees. "
            "Name their coordinate system (--crs), or write .gpkg."
        )
    with atomic(path) as first, atomic(outlines_path(path)) as second:
        for (name, layer), temporary in zip(layers.items(), (first, second), strict=True):
            layer = layer.to_crs(4326) if layer.crs else layer
            layer.geometry = shapely.orient_polygons(layer.geometry.array)
            _write(layer, temporary, name, "GeoJSON", {"AUTODETECT_JSON_STRINGS": "NO"})


def outlines(geometry: geopandas.GeoSeries, labels: np.ndarray, k: int) -> geopandas.GeoSeries:
    """Polygons are merged. Points get the ground that is nearest to them, out to a margin."""
    shapes = np.asarray(geometry.array)
    order = np.argsort(labels, kind="stable")
    members = np.split(order, np.cumsum(np.bincount(labels, minlength=k))[:-1])
    if (shapely.get_dimensions(shapes) == 2).all():
        merged = [shapely.union_all(shapes[group]) for group in members]
        return geopandas.GeoSeries(merged, crs=geometry.crs)

    points = shapely.get_coordinates(shapely.point_on_surface(shapes))
    in_degrees = geometry.crs is not None and geometry.crs.is_geographic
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
    return geopandas.GeoSeries(shapely.transform(merged, lambda p: p / scale), crs=geometry.crs)


def _nearest_ground(sites: np.ndarray, frame: shapely.Geometry) -> np.ndarray:
    """Each site's Voronoi cell."""
    if len(sites) == 1:
        return np.array([frame])
    diagram = shapely.voronoi_polygons(shapely.multipoints(sites), extend_to=frame)
    cells = shapely.get_parts(diagram)
    _, nearest = shapely.STRtree(cells).query_nearest(shapely.points(sites), all_matches=False)
    return cells[nearest]


def _layer(rows: pd.DataFrame, geometry: geopandas.GeoSeries) -> geopandas.GeoDataFrame:
    """A field has one simple type, and a name that differs from the others by more than case."""
    fields: dict[str, pd.Series] = {}
    for name, cells in rows.items():
        if cells.dtype.kind not in "iufbM":
            cells = pd.Series(
                [as_text(cell) or None for cell in cells.tolist()], rows.index, object
            )
        fields[_free(str(name), fields)] = cells
    name = _free("geometry", fields)
    return geopandas.GeoDataFrame({**fields, name: geometry.array}, rows.index, geometry=name)


def _free(name: str, columns: Iterable[object]) -> str:
    taken = {str(column).lower() for column in columns}
    while name.lower() in taken:
        name += "_"
    return name


def _write(
    layer: geopandas.GeoDataFrame, path: Path, name: str, driver: str, options: dict[str, str]
) -> None:
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "'crs' was not provided")
        try:
            layer.to_file(path, layer=name, driver=driver, index=False, layer_options=options)
        except (DataLayerError, DataSourceError) as error:
            raise OSError(str(error)) from None
