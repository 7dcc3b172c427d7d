"""A problem laid out on a flat sheet, for the page and the static map alike."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from scipy.spatial import KDTree

from .._geo.outlines import Outlines, polygonal
from .._geo.sheet import Sheet
from .._io.area_table import AreaTable
from .._model.areas import Areas
from .._model.bases import is_place
from .._model.hours.week import Week
from .._model.judge import Evaluation
from .._model.problem import Problem
from .._travel.day_trips import BASE
from .._travel.layout import places
from .backdrop import Backdrop, backdrop_of
from .shapes import area_rings, joined, without_slivers

_LONGEST_NAME = 22
_MARGIN = 0.04  # of the map's longer side


@dataclass(frozen=True, eq=False)
class Scene:
    ids: tuple[str, ...]
    sheet: Sheet
    points: np.ndarray  # (n, 2), on the sheet like all that follows
    shapes: np.ndarray | None  # the areas' own, if they are drawn as polygons
    roads: np.ndarray | None  # (p, 2), a NaN row after each line
    note: str
    table: AreaTable | None

    @cached_property
    def spacing(self) -> float:
        """The usual distance from a place to the next."""
        places = np.unique(self.points, axis=0)
        if len(places) < 2:
            return 0.001
        return float(np.median(KDTree(places).query(places, k=2)[0][:, 1]))

    @cached_property
    def digits(self) -> int:
        """The decimals of a coordinate that can be seen."""
        low, high = self.bounds()
        return int(np.ceil(-np.log10(min((high - low).max() / 50_000, self.spacing / 30))))

    @cached_property
    def rings(self) -> list[list[np.ndarray]] | None:
        """Per area; holes run clockwise, the rest the other way."""
        return None if self.shapes is None else area_rings(self.shapes, self.spacing)

    @cached_property
    def backdrop(self) -> Backdrop:
        low, high = self.bounds()
        return backdrop_of(self.sheet, self.points, (*low, *high), self.table)

    @property
    def caption(self) -> str:
        return " ".join([self.note, *self.backdrop.credits]).strip()

    def bounds(self) -> tuple[np.ndarray, np.ndarray]:
        return bounds_of([self._outlines.extent])

    def outline(self, areas: np.ndarray) -> shapely.Geometry:
        shape = self._outlines.of(areas)
        return shape if self._outlines.are_cells(areas) else without_slivers(shape, self.spacing)

    def bases(self, plan: Evaluation) -> list[np.ndarray | None]:
        """Each territory's, at its true place."""
        team = plan.problem.team
        areas = [week.base for week in plan.weeks] if plan.weeks else team.bases.tolist()
        points = [self.points[area] if area >= 0 else None for area in areas]
        for territory, member in enumerate(team.members):
            if is_place(member):
                points[territory] = self.sheet.points(np.array([member.base], float))[0]
        return points

    def tours(self, week: Week, base: np.ndarray | None) -> np.ndarray:
        """The day trips of a sample week as one line from stop to stop, and a NaN row after it."""
        path = week.typical_path
        if base is None or len(path) < 2:
            return joined([])
        return joined([np.where(path[:, None] == BASE, base, self.points[path])])

    @cached_property
    def _outlines(self) -> Outlines:
        return Outlines(self.points, self.shapes)


def scene_of(problem: Problem, table: AreaTable | None = None) -> Scene:
    """The table may name towns."""
    areas = problem.areas
    if areas.coordinates is None:
        note = "The areas have no coordinates. This sketch places them by their travel times."
        sketch = places(problem.times, None, False)[:, :2]
        return Scene(areas.ids, Sheet(None), sketch, None, None, note, None)
    sheet, roads = Sheet.around(areas.coordinates, areas.geographic), problem.times.road_lines()
    from_osm = roads is not None and re.search(r"\.(osm|pbf)\b", problem.times.description)
    return Scene(
        ids=areas.ids,
        sheet=sheet,
        points=sheet.points(areas.coordinates),
        shapes=_shapes(areas, sheet),
        roads=None if roads is None or not len(roads) else sheet.points(roads),
        note="Roads © OpenStreetMap contributors." if from_osm else "",
        table=table,
    )


def bounds_of(shapes: list[shapely.Geometry]) -> tuple[np.ndarray, np.ndarray]:
    """The lower left and upper right corners, with a margin."""
    low, high = shapely.total_bounds(shapes).reshape(2, 2)
    margin = _MARGIN * (high - low).max()
    return low - margin, high + margin


def short_name(name: str) -> str:
    """One line that fits on a map."""
    name = " ".join("".join(each if each.isprintable() else " " for each in name).split())
    return name if len(name) <= _LONGEST_NAME else f"{name[: _LONGEST_NAME - 1]}…"


def _shapes(areas: Areas, sheet: Sheet) -> np.ndarray | None:
    geometry = areas.geometry
    if not polygonal(geometry, len(areas.ids)).any():
        return None
    if areas.geographic and geometry.crs is not None:
        geometry = geometry.to_crs(4326)
    shapes = shapely.transform(np.asarray(geometry), sheet.points)
    # Parts that touched may overlap by a hair in another projection.
    broken = ~shapely.is_valid(shapes)
    shapes[broken] = shapely.make_valid(shapes[broken], method="structure")
    return shapes
