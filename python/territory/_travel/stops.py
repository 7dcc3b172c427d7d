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
