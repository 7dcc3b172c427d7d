"""A GIS layer or Parquet file as a frame."""

from __future__ import annotations

import warnings
from pathlib import Path

import pandas as pd

from ..._base.errors import InputError
from ..._base.memory import ensure_fits
from ..choice import Choice
from .files import JSON, PARQUET, sidecars

_MEMORY_PER_BYTE = 6


def read_layer(path: Path, choice: Choice, encoding: str | None) -> pd.DataFrame:
    """A GeoDataFrame, or a DataFrame if the file holds no geometry."""
    from pyogrio.errors import DataLayerError, DataSourceError
    from shapely.errors import ShapelyError

    size = sum(part.stat().st_size for part in sidecars(path))
    ensure_fits(size * _MEMORY_PER_BYTE, f"Reading {path.name}")
    try:
        with warnings.catch_warnings():
            # GDAL remarks on unclosed rings, repeated ids and heights, which we deal with.
            warnings.simplefilter("ignore", RuntimeWarning)
            warnings.filterwarnings("ignore", "Measured")
            frame = _read(path, choice, encoding)
    except InputError:
        raise
    except UnicodeDecodeError:
        named = path.suffix.lower() in (".shp", ".dbf")
        way = "Name its encoding (--encoding)" if named else "Export it again"
        raise InputError(f"{path.name} is not UTF-8. {way}.") from None
    except (DataSourceError, DataLayerError, ShapelyError, ValueError, LookupError, OSError) as e:
        reason = str(e).split("; ")[0].rstrip(".")
        raise InputError(f"Cannot read {path.name}: {reason}. Export it again.") from None
    for name in frame.select_dtypes("float32"):  # or 0.1 would come out as 0.10000000149
        frame[name] = frame[name].to_numpy("float32").astype(str).astype(float)
    return frame


def _read(path: Path, choice: Choice, encoding: str | None) -> pd.DataFrame:
    from .gdal import read_gdal
    from .geojson import read_geojson
    from .kml import read_kml

    suffix = path.suffix.lower()
    if suffix in PARQUET:
        return _read_parquet(path)
    if suffix in JSON:
        return read_geojson(path, encoding)
    return (read_kml if suffix == ".kml" else read_gdal)(path, choice, encoding)


def _read_parquet(path: Path) -> pd.DataFrame:
    import geopandas
    import pyarrow.parquet

    about = pyarrow.parquet.read_metadata(path)
    unpacked = sum(about.row_group(at).total_byte_size for at in range(about.num_row_groups))
    size = max(unpacked, about.num_rows * about.num_columns * 8)
    ensure_fits(size * _MEMORY_PER_BYTE, f"Reading {path.name}")
    exact = {"integer_object_nulls": True}  # floats would round long integers
    if b"geo" in (about.metadata or {}):
        return geopandas.read_parquet(path, to_pandas_kwargs=exact)
    return pyarrow.parquet.read_table(path).to_pandas(**exact)
