"""Writing layers through GDAL."""

from __future__ import annotations

import shutil
import warnings
from collections.abc import Iterable, Mapping
from pathlib import Path

import geopandas
from pyogrio.errors import DataLayerError, DataSourceError

from .files import plain_folder


def write_gdal(layers: Mapping[str, geopandas.GeoDataFrame], path: Path, driver: str) -> None:
    """GDAL never sees `path`, of which it might get only a part. Side files follow to there."""
    with plain_folder() as folder, warnings.catch_warnings():
        warnings.filterwarnings("ignore", "'crs' was not provided")
        for name, layer in layers.items():
            options = _options(layer, driver)
            try:
                layer.to_file(
                    folder / f"plan{path.suffix.lower()}",
                    driver,
                    layer=name,
                    index=False,
                    layer_options=options,
                )
            except (DataLayerError, DataSourceError) as error:
                raise OSError(str(error)) from None
        for file in list(folder.iterdir()):
            own = file.suffix == path.suffix.lower()
            shutil.move(file, path if own else path.with_suffix(file.suffix))


def free_name(name: str, columns: Iterable[object]) -> str:
    taken = {str(column).lower() for column in columns}
    while name.lower() in taken:
        name += "_"
    return name


def _options(layer: geopandas.GeoDataFrame, driver: str) -> dict[str, str]:
    if driver == "GPKG":  # the format's own two columns must not take the place of the user's
        return {"FID": free_name("fid", layer), "GEOMETRY_NAME": free_name("geom", layer)}
    return {"AUTODETECT_JSON_STRINGS": "NO"} if driver == "GeoJSON" else {"RESIZE": "YES"}
