"""GeoPackages, shapefiles, file geodatabases and FlatGeobuf, through GDAL."""

from __future__ import annotations

import struct
from pathlib import Path
from typing import Any

import geopandas
import numpy as np
import pandas as pd
import pyogrio

from ..._base.errors import InputError, listing
from ..choice import Choice
from ..tables.text import byte_encoding
from .files import plain_path, sidecars

# Code pages that a .dbf claims by default, whatever it holds.
_UNSPECIFIC = (0, 0x57)


def read_gdal(path: Path, choice: Choice, encoding: str | None) -> pd.DataFrame:
    parts = {part.suffix.lower(): part for part in sidecars(path)}
    if path.suffix.lower() == ".shp" and (lacking := sorted({".shx", ".dbf"} - set(parts))):
        needed = listing(path.stem + part for part in lacking)
        raise InputError(f"{path.name} needs {needed} in the same folder.")
    _check_binary(path)
    if path.suffix.lower() not in (".shp", ".dbf"):
        encoding = None  # the other formats are UTF-8 by definition
    elif ".cpg" not in parts:
        encoding = _dbf_encoding(parts[".dbf"], encoding)
    with plain_path(path) as source:
        layer = _layer(path.name, pyogrio.list_layers(source), choice)
        options = {"layer": layer, "encoding": encoding}
        frame = geopandas.read_file(source, fid_as_index=True, on_invalid="fix", **options)
        about = pyogrio.read_info(source, **options)
        _restore_types(frame, about, source, options)
    # A GeoPackage's primary key is a column to its user, unless it is the automatic one.
    if about["fid_column"] not in ("", "fid", *frame.columns):
        frame.insert(0, about["fid_column"], np.asarray(frame.index))
    return frame.reset_index(drop=True)


def _check_binary(path: Path) -> None:
    """GDAL goes by content, and would follow a text that describes a layer in some other file."""
    if path.is_file():
        with path.open("rb") as file:
            if b"\0" not in file.read(16):
                raise InputError(
                    f"Cannot read {path.name}: it is no {path.suffix} file. Export it again."
                )


def _dbf_encoding(path: Path, encoding: str | None) -> str | None:
    """Without a .cpg file GDAL assumes Latin-1, but most such files now hold UTF-8."""
    data = path.read_bytes()
    if len(data) < 32:
        return encoding
    records = data[struct.unpack_from("<H", data, 8)[0] :]
    if records.isascii() or data[29] not in _UNSPECIFIC:
        return encoding
    return byte_encoding(records, path.name, encoding)


def _layer(name: str, layers: Any, choice: Choice) -> str:
    names = [str(layer) for layer, _ in layers]
    if choice.name is not None:
        return names[choice.named(name, "layer", names)]
    if not names:
        raise InputError(f"{name} has no layers.")
    about = {
        str(layer): f"{layer} {kind or ''}"
        for layer, kind in layers
        if kind or any(word in layer.lower() for word in choice.prefer)
    }
    about = about or dict(zip(names, names, strict=True))
    return list(about)[choice.among(name, "layers", list(about), list(about.values()))]


def _restore_types(frame: pd.DataFrame, about: Any, source: str, options: dict[str, Any]) -> None:
    """One empty cell makes floats of a field of integers or truth values, and rounds long ones."""
    declared = dict(zip(about["fields"], about["dtypes"], strict=True))
    whole = [name for name, kind in declared.items() if kind.startswith(("int", "bool"))]
    if spoilt := [name for name in whole if frame[name].dtype.kind == "f"]:
        _, exact = pyogrio.read_arrow(source, columns=spoilt, read_geometry=False, **options)
        for name in spoilt:
            frame[name] = pd.Series(exact[name].to_pylist(), frame.index, object)
    for name in (name for name, kind in declared.items() if kind == "datetime64[D]"):
        if frame[name].dtype.kind == "M":
            frame[name] = frame[name].dt.date
