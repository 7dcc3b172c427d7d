"""From a column of the user's rows to one value for each area.

Where rows are summed at places, each control says by one of these functions how its cells combine.
The column may also be one of the places'. Without places, each gives the column as it is.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Sequence, Sized
from typing import Any

import numpy as np
import pandas as pd

from ..._base.errors import InputError, listing, warn
from ..._model.labels import totals
from ..._travel.neighbours.pairs import pieces_of
from ..area_table import AreaTable, Rows
from ..tables.cells import as_text, is_error
from ..tables.numbers import is_missing
from .measures import read_measure
from .read import as_table

Column = str | Sequence[Any]  # a name, or a cell for each row


def is_column(given: Any, areas: AreaTable) -> bool:
    """False for None, and for cells that are already one for each area."""
    if isinstance(given, str):
        return True
    return bool(areas.rows) and isinstance(given, Sized) and len(given) == len(areas.listed.area)


def agreed(areas: AreaTable, column: Column) -> list[str]:
    """The value that an area's rows share. Empty cells say nothing."""
    rows, cells = texts(areas, column)
    values = [""] * len(areas.ids)
    for area, cell in zip(rows.area.tolist(), cells, strict=True):
        if area < 0 or not cell:
            continue
        if values[area] not in ("", cell):
            there = np.flatnonzero(rows.area == area).tolist()
            one_each = {cells[at]: at for at in there if cells[at]}.values()
            raise InputError(
                f"{rows.table.name}, {as_table(rows.table).name_rows(one_each, cells)}: these "
                f"differ in {title_of(column)}, but lie in {areas.ids[area]!r}, and a place is not "
                "split. Keep one value there, and empty the other cells."
            )
        values[area] = cell
    return values


def heaviest(areas: AreaTable, column: Column, what: str | None = None) -> list[str]:
    """The value of the rows with the most activity, then of the most rows."""
    rows, cells = texts(areas, column)
    if rows.table is areas:
        return cells
    weights: dict[int, Counter[str]] = defaultdict(Counter)
    activity = rows.table.activity[:, 0]
    votes = activity + 1e-12 * (activity.sum() or 1)
    for area, cell, vote in zip(rows.area.tolist(), cells, votes.tolist(), strict=True):
        if area >= 0 and cell:
            weights[area][cell] += vote
    values = [""] * len(areas.ids)
    for area, found in weights.items():
        values[area] = found.most_common(1)[0][0]
    if split := [area for area, found in weights.items() if len(found) > 1]:
        winners = zip(cells, rows.of_areas(values, ""), strict=True)
        outvoted = sum(cell not in ("", winner) for cell, winner in winners if winner)
        warn(
            f"{len(split):,} of the places have rows that differ in {what or title_of(column)} "
            f"({listing(areas.ids[area] for area in split)}). A place is not split, so each takes "
            f"the value with the most activity. That alone changes {outvoted:,} of the rows."
        )
    return values


def linked(areas: AreaTable, column: Column) -> list[str]:
    """One value for all the areas that are tied to each other by the values of their rows."""
    rows, cells = texts(areas, column)
    for cell, count in Counter(cells).items():
        if cell and count > 1 and is_missing(cell):
            warn(
                f"{rows.table.name}: {cell!r} ties {count:,} rows together, like any other value. "
                "If it means that they belong to no group, empty those cells."
            )
    if rows.table is areas:
        return cells
    n = len(areas.ids)
    value, values = pd.factorize(np.array(cells, dtype=object))
    ties = (rows.area >= 0) & (values[value] != "")
    group = pieces_of(np.c_[rows.area, n + value][ties], n + len(values)).tolist()
    names = dict(zip(reversed(group[n:]), reversed(values), strict=True))
    return [names.get(each, "") for each in group[:n]]


def summed(areas: AreaTable, column: str, missing: float | None = None) -> np.ndarray:
    rows, values = _numbers(areas, column, missing)
    return totals(rows.area, values, len(areas.ids))


def averaged(
    areas: AreaTable, column: str, weights: str | None, missing: float | None = None
) -> np.ndarray:
    """The mean by another column, so that the two's product adds up. 0 where that sums to 0."""
    rows, values = _numbers(areas, column, missing)
    if rows.table is areas:
        return values
    by = np.ones(len(values)) if weights is None else _numbers(rows.table, weights, missing)[1]
    total, weight = totals(rows.area, np.c_[by * values, by], len(areas.ids)).T
    return total / np.where(weight > 0, weight, 1)


def has_column(areas: AreaTable, name: str) -> bool:
    return any(as_table(each).find(name) for each in (areas.listed.table, areas))


def texts(areas: AreaTable, column: Column) -> tuple[Rows, list[str]]:
    """The rows that hold the column, and its cells."""
    if not isinstance(column, str):
        return areas.listed, [as_text(cell).strip() for cell in column]
    rows = _holding(areas, column)
    table = as_table(rows.table)
    cells = table.texts(table.require(column))
    if errors := set(filter(is_error, set(cells))):
        failed = [at for at, cell in enumerate(cells) if cell in errors]
        warn(
            f"{table.name}, {table.name_rows(failed, cells)}: a formula failed in {column!r}, "
            "so these cells count as empty."
        )
    return rows, ["" if cell in errors else cell for cell in cells]


def _numbers(areas: AreaTable, column: str, missing: float | None) -> tuple[Rows, np.ndarray]:
    rows = _holding(areas, column)
    table = as_table(rows.table)
    return rows, read_measure(table, table.require(column), rows.table.ids, missing, [])


def _holding(areas: AreaTable, column: str) -> Rows:
    if not as_table(areas.listed.table).find(column) and as_table(areas).find(column):
        return Rows(areas, np.arange(len(areas.ids)), areas)
    return areas.listed


def title_of(column: Column) -> str:
    return repr(column) if isinstance(column, str) else "their territory"
