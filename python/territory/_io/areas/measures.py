"""The columns that hold activity."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..._base.errors import InputError, listing
from ..tables import names
from ..tables.table import Table

COUNT = "count"  # every row counts 1, unless a column has this name
# Excel's accounting format shows zero as a dash, and leaves room for a bracket after each cell.
_ACCOUNTING_ZERO = re.compile(r"\s*-\s+")


def measure_columns(
    tables: Sequence[Table], activity: str | Sequence[str] | None, notes: list[str]
) -> list[str]:
    """Each is a column of the first table that has it, or `COUNT`."""
    if activity is None:
        return _usual_measure(tables[0], notes)
    if isinstance(activity, str):
        activity = [activity] if any(t.find(activity) for t in tables) else activity.split(",")
    if not isinstance(activity, Sequence) or not activity:
        raise InputError("activity must be a column's name or a list of names.")
    columns = [_column(tables, str(name).strip()) for name in activity]
    if len(set(columns)) < len(columns):
        raise InputError(f"activity names a column twice: {listing(columns)}.")
    if columns != [COUNT]:
        notes.append(f"Activity: {listing(map(repr, columns))}.")
    return columns


def _column(tables: Sequence[Table], name: str) -> str:
    if names.key(name) == COUNT:
        return tables[0].find(name) or COUNT
    table = next((table for table in tables if table.find(name)), tables[0])
    column = table.require(name)
    if table.holds_words(column):
        raise InputError(
            f"{table.name}: {column!r} holds text ({listing(map(repr, table.texts(column)[:3]))}), "
            f"but activity must be numbers. Name another column, or {COUNT} to count rows."
        )
    return column


def _usual_measure(table: Table, notes: list[str]) -> list[str]:
    # Years and units aside: POP8, Population 2020, Sales (EUR).
    plain = {column: names.words(column.split("(")[0]) for column in table.columns}
    usual = [c for name in names.ACTIVITY for c in table.columns if plain[c] == [name]]
    usual = [column for column in usual if not table.holds_words(column)]  # Potential: high
    if not usual:
        notes.append("Activity: every row counts 1 (--activity names a column).")
        return [COUNT if COUNT not in table.columns else "rows"]
    others = f", not {listing(map(repr, usual[1:]))}" if usual[1:] else ""
    notes.append(f"Activity: {usual[0]!r}{others} (--activity names another column).")
    return [table.require(table.cells.attrs.get("titles", {}).get(usual[0], usual[0]))]


def read_measure(
    table: Table,
    column: str,
    ids: Sequence[str] | None,
    missing: float | None,
    notes: list[str],
    *,
    refunds: bool = False,
) -> np.ndarray:
    """1 for every row, if the table has no such column. `refunds` allows negative rows."""
    if column not in table.columns:
        return np.ones(len(table.rows))
    values = _with_accounting_zeros(table, column).numbers(column)
    if len(empty := np.flatnonzero(np.isnan(values))):
        rows = table.name_rows(empty, ids)
        if missing is None:
            raise InputError(
                f"{table.name}, {rows}: {column!r} is missing. "
                "Fill in the empty cells, or count them as 0 with --missing 0."
            )
        values[empty] = missing
        notes.append(f"Empty {column!r} counts as {missing:g} in {rows}.")
    if len(bad := np.flatnonzero(((values < 0) & (not refunds)) | np.isinf(values))):
        raise InputError(
            f"{table.name}, {table.name_rows(bad, ids)}: {column!r} is {values[bad[0]]:g}, "
            "but activity cannot be negative or infinite. Correct the value."
        )
    return values


def _with_accounting_zeros(table: Table, column: str) -> Table:
    cells = table.cells[column].tolist()
    if not all(isinstance(c, str) and (c[-1:].isspace() or c[-1:] in ")") for c in cells):
        return table
    zeros = ["0" if _ACCOUNTING_ZERO.fullmatch(cell) else cell for cell in cells]
    return replace(table, cells=table.cells.assign(**{column: zeros}))
