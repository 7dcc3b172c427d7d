"""GeoJSON, in which lists and mixed types stay what they were: GDAL would make text of them."""

from __future__ import annotations

import datetime
import json
import math
from pathlib import Path
from typing import Any

import geopandas
import numpy as np
import shapely

from ..tables.cells import as_text


def write_geojson(name: str, layer: geopandas.GeoDataFrame, path: Path) -> None:
    layer = layer.to_crs(4326) if layer.crs else layer
    shapes = shapely.to_geojson(shapely.orient_polygons(layer.geometry.array))
    rows = layer.drop(columns=layer.geometry.name).astype(object).to_dict("records")
    features = ",\n".join(
        f'{{"type": "Feature", "properties": {json.dumps(_plain(row), ensure_ascii=False)}, '
        f'"geometry": {shape or "null"}}}'
        for row, shape in zip(rows, shapes, strict=True)
    )
    text = f'{{"type": "FeatureCollection", "name": "{name}", "features": [\n{features}\n]}}\n'
    path.write_text(text, encoding="utf-8", errors="replace")


def _plain(cell: Any) -> Any:
    if isinstance(cell, np.ndarray | np.generic):
        cell = cell.tolist()
    if isinstance(cell, dict):
        return {str(name): _plain(value) for name, value in cell.items()}
    if isinstance(cell, list):
        return list(map(_plain, cell))
    if isinstance(cell, str | int) or (isinstance(cell, float) and math.isfinite(cell)):
        return cell
    text = as_text(cell)
    return (text.replace(" ", "T") if isinstance(cell, datetime.date) else text) or None
