"""From the options of `read` to an instance: the one place where readers and the model meet."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Mapping
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np

from .._base.errors import InputError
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
from .._model.controls import Controls
from .._model.definition.define import define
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
