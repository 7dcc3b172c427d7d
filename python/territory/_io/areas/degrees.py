"""Checks that longitudes and latitudes are what they claim to be."""

from __future__ import annotations

from collections.abc import Callable, Iterable

import numpy as np

from ..._base.errors import InputError, warn

_ANTARCTIC, _ARCTIC = -60, 72
_FAR = 3.0  # degrees beyond which a stray point is more than the next town


def checked_degrees(
    points: np.ndarray, name: str, name_rows: Callable[[Iterable[int]], str], *, vouched: bool
) -> np.ndarray:
    """The points with longitudes within ±180. If `vouched`, what is merely unlikely passes."""
    lon, lat = points.T
    impossible = np.flatnonzero((np.abs(lat) > 90) | (lon < -180) | (lon > 360))
    if len(impossible):
        x, y = points[impossible[0]]
        found = f"{name}, {name_rows(impossible)}: longitude {x:.10g}, latitude {y:.10g}"
        if (np.abs(points[impossible]) <= (90, 180)).all():
            raise InputError(
                f"{found} is impossible. Latitude and longitude look swapped: exchange them."
            )
        if len(impossible) > len(points) / 2:
            raise InputError(
                f"{found} cannot be degrees; they look like metres or feet. Name their coordinate "
                "system, such as --crs EPSG:25832."
            )
        raise InputError(f"{found} is out of range for degrees. Is a decimal mark missing?")
    points = np.column_stack([np.where(lon > 180, lon - 360, lon), lat])
    if not vouched:
        _check_likely(points, name, name_rows)
    return points


def _check_likely(points: np.ndarray, name: str, name_rows: Callable[[Iterable[int]], str]) -> None:
    override = "If they are right, confirm it with --crs EPSG:4326."
    centre = np.median(points, axis=0)
    if (np.abs(points[:, 0]) <= 90).all():
        if centre[1] < _ANTARCTIC:
            raise InputError(
                f"{name}: latitudes around {centre[1]:.0f} lie in Antarctica. Latitude and "
                f"longitude look swapped: exchange them. {override}"
            )
        if centre[1] > _ARCTIC:
            warn(
                f"{name}: latitudes around {centre[1]:.0f} lie in the high Arctic. "
                "Are latitude and longitude swapped?"
            )
    if len(points) < 5:
        return
    distance = np.hypot(*(points - centre).T)
    reach = 4 * np.quantile(distance, 0.7, method="lower")
    far = distance > max(2 * reach, _FAR)
    if (zero := far & (points == 0).all(axis=1)).any():
        raise InputError(
            f"{name}, {name_rows(np.flatnonzero(zero))}: 0, 0 lies in the Atlantic, far from the "
            f"rest, and usually means that geocoding failed. Fill in the coordinates. {override}"
        )
    if (swapped := far & (np.hypot(*(points[:, ::-1] - centre).T) <= reach)).any():
        raise InputError(
            f"{name}, {name_rows(np.flatnonzero(swapped))}: far from the rest, but among them with "
            f"latitude and longitude swapped. Exchange the two. {override}"
        )
