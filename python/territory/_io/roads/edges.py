"""What each edge of the user's own network costs, in each direction."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache

import numpy as np

from ..._base.errors import InputError, listing, warn
from ..._travel.roads.profiles import WAY_KEYS, Profile
from ..._travel.roads.tags import KMH_PER_MPH
from ..tables.names import words
from ..tables.table import Table
from ..trip_columns import time_column, unit_of

_METRES = {"m": 1, "metres": 1, "meters": 1, "km": 1000, "mi": 1609.344, "miles": 1609.344}
_DIRECTIONS = {
    **dict.fromkeys(("yes", "true", "t", "y", "1", "f", "ft", "forward"), 1),
    **dict.fromkeys(("-1", "reverse", "tf", "backward"), -1),
    **dict.fromkeys(("", "no", "false", "n", "0", "b", "both"), 0),
}


@dataclass(frozen=True)
class Costs:
    forward: np.ndarray  # infinite where forbidden
    backward: np.ndarray
    unit: str
    directed: bool  # whether the table itself says which ways are open


def edge_costs(
    table: Table, lengths: np.ndarray | None, profile: Profile, *, metric: bool
) -> Costs:
    """`lengths` are measured on the map: in metres if `metric`."""
    if time := time_column(table.columns, table.name):
        if reverse := time_column(table.columns, table.name, reverse=True):
            # In this layout, pgRouting's, a negative cost closes a direction.
            both = np.array([table.numbers(time), table.numbers(reverse)])
            forward, backward = np.where(both >= 0, both, np.inf)
            return Costs(forward, backward, unit_of(time), directed=True)
        costs, unit = _checked(table, time), unit_of(time)
    else:
        metres = _stated_metres(table) if lengths is None or not metric else lengths
        speed = next((c for c in table.columns if {"speed", "kmh", "kph", "mph"} & {*words(c)}), "")
        if metres is not None and speed:
            kmh = _checked(table, speed) * (KMH_PER_MPH if "mph" in words(speed) else 1)
            costs, unit = np.where(kmh > 0, 3.6 * metres / np.where(kmh > 0, kmh, 1), np.inf), "s"
        elif metres is not None and table.find("highway"):
            return _by_profile(table, metres, profile)
        else:
            costs, unit = _distances(table, metres, lengths)
    directions = _directions(table)
    if directions is None:
        return Costs(costs, costs, unit, directed=False)
    forward, backward = (np.where(directions == shut, np.inf, costs) for shut in (-1, 1))
    return Costs(forward, backward, unit, directed=True)


def _checked(table: Table, column: str) -> np.ndarray:
    values = table.numbers(column)
    if len(bad := np.flatnonzero(~(values >= 0))):
        raise InputError(
            f"{table.name}, {table.name_rows(bad)}: {column!r} is empty or negative. "
            "Correct it, or remove the edge."
        )
    return values


def _stated_metres(table: Table) -> np.ndarray | None:
    for column in table.columns:
        parts = words(column)
        if {"length", "len", "distance", "dist", "km", "metres", "meters", "miles"} & set(parts):
            return _checked(table, column) * next((_METRES[p] for p in parts if p in _METRES), 1)
    return None


def _distances(
    table: Table, metres: np.ndarray | None, lengths: np.ndarray | None
) -> tuple[np.ndarray, str]:
    if metres is None and lengths is None:
        raise InputError(
            f"{table.name} needs a column called time, seconds, minutes or cost, or length and "
            f"speed. It has {listing(table.columns, 20)}."
        )
    warn(f"{table.name} has no times or speeds, so distance along the roads is used.")
    if metres is not None and metres is lengths:
        return metres / 1000, "km"
    return np.asarray(lengths if metres is None else metres), ""


def _by_profile(table: Table, metres: np.ndarray, profile: Profile) -> Costs:
    @cache
    def speeds(*values: str) -> tuple[float, float]:
        tags = {key: value for key, value in zip(columns, values, strict=True) if value}
        return (profile.passage(tags) or (0.0, 0.0))[:2]

    columns = {key: table.texts(column) for key in WAY_KEYS if (column := table.find(key))}
    if "oneway" in columns:
        columns["oneway"] = [text.lower() for text in columns["oneway"]]
    kmh = np.array(list(map(speeds, *columns.values()))).T
    forward, backward = np.where(kmh > 0, 3.6 * metres / np.where(kmh > 0, kmh, 1), np.inf)
    return Costs(forward, backward, "s", directed=True)


def _directions(table: Table) -> np.ndarray | None:
    column = table.find("oneway")
    if column is None:
        return None
    texts = [text.lower() for text in table.texts(column)]
    # Beside B for both, F and T mean from and to; on their own, false and true.
    letters = {"t": -1} if "b" in texts else {"f": 0}
    known = _DIRECTIONS | letters
    if unknown := [at for at, text in enumerate(texts) if text not in known]:
        raise InputError(
            f"{table.name}, {table.name_rows(unknown)}: {column!r} is {texts[unknown[0]]!r}. "
            "Write yes, no or -1."
        )
    return np.array([known[text] for text in texts])
