"""Layers as shapefiles in one .zip, within that format's limits."""

from __future__ import annotations

import itertools
import zipfile
from collections.abc import Iterable, Mapping
from pathlib import Path

import geopandas
import numpy as np
import pandas as pd
import shapely

from ..._base.errors import listing, warn
from ..tables.cells import as_text
from .files import plain_folder
from .write_gdal import write_gdal

_NAME_BYTES, _TEXT_BYTES = 10, 254
_EXACT_DIGITS = 10**15
_WAY_OUT = "A .gpkg has no such limit."


def write_shapefiles(layers: Mapping[str, geopandas.GeoDataFrame], path: Path) -> None:
    with plain_folder() as folder, zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, layer in layers.items():
            where = f"{path.name}, {name}.shp"
            shapes = _of_one_kind(layer.geometry, where)
            fitted = geopandas.GeoDataFrame(_fields(layer, where), geometry=shapes)
            write_gdal({name: fitted}, folder / f"{name}.shp", "ESRI Shapefile")
        for file in sorted(folder.iterdir()):
            archive.write(file, file.name)


def _fields(layer: geopandas.GeoDataFrame, where: str) -> pd.DataFrame:
    fields = pd.DataFrame(layer.drop(columns=layer.geometry.name))
    names = {name: name for name in fields if len(name.encode()) <= _NAME_BYTES}
    long = [name for name in fields if name not in names]
    for name in long:
        names[name] = _short_name(name, names.values())
    if long:
        renamed = listing((f"{name!r} is {names[name]!r}" for name in long), 20)
        warn(f"{where}: names of fields end after 10 letters, so {renamed}. {_WAY_OUT}")
    return fields.apply(lambda cells: _fitted(cells, where)).rename(columns=names)


def _short_name(name: str, taken: Iterable[str]) -> str:
    lowered = {each.lower() for each in taken}
    endings = itertools.chain([""], (f"_{count}" for count in itertools.count(1)))
    names = (_cut(name, _NAME_BYTES - len(ending)) + ending for ending in endings)
    return next(each for each in names if each.lower() not in lowered)


def _fitted(cells: pd.Series, where: str) -> pd.Series:
    """The format has no times of day, and rounds long integers, so those become text."""
    kind = cells.dtype.kind
    if kind in "fb" or (kind in "iu" and not (cells.abs() >= _EXACT_DIGITS).any()):
        return cells
    # GDAL sizes a field without the spaces before its text, and would then cut that short.
    texts = [as_text(cell).strip(" ") for cell in cells.tolist()]
    short = [_cut(text, _TEXT_BYTES) for text in texts]
    if short != texts:
        warn(f"{where}: the text in {cells.name!r} is cut after {_TEXT_BYTES} bytes. {_WAY_OUT}")
    return pd.Series([text or None for text in short], cells.index, object)


def _cut(text: str, size: int) -> str:
    return text.encode()[:size].decode(errors="ignore").rstrip() if len(text) > size / 4 else text


def _of_one_kind(geometry: geopandas.GeoSeries, where: str) -> geopandas.GeoSeries:
    shapes = np.array(geometry.array, dtype=object)
    dimension = shapely.get_dimensions(shapes)
    mixed = (dimension == 2) & (geometry.geom_type == "GeometryCollection").to_numpy()
    shapes[mixed] = shapely.buffer(shapes[mixed], 0)  # its polygons alone
    if len(set(dimension.tolist()) - {-1}) > 1:
        width = np.hypot(*np.diff(geometry.total_bounds.reshape(2, 2), axis=0)[0])
        shapes[dimension < 2] = shapely.buffer(shapes[dimension < 2], width * 1e-5, quad_segs=1)
        warn(f"{where}: points among polygons are written as tiny polygons. {_WAY_OUT}")
    return geopandas.GeoSeries(shapes, geometry.index, crs=geometry.crs)
