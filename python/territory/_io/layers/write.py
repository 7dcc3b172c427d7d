"""A plan as GIS layers: the rows, the outlines of the territories, and any places."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path

import geopandas
import numpy as np
import pandas as pd
import shapely

from ..._base.errors import warn
from ..._geo.outlines import layer_outlines
from ..._model.labels import members_of
from ..area_table import AreaTable
from ..choice import AREAS, OUTLINES, PLACES
from ..tables.names import free_name
from .write_gdal import write_gdal
from .write_geojson import write_geojson
from .write_kml import write_kml
from .write_shapefiles import write_shapefiles


def write_layers(
    tables: Mapping[str, pd.DataFrame],
    areas: AreaTable,
    labels: np.ndarray,
    files: Mapping[str, Path],
) -> None:
    """`files` has one path for all the tables, or one for each."""
    geometry = _geometry(areas)
    groups = members_of(labels, len(tables[OUTLINES]))
    assert areas.coordinates is not None
    shapes = {
        AREAS: _of_rows(areas, geometry),
        OUTLINES: layer_outlines(geometry, areas.coordinates, areas.geographic, groups),
        PLACES: geometry,
    }
    if areas.listed.table.geometry is None:  # a sheet has no other way to say null
        tables = {name: table.mask(table.isin([""])) for name, table in tables.items()}
    layers = {name: _layer(table, shapes[name]) for name, table in tables.items()}
    path = files[AREAS]
    match path.suffix.lower():
        case ".gpkg":
            write_gdal(layers, path, "GPKG")
        case ".zip":
            write_shapefiles(layers, path)
        case ".kml" | ".kmz":
            write_kml(layers, path, areas)
        case _:
            _write_geojson(layers, files)


def _geometry(areas: AreaTable) -> geopandas.GeoSeries:
    geometry = areas.geometry
    if geometry is None:
        geometry = geopandas.GeoSeries(shapely.points(areas.coordinates))
    if geometry.crs is None and areas.geographic:
        geometry = geopandas.GeoSeries(geometry).set_crs(4326)
    return geometry


def _of_rows(areas: AreaTable, geometry: geopandas.GeoSeries) -> geopandas.GeoSeries:
    """A row without a geometry of its own lies at its place's point."""
    if areas.rows is None:
        return geometry
    if (own := areas.rows.table.geometry) is not None:
        return own.to_crs(geometry.crs) if own.crs and geometry.crs else own
    points = geopandas.GeoSeries(
        shapely.points(areas.coordinates), crs=4326 if areas.geographic else None
    )
    points = points.to_crs(geometry.crs) if points.crs else points
    return geopandas.GeoSeries(areas.rows.of_areas(points.array, None), crs=points.crs)


def _layer(rows: pd.DataFrame, geometry: geopandas.GeoSeries) -> geopandas.GeoDataFrame:
    """The name of a field differs from the others by more than case."""
    fields: dict[str, pd.Series] = {}
    for name, cells in rows.items():
        fields[free_name(str(name), fields)] = cells
    name = free_name("geometry", fields)
    return geopandas.GeoDataFrame({**fields, name: geometry.array}, rows.index, geometry=name)


def _write_geojson(layers: Mapping[str, geopandas.GeoDataFrame], files: Mapping[str, Path]) -> None:
    if layers[OUTLINES].crs is None:
        warn(
            f"{files[AREAS].name} holds plane coordinates, which GeoJSON readers will take for "
            "degrees. Name their coordinate system (--crs), or write .gpkg."
        )
    for name, layer in layers.items():
        write_geojson(name, layer, files[name])
