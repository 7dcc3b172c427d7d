"""A problem laid out on a flat sheet, for the page and the static map alike."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from scipy.spatial import KDTree

from .._model.labels import members_of
from .._model.problem import Problem
from .._travel.layout import places

_MOST_POLYGONS = 20_000  # past this they are smaller than a dot, and much slower to draw
_MOST_VERTICES = 300_000
_LONGEST_NAME = 22
_POLE = 85.0511  # where Web Mercator ends

Projection = Callable[[np.ndarray], np.ndarray]


@dataclass(frozen=True)
class Scene:
    points: np.ndarray  # (n, 2); Web Mercator in degrees if the problem is geographic
    rings: list[list[np.ndarray]] | None  # per area; holes run clockwise, the rest the other way
    roads: np.ndarray | None  # (p, 2), a NaN row after each line
    caption: str

    @cached_property
    def spacing(self) -> float:
        """The usual distance from a place to the next."""
        places = np.unique(self.points, axis=0)
        if len(places) < 2:
            return 0.001
        return float(np.median(KDTree(places).query(places, k=2)[0][:, 1]))

    def bounds(self) -> tuple[np.ndarray, np.ndarray]:
        """The lower left and upper right corners, with a margin."""
        drawn = np.vstack([self.points, *(ring for area in self.rings or () for ring in area)])
        low, high = drawn.min(axis=0), drawn.max(axis=0)
        margin = 0.04 * (high - low).max() or 0.01
        return low - margin, high + margin

    def anchors(self, labels: np.ndarray, count: int) -> np.ndarray:
        """For each territory the area to write its name on, or -1 if it has none."""
        anchors = np.full(count, -1)
        for territory, members in enumerate(members_of(labels, count)):
            if len(members):
                offsets = self.points[members] - np.median(self.points[members], axis=0)
                anchors[territory] = members[np.hypot(*offsets.T).argmin()]
        return anchors


def scene_of(problem: Problem) -> Scene:
    if problem.areas.coordinates is None:
        caption = "The areas have no coordinates. This sketch places them by their travel times."
        return Scene(places(problem.times, None, False)[:, :2], None, None, caption)
    project = _mercator(problem.areas.coordinates[:, 0]) if problem.areas.geographic else np.array
    roads = problem.times.road_lines()
    from_osm = roads is not None and re.search(r"\.(osm|pbf)\b", problem.times.description)
    return Scene(
        points=project(problem.areas.coordinates),
        rings=_rings(problem.areas.geometry, problem.areas.geographic, project),
        roads=None if roads is None or not len(roads) else project(roads),
        caption="Roads © OpenStreetMap contributors." if from_osm else "",
    )


def short_name(name: str) -> str:
    """One line that fits on a map."""
    name = " ".join("".join(each if each.isprintable() else " " for each in name).split())
    return name if len(name) <= _LONGEST_NAME else f"{name[: _LONGEST_NAME - 1]}…"


def _mercator(longitudes: np.ndarray) -> Projection:
    """Cuts the globe in the widest gap between the areas, so that Fiji or Alaska stay whole."""
    ordered = np.sort(longitudes)
    gaps = np.diff(ordered, prepend=ordered[-1] - 360)
    west = ordered[gaps.argmax()] - gaps.max() / 2

    def project(places: np.ndarray) -> np.ndarray:
        latitudes = np.radians(np.clip(places[:, 1], -_POLE, _POLE))
        return np.c_[(places[:, 0] - west) % 360 + west, np.degrees(np.arcsinh(np.tan(latitudes)))]

    return project


def _rings(geometry: Any, geographic: bool, project: Projection) -> list[list[np.ndarray]] | None:
    if geometry is None or len(geometry) > _MOST_POLYGONS:
        return None
    import shapely

    if geographic and geometry.crs is not None:
        geometry = geometry.to_crs(4326)
    shapes = shapely.transform(np.asarray(geometry), project)
    if (shapely.get_dimensions(shapes) < 2).any():
        return None
    # Detail finer than a fiftieth of an area's width is lost on any screen.
    tolerances = np.sqrt(shapely.area(shapes)) / 50
    for _ in range(4):
        shapes = shapely.simplify(shapes, tolerances)
        if shapely.get_num_coordinates(shapes).sum() <= _MOST_VERTICES:
            break
        tolerances *= 2
    parts, owners = shapely.get_parts(shapes, return_index=True)
    rings: list[list[np.ndarray]] = [[] for _ in shapes]
    for part, owner in zip(parts, owners, strict=True):
        for position, ring in enumerate(shapely.get_rings(part)):
            step = 1 if ring.is_ccw == (position == 0) else -1
            rings[owner].append(shapely.get_coordinates(ring)[::step])
    return rings
