"""From any coordinate system to longitude and latitude."""

from __future__ import annotations

from typing import Any

import numpy as np
from pyproj import CRS, Transformer
from pyproj.exceptions import ProjError

from .._base.errors import InputError, warn

# National grids are routinely used some way beyond their official zone.
_MARGIN = 12.0


def known_system(crs: Any) -> CRS:
    try:
        return CRS.from_user_input(crs)
    except ProjError:
        raise InputError(
            f"Unknown coordinate system {crs!r}. Give its EPSG code, such as EPSG:25832."
        ) from None


def to_degrees(points: np.ndarray, crs: Any, name: str) -> np.ndarray:
    system = known_system(crs)
    if system.is_geographic and (np.abs(points) > (360, 90)).any():
        return points  # the check of degrees says what is wrong with them
    if system.is_projected and (np.abs(points) <= (180, 90)).all():
        raise InputError(
            f"{name}: the coordinates look like degrees, but {system.name} counts in "
            f"{system.axis_info[0].unit_name}s. If they are degrees, use --crs EPSG:4326."
        )
    try:
        transform = Transformer.from_crs(system, 4326, always_xy=True).transform
    except ProjError:
        raise InputError(
            f"{name}: {system.name} cannot be placed on the Earth. Name the true coordinate "
            "system (--crs), or remove it from the file."
        ) from None
    degrees, exchanged = (np.column_stack(transform(*p.T)) for p in (points, points[:, ::-1]))
    fits = _in_area_of_use(degrees, system)
    if not fits and _in_area_of_use(exchanged, system):
        raise InputError(
            f"{name}: the coordinates lie outside the region of {system.name}, but inside it with "
            "x and y swapped. Exchange them, or correct the coordinate system (--crs)."
        )
    if not np.isfinite(degrees).all():
        x, y = points[~np.isfinite(degrees).all(axis=1)][0]
        raise InputError(
            f"{name}: {x:.10g}, {y:.10g} is no place in {system.name}. "
            "Correct it, or the coordinate system (--crs)."
        )
    if not fits:
        warn(f"{name}: the coordinates lie far outside the region of {system.name}. Is it right?")
    return degrees


def _in_area_of_use(degrees: np.ndarray, system: CRS) -> bool:
    lon, lat = np.quantile(degrees, 0.5, axis=0, method="lower")
    if not np.isfinite([lon, lat]).all():
        return False
    if system.area_of_use is None:
        return True
    west, south, east, north = system.area_of_use.bounds
    span = east - west if east > west else east - west + 360
    within = (lon - west + _MARGIN) % 360 <= span + 2 * _MARGIN
    return bool(within and south - _MARGIN <= lat <= north + _MARGIN)
