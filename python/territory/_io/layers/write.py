"""A plan as GIS layers: the areas, and the outlines of the territories."""

from __future__ import annotations

import warnings
from collections.abc import Iterable
from pathlib import Path

import geopandas
import numpy as np
import pandas as pd
import shapely
from pyogrio.errors import DataLayerError, DataSourceError

from ..._base.atomic import atomic
from ..._base.errors import warn
from ..._geo.outlines import outlines
from ..area_table import AreaTable
from ..output import outlines_path
from ..tables.cells import as_text
from ..choice import AREAS, OUTLINES


def write_layers(
    labels: np.ndarray, areas: AreaTable, rows: pd.DataFrame, territories: pd.DataFrame, path: Path
) -> None:
    geometry = areas.geometry
    if geometry is None:
        geometry = geopandas.GeoSeries(shapely.points(areas.coordinates))
    if geometry.crs is None and areas.geographic:
        geometry = geopandas.GeoSeries(geometry).set_crs(4326)
    shapes = outlines(geometry, labels, len(territories))
    layers = {AREAS: _layer(rows, geometry), OUTLINES: _layer(territories, shapes)}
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
