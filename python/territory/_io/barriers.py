"""What no territory may reach across: lines or shapes on the map, or pairs of areas."""

from __future__ import annotations

from typing import Any

import numpy as np

from .._base.errors import InputError
from .area_table import AreaTable
from .pairs import read_pairs
from .tables.read import read_beside


def read_barriers(source: Any, areas: AreaTable) -> np.ndarray:
    """Shapely geometries in the areas' coordinates, or else (e, 2) positions."""
    table = read_beside(source, areas, header=False)
    if table.geometry is None:
        return read_pairs(source, areas)
    shapes = table.geometry[~(table.geometry.isna() | table.geometry.is_empty)]
    if not len(shapes) or shapes.geom_type.str.endswith("Point").any():
        raise InputError(f"{table.name} must hold lines or polygons to be barriers, and no points.")
    if areas.geographic and shapes.crs is not None:
        return shapes.to_crs(4326).to_numpy()
    if areas.geographic and (np.abs(shapes.total_bounds) > 360).any():
        raise InputError(
            f"{table.name} names no coordinate system, and is not in degrees. Save it with one."
        )
    return shapes.to_numpy()
