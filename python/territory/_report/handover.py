"""One printable page for each person, with their map and figures and nobody else's."""

from __future__ import annotations

import base64
import io
from collections.abc import Sequence
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure as Picture

from .._base.atomic import atomic
from .._base.wording import amount, trip
from .._io.handover import Owners
from .._model.judge import Evaluation
from .figures import Figure
from .picture import draw
from .scene import Scene, scene_of
from .scripts import ASSETS, styles, template

_INCHES = (7.2, 6.4)  # with the figures above it, one sheet of A4 or Letter


def write_pages(plan: Evaluation, owners: Owners, paths: Sequence[Path]) -> None:
    scene, page = scene_of(plan.problem, owners.areas), template(ASSETS / "handover.html")
    for territory, path in enumerate(paths):
        text = page.render(
            name=plan.problem.team.names[territory],
            region=None if plan.regions is None else plan.regions[territory],
            feasible=plan.feasible,
            figures=_figures(plan, owners, territory),
            map=_map(scene, plan, territory),
            workbook=path.with_suffix(".xlsx").name,
            style=styles(ASSETS / "page.css"),
        )
        with atomic(path) as temporary:
            temporary.write_text(text, encoding="utf-8", errors="replace")


def _figures(plan: Evaluation, owners: Owners, territory: int) -> list[Figure]:
    problem, rows = plan.problem, owners.rows_of(plan.problem.team.names[territory])
    places = f"at {plan.sizes[territory]:,} places" if owners.areas.rows else ""
    figures = [Figure("Accounts", f"{len(rows['accounts']):,}", places)]
    for m, name in enumerate(problem.areas.measure_names):
        off = f"{plan.deviations[territory, m]:+z.1%} from the target"
        if plan.weeks and m == 0:
            week = plan.weeks[territory]
            figures.append(Figure("Working week", f"{week.hours:,.1f} h", off))
            figures.append(Figure("Driving", f"{week.driving_hours:,.1f} h", "of that week"))
        else:
            figures.append(Figure(name, amount(plan.loads[territory, m]), off))
    figures.append(Figure("Mean trip", trip(plan.mean_trips[territory], problem.times.unit), ""))
    for title in ("gained", "lost") if owners.old is not None else ():
        figures.append(Figure(title.title(), f"{len(rows[title]):,}", _worth(owners, rows[title])))
    return figures


def _worth(owners: Owners, rows: np.ndarray) -> str:
    table = owners.areas.listed.table
    name = table.measure_names[0]
    return f"{name}: {amount(table.activity[rows, 0].sum())}" if name in table.frame else ""


def _map(scene: Scene, plan: Evaluation, territory: int) -> str:
    """As pixels, in which nothing outside the frame can hide."""
    picture, pixels = Picture(figsize=_INCHES), io.BytesIO()
    draw(picture.add_axes((0.005, 0.03, 0.99, 0.965)), scene, plan, only=territory)
    picture.savefig(pixels, format="png", dpi=150)
    return base64.b64encode(pixels.getvalue()).decode()
