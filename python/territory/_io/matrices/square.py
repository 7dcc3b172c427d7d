"""A square table of times, with ids above it, to its left, both or neither."""

from __future__ import annotations

import re
from dataclasses import replace

import numpy as np
import pandas as pd

from ..._base.errors import InputError
from ..area_table import AreaTable
from ..tables.cells import as_text
from ..tables.numbers import is_number
from ..tables.table import Table
from ..trip_columns import unit_of
from ..trip_values import trip_values
from .matrix import Ids, Matrix, positions


def read_square(head: list[str], body: Table, areas: AreaTable) -> Matrix:
    ids = Ids(areas.ids)
    if (at := _id_column(head, body, ids)) is not None:
        left, top = body.texts(body.columns[at]), [*head[:at], "", *head[at + 1 :]]
        return read_labelled(body, left, top, areas, head[at])
    head, body = _without_notes(head, body, ids)
    left = body.texts(body.columns[0])
    height, width = len(left) + 1, len(head)
    if height == width + 1 and head[0]:
        return read_labelled(body, head, head, areas)
    if width == height + 1 and head[0] and not ids.all_in(head[1:]):
        labels = [head[0], *left]
        return read_labelled(with_head(head, body), labels, ["", *labels], areas)
    if not head[-1] and head[0] and sorted(head[:-1]) == sorted(left):  # R leaves out the corner
        return read_labelled(body, left, ["", *head[:-1]], areas)
    if _respelt_by_r(head[1:], left):
        return read_labelled(body, left, ["", *left], areas, head[0])
    if _has_corner(head, body, ids):
        return read_labelled(body, left, ["", *head[1:]], areas, head[0])
    whole = with_head(head, body)
    values, unit = trip_values(whole, whole.columns)
    return Matrix(values, spelt_unit=unit)


def read_labelled(
    table: Table, left: list[str], top: list[str], areas: AreaTable, corner: str = ""
) -> Matrix:
    """Reads only the areas' cells, so that notes, names and totals around them do no harm."""
    if (len(left), len(top)) != table.cells.shape:
        raise InputError(f"{table.name} has ids for one side only, and is not square. Label both.")
    rows, columns = (positions(labels, areas, table.name) for labels in (left, top))
    kept = np.sort(rows)
    part = replace(table, cells=table.cells.iloc[kept], rows=[table.rows[at] for at in kept])
    values, unit = trip_values(part, part.cells.columns[columns].tolist(), corner)
    return Matrix(values[np.searchsorted(kept, rows)], unit=unit_of(corner), spelt_unit=unit)


def with_head(head: list[str], body: Table) -> Table:
    """The first row as data after all."""
    first = pd.DataFrame([head], columns=body.columns, dtype=object)
    cells = pd.concat([first, body.cells.astype(object)], ignore_index=True)
    cells.attrs = body.cells.attrs
    return Table(body.name, cells, [body.rows[0] - 1 if len(body.rows) else 1, *body.rows])


def _id_column(head: list[str], body: Table, ids: Ids) -> int | None:
    """Where the ids stand, if both sides have them all. Ids may be numbers, like the times."""
    if len(head) <= len(ids) or (not head[-1] and head[0] in ids):
        return None
    for at in [0, *[at for at, name in enumerate(head) if at and name not in ids][:20]]:
        if ids.all_in(body.texts(body.columns[at])) and ids.all_in(head[:at] + head[at + 1 :]):
            return at
    return None


def _without_notes(head: list[str], body: Table, ids: Ids) -> tuple[list[str], Table]:
    """Without the columns of text at the right."""
    width = len(head)
    while width > len(ids) and head[width - 1] not in ids:
        cells = body.texts(body.columns[width - 1])
        if any(is_number(cell) or cell[:1].isdigit() for cell in cells):
            break
        if not any(cells) and not any(map(str.isalpha, head[width - 1])):  # a triangle's tip
            break
        width -= 1
    return head[:width], replace(body, cells=body.cells.iloc[:, :width])


def _respelt_by_r(top: list[str], left: list[str]) -> bool:
    """R makes names of its headings: X01067, Bad.Elster."""
    names = [re.sub(r"^(?=[\d_])", "X", re.sub(r"[^\w.]", ".", label)) for label in left]
    return top == names != left


def _has_corner(head: list[str], body: Table, ids: Ids) -> bool:
    """Where some ids are missing, the corner cell and the size decide."""
    if is_number(head[0]):
        return False
    # An unlabelled matrix may leave its whole diagonal blank, the corner with it.
    size = min(len(body.rows), len(head) - 1)
    diagonal = (as_text(body.cells.iat[at, at + 1]) for at in range(size))
    return len(head) != len(ids) or any(cell.strip() != head[0] for cell in diagonal)
