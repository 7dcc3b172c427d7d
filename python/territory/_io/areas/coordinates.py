"""Where the areas of a table lie."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from ..._base.errors import InputError
from ..tables import names
from ..tables.table import Table
from .axes import has_point, named, read_columns, split_pairs, usual_columns
from .degrees import checked_degrees

_WKT = re.compile(r"(MULTI)?(POINT|POLYGON)\s*Z?\s*\(", re.IGNORECASE)


@dataclass(frozen=True)
class Axes:
    """The user's word on the coordinates."""

    x: str | None = None
    y: str | None = None
    crs: Any = None


@dataclass(frozen=True)
class Locations:
    coordinates: np.ndarray | None
    geographic: bool
    notes: tuple[str, ...]
    geometry: Any = None


def has_location(table: Table, axes: Axes) -> np.ndarray:
    """False for the rows that have no coordinates or geometry, or a mark in their place."""
    if columns := _axis_columns(table, axes):
        return has_point(table, columns)
    geometry = _from_wkt(table) if table.geometry is None else table.geometry
    if geometry is not None:
        return ~(geometry.isna() | geometry.is_empty).to_numpy()
    if pairs := split_pairs(table):
        return has_point(pairs[0], ("lon", "lat"))
    return np.ones(len(table.rows), dtype=bool)


def find_locations(table: Table, ids: Sequence[str] | None, axes: Axes) -> Locations:
    columns, crs = _axis_columns(table, axes), axes.crs
    geometry = table.geometry if columns or table.geometry is not None else _from_wkt(table)
    notes: list[str] = []
    if geometry is not None:
        from .shapes import inner_points, sound_shapes

        geometry, notes = sound_shapes(geometry, table, ids)
    if columns:
        points = read_columns(table, columns, ids)
        source = f"{columns[0]!r} and {columns[1]!r}"
        in_degrees = named(columns[0], names.LONGITUDE) and named(columns[1], names.LATITUDE)
        system = crs
    elif geometry is not None:
        if crs is not None:
            from ..._geo.projections import known_system

            geometry = geometry.set_crs(known_system(crs), allow_override=True)
        points, source, system = inner_points(geometry), "the geometry", geometry.crs
        in_degrees = system is None and _repeats_degrees(table, points)
    elif pairs := split_pairs(table):
        points, source = read_columns(pairs[0], ("lon", "lat"), ids), repr(pairs[1])
        in_degrees, system = True, crs
    else:
        note = "No coordinate columns were found (--x and --y name them)."
        return Locations(None, False, (note,))

    name_rows = partial(table.name_rows, ids=ids)
    vouched = crs is not None
    if system is not None:
        from ..._geo.projections import known_system, to_degrees

        vouched = vouched or known_system(system).is_projected  # no degrees were typed there
        points = to_degrees(points, system, table.name)
    if system is None and not in_degrees:
        could_be_degrees = (np.abs(points) <= (180, 90)).all() and (points % 1).any()
        way = "if they are degrees, add --crs EPSG:4326" if could_be_degrees else "--crs names it"
        note = f"Coordinates: {source}, on a plane without a coordinate system ({way})."
        return Locations(points, False, (note, *notes), geometry)
    points = checked_degrees(points, table.name, name_rows, vouched=vouched)
    note = f"Coordinates: {source}, as longitude and latitude."
    return Locations(points, True, (note, *notes), geometry)


def _axis_columns(table: Table, axes: Axes) -> tuple[str, str] | None:
    if (axes.x is None) != (axes.y is None):
        raise InputError("Name both coordinate columns (--x and --y), or neither.")
    if axes.x and axes.y:
        return table.require(axes.x), table.require(axes.y)
    return usual_columns(table) if table.geometry is None else None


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
