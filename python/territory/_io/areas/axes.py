"""Coordinates that stand in a table's columns."""

from __future__ import annotations

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np
import pandas as pd

from ..._base.errors import InputError, listing, warn
from ..tables import names
from ..tables.cells import as_text
from ..tables.numbers import is_missing
from ..tables.table import Table

_ANGLE = re.compile(
    r"([NSEW]?)\s*(?:\+|(-))?(\d+(?:\.\d+)?)\s*[°º]?\s*(?:(\d+(?:\.\d+)?)\s*['\u2032’]\s*)?"
    r"(?:(\d+(?:\.\d+)?)\s*(?:[\"″”]|'')\s*)?([NSEW]?)"
)
_DIGIT = re.compile(r"\d")
_PAIR = re.compile(r"[(\[]?\s*([-+]?\d{1,3}\.\d+)\s*[,;/ ]\s*([-+]?\d{1,3}\.\d+)\s*[)\]]?")
_BOTH = re.compile(
    r"(lat)(?:itude)?(?:lon|lng|long|longitude)|(?:lon|lng|long|longitude)lat(?:itude)?"
)


def named(column: str, usual: Sequence[str]) -> bool:
    return not set(names.words(column)).isdisjoint(map(names.key, usual))


def usual_columns(table: Table) -> tuple[str, str] | None:
    lone = None
    for axes in ((names.LONGITUDE, names.LATITUDE), (names.X, names.Y)):
        exact = [c if (c := table.find(*usual)) and _is_axis(table, c) else None for usual in axes]
        across, up = (
            [found] if found else _axes_named(table, usual)
            for found, usual in zip(exact, axes, strict=True)
        )
        if across and up and across != up:
            if len(across) == len(up) == 1:
                return across[0], up[0]
            raise InputError(
                f"{table.name} has several coordinate columns: {listing(across + up, 8)}. "
                "Choose with --x and --y."
            )
        lone = lone or exact[0] or exact[1]
    if lone and names.key(lone) not in ("x", "y", "long"):
        raise InputError(
            f"{table.name} has the coordinate column {lone!r} but not its partner. Add that, or "
            f"name both with --x and --y. The columns are {listing(table.columns, 20)}."
        )
    return None


def _axes_named(table: Table, usual: Sequence[str]) -> list[str]:
    return [column for column in table.columns if named(column, usual) and _is_axis(table, column)]


def _is_axis(table: Table, column: str) -> bool:
    """Not so 'Long name', nor the columns that a CRM exports though nobody has filled them."""
    filled = any(not is_missing(as_text(cell).strip()) for cell in table.cells[column])
    return filled and not table.holds_words(column)


def read_columns(table: Table, columns: tuple[str, str], ids: Sequence[str] | None) -> np.ndarray:
    if named(columns[0], names.LATITUDE) and named(columns[1], names.LONGITUDE):
        raise InputError(
            f"x is {columns[0]!r} and y is {columns[1]!r}, which is swapped: "
            "x is the longitude and y the latitude."
        )
    if columns[0] == columns[1]:
        raise InputError(f"x and y are both {columns[0]!r}. Name two different columns.")
    points = np.column_stack([_read_axis(table, column) for column in columns])
    if len(lacking := np.flatnonzero(~np.isfinite(points).all(axis=1))):
        raise InputError(
            f"{table.name}, {table.name_rows(lacking, ids)}: {columns[0]!r} or {columns[1]!r} is "
            "missing or not finite. Fill in the coordinates, or remove the row."
        )
    return points


def has_point(table: Table, columns: tuple[str, str]) -> np.ndarray:
    """Where geocoding failed, lists have nothing, 'not found', 0 and 0, or the latitude 99.99."""
    found = np.all([[bool(_DIGIT.search(t)) for t in table.texts(c)] for c in columns], axis=0)
    if found.any() and named(columns[0], names.LONGITUDE) and named(columns[1], names.LATITUDE):
        some = table.select(np.flatnonzero(found))
        lon, lat = (_read_axis(some, column) for column in columns)
        marks = ((lon == 0) & (lat == 0)) | (lat // 1 == 99)
        if marks.mean() < 0.5:
            found[found] = ~marks
    return found


def _read_axis(table: Table, column: str) -> np.ndarray:
    if not named(column, names.LONGITUDE + names.LATITUDE):
        return table.numbers(column)
    # No angle has a thousands mark, so 51,060 is not in doubt.
    marks = {",", "."} & set("".join(c for c in table.cells[column].tolist() if isinstance(c, str)))
    if len(marks) < 2:
        with suppress(InputError):
            return table.numbers(column, decimal=marks.pop() if marks else ".")
    texts = [_plain_angle(text) for text in table.texts(column)]
    return replace(table, cells=table.cells.assign(**{column: texts})).numbers(column, decimal=".")


def _plain_angle(text: str) -> str:
    """51°3'36"N as 51.06; anything else unchanged."""
    match = _ANGLE.fullmatch(text.replace(",", ".").replace("−", "-").upper())
    if not match:
        return text
    before, minus, degrees, minutes, seconds, after = match.groups()
    angle = float(degrees) + float(minutes or 0) / 60 + float(seconds or 0) / 3600
    return repr(-angle if minus or (before or after) in ("S", "W") else angle)


def split_pairs(table: Table) -> tuple[Table, str] | None:
    """A column of cells such as '51.05, 13.74' as a table of lon and lat, and that column."""
    for column in table.columns:
        order = _BOTH.search(names.key(column))
        if not order and names.key(column) not in names.POINT:
            continue
        pairs = [_PAIR.fullmatch(text) for text in table.texts(column)]
        if 2 * pairs.count(None) > len(pairs):
            continue
        if not order:
            warn(
                f"{table.name}: {column!r} was read as latitude, then longitude, as web maps "
                "give them. If the longitude comes first, call the column 'lon lat'."
            )
        axes = ["lon", "lat"] if order and not order[1] else ["lat", "lon"]
        cells = pd.DataFrame([pair.groups() if pair else ("", "") for pair in pairs], columns=axes)
        return replace(table, cells=cells), column
    return None
