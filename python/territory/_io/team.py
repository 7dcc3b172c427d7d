"""The file that names the territories, with their shares, bounds and bases."""

from __future__ import annotations

import re
from collections import Counter
from typing import Any

import numpy as np

from .._base.errors import InputError, listing, warn
from .._model.territory import Territory
from .area_table import AreaTable
from .matching import positions_of
from .places.codes import match_codes
from .tables import names
from .tables.numbers import number
from .tables.read import read_beside
from .tables.table import Table


def read_team(source: Any, areas: AreaTable, within: Any = None) -> list[Territory]:
    """A column named like the areas' column `within` says which part each territory serves."""
    table = read_beside(source, areas)
    name_column = table.find("name", "territory") or table.require("name")
    team = table.texts(name_column)
    counts = Counter(team)
    if bad := [at for at, name in enumerate(team) if not name or counts[name] > 1]:
        raise InputError(
            f"{table.name}, {table.name_rows(bad, [name or 'empty' for name in team])}: "
            "every territory needs a name of its own."
        )
    used = {name_column}
    shares = _numbers(table, used, "share")
    lower, upper = (_bounds(table, used, side, areas) for side in ("min", "max"))
    bases = _bases(table, used, areas)
    parts = [""] * len(team)
    headings = (within, "within") if isinstance(within, str) else ("within",)
    if within is not None and (column := table.find(*headings)):
        used.add(column)
        parts = table.texts(column)
    if ignored := [column for column in table.columns if column not in used]:
        warn(
            f"{table.name}: ignored the columns {listing(map(repr, ignored))}. "
            f"Those that count are {', '.join(names.TEAM)}."
        )
    territories = []
    for at, name in enumerate(team):
        share = 1.0 if shares[at] is None else shares[at]
        try:
            territories.append(Territory(name, share, lower[at], upper[at], bases[at], parts[at]))
        except InputError as error:
            raise InputError(f"{table.name}, row {table.rows[at]}: {error}") from None
    return territories


def _numbers(table: Table, used: set[str], *spellings: str) -> list[Any]:
    """None for an empty cell, and throughout if there is no such column."""
    column = table.find(*spellings)
    if column is None:
        return [None] * len(table.rows)
    used.add(column)
    return [None if np.isnan(value) else value for value in table.numbers(column).tolist()]


def _bounds(table: Table, used: set[str], side: str, areas: AreaTable) -> list[Any]:
    """`min` holds for every measure, `min_visits` for that one."""
    general = _numbers(table, used, side, f"{side}imum")
    own = [_numbers(table, used, f"{side} {m}", f"{m} {side}") for m in areas.measure_names]
    return [
        overall if set(each) == {None} else tuple(overall if b is None else b for b in each)
        for overall, *each in zip(general, *own, strict=True)
    ]


def _bases(table: Table, used: set[str], areas: AreaTable) -> list[Any]:
    axes = (names.LONGITUDE, names.LATITUDE) if areas.geographic else (names.X, names.Y)
    across, up = (_numbers(table, used, *(f"base {name}" for name in usual)) for usual in axes)
    texts = [""] * len(table.rows)
    if column := table.find("base", "base id", "home"):
        used.add(column)
        texts = table.texts(column)
    bases: list[Any] = []
    places, planned = areas.listed.places, set(areas.ids)
    found = positions_of(texts, places, table.name)
    if areas.listed.on:  # a home's postcode is spelt like a customer's
        codes = ["" if re.search("[.,;]", text) else text for text in texts]
        found = np.where(found < 0, match_codes(codes, places.ids), found)
    for at, position in enumerate(found):
        place = f"{table.name}, row {table.rows[at]}"
        point = (across[at], up[at])
        if point.count(None) == 1 or (texts[at] and None not in point):
            raise InputError(f"{place}: give the base once, as an id or as both coordinates.")
        if position >= 0 and places.ids[position] in planned:
            bases.append(places.ids[position])
        elif position >= 0 and places.coordinates is not None:  # a home where nobody buys
            bases.append(tuple(places.coordinates[position].tolist()))
        elif texts[at]:
            bases.append(_near(_point(texts[at], place, areas), place, areas))
        else:
            bases.append(None if None in point else _near(point, place, areas))
    return bases


def _point(text: str, place: str, areas: AreaTable) -> tuple[Any, ...]:
    inner = re.sub(r"^POINT", "", text, flags=re.IGNORECASE).strip("()[] ")
    parts = re.split(r"\s*[;/]\s*|,?\s+", inner)
    parts = parts if len(parts) > 1 else inner.split(",")
    point = tuple(number(part, "," if "," in part else ".") for part in parts)
    if len(point) != 2 or not np.isfinite(np.array(point, dtype=float)).all():
        raise InputError(
            f"{place}: the base {text!r} is neither an id in {areas.name} nor a coordinate "
            "such as '13.4 52.5' (longitude, then latitude)."
        )
    return point


def _near(point: tuple[Any, ...], place: str, areas: AreaTable) -> tuple[Any, ...]:
    """Web maps give the latitude first, and the nearest area to that would be a wrong one."""
    if areas.coordinates is None or not areas.geographic:
        return point
    given, swapped = (np.hypot(*(areas.coordinates - p).T).min() for p in (point, point[::-1]))
    if given > max(1, 5 * swapped):
        raise InputError(
            f"{place}: the base {point[0]:g} {point[1]:g} is far from every area, but not with its "
            "numbers swapped. Give the longitude first."
        )
    return point
