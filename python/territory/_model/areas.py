"""The basic areas: postcodes, customers or tracts."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from .._geo.space import cartesian
from . import arrays

if TYPE_CHECKING:
    from .._geo.shapes import Shapes


@dataclass(frozen=True, eq=False)
class Areas:
    ids: tuple[str, ...]
    measures: np.ndarray  # (n, m): the activity
    measure_names: tuple[str, ...]
    coordinates: np.ndarray | None  # (n, 2): longitude and latitude if geographic, else x and y
    geographic: bool
    geometry: Any = None  # a GeoSeries in its own coordinate system

    @classmethod
    def of(
        cls,
        activity: Any,
        ids: Any = None,
        coordinates: Any = None,
        geographic: bool = False,
        measure_names: Sequence[str] | None = None,
        geometry: Any = None,
    ) -> Areas:
        """Checks and copies the user's arrays."""
        measures = arrays.activity_array(activity)
        n, m = measures.shape
        ids = arrays.area_ids(ids, n)
        usual = ["activity"] if m == 1 else [f"activity_{at + 1}" for at in range(m)]
        names = tuple(map(str, measure_names or getattr(activity, "columns", usual)))
        arrays.check_measures(measures, names, ids)
        measures.flags.writeable = False
        if coordinates is not None:
            coordinates = arrays.coordinate_array(coordinates, geographic, ids)
            coordinates.flags.writeable = False
        return cls(ids, measures, names, coordinates, bool(geographic), geometry)

    @property
    def activity(self) -> np.ndarray:
        """The first measure: the one that weights and the move budget count."""
        return self.measures[:, 0]

    @cached_property
    def points(self) -> np.ndarray | None:
        """In a space where Euclidean distance is right."""
        if self.coordinates is None:
            return None
        return cartesian(self.coordinates, geographic=self.geographic)

    @cached_property
    def shapes(self) -> Shapes | None:
        """None unless the areas are polygons with borders between them."""
        if self.geometry is None:
            return None
        from .._geo.shapes import Shapes

        return Shapes.of(self.geometry)

    def select(self, areas: np.ndarray) -> Areas:
        """Without their geometry, which no search needs."""
        return replace(
            self,
            ids=tuple(self.ids[at] for at in areas.tolist()),
            measures=self.measures[areas],
            coordinates=None if self.coordinates is None else self.coordinates[areas],
            geometry=None,
        )
