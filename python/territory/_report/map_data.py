"""What the browser's map draws from: plain lists on the scene's sheet, ready for JSON.

Lines and rings come as [xs, ys], with None after each.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from .._model.judge import Evaluation
from .._model.labels import members_of
from .colours import THEME
from .scene import Scene, short_name
from .shapes import joined, label_point, paths_of, rings_of

_MOST_TOWNS, _MOST_AROUND = 2500, 500  # in the region, and around it


def map_data(scene: Scene) -> dict[str, Any]:
    """All that does not depend on a plan."""
    (x, y), (low, high) = _axes(scene, scene.points), scene.bounds()
    rings = [[_axes(scene, ring) for ring in area] for area in scene.rings or ()]
    return {
        "ids": scene.ids,
        "x": x,
        "y": y,
        "rings": rings or None,
        "roads": None if scene.roads is None else _axes(scene, scene.roads),
        "box": [low[0], high[0], low[1], high[1]],
        "spacing": scene.spacing,
        "backdrop": _backdrop(scene),
        "credit": scene.caption,
        "theme": THEME,
    }


def plan_data(scene: Scene, labels: np.ndarray, count: int) -> dict[str, Any]:
    return {"labels": labels.tolist(), **outline_data(scene, labels, range(count))}


def outline_data(scene: Scene, labels: np.ndarray, territories: Sequence[int]) -> dict[str, Any]:
    """For each of these territories its outline, and the place for its name."""
    members = members_of(labels, max([labels.max(), *territories]) + 1)
    outlines = [scene.outline(members[t]) for t in territories]
    return {
        "outlines": [_axes(scene, joined(rings_of(outline))) for outline in outlines],
        "tags": [_point(label_point(outline, scene.backdrop.land)) for outline in outlines],
    }


def team_data(scene: Scene, plan: Evaluation) -> dict[str, Any]:
    names, bases, weeks = plan.problem.team.names, scene.bases(plan), plan.weeks or ()
    tours = [_axes(scene, scene.tours(week, bases[t])) for t, week in enumerate(weeks)]
    hours = {
        "visits": [week.visit_hours for week in weeks],
        "driving": [week.driving_hours for week in weeks],
    }
    return {
        "names": names,
        "shortNames": [short_name(name) for name in names],
        "basePoints": [_point(base) for base in bases],
        "tours": tours or None,
        "week": hours if weeks else None,
    }


def _backdrop(scene: Scene) -> dict[str, Any]:
    def lines(paths: list[np.ndarray]) -> Any:
        return _axes(scene, joined(paths)) if paths else None

    backdrop, (low, high) = scene.backdrop, scene.bounds()
    inside = ((backdrop.town_points >= low) & (backdrop.town_points <= high)).all(axis=1)
    towns = np.union1d(np.flatnonzero(inside)[:_MOST_TOWNS], np.flatnonzero(~inside)[:_MOST_AROUND])
    x, y = _axes(scene, backdrop.town_points[towns])
    return {
        "land": None if backdrop.land is None else lines(rings_of(backdrop.land)),
        "borders": lines(paths_of(backdrop.borders)),
        "rivers": lines(paths_of(backdrop.rivers)),
        "towns": {
            "x": x,
            "y": y,
            "names": [short_name(each) for each in backdrop.town_names[towns]],
        },
    }


def _axes(scene: Scene, points: np.ndarray) -> list[list[float | None]]:
    rounded = points.round(scene.digits).T.tolist()
    return [[None if math.isnan(value) else value for value in axis] for axis in rounded]


def _point(point: np.ndarray | None) -> list[float] | None:
    return None if point is None else point.tolist()
