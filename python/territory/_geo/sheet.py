"""The flat sheet on which maps are drawn."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

_POLE = 85.0511  # where Web Mercator ends


@dataclass(frozen=True)
class Sheet:
    """Web Mercator in degrees, which keeps shapes. Planar coordinates stay as they are."""

    west: float | None  # the longitude at which the globe is cut open; None for a plane

    @classmethod
    def around(cls, coordinates: np.ndarray, geographic: bool) -> Sheet:
        """Cuts the globe in the widest gap between the places, so that Fiji stays whole."""
        if not geographic:
            return cls(None)
        ordered = np.sort(coordinates[:, 0])
        gaps = np.diff(ordered, prepend=ordered[-1] - 360)
        return cls(float(ordered[gaps.argmax()] - gaps.max() / 2))

    @property
    def geographic(self) -> bool:
        return self.west is not None

    def points(self, coordinates: np.ndarray) -> np.ndarray:
        if self.west is None:
            return np.array(coordinates, float)
        longitudes, latitudes = np.transpose(coordinates)
        turns = np.floor((longitudes - self.west) / 360)
        return np.c_[longitudes - 360 * turns, northing(latitudes)]

    def coordinates(self, points: np.ndarray) -> np.ndarray:
        """Back again. A shape across the date line keeps longitudes beyond 180, and stays whole."""
        if self.west is None:
            return points
        return np.c_[points[:, 0], np.degrees(np.arctan(np.sinh(np.radians(points[:, 1]))))]


def northing(latitudes: np.ndarray) -> np.ndarray:
    return np.degrees(np.arcsinh(np.tan(np.radians(np.clip(latitudes, -_POLE, _POLE)))))
