"""From the user's files to an instance: the one place where readers and the model meet."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from .._base.errors import InputError
from .._base.memory import ensure_fits
from .._io.area_table import AreaTable
from .._io.areas import per_area
from .._io.areas.measures import COUNT
from .._io.areas.read import read_areas
from .._io.assignment import is_source, read_assignment
from .._io.barriers import read_barriers
from .._io.pairs import read_pairs
from .._io.team import read_team
from .._io.travel import time_source
from .._model.areas import Areas
from .._model.controls import Controls, define
from .._model.territory import Territory
from .._travel.neighbours.choose import RULES
from .._travel.times import Times
from .instance import Instance, instance_of
from .visits import check_visit_options, with_visit_hours

Options = Mapping[str, Any]  # the arguments of `read`; those that are left out have their default

_FILE_OPTIONS = ("times", "roads", "territories", "current", "link", "barriers", "plan", "before")
# The controls that name a column, and how the cells of one place's rows combine.
_COLUMN_OPTIONS = {
    "locked": per_area.agreed,
    "within": per_area.agreed,
    "together": per_area.linked,
}


def read(
    source: str | PathLike[str] | pd.DataFrame,
    k: int | None = None,
    *,
    id: str | None = None,
    activity: str | Sequence[str] | None = None,
    x: str | None = None,
    y: str | None = None,
    crs: Any = None,
    layer: str | None = None,
    missing: float | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    places: str | PathLike[str] | pd.DataFrame | None = None,
    on: str | Sequence[str] | None = None,
    all_places: bool = False,
    times: Any = None,
    roads: Any = None,
    osrm: str | None = None,
    valhalla: str | None = None,
    profile: str = "car",
    unreachable: str = "error",
    time_unit: str | None = None,
    travel_columns: str | Sequence[str] | None = None,
    cache: str | PathLike[str] | bool | None = None,
    progress: Callable[[int, int], object] | None = None,
    neighbours: Any = "auto",
    epsilon: float | Sequence[float] = 0.05,
    balance: str = "upper",
    beta: float = 5,
    gamma: int = 20,
    territories: str | PathLike[str] | pd.DataFrame | Sequence[Territory] | None = None,
    base_weight: float | None = None,
    locked: str | Sequence[Any] | None = None,
    current: str | PathLike[str] | pd.DataFrame | Sequence[Any] | None = None,
    max_moved: float | None = None,
    objective: str = "pairs",
    contiguous: bool = True,
    tidy: float = 0,
    together: str | Sequence[Any] | None = None,
    within: str | Sequence[Any] | None = None,
    balance_within: bool = False,
    regions: int | None = None,
    max_trip: float | str | None = None,
    link: Any = None,
    barriers: Any = None,
    blocks: bool | None = None,
    visits: str | float | Sequence[float] | None = None,
    minutes: str | float | Sequence[float] | None = None,
    per: str | None = None,
    day_hours: float | None = None,
    speed: float | str | None = None,
    hours: float | None = None,
) -> Instance:
    """Reads an instance from a table, a GIS file or a (Geo)DataFrame with one row per area.

    The arguments that are not listed are those of `Instance`. Here `locked`, `current`, `together`
    and `within` may also name columns, and `neighbours`, `territories`, `current`, `link` and
    `barriers` files. Travel comes from one of `times`, `roads`, `osrm` and `valhalla`, or else from
    straight lines.

    Args:
        source: The areas. Columns that are not named are recognised by their headings.
        id: The column that names each area.
        activity: The columns to balance. "count" counts rows.
        x: The column of longitudes or eastings.
        y: The column of latitudes or northings.
        crs: The coordinate system, such as "EPSG:25832", if the file has none.
        layer: The GIS layer or the workbook's sheet.
        missing: What an empty activity counts as. Default: it is refused.
        encoding: Of a text file, such as "cp1252".
        decimal: The decimal mark, "." or ",".
        places: Postcodes or polygons at which the rows are summed. Those are then the areas.
        on: The column with each row's place. Default: the polygon that holds the row.
        all_places: Whether places without rows are planned too.
        times: A matrix or a table of trips, as a file, an array or a DataFrame.
        roads: An OpenStreetMap extract, or your own network as a file, a DataFrame or a graph.
        osrm: The address of an OSRM server.
        valhalla: The address of a Valhalla server.
        profile: "car", "bicycle" or "foot".
        unreachable: What to do where there is no route: "error" or "estimate".
        time_unit: Of `times` or `roads`: "s", "min", "h", "m", "km", "mi" or "ft".
        travel_columns: The column of times in `times` or `roads`, or the origin, destination and
            time, if their headings are unusual.
        cache: The folder for a server's replies, or False for none.
        progress: Called while routing, with the work done and its total.
        visits: How often each area is visited: a column or a number. The objective is then the
            team's driving, and the first measure is the hours of a week.
        minutes: How long a visit takes: a column or a number.
        per: The time that `visits` are for: "week" (the default), "month" or "year".
        day_hours: The longest day trip, visits included. Default: 8.
        speed: In km/h, or such as "30mph", where travel is a distance. Default: 50.
        hours: The longest week. Without `k`, a search finds how many people that takes.
    """
    options = dict(
        id=id, activity=activity, x=x, y=y, crs=crs, layer=layer, missing=missing,
        encoding=encoding, decimal=decimal, places=places, on=on, all_places=all_places,
        times=times, roads=roads, osrm=osrm, valhalla=valhalla, profile=profile,
        unreachable=unreachable, time_unit=time_unit, travel_columns=travel_columns,
        cache=cache, progress=progress,
        k=k, neighbours=neighbours, epsilon=epsilon, balance=balance, beta=beta, gamma=gamma,
        territories=territories, base_weight=base_weight, locked=locked, current=current,
        max_moved=max_moved, objective=objective, tidy=tidy, contiguous=contiguous, blocks=blocks,
        together=together, within=within, balance_within=balance_within, regions=regions,
        max_trip=max_trip, link=link, barriers=barriers,
        visits=visits, minutes=minutes, per=per, day_hours=day_hours, speed=speed, hours=hours,
    )  # fmt: skip
    return build_instance(load_areas(source, options), options)


def travel_times(
    source: str | PathLike[str] | pd.DataFrame,
    *,
    id: str | None = None,
    x: str | None = None,
    y: str | None = None,
    crs: Any = None,
    layer: str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    places: str | PathLike[str] | pd.DataFrame | None = None,
    on: str | Sequence[str] | None = None,
    all_places: bool = False,
    times: Any = None,
    roads: Any = None,
    osrm: str | None = None,
    valhalla: str | None = None,
    profile: str = "car",
    unreachable: str = "error",
    time_unit: str | None = None,
    travel_columns: str | Sequence[str] | None = None,
    cache: str | PathLike[str] | bool | None = None,
    progress: Callable[[int, int], object] | None = None,
) -> np.ndarray:
    """The mean of both directions between every two areas, in row order. Arguments as `read`."""
    options = dict(
        id=id, x=x, y=y, crs=crs, layer=layer, encoding=encoding, decimal=decimal,
        places=places, on=on, all_places=all_places, activity=COUNT,
        times=times, roads=roads, osrm=osrm, valhalla=valhalla, profile=profile,
        unreachable=unreachable, time_unit=time_unit, travel_columns=travel_columns,
        cache=cache, progress=progress,
    )  # fmt: skip
    table = load_areas(source, options)
    n = len(table.ids)
    ensure_fits(4 * n * n, f"The matrix of {n:,} areas")
    return load_times(table, options).among(np.arange(n))


def load_areas(source: Any, options: Options) -> AreaTable:
    """The areas, knowing every file that `options` names, so that no result overwrites one."""
    check_visit_options(options)
    if options.get("visits") is not None and options.get("activity") is None:
        options = {**options, "activity": COUNT}  # no column is guessed beside the hours
    table = read_areas(source, **options_for(read_areas, options))
    named = [options.get(name) for name in _FILE_OPTIONS]
    if _names_a_pairs_file(options.get("neighbours")):
        named.append(options["neighbours"])
    files = (Path(path) for path in named if isinstance(path, str | PathLike))
    return replace(table, inputs=(*table.inputs, *files))


def load_times(table: AreaTable, options: Options) -> Times:
    return time_source(table, **options_for(time_source, options))


def build_instance(table: AreaTable, options: Options) -> Instance:
    """Reads the small files first, so that their faults show before any routing."""
    table, areas, controls = load_controls(table, options)
    return instance_of(define(areas, load_times(table, options), controls), table)


def load_controls(table: AreaTable, options: Options) -> tuple[AreaTable, Areas, Controls]:
    """All that defines a problem but its times. The table gains today's plan for its rows."""
    controls, measured = options_for(Controls, options), table
    if options.get("visits") is not None:
        measured, controls["visits"] = with_visit_hours(table, options)
    if _names_a_pairs_file(controls.get("neighbours")):
        controls["neighbours"] = _pairs(controls["neighbours"], table)
    if is_source(team := controls.get("territories")):
        controls["territories"] = read_team(team, measured, controls.get("within"))
    for name, reader in (("link", read_pairs), ("barriers", read_barriers)):
        if is_source(controls.get(name)):
            controls[name] = reader(controls[name], table)
    for name, combined in _COLUMN_OPTIONS.items():
        if per_area.is_column(controls.get(name), table):
            controls[name] = combined(table, controls[name])
    if is_source(today := controls.get("current")) or per_area.is_column(today, table):
        current = read_assignment(today, table)
        controls["current"], table = current.areas, replace(table, current=current.rows)
    areas = Areas.of(
        measured.activity,
        table.ids,
        table.coordinates,
        table.geographic,
        measured.measure_names,
        table.geometry,
    )
    return table, areas, Controls(**controls)


def options_for(function: Callable[..., Any], options: Options) -> dict[str, Any]:
    """Those that `function` has an optional argument for."""
    arguments = inspect.signature(function).parameters.values()
    names = [each.name for each in arguments if each.default is not each.empty]
    return {name: options[name] for name in names if name in options}


def _names_a_pairs_file(neighbours: Any) -> bool:
    return isinstance(neighbours, str | PathLike) and neighbours not in RULES


def _pairs(path: str | PathLike[str], areas: AreaTable) -> np.ndarray:
    if not Path(path).exists():
        raise InputError(
            f"The neighbours {str(path)!r} are neither a file nor one of {', '.join(RULES)}."
        )
    return read_pairs(path, areas)
