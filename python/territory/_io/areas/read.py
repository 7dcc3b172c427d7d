"""The areas in a file or DataFrame: their ids, activity and places."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from numbers import Real
from typing import Any

import numpy as np

from ..._base.errors import InputError, listing
from ..area_table import AreaTable
from ..choice import Choice
from ..tables import names
from ..tables.numbers import is_number
from ..tables.read import read_table
from ..tables.table import Table
from .coordinates import find_places


def read_areas(
    source: Any,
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
) -> AreaTable:
    if missing is not None and not (isinstance(missing, Real) and 0 <= missing < np.inf):
        raise InputError(f"missing must be a number of at least 0, not {missing!r}.")
    choice = Choice(layer, option="--layer")
    table = read_table(source, encoding=encoding, decimal=decimal, choice=choice)
    _check_header(table)
    notes = list(table.notes)
    id_column = _usual_id(table, notes) if id is None else table.require(id)
    ids = None if id_column is None else _read_ids(table, id_column)
    notes.append(f"Ids: {id_column!r}." if ids else "Ids: none found, so areas count from 1.")
    places = find_places(table, ids, x, y, crs)
    measures = _measure_columns(table, activity, notes)
    values = [_read_measure(table, column, ids, missing, notes) for column in measures]
    return AreaTable(
        name=table.name,
        frame=table.cells,
        ids=tuple(ids or map(str, range(1, len(table.rows) + 1))),
        id_column=id_column,
        activity=np.column_stack(values or [np.ones(len(table.rows))]),
        measure_names=tuple(measures or ["count"]),
        coordinates=places.coordinates,
        geographic=places.geographic,
        geometry=places.geometry,
        inputs=table.inputs,
        notes=(*notes, *places.notes),
    )


def table_of(areas: AreaTable) -> Table:
    return Table(areas.name, areas.frame, range(1, len(areas.ids) + 1))


def column_texts(areas: AreaTable, name: str) -> list[str]:
    table = table_of(areas)
    return table.texts(table.require(name))


def _check_header(table: Table) -> None:
    numeric = sum(is_number(column) for column in table.columns)
    if table.inputs and numeric >= len(table.columns) / 2 > 0 == names.count_usual(table.columns):
        raise InputError(
            f"{table.name} has no header: it starts with {listing(table.columns)}. "
            "Add a first row that names the columns, such as id, lon, lat, activity."
        )


def _usual_id(table: Table, notes: list[str]) -> str | None:
    if sure := table.find(*names.SURE_ID):
        return sure
    keyed = [c for c in table.columns if names.words(c)[-1:] in (["id"], ["code"], ["key"])]
    likely = [column for name in names.LIKELY_ID if (column := table.find(name))] + keyed
    first = table.columns[0] if table.columns else None
    for column in sorted(dict.fromkeys(likely), key=lambda column: column != first):
        texts = table.texts(column)
        flaws = len(texts) - len(set(texts) - {""})
        # A first column that is all but unique is an id with mistakes, which the user must hear of.
        if not flaws or (column == first and flaws <= max(1, len(texts) // 50)):
            return column
    if likely:
        notes.append(f"No id in {listing(map(repr, dict.fromkeys(likely)))}: values repeat.")
    return None


def _read_ids(table: Table, column: str) -> list[str]:
    ids = table.texts(column)
    if empty := [at for at, text in enumerate(ids) if not text]:
        raise InputError(
            f"{table.name}, {table.name_rows(empty)}: the id ({column!r}) is missing. "
            "Fill it in, remove the row, or name another column (--id)."
        )
    if len(set(ids)) < len(ids):
        counts = Counter(ids)
        repeated = sorted((at for at, i in enumerate(ids) if counts[i] > 1), key=ids.__getitem__)
        raise InputError(
            f"{table.name}, {table.name_rows(repeated, ids)}: duplicate ids in {column!r}. "
            "Merge those rows, or name a column that is unique (--id)."
        )
    return ids


def _measure_columns(
    table: Table, activity: str | Sequence[str] | None, notes: list[str]
) -> list[str]:
    if activity is None:
        return _usual_measure(table, notes)
    if isinstance(activity, str):
        activity = [activity] if table.find(activity) else activity.split(",")
    if not isinstance(activity, Sequence) or not activity:
        raise InputError("activity must be a column's name or a list of names.")
    columns = [table.require(str(name).strip()) for name in activity]
    if len(set(columns)) < len(columns):
        raise InputError(f"activity names a column twice: {listing(columns)}.")
    notes.append(f"Activity: {listing(map(repr, columns))}.")
    return columns


def _usual_measure(table: Table, notes: list[str]) -> list[str]:
    # Years and units aside: POP8, Population 2020, Sales (EUR).
    plain = {column: names.words(column.split("(")[0]) for column in table.columns}
    usual = [c for name in names.ACTIVITY for c in table.columns if plain[c] == [name]]
    if not usual:
        notes.append("Activity: every area counts 1 (--activity names a column).")
        return []
    others = f", not {listing(map(repr, usual[1:]))}" if usual[1:] else ""
    notes.append(f"Activity: {usual[0]!r}{others} (--activity names another column).")
    return [table.require(table.cells.attrs.get("titles", {}).get(usual[0], usual[0]))]


def _read_measure(
    table: Table, column: str, ids: list[str] | None, missing: float | None, notes: list[str]
) -> np.ndarray:
    values = table.numbers(column)
    if len(empty := np.flatnonzero(np.isnan(values))):
        rows = table.name_rows(empty, ids)
        if missing is None:
            raise InputError(
                f"{table.name}, {rows}: {column!r} is missing. "
                "Fill in the empty cells, or count them as 0 with --missing 0."
            )
        values[empty] = missing
        notes.append(f"Empty {column!r} counts as {missing:g} in {rows}.")
    if len(bad := np.flatnonzero((values < 0) | np.isinf(values))):
        raise InputError(
            f"{table.name}, {table.name_rows(bad, ids)}: {column!r} is {values[bad[0]]:g}, "
            "but activity cannot be negative or infinite. Correct the value."
        )
    return values
