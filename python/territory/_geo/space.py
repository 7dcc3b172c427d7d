"""Points in a space where plain Euclidean distance is right, anywhere on the globe."""

from __future__ import annotations

import numpy as np

_EARTH_METRES = 6_371_008.8


def cartesian(coordinates: np.ndarray, *, geographic: bool) -> np.ndarray:
    """Metres from the Earth's centre for longitude and latitude; planar points as they are."""
    if not geographic:
        return np.asarray(coordinates, dtype=float)
    longitude, latitude = np.radians(coordinates).T
    ring = np.cos(latitude)
    return _EARTH_METRES * np.column_stack(
        [ring * np.cos(longitude), ring * np.sin(longitude), np.sin(latitude)]
    )
