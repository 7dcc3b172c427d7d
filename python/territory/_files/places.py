"""Where the areas of a table lie."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from .._errors import InputError, listing
from . import names
from .degrees import checked_degrees
from .table import Table

_ANGLE = re.compile(
    r"([NSEW]?)\s*(-?)(\d+(?:\.\d+)?)\s*[°º]?\s*(?:(\d+(?:\.\d+)?)\s*['′’]\s*)?"
    r"(?:(\d+(?:\.\d+)?)\s*(?:[\"″”]|'')\s*)?([NSEW]?)"
)
_WKT = re.compile(r"(MULTI)?(POINT|POLYGON)\s*Z?\s*\(", re.IGNORECASE)


@dataclass(frozen=True)
class Places:
    coordinates: np.ndarray | None
    geographic: bool
    notes: tuple[str, ...]
    geometry: Any = None


def find_places(
    table: Table, ids: Sequence[str] | None, x: str | None, y: str | None, crs: Any
) -> Places:
    if (x is None) != (y is None):
        raise InputError("Name both coordinate columns (--x and --y), or neither.")
    columns = (table.require(x), table.require(y)) if x and y else None
    if columns is None and table.geometry is None:
        columns = _usual_columns(table)
    geometry = table.geometry if columns or table.geometry is not None else _from_wkt(table)
    notes: list[str] = []
    if geometry is not None:
        from .shapes import inner_points, sound_shapes

        geometry, notes = sound_shapes(geometry, table, ids)
    if columns:
        points = _read_columns(table, columns, ids)
        source = f"{columns[0]!r} and {columns[1]!r}"
        in_degrees = _named(columns[0], names.LONGITUDE) and _named(columns[1], names.LATITUDE)
        system = crs
    elif geometry is not None:
        if crs is not None:
            from .projections import known_system

            geometry = geometry.set_crs(known_system(crs), allow_override=True)
        points, source, system = inner_points(geometry), "the geometry", geometry.crs
        in_degrees = system is None and _repeats_degrees(table, points)
    else:
        return Places(None, False, ("No coordinate columns were found (--x and --y name them).",))

    name_rows = partial(table.name_rows, ids=ids)
    if system is not None:
        from .projections import to_degrees

        points = to_degrees(points, system, table.name)
    if system is None and not in_degrees:
        note = f"Coordinates: {source}, on a plane (--crs names their coordinate system)."
        return Places(points, False, (note, *notes), geometry)
    points = checked_degrees(points, table.name, name_rows, vouched=crs is not None)
    note = f"Coordinates: {source}, as longitude and latitude."
    return Places(points, True, (note, *notes), geometry)


def _named(column: str, usual: Sequence[str]) -> bool:
    return not set(names.words(column)).isdisjoint(map(names.key, usual))


def _usual_columns(table: Table) -> tuple[str, str] | None:
    lone = None
    for axes in ((names.LONGITUDE, names.LATITUDE), (names.X, names.Y)):
        exact = [table.find(*usual) for usual in axes]
        across, up = (
            [column] if column else [c for c in table.columns if _named(c, usual)]
            for column, usual in zip(exact, axes, strict=True)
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
            f"{table.name} has the coordinate column {lone!r} but not its partner. Name both with "
            f"--x and --y. The columns are {listing(table.columns, 20)}."
        )
    return None


def _read_columns(table: Table, columns: tuple[str, str], ids: Sequence[str] | None) -> np.ndarray:
    if _named(columns[0], names.LATITUDE) and _named(columns[1], names.LONGITUDE):
        raise InputError(
            f"x is {columns[0]!r} and y is {columns[1]!r}, which is swapped: "
            "x is the longitude and y the latitude."
        )
    points = np.column_stack([_read_axis(table, column) for column in columns])
    if len(lacking := np.flatnonzero(~np.isfinite(points).all(axis=1))):
        raise InputError(
            f"{table.name}, {table.name_rows(lacking, ids)}: {columns[0]!r} or {columns[1]!r} is "
            "missing or not finite. Fill in the coordinates, or remove the row."
        )
    return points


def _read_axis(table: Table, column: str) -> np.ndarray:
    if not _named(column, names.LONGITUDE + names.LATITUDE):
        return table.numbers(column)
    # No angle has a thousands mark, so 51,060 is not in doubt.
    mark = "," if any("," in str(cell) for cell in table.cells[column].tolist()) else "."
    try:
        return table.numbers(column, decimal=mark)
    except InputError:
        texts = [_plain_angle(text) for text in table.texts(column)]
        return replace(table, cells=table.cells.assign(**{column: texts})).numbers(
            column, decimal="."
        )


def _plain_angle(text: str) -> str:
    """51°3'36"N as 51.06; anything else unchanged."""
    match = _ANGLE.fullmatch(text.replace(",", ".").replace("−", "-").upper())
    if not match:
        return text
    before, minus, degrees, minutes, seconds, after = match.groups()
    angle = float(degrees) + float(minutes or 0) / 60 + float(seconds or 0) / 3600
    return repr(-angle if minus or (before or after) in ("S", "W") else angle)


def _from_wkt(table: Table) -> Any:
    column = table.find(*names.WKT)
    if column is None or not any(map(_WKT.match, texts := table.texts(column))):
        return None
    import geopandas

    return geopandas.GeoSeries.from_wkt(texts, on_invalid="ignore")


def _repeats_degrees(table: Table, points: np.ndarray) -> bool:
    """Whether geometry without a coordinate system was made from the longitude and latitude."""
    columns = [table.find(*usual) for usual in (names.LONGITUDE, names.LATITUDE)]
    try:
        return all(
            column and np.allclose(table.numbers(column), axis, atol=0.5)
            for column, axis in zip(columns, points.T, strict=True)
        )
    except InputError:
        return False
