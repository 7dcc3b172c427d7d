"""The user's rows, kept so that results can be written beside them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from .._base.errors import InputError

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
    lines: Sequence[int] = ()  # the file's number for each row, if it is known
    rows: Rows | None = None  # where the areas are places at which the user's rows were summed
    current: Sequence[str] = ()  # each listed row's territory today, which a place's may outvote

    def on_the_globe(self, user: str) -> np.ndarray:
        """The longitudes and latitudes, which `user` needs."""
        needs = f"{user} needs longitude and latitude, but {self.name} has"
        if self.coordinates is None:
            raise InputError(f"{needs} no coordinates. {self.way_to_coordinates}")
        if not self.geographic:
            raise InputError(
                f"{needs} planar coordinates. Name their system with --crs, such as EPSG:4326."
            )
        return self.coordinates

    @property
    def way_to_coordinates(self) -> str:
        if self.rows:
            return "Name their columns with --x and --y, or call one that holds both 'lat/long'."
        return (
            "If it has postcodes, join it to a list of them: --places FILE --on COLUMN. Such lists "
            "are free at download.geonames.org/export/zip and, as the Gazetteer, at census.gov. "
            "Or name the coordinate columns with --x and --y."
        )

    @property
    def listed(self) -> Rows:
        """The rows that the user listed, be they the areas themselves or rows at places."""
        return self.rows or Rows(self, np.arange(len(self.ids)), self)


@dataclass(frozen=True)
class Rows:
    table: AreaTable  # each row as if it were an area, though ids may repeat
    area: np.ndarray  # each row's position among the areas, or -1 if it matches no place
    places: AreaTable  # all places, also those that were left out for lack of rows
    on: tuple[str, ...] = ()  # the columns that name a row's place, if its coordinates do not

    def of_areas(self, values: Any, nothing: Any = -1) -> np.ndarray:
        """For each row its area's value."""
        return np.where(self.area < 0, nothing, np.asarray(values)[self.area])
