"""Matrices in CSV, Excel or a DataFrame: square, or long with one trip a row."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

from ..._base.errors import InputError, listing
from ..._base.memory import ensure_fits
from ..area_table import AreaTable
from ..tables.cells import as_text, unguarded
from ..tables.header import filled
from ..tables.numbers import is_number
from ..tables.read import read_table
from ..tables.table import Table
from ..trip_columns import end_columns, time_column, unit_of
from .matrix import Matrix, positions
from .plain import read_plain


def read_matrix_table(source: Path | pd.DataFrame, areas: AreaTable) -> Matrix:
    if isinstance(source, pd.DataFrame):
        return _from_frame(source, areas)
    decimal = areas.frame.attrs.get("decimal")
    if plain := read_plain(source):
        head, body = plain
        if _is_long_header(head):
            return _long(replace(body, cells=body.cells.set_axis(head, axis=1)), areas)
    else:
        table = read_table(source, header=False, decimal=decimal)
        if any(_is_long_header(filled(row)) for row in table.cells.head(50).to_numpy()):
            return _long(read_table(source, decimal=decimal), areas)
        head, body = _first_row_and_rest(table, areas)
    if len(head) == 3 and len(body.rows) > 2 and sorted(head) != sorted(areas.ids):
        return _long_by_position(head, body, areas)
    return _square(head, body, areas)


def _is_long_header(cells: list[str]) -> bool:
    return len(cells) <= 30 and end_columns(cells) is not None


def _from_frame(frame: pd.DataFrame, areas: AreaTable) -> Matrix:
    columns = [as_text(column) for column in frame.columns]
    if _is_long_header(columns):
        return _long(read_table(frame), areas)
    table = Table(
        "the DataFrame of times", frame.set_axis(range(len(columns)), axis=1), frame.index
    )
    if frame.shape[1] == frame.shape[0] + 1:
        return _square(columns, table, areas)
    rows = [as_text(label) for label in frame.index]
    unlabelled = [isinstance(axis, pd.RangeIndex) and axis.start == 0 for axis in frame.axes]
    if all(unlabelled):
        return Matrix(_numbers(table))
    return Matrix(
        _numbers(table), columns if unlabelled[0] else rows, rows if unlabelled[1] else columns
    )


def _first_row_and_rest(table: Table, areas: AreaTable) -> tuple[list[str], Table]:
    """Without titles above, remarks below, and empty columns at either side."""
    cells, ids = table.cells.to_numpy(), set(areas.ids)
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
    if len(used) < len(areas.ids) <= cells.shape[1]:  # a triangle, whose diagonal is empty
        used = [0, len(areas.ids) - 1]
    kept = table.cells.iloc[top:bottom, used[0] : used[-1] + 1]
    kept = kept.set_axis(range(1, kept.shape[1] + 1), axis=1)
    head = [unguarded(as_text(cell).strip()) for cell in kept.iloc[0]]
    return head, replace(table, cells=kept.iloc[1:], rows=table.rows[top + 1 : bottom])


def _is_title(row: list[str], below: list[str], ids: set[str]) -> bool:
    return len(row) < len(below) - 1 and not is_number(row[0]) and ids.isdisjoint(row)


def _numbers(table: Table, start: int = 0) -> np.ndarray:
    values = np.empty((len(table.rows), len(table.columns) - start))
    for at, column in enumerate(table.columns[start:]):
        values[:, at] = table.numbers(column)
    return values


def _with_head(head: list[str], body: Table) -> Table:
    """The first row as data after all."""
    cells = pd.DataFrame([head], columns=body.columns, dtype=object)
    cells.attrs = {"decimal": body.decimal_mark, **body.cells.attrs}
    return Table(body.name, cells, [body.rows[0] - 1 if len(body.rows) else 1])


def _square(head: list[str], body: Table, areas: AreaTable) -> Matrix:
    left, ids = body.texts(body.columns[0]), set(areas.ids)
    height, width = len(left) + 1, len(head)
    if height == width + 1 and head[0] and not (ids <= set(left) and ids <= set(head[1:])):
        return Matrix(_numbers(body), head, head)
    if width == height + 1 and head[0] and not ids <= set(head[1:]):
        labels = [head[0], *left]
        values = np.vstack([_numbers(_with_head(head, body), 1), _numbers(body, 1)])
        return Matrix(values, labels, labels)
    if not head[-1] and head[0] and sorted(head[:-1]) == sorted(left):  # R leaves out the corner
        return Matrix(_numbers(body, 1), left, head[:-1])
    if _is_labelled(head, left, body, ids):
        return Matrix(_numbers(body, 1), left, head[1:], unit_of(head[0]))
    return Matrix(np.vstack([_numbers(_with_head(head, body)), _numbers(body)]))


def _is_labelled(head: list[str], left: list[str], body: Table, ids: set[str]) -> bool:
    """Ids may be numbers too, so the corner cell and the size decide."""
    if len(head) > len(ids) and ids <= set(head[1:]) and ids <= set(left):
        return True
    if is_number(head[0]):
        return False
    # An unlabelled matrix may leave its whole diagonal blank, the corner with it.
    diagonal = (as_text(body.cells.iat[at, at + 1]) for at in range(min(len(left), len(head) - 1)))
    return len(head) != len(ids) or any(cell.strip() != head[0] for cell in diagonal)


def _long_by_position(head: list[str], body: Table, areas: AreaTable) -> Matrix:
    time = "time" if is_number(head[2]) or head[0] in areas.ids else head[2] or "time"
    cells, rows = body.cells, body.rows
    if time != head[2]:
        first = _with_head(head, body)
        cells, rows = pd.concat([first.cells, cells], ignore_index=True), [*first.rows, *rows]
        cells.attrs = body.cells.attrs
    return _long(Table(body.name, cells.set_axis(["from", "to", time], axis=1), rows), areas)


def _long(table: Table, areas: AreaTable) -> Matrix:
    ends = end_columns(table.columns)
    others = [column for column in table.columns if column not in (ends or ())]
    time = others[0] if len(others) == 1 else time_column(others, table.name)
    if ends is None or time is None:
        raise InputError(
            f"{table.name} needs the columns origin, destination and time. "
            f"It has {listing(table.columns, 20)}."
        )
    n = len(areas.ids)
    ensure_fits(8 * n * n, f"The matrix of {table.name}")
    origins, destinations = _trip_ends(table, ends, areas)
    trips = np.flatnonzero((origins >= 0) & (destinations >= 0))
    cells, times = (origins[trips], destinations[trips]), table.numbers(time)[trips]
    values = np.full((n, n), np.nan)
    values[cells] = times
    clashes = np.flatnonzero((values[cells] != times) & ~np.isnan(times))
    if len(clashes):
        origin, destination = (end[clashes[0]] for end in cells)
        rows = table.name_rows(trips[(cells[0] == origin) & (cells[1] == destination)])
        raise InputError(
            f"{table.name}, {rows}: different times from {areas.ids[origin]!r} to "
            f"{areas.ids[destination]!r}. Keep one."
        )
    return Matrix(values, unit=unit_of(time))


def _trip_ends(table: Table, ends: tuple[str, str], areas: AreaTable) -> list[np.ndarray]:
    """Each trip's origin and destination as an area's position; -1 for other places."""
    coded = [pd.factorize(table.cells[end], use_na_sentinel=False) for end in ends]
    names = [Table("", pd.DataFrame({0: list(labels)}), ()).texts(0) for _, labels in coded]
    labels = sorted({*names[0], *names[1]}, key=lambda label: (len(label), label))
    area_of = {labels[at]: area for area, at in enumerate(positions(labels, areas, table.name))}
    return [
        np.array([area_of.get(name, -1) for name in texts])[codes]
        for (codes, _), texts in zip(coded, names, strict=True)
    ]
