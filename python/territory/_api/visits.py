"""From the user's visits and minutes to the hours that are balanced."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from .._base.errors import InputError
from .._io.area_table import AreaTable
from .._io.areas import per_area
from .._io.tables.numbers import is_number, number
from .._model.hours.work import HOURS, visit_hours, weekly_visits
from .._model.labels import totals

_BESIDE_VISITS = ("minutes", "per", "day_hours", "speed", "hours")


def check_visit_options(options: Mapping[str, Any]) -> None:
    given = [name for name in _BESIDE_VISITS if options.get(name) is not None]
    if options.get("visits") is None and given:
        raise InputError(
            f"--{given[0].replace('_', '-')} needs --visits: a column that says how often each "
            "area is visited, or one number."
        )
    if options.get("visits") is not None and "minutes" not in given:
        raise InputError(
            "--visits needs --minutes: a column that says how long a visit takes, or one number."
        )


def with_visit_hours(table: AreaTable, options: Mapping[str, Any]) -> tuple[AreaTable, np.ndarray]:
    """The table with hours as its first measure, before those asked for, and the weekly visits."""
    visits, minutes = (_column_or_number(table, options[name]) for name in ("visits", "minutes"))
    missing = options.get("missing")
    if isinstance(minutes, str):
        weights = visits if isinstance(visits, str) else None
        minutes = per_area.averaged(table, minutes, weights, missing)
    if isinstance(visits, str):
        visits = per_area.summed(table, visits, missing)
    elif not np.iterable(visits):  # for each row, of which a place may have many
        rows = totals(table.listed.area, np.ones(len(table.listed.area)), len(table.ids))
        visits = rows * weekly_visits(visits, "week", table.ids[:1])
    weekly = weekly_visits(visits, options.get("per"), table.ids)
    kept = 0 if options.get("activity") is None else len(table.measure_names)
    measures = np.c_[visit_hours(weekly, minutes, table.ids), table.activity[:, :kept]]
    names = (HOURS, *table.measure_names[:kept])
    return replace(table, activity=measures, measure_names=names), weekly


def _column_or_number(table: AreaTable, given: Any) -> Any:
    if isinstance(given, str) and is_number(given) and not per_area.has_column(table, given):
        return number(given, "," if "," in given else ".")
    return given
