"""GeoJSON, with the properties as they were written."""

from __future__ import annotations

import io
import json
from pathlib import Path

import geopandas
import pandas as pd

from ..._base.errors import InputError
from ..tables.names import free_name, key
from ..tables.text import decode, read_bytes


def read_geojson(path: Path, encoding: str | None) -> pd.DataFrame:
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
    name = free_name("geometry", frame)
    return geopandas.GeoDataFrame(frame.assign(**{name: shapes}), geometry=name)
