"""What a source of times needs to know of the areas."""

from __future__ import annotations

from typing import Protocol

import numpy as np


class Stops(Protocol):
    @property
    def ids(self) -> tuple[str, ...]: ...

    @property
    def coordinates(self) -> np.ndarray | None: ...

    @property
    def geographic(self) -> bool: ...


def place_names(coordinates: np.ndarray) -> list[str]:
    """What messages call places that have no id."""
    return [f"the place at {x:.7g}, {y:.7g}" for x, y in coordinates.tolist()]
