"""The report: one HTML file that holds its own data, styles and scripts."""

from __future__ import annotations

from dataclasses import dataclass
from importlib.resources import files
from os import PathLike

from .._base.atomic import atomic
from .._base.errors import warn
from .._io.area_table import AreaTable
from .._io.output import check_output
from .._model.comparison import Change
from .._model.judge import Result
from . import scripts
from .data import script_data
from .figures import figures
from .scene import scene_of
from .summary import bound_summary, notes_on, shown_violations
from .tables import head_count_table, move_table, shape_table, territory_table
from .tiles import SERVE_IT, tile_source
from .weeks import weeks_notes

PAGE_SUFFIXES = (".html", ".htm")
_MOST_VIOLATIONS = 20


@dataclass(frozen=True)
class Heading:
    title: str
    subtitle: str


def write_page(
    result: Result,
    table: AreaTable | None,
    change: Change | None,
    path: str | PathLike[str],
    *,
    tiles: bool | str = False,
    heading: Heading | None = None,
) -> None:
    plan, problem = result.evaluation, result.evaluation.problem
    path = check_output(path, table.inputs if table else (), PAGE_SUFFIXES)
    online = tile_source(tiles, problem.areas.geographic)
    scene = scene_of(problem, table)
    data = script_data(result, change, scene)
    data["tiles"] = online and online.template
    data["tilesNeedServer"] = bool(online and online.needs_web_server)
    if data["tilesNeedServer"]:
        warn(SERVE_IT)
    before = change.before if change else None
    tables = [territory_table(plan, before, data["colours"])]
    if result.head_counts:
        tables.append(head_count_table(result))
    if change:
        tables.append(move_table(change, data["colours"]))
    tables.append(shape_table(plan, before, data["colours"]))
    plotly = scripts.text_of(files("plotly") / "package_data" / "plotly.min.js")
    page = scripts.template(scripts.ASSETS / "page.html").render(
        heading=heading or _heading(result, table),
        violations=shown_violations(plan, _MOST_VIOLATIONS),
        figures=figures(plan, change),
        caption=online.credit if online else scene.caption,
        tile_origin=online.origin if online else "",
        tables=tables,
        notes=[
            *(table.notes if table else ()),
            *notes_on(problem),
            *filter(None, weeks_notes(plan)),
        ],
        data=data,
        style=scripts.styles(*scripts.MAP_STYLES, scripts.ASSETS / "page.css"),
        scripts=[scripts.leaflet(), plotly],
        imports=scripts.import_map(report=scripts.ASSETS),
    )
    with atomic(path) as temporary:
        temporary.write_text(page, encoding="utf-8", errors="replace")


def _heading(result: Result, table: AreaTable | None) -> Heading:
    facts = [f"Areas: {table.listed.table.name}"] if table else []
    if travel := result.evaluation.problem.times.description:
        facts.append(f"Travel: {travel}")
    if result.method:
        facts.append(f"Method: {result.method}, {result.seconds:,.1f} s")
    if result.lower_bound is not None:
        facts.append(bound_summary(result))
    return Heading("Territory plan", " · ".join(facts))
