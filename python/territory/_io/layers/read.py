"""GIS layers and Parquet files, through GeoPandas."""

from __future__ import annotations

import io
import json
import warnings
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from ..._base.errors import InputError, listing
from ..._base.memory import ensure_fits
from ..tables.names import key
from ..tables.text import decode, read_bytes

_JSON = (".geojson", ".json")
_PARQUET = (".parquet", ".geoparquet", ".pq")
LAYER_SUFFIXES = (*_JSON, *_PARQUET, ".gpkg", ".shp", ".zip", ".fgb")
AREAS_LAYER, OUTLINES_LAYER = "areas", "territories"
_SHAPEFILE_PARTS = (".shp", ".shx", ".dbf", ".prj", ".cpg")
_MEMORY_PER_BYTE = 6


def sidecars(path: Path) -> tuple[Path, ...]:
    """The file and, for a shapefile, the other files that belong to it."""
    if path.suffix.lower() != ".shp":
        return (path.absolute(),)
    parts = (path.with_suffix(s) for part in _SHAPEFILE_PARTS for s in (part, part.upper()))
    return tuple(part.absolute() for part in parts if part.exists())


def read_layer(path: Path, layer: str | None, encoding: str | None) -> pd.DataFrame:
    """A GeoDataFrame, or a DataFrame if the file holds no geometry."""
    from pyogrio.errors import DataLayerError, DataSourceError
    from shapely.errors import ShapelyError

    size = sum(part.stat().st_size for part in sidecars(path))
    ensure_fits(size * _MEMORY_PER_BYTE, f"Reading {path.name}")
    suffix = path.suffix.lower()
    try:
        with warnings.catch_warnings():
            # GDAL remarks on unclosed rings and repeated feature ids, which we deal with.
            warnings.simplefilter("ignore", RuntimeWarning)
            if suffix in _PARQUET:
                return _read_parquet(path)
            return _read_json(path, encoding) if suffix in _JSON else _read(path, layer, encoding)
    except InputError:
        raise
    except UnicodeDecodeError:
        raise InputError(f"{path.name} is not UTF-8. Name its encoding (--encoding).") from None
    except (DataSourceError, DataLayerError, ShapelyError, ValueError, LookupError, OSError) as e:
        reason = str(e).split(";")[0].rstrip(".")
        raise InputError(f"Cannot read {path.name}: {reason}. Export it again.") from None


def _read_parquet(path: Path) -> pd.DataFrame:
    import geopandas
    import pyarrow.parquet

    about = pyarrow.parquet.read_metadata(path)
    unpacked = sum(about.row_group(at).total_byte_size for at in range(about.num_row_groups))
    size = max(unpacked, about.num_rows * about.num_columns * 8)
    ensure_fits(size * _MEMORY_PER_BYTE, f"Reading {path.name}")
    spatial = b"geo" in (about.metadata or {})
    return geopandas.read_parquet(path) if spatial else pd.read_parquet(path)


def _read_json(path: Path, encoding: str | None) -> pd.DataFrame:
    import geopandas

    text, _ = decode(read_bytes(path), path.name, encoding)
    try:
        content = json.loads(text)
    except (json.JSONDecodeError, RecursionError) as error:
        raise InputError(f"{path.name} is not valid JSON: {error}. Export it again.") from None
    features = content.get("features") if isinstance(content, dict) else None
    if not isinstance(features, list) or not all(isinstance(f, dict) for f in features):
        raise InputError(f"{path.name} is not a GeoJSON FeatureCollection. Export it as one.")
    if not features:
        return pd.DataFrame()
    shapes = geopandas.read_file(
        io.BytesIO(text.lstrip().encode()), columns=[], on_invalid="fix"
    ).geometry
    if len(shapes) != len(features):
        raise InputError(f'{path.name}: not every entry of "features" has "type": "Feature".')
    # GDAL would recast the properties: dates reformatted, long ids rounded, mixed types lost.
    properties = [feature.get("properties") or {} for feature in features]
    if not all(isinstance(each, dict) for each in properties):
        raise InputError(f'{path.name}: every feature\'s "properties" must be an object.')
    frame = pd.DataFrame(properties, index=shapes.index, dtype=object)
    if all("id" in feature for feature in features) and "id" not in map(key, frame.columns):
        frame.insert(0, "id", pd.Series([feature["id"] for feature in features], dtype=object))
    free_name = "_" * ("geometry" in frame) + "geometry"
    return geopandas.GeoDataFrame(frame.assign(**{free_name: shapes}), geometry=free_name)


def _read(path: Path, layer: str | None, encoding: str | None) -> pd.DataFrame:
    import geopandas
    import pyogrio

    if path.suffix.lower() == ".shp":
        present = {part.suffix.lower() for part in sidecars(path)}
        if lacking := [path.stem + part for part in (".shx", ".dbf") if part not in present]:
            raise InputError(f"{path.name} needs {listing(lacking)} in the same folder.")
    if path.suffix.lower() not in (".shp", ".zip"):
        encoding = None  # the other formats are UTF-8 by definition
    source = str(path.absolute())
    layer = _choose_layer(path, pyogrio.list_layers(source), layer)
    frame = geopandas.read_file(
        source, layer=layer, encoding=encoding, fid_as_index=True, on_invalid="fix"
    )
    # A GeoPackage's primary key is a column to its user, unless it is the automatic one.
    primary = pyogrio.read_info(source, layer=layer)["fid_column"]
    if primary not in ("", "fid", *frame.columns):
        frame.insert(0, primary, np.asarray(frame.index))
    return frame.reset_index(drop=True)


def _choose_layer(path: Path, layers: Any, wanted: str | None) -> str:
    names = [str(name) for name, _ in layers]
    if wanted is not None:
        if found := [n for n in names if n == wanted] or [
            n for n in names if key(n) == key(wanted)
        ]:
            return found[0]
        raise InputError(f"{path.name} has no layer {wanted!r}. It has {listing(names, 20)}.")
    spatial = [str(name) for name, kind in layers if kind] or names
    if sorted(spatial) == [AREAS_LAYER, OUTLINES_LAYER]:
        return AREAS_LAYER
    if len(spatial) != 1:
        raise InputError(f"{path.name} has the layers {listing(spatial, 20)}. Name one (--layer).")
    return spatial[0]
