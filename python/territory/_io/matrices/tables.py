"""Matrices in CSV, Excel, a GIS table or a DataFrame: square, or long with one trip a row."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

import pandas as pd

from ..._base.errors import InputError
from ..area_table import AreaTable
from ..choice import Choice
from ..tables.cells import as_text, unguarded
from ..tables.header import filled
from ..tables.numbers import is_number
from ..tables.read import read_beside, read_table
from ..tables.table import Table
from ..trip_columns import Named, end_pairs
from ..trip_values import trip_values
from .matrix import Ids, Matrix
from .plain import read_plain
from .square import read_labelled, read_square, with_head
from .trips import read_trips

_WIDEST_TRIP_TABLE = 60
TIMES = Choice(prefer=("times", "matrix", "trips", "odlines", "lines"))


def read_matrix_table(source: Path | pd.DataFrame, areas: AreaTable, named: Named) -> Matrix:
    ids = Ids(areas.ids)
    if isinstance(source, pd.DataFrame):
        return _from_frame(source, "the DataFrame of times", areas, named)
    if plain := read_plain(source, lambda rows: _holds_trips(rows, ids, named)):
        head, body = plain
    else:
        table = read_beside(source, areas, header=False, choice=TIMES)
        if isinstance(table.columns[0], str):  # a format whose columns always have names
            return _from_frame(table.cells, table.name, areas, named)
        top = [filled(row) for row in table.cells.head(50).to_numpy()]
        if any(named.are_among(r) or (_is_trip_header(r, ids) and end_pairs(r)) for r in top):
            return read_trips(read_beside(source, areas, choice=TIMES), areas, named)
        head, body = _first_row_and_rest(table, ids)
    if _holds_trips([head, *_top(body)], ids, named) or _is_long(head, body, ids):
        return read_trips(_headed(head, body, ids), areas, named)
    return read_square(head, body, areas)


def _top(table: Table) -> list[list[str]]:
    if len(table.columns) > _WIDEST_TRIP_TABLE:
        return []
    return [[as_text(cell).strip() for cell in row] for row in table.cells.head(50).to_numpy()]


def _is_trip_header(cells: list[str], ids: Ids) -> bool:
    return len(cells) <= _WIDEST_TRIP_TABLE and sum(cell in ids for cell in cells) < 2


def _holds_trips(rows: list[list[str]], ids: Ids, named: Named) -> bool:
    """By the headings, or else by two columns of ids under headings that are words."""
    head, *rest = rows
    if named != Named() or (_is_trip_header(head, ids) and end_pairs(head)):
        return True
    if not rest or len(head) > _WIDEST_TRIP_TABLE or any(is_number(c) or c in ids for c in head):
        return False
    return sum(all(cell in ids for cell in cells) for cells in zip(*rest, strict=True)) >= 2


def _is_long(head: list[str], body: Table, ids: Ids) -> bool:
    """Too narrow and too long to be a square of these areas."""
    if len(head) == 3:
        return len(body.rows) > 2 and not (len(ids) == 3 and ids.all_in(head))
    return 3 < len(head) < min(len(ids), len(body.rows) / 2, _WIDEST_TRIP_TABLE)


def _headed(head: list[str], body: Table, ids: Ids) -> Table:
    """The trips under headings of their own, or under numbers if the first row is a trip."""
    if is_number(head[-1]) or head[0] in ids:
        head, body = [""] * len(head), with_head(head, body)
    names = [
        name if head.count(name) == 1 and name else f"column {at}"
        for at, name in enumerate(head, 1)
    ]
    return replace(body, cells=body.cells.set_axis(names, axis=1))


def _from_frame(frame: pd.DataFrame, name: str, areas: AreaTable, named: Named) -> Matrix:
    ids, columns = Ids(areas.ids), [as_text(column) for column in frame.columns]
    table = Table(name, frame.set_axis(range(len(columns)), axis=1), frame.index)
    if frame.index.nlevels == 2 or _holds_trips([columns, *_top(table)], ids, named):
        return read_trips(replace(read_table(frame), name=name), areas, named)
    rows = [as_text(label) for label in frame.index]
    unlabelled = [isinstance(axis, pd.RangeIndex) and axis.start == 0 for axis in frame.axes]
    if unlabelled[0] and frame.shape[1] > frame.shape[0]:
        return read_square(columns, table, areas)
    if all(unlabelled):
        values, unit = trip_values(table, table.columns)
        return Matrix(values, spelt_unit=unit)
    top, left = rows if unlabelled[1] else columns, columns if unlabelled[0] else rows
    return read_labelled(table, left, top, areas)


def _first_row_and_rest(table: Table, ids: Ids) -> tuple[list[str], Table]:
    """Without titles above, remarks below, and empty columns at either side."""
    cells = table.cells.to_numpy()
    texts = [filled(row) for row in cells]
    data = [
        at for at, row in enumerate(texts) if len(row) > 1 or is_number(row[0]) or row[0] in ids
    ]
    if not data:
        raise InputError(f"{table.name} holds no matrix of numbers.")
    top, bottom = data[0], data[-1] + 1
    # A title may be spread over a few cells, but has no numbers and is no list of ids.
    while top < bottom - 1 and _is_title(texts[top], texts[top + 1], ids):
        top += 1
    used = [at for at, column in enumerate(cells[top:bottom].T) if filled(column)]
    if len(used) < len(ids) <= cells.shape[1]:  # a triangle, whose diagonal is empty
        used = [0, len(ids) - 1]
    kept = table.cells.iloc[top:bottom, used[0] : used[-1] + 1]
    kept = kept.set_axis(range(1, kept.shape[1] + 1), axis=1)
    head = [unguarded(as_text(cell).strip()) for cell in kept.iloc[0]]
    return head, replace(table, cells=kept.iloc[1:], rows=table.rows[top + 1 : bottom])


def _is_title(row: list[str], below: list[str], ids: Ids) -> bool:
    plain = not is_number(row[0]) and not any(cell in ids for cell in row)
    return len(row) < len(below) - 1 and plain
