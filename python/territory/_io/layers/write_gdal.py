"""Writing layers through GDAL."""

from __future__ import annotations

import datetime
import shutil
import warnings
from collections.abc import Mapping
from pathlib import Path

import geopandas
import pandas as pd
from pyogrio.errors import DataLayerError, DataSourceError

from ..tables.cells import as_text
from ..tables.names import free_name
from .files import plain_folder


def write_gdal(layers: Mapping[str, geopandas.GeoDataFrame], path: Path, driver: str) -> None:
    """GDAL never sees `path`, of which it might get only a part. Side files follow to there."""
    with plain_folder() as folder, warnings.catch_warnings():
        warnings.filterwarnings("ignore", "'crs' was not provided")
        for name, layer in layers.items():
            layer, options = _with_simple_types(layer), _options(layer, driver)
            dated = any(_holds_dates(cells) for _, cells in layer.items())
            file = folder / f"plan{path.suffix.lower()}"
            try:
                # Only through Arrow does a date stay a date.
                layer.to_file(
                    file, driver, layer=name, index=False, layer_options=options, use_arrow=dated
                )
            except (DataLayerError, DataSourceError) as error:
                raise OSError(str(error)) from None
        for file in list(folder.iterdir()):
            own = file.suffix == path.suffix.lower()
            shutil.move(file, path if own else path.with_suffix(file.suffix))


def _with_simple_types(layer: geopandas.GeoDataFrame) -> geopandas.GeoDataFrame:
    layer = layer.copy()
    for name, cells in layer.drop(columns=layer.geometry.name).items():
        if cells.dtype.kind not in "iufbM" and not _holds_dates(cells):
            texts = [c if isinstance(c, str) else as_text(c) or None for c in cells.tolist()]
            layer[name] = pd.Series(texts, layer.index, object)
    return layer


def _holds_dates(cells: pd.Series) -> bool:
    return cells.dtype == object and set(map(type, cells.dropna())) == {datetime.date}


def _options(layer: geopandas.GeoDataFrame, driver: str) -> dict[str, str]:
    if driver == "GPKG":  # the format's own two columns must not take the place of the user's
        return {"FID": free_name("fid", layer), "GEOMETRY_NAME": free_name("geom", layer)}
    return {"RESIZE": "YES"}
