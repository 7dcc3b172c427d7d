"""The user's rows, kept so that results can be written beside them."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class AreaTable:
    name: str  # for messages: the file's name, or "the DataFrame"
    frame: pd.DataFrame  # the user's rows and columns, in order and unchanged, without geometry
    ids: tuple[str, ...]
    id_column: str | None  # None when rows are numbered
    activity: np.ndarray  # (n, m)
    measure_names: tuple[str, ...]
    coordinates: np.ndarray | None  # (n, 2): longitude and latitude if geographic, else x and y
    geographic: bool
    geometry: Any = None  # a GeoSeries in the file's own coordinate system, if it had one
    inputs: tuple[Path, ...] = ()  # every file that was read, so that none is overwritten
    notes: tuple[str, ...] = ()  # what was assumed, such as which columns were used
