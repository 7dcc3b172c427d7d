"""The layers of the static map, from the ground up."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely
from matplotlib.axes import Axes
from matplotlib.collections import PathCollection
from matplotlib.colors import to_rgba_array
from matplotlib.path import Path

from .._geo.sheet import Sheet
from .colours import THEME, TINT
from .lettering import Lettering
from .scene import Scene
from .shapes import joined, paths_of, rings_of

_COAST = "#9db8cc"
_MOST_SHARP_DOTS = 20_000  # more are drawn as pixels, also in SVG and PDF
_KM_A_DEGREE = 111.32


def ground(ax: Axes, scene: Scene) -> None:
    backdrop = scene.backdrop
    ax.set_facecolor(THEME["land"])
    # Cells know no coast. Under a veil of water they still show what belongs together.
    layer, veil = (2.1, 0.88) if scene.shapes is None else (0, 0)
    if backdrop.water is not None:
        water = [rings_of(backdrop.water)]
        _fill(ax, water, facecolors=THEME["water"], linewidths=0, zorder=0)
        colour = to_rgba_array(THEME["water"], veil)
        _fill(ax, water, facecolors=colour, edgecolors=_COAST, linewidths=0.4, zorder=layer + 0.1)
    ax.plot(*joined(paths_of(backdrop.rivers)).T, color=_COAST, linewidth=0.4, zorder=layer)
    ax.plot(*joined(paths_of(backdrop.borders)).T, color=THEME["border"], lw=0.5, zorder=layer)
    if scene.roads is not None:
        ax.plot(*scene.roads.T, color=THEME["road"], linewidth=0.35, zorder=3)


def territories(
    ax: Axes, scene: Scene, shown: Sequence[tuple[shapely.Geometry, np.ndarray, str]]
) -> None:
    """Each has an outline, areas and a colour."""
    if not shown:
        return
    outlines, members, colours = zip(*shown, strict=True)
    rings, areas = [rings_of(outline) for outline in outlines], np.concatenate(members)
    width = np.clip(6 / np.sqrt(len(shown)), 0.3, 1.4)
    _fill(ax, rings, facecolors=1 - TINT * (1 - to_rgba_array(colours)), linewidths=0, zorder=1)
    if scene.shapes is None:
        _fill(ax, rings, facecolors="none", edgecolors="white", linewidths=1.4 * width, zorder=2)
        dots = np.repeat(_darker(colours), [len(each) for each in members], axis=0)
        size, as_pixels = np.clip(7000 / len(areas), 0.15, 22), len(areas) > _MOST_SHARP_DOTS
        x, y = scene.points[areas].T
        ax.scatter(x, y, s=size, c=dots, lw=0, zorder=5, rasterized=as_pixels)
        return
    if scene.rings:
        own, hair = [scene.rings[area] for area in areas], np.clip(9 / len(areas) ** 0.5, 0.1, 0.6)
        _fill(ax, own, facecolors="none", edgecolors="white", linewidths=hair, zorder=1.5)
    _fill(ax, rings, facecolors="none", edgecolors=THEME["town"], linewidths=0.6 * width, zorder=4)


def tours(ax: Axes, lines: np.ndarray, colour: str) -> None:
    ax.plot(*lines.T, color=_darker([colour])[0], linewidth=0.7, zorder=4)


def bases(ax: Axes, points: Sequence[np.ndarray], size: float) -> None:
    x, y = np.reshape(points, (-1, 2)).T
    ax.plot(x, y, "*", ms=size, mfc=THEME["ink"], mec="white", mew=0.8, zorder=8)


def scale_bar(ax: Axes, sheet: Sheet, lettering: Lettering) -> None:
    """In the lower left corner, and true there. Planar coordinates have no known unit."""
    if not sheet.geographic:
        return
    low, high = np.transpose([ax.get_xlim(), ax.get_ylim()])
    start = low + 0.03 * (high - low).min()
    km_a_unit = _KM_A_DEGREE * np.cos(np.radians(sheet.coordinates(start[None])[0, 1]))
    room = km_a_unit * (high - low)[0] / 7
    km = max(step for step in np.array([1, 2, 5]) * 10 ** np.floor(np.log10(room)) if step <= room)
    end = start + np.array([km / km_a_unit, 0])
    ax.plot(*np.c_[start, end], "-|", color=THEME["town"], linewidth=0.9, ms=4, zorder=9)
    lettering.small_print(f"{km:,g} km", (start + end) / 2)
    lettering.keep_clear((start + end) / 2, 100, 26)


def _fill(ax: Axes, shapes: Sequence[Sequence[np.ndarray]], **style: Any) -> None:
    paths = [
        Path.make_compound_path(*(Path(ring, closed=True) for ring in rings)) for rings in shapes
    ]
    ax.add_collection(PathCollection(paths, joinstyle="round", **style), autolim=False)


def _darker(colours: Sequence[str]) -> np.ndarray:
    """Enough to stand out on their own tints, also yellow."""
    rgb = to_rgba_array(colours)[:, :3]
    return rgb * np.minimum(0.8, 0.45 / (rgb @ (0.3, 0.59, 0.11)))[:, None]
