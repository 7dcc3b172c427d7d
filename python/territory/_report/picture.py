"""The static map."""

from __future__ import annotations

from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PathCollection
from matplotlib.figure import Figure
from matplotlib.path import Path as Outline

from .._base.atomic import atomic
from .._model.judge import Evaluation
from .colours import territory_colours
from .scene import Scene, scene_of, short_name

_INCHES = (9, 9)
_MOST_NAMES = 60


def plot(plan: Evaluation, ax: Axes | None = None) -> Axes:
    if ax is None:
        from matplotlib import pyplot

        ax = pyplot.subplots(figsize=_INCHES)[1]
    problem, scene = plan.problem, scene_of(plan.problem)
    colours = territory_colours([plan.labels], problem.k, problem.neighbours, scene.points)
    low, high = scene.bounds()
    ax.set(xlim=(low[0], high[0]), ylim=(low[1], high[1]), aspect="equal")
    ax.set_axis_off()
    _draw_areas(ax, scene, np.array(colours)[plan.labels])
    bases = scene.points[problem.team.bases[problem.team.bases >= 0]]
    ax.scatter(
        bases[:, 0], bases[:, 1], marker="*", s=190, c="#1d2733", edgecolors="white", zorder=5
    )
    if problem.k <= _MOST_NAMES:
        anchors = scene.anchors(plan.labels, problem.k)
        for name, anchor, colour in zip(problem.team.names, anchors, colours, strict=True):
            if anchor >= 0:
                _write_name(ax, name, scene.points[anchor], colour)
    if scene.caption:
        ax.text(1, 0, scene.caption, transform=ax.transAxes, ha="right", va="top", fontsize=8)
    return ax


def save_picture(plan: Evaluation, path: Path) -> None:
    figure = Figure(figsize=_INCHES)  # not pyplot's, which would want a display
    plot(plan, figure.subplots())
    with atomic(path) as temporary:
        figure.savefig(temporary, format=path.suffix[1:].lower(), dpi=160, bbox_inches="tight")


def _draw_areas(ax: Axes, scene: Scene, colours: np.ndarray) -> None:
    if scene.roads is not None:
        layer = 2 if scene.rings else 0
        ax.plot(*scene.roads.T, color="#6b7685", alpha=0.45, linewidth=0.4, zorder=layer)
    if scene.rings:
        outlines = [
            Outline.make_compound_path(*(Outline(ring, closed=True) for ring in area))
            for area in scene.rings
        ]
        style = {"edgecolors": "white", "linewidths": 0.3 if len(outlines) < 3000 else 0}
        ax.add_collection(PathCollection(outlines, facecolors=colours, zorder=1, **style))
    else:
        n = len(scene.points)
        size = np.clip(45_000 / n, 1.5, 90)
        x, y = scene.points.T
        ax.scatter(x, y, c=colours, s=size, linewidths=0, rasterized=n > 20_000)


def _write_name(ax: Axes, name: str, place: np.ndarray, colour: str) -> None:
    ax.annotate(
        short_name(name),
        (place[0], place[1]),
        xytext=(0, 9),  # clear of a base's star
        textcoords="offset points",
        ha="center",
        fontsize=9,
        parse_math=False,
        usetex=False,
        bbox={"boxstyle": "round,pad=0.25", "facecolor": "white", "edgecolor": colour},
        zorder=6,
    )
