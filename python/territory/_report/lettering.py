"""Words on the static map, each where it covers no other."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib import patheffects
from matplotlib.axes import Axes
from matplotlib.font_manager import FontProperties, findfont, get_font
from matplotlib.textpath import text_to_path

from .colours import THEME
from .scene import short_name

# Sizes are in points, and sides are directions from the place that is named.
_TAG, _TOWN, _DOT = 9.0, 7.0, 2.8
_LINE = 1.25  # of the font's size
_BESIDE = ((1, 0), (-1, 0), (0, 1), (0, -1))
_COMPASS = ((0, 1), (0, -1), (1, 0), (-1, 0), (1, 1), (-1, 1), (1, -1), (-1, -1))
_AROUND = ((0, 0), *((far * x, far * y) for far in (1, 2, 3) for x, y in _COMPASS))
_TOWN_GAP = 46  # so that a city's suburbs leave room for the country's towns
_PAPER_A_TOWN = 8500
_RING: dict[str, Any] = {"ms": _DOT, "mfc": "white", "mec": THEME["town"], "mew": 0.7, "zorder": 7}
_SMALL: dict[str, Any] = {"fontsize": _TOWN, "color": THEME["town"]}
_PLAIN: dict[str, Any] = {"ha": "center", "va": "center", "parse_math": False, "usetex": False}


class Lettering:
    """What is written first has the first choice."""

    def __init__(self, ax: Axes) -> None:
        self._ax, self._taken = ax, np.empty((0, 4))
        self._low, high = np.transpose([ax.get_xlim(), ax.get_ylim()])
        self._size = np.array(ax.bbox.size) * 72 / ax.figure.dpi
        self._scale = self._size / (high - self._low)

    def keep_clear(self, point: np.ndarray, width: float, height: float) -> None:
        middle, half = self._on_paper(point), np.array([width, height]) / 2
        self._taken = np.vstack([self._taken, [*(middle - half), *(middle + half)]])

    def tag(self, text: str, point: np.ndarray, colour: str, *, small: bool) -> None:
        box = {"boxstyle": "round,pad=0.3", "facecolor": "white", "edgecolor": colour, "lw": 1}
        font = _TOWN if small else _TAG
        size = _measure(text, FontProperties(size=font, weight="bold")) + font
        if (offset := self._claim(point, size, _AROUND, gap=3)) is not None:
            style = {"fontsize": font, "weight": "bold", "color": THEME["ink"], "bbox": box}
            self._write(text, point, offset, style)
            if offset.any():
                leader = np.c_[point, point + offset / self._scale]
                self._ax.plot(*leader, "-o", c=THEME["ink"], lw=0.6, ms=1.5, zorder=8)

    def towns(self, points: np.ndarray, names: np.ndarray) -> None:
        font, on_paper = FontProperties(size=_TOWN), self._on_paper(points)
        letters = get_font(findfont(font)).get_charmap()
        halo = [patheffects.withStroke(linewidth=2, foreground="white", alpha=0.85)]
        style = {**_SMALL, "path_effects": halo}
        waiting = np.flatnonzero(((on_paper > _TAG) & (on_paper < self._size - _TAG)).all(axis=1))
        for _ in range(int(self._size.prod() / _PAPER_A_TOWN)):
            if not len(waiting):
                return
            town = waiting[0]
            waiting = waiting[np.hypot(*(on_paper[waiting] - on_paper[town]).T) > _TOWN_GAP]
            name = short_name(names[town])
            if not all(ord(each) in letters for each in name):
                continue
            # A town under a tag or a base keeps its name, beside them.
            marked = self._is_free(on_paper[town] - _DOT / 2, on_paper[town] + _DOT / 2)
            size = _measure(name, font) + 2
            offset = self._claim(points[town], size, _BESIDE, gap=_DOT if marked else _TAG)
            if offset is not None:
                self._write(name, points[town], offset, style)
                self.keep_clear(points[town], _DOT, _DOT)
                if marked:
                    self._ax.plot(*points[town], "o", **_RING)

    def small_print(self, text: str, point: np.ndarray) -> None:
        """Just above the point."""
        self._write(text, point, np.array([0, _TOWN]), _SMALL)

    def key(self, text: str) -> None:
        """What the signs mean, in the upper left corner."""
        size = _measure(text, FontProperties(size=_TOWN)) + 2 * _TOWN
        corner = self._low + np.array([0, self._size[1]]) / self._scale
        box = {"boxstyle": "round,pad=0.4", "facecolor": "white", "linewidth": 0, "alpha": 0.8}
        if (offset := self._claim(corner, size, [(1, -1)], gap=1)) is not None:
            self._write(text, corner, offset, {**_SMALL, "bbox": box})

    def caption(self, text: str) -> None:
        """Small print, under the map."""
        style = {**_SMALL, "ha": "right", "va": "top"}
        self._ax.annotate(text, (1, 0), (0, -3), "axes fraction", "offset points", **style)

    def _claim(
        self, point: np.ndarray, size: np.ndarray, sides: Sequence[tuple[int, int]], gap: float
    ) -> np.ndarray | None:
        """The offset to the first side that is free and inside the frame, now taken."""
        for offset in np.array(sides) * (size / 2 + gap):
            low = self._on_paper(point) + offset - size / 2
            if self._is_free(low, low + size):
                self._taken = np.vstack([self._taken, [*low, *(low + size)]])
                return offset
        return None

    def _is_free(self, low: np.ndarray, high: np.ndarray) -> bool:
        clash = ((low < self._taken[:, 2:]) & (high > self._taken[:, :2])).all(axis=1).any()
        return bool(not clash and (low >= 0).all() and (high <= self._size).all())

    def _write(self, text: str, point: np.ndarray, offset: np.ndarray, style: Any) -> None:
        place, shift = tuple(point), tuple(offset)
        self._ax.annotate(
            text, place, shift, textcoords="offset points", zorder=9, **_PLAIN, **style
        )

    def _on_paper(self, points: np.ndarray) -> np.ndarray:
        return (points - self._low) * self._scale


def _measure(text: str, font: FontProperties) -> np.ndarray:
    width = text_to_path.get_text_width_height_descent(text, font, False)[0]
    return np.array([width, _LINE * font.get_size_in_points()])
