"""The static map."""

from __future__ import annotations

from pathlib import Path

import numpy as np
import shapely
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from .._base.atomic import atomic
from .._io.area_table import AreaTable
from .._model.judge import Evaluation
from .._model.labels import members_of
from . import painting
from .colours import PALETTE, THEME, territory_colours
from .lettering import Lettering
from .scene import Scene, bounds_of, scene_of, short_name
from .shapes import label_point

_INCHES = 9.5  # the longer side
_FLATTEST = 0.6
_MOST_NAMES = 100
_MOST_IN_DETAIL = 30  # territories; more get small names, and neither hours nor tours
_BASE = 13  # points across


def plot(plan: Evaluation, table: AreaTable | None, ax: Axes | None = None) -> Axes:
    scene = scene_of(plan.problem, table)
    if ax is None:
        from matplotlib import pyplot

        ax = pyplot.subplots(figsize=_paper(scene))[1]
    draw(ax, scene, plan)
    return ax


def save_picture(plan: Evaluation, table: AreaTable | None, path: Path) -> None:
    scene = scene_of(plan.problem, table)
    figure = Figure(figsize=_paper(scene))  # not pyplot's, which would want a display
    draw(figure.add_axes((0, 0, 1, 1)), scene, plan)
    with atomic(path) as temporary:
        figure.savefig(temporary, format=path.suffix[1:].lower(), dpi=160, bbox_inches="tight")


def draw(ax: Axes, scene: Scene, plan: Evaluation, only: int | None = None) -> None:
    """The whole plan, or `only` one territory, with no trace of anybody else's areas."""
    problem = plan.problem
    members, bases = members_of(plan.labels, problem.k), scene.bases(plan)
    if only is None:
        shown = list(range(problem.k))
        colours = territory_colours([plan.labels], problem.k, problem.neighbours, scene.points)
    else:
        shown, colours = [only], [PALETTE[0]] * problem.k
    outlines = {t: scene.outline(members[t]) for t in shown if len(members[t])}
    based = {t: base for t in shown if (base := bases[t]) is not None}
    drawn = [*outlines.values(), *map(shapely.Point, based.values())]
    _frame(ax, *(bounds_of(drawn) if outlines else scene.bounds()))

    painting.ground(ax, scene)
    painting.territories(ax, scene, [(outlines[t], members[t], colours[t]) for t in outlines])
    few = len(shown) <= _MOST_IN_DETAIL
    star, key = _BASE if few else _BASE / 2, ["★ base"] if based else []
    painting.bases(ax, list(based.values()), star)
    if plan.weeks and few:
        key.append("— the day trips of a sample week")
        for t, base in based.items():
            painting.tours(ax, scene.tours(plan.weeks[t], base), colours[t])
    named = list(outlines) if only is None and len(shown) <= _MOST_NAMES else []
    if plan.weeks and named and few:
        key.append("h: hours a week, driving included")

    lettering = Lettering(ax)
    if key:
        lettering.key("     ".join(key))
    painting.scale_bar(ax, scene.sheet, lettering)
    for base in based.values():
        lettering.keep_clear(base, star, star)
    for t in sorted(named, key=lambda t: outlines[t].area):  # the small have least choice
        hours = f" · {plan.weeks[t].hours:,.1f} h" if plan.weeks and few else ""
        if (place := label_point(outlines[t], scene.backdrop.land)) is not None:
            tag = short_name(problem.team.names[t]) + hours
            lettering.tag(tag, place, colours[t], small=not few)
    lettering.towns(scene.backdrop.town_points, scene.backdrop.town_names)
    lettering.caption(scene.caption)


def _paper(scene: Scene) -> tuple[float, float]:
    low, high = scene.bounds()
    width, height = _INCHES * np.maximum((high - low) / (high - low).max(), _FLATTEST)
    return width, height


def _frame(ax: Axes, low: np.ndarray, high: np.ndarray) -> None:
    """Widens the view to fill the axes."""
    half = ax.bbox.size * ((high - low) / ax.bbox.size).max() / 2
    (left, bottom), (right, top) = (low + high) / 2 - half, (low + high) / 2 + half
    ax.set(xlim=(left, right), ylim=(bottom, top), aspect="equal", xticks=[], yticks=[])
    ax.spines[:].set(color=THEME["border"], linewidth=0.6)
