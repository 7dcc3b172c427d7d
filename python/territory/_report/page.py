"""The report: one HTML file that holds its own data, styles and scripts."""

from __future__ import annotations

from dataclasses import dataclass
from importlib.resources import files
from os import PathLike
from typing import TYPE_CHECKING, Any

import jinja2

from .._base.atomic import atomic
from .._io.output import check_output
from .data import script_data
from .scene import scene_of
from .tables import figures, move_table, territory_table
from .tiles import tile_source

if TYPE_CHECKING:
    from .._model.comparison import Comparison
    from .._model.plan import Plan

PAGE_SUFFIXES = (".html", ".htm")
_SCRIPTS = ("common.js", "map.js", "charts.js", "tables.js")
_MOST_VIOLATIONS = 20


@dataclass(frozen=True)
class Heading:
    title: str
    subtitle: str


def write_report(
    plan: Plan, path: str | PathLike[str], *, before: Any = None, tiles: bool | str = False
) -> None:
    write_page(plan, comparison_of(plan, before), path, tiles=tiles)


def comparison_of(plan: Plan, before: Any) -> Comparison | None:
    """With `before`, or else with the instance's current plan if it has one."""
    return plan.compare(before) if before is not None or plan.instance._today else None


def write_page(
    plan: Plan,
    comparison: Comparison | None,
    path: str | PathLike[str],
    *,
    tiles: bool | str = False,
    heading: Heading | None = None,
) -> None:
    instance = plan.instance
    path = check_output(path, instance._areas.inputs if instance._areas else (), PAGE_SUFFIXES)
    online = tile_source(tiles, instance.geographic)
    scene = scene_of(instance)
    data = script_data(plan, comparison, scene)
    data["tiles"] = online and online.template
    tables = [territory_table(plan, comparison.before if comparison else None, data["colours"])]
    if comparison:
        tables.append(move_table(comparison, data["colours"]))
    hidden = len(plan.violations) - _MOST_VIOLATIONS
    plotly = (files("plotly") / "package_data" / "plotly.min.js").read_text(encoding="utf-8")
    page = _template().render(
        heading=heading or _heading(plan),
        violations=plan.violations[:_MOST_VIOLATIONS] + [f"and {hidden:,} more"] * (hidden > 0),
        figures=figures(plan, comparison),
        caption=online.credit if online else scene.caption,
        tile_origin=online.origin if online else "",
        tables=tables,
        notes=[*(instance._areas.notes if instance._areas else ()), *instance._notes],
        data=data,
        style=_asset("page.css"),
        scripts=[plotly, *map(_asset, _SCRIPTS)],
    )
    with atomic(path) as temporary:
        temporary.write_text(page, encoding="utf-8", errors="replace")


def _heading(plan: Plan) -> Heading:
    instance = plan.instance
    facts = [f"Areas: {instance._areas.name}"] if instance._areas else []
    if instance._travel.description:
        facts.append(f"Travel: {instance._travel.description}")
    if plan.method:
        facts.append(f"Method: {plan.method}, {plan.seconds:,.1f} s")
    return Heading("Territory plan", " · ".join(facts))


def _template() -> jinja2.Template:
    environment = jinja2.Environment(
        autoescape=True, trim_blocks=True, lstrip_blocks=True, undefined=jinja2.StrictUndefined
    )
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "allow_nan": False}
    return environment.from_string(_asset("page.html"))


def _asset(name: str) -> str:
    return (files(__package__) / "assets" / name).read_text(encoding="utf-8")
