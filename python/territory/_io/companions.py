"""Files that refer to the areas by id: neighbours, a team, a plan."""

from __future__ import annotations

from typing import Any

import numpy as np
import pandas as pd

from .._base.errors import InputError, listing, warn
from .area_table import AreaTable
from .areas.read import table_of
from .matching import locate
from .tables import names
from .tables.read import read_beside
from .tables.table import Table
from .team import read_team

__all__ = ["read_labels", "read_pairs", "read_team"]


def read_pairs(source: Any, areas: AreaTable) -> np.ndarray:
    """Neighbours as (e, 2) positions, from two columns of ids with or without a header."""
    table = read_beside(source, areas, header=False)
    if not isinstance(source, pd.DataFrame):
        first = [table.texts(column)[0] for column in table.columns[:2]]
        if names.count_usual(first) == 2 or not any(_is_id(text, areas) for text in first):
            table = read_beside(source, areas)
    named = ([found for end in pair if (found := table.find(end))] for pair in names.PAIR_ENDS)
    ends = next(
        (both for both in named if len(both) == 2),
        [column for column in table.columns if any(table.texts(column))],
    )
    if len(ends) != 2:
        raise InputError(
            f"{table.name} must have two columns of area ids, or name them 'from' and 'to'. "
            f"It has {len(ends)}: {listing(ends)}."
        )
    return np.column_stack([locate(table, end, areas) for end in ends])


def _is_id(text: str, areas: AreaTable) -> bool:
    return text.isdigit() or text in areas.ids


def read_labels(source: Any, areas: AreaTable) -> list[str]:
    """The name of each area's territory in somebody's plan, in the areas' order."""
    table = read_beside(source, areas)
    id_column = _id_column(table, areas)
    column = _territory_column(table, id_column)
    if id_column is None:
        positions = _match_by_content(table, areas, column)
    else:
        positions = locate(table, id_column, areas)
    texts = table.texts(column)
    counts = np.bincount(positions, minlength=len(areas.ids))
    if len(twice := np.flatnonzero(counts[positions] > 1)):
        rows = table.name_rows(twice, [areas.ids[at] for at in positions])
        raise InputError(f"{table.name}, {rows}: an area is listed twice. Keep one row for each.")
    labels = [""] * len(areas.ids)
    for at, text in zip(positions, texts, strict=True):
        labels[at] = text
    if lacking := [area for area, label in zip(areas.ids, labels, strict=True) if not label]:
        raise InputError(
            f"{table.name} gives no territory for {listing(lacking)}. Every area needs one."
        )
    return labels


def _id_column(table: Table, areas: AreaTable) -> str | None:
    if areas.id_column and (same := table.find(areas.id_column)):
        return same
    if usual := table.find(*names.SURE_ID):
        return usual
    if areas.id_column is None:
        return None
    known = set(areas.ids)
    others = [c for c in table.columns if names.key(c) not in names.TERRITORY]
    return next((c for c in others if len(known & set(table.texts(c))) > len(known) / 2), None)


def _territory_column(table: Table, id_column: str | None) -> str:
    others = [column for column in table.columns if column != id_column]
    column = others[0] if len(others) == 1 else table.find(*names.TERRITORY)
    if column is None:
        raise InputError(
            f"{table.name} has no column 'territory'. It has {listing(table.columns, 20)}. "
            "Give that name to the column with the plan."
        )
    if len(others) > 1 and names.key(column) != "territory":
        warn(f"{table.name} has no column 'territory', so {column!r} was taken for the plan.")
    return column


def _match_by_content(table: Table, areas: AreaTable, territory: str) -> np.ndarray:
    """Without ids, the columns that both files share tell the rows apart, even after a sort."""
    n = len(areas.ids)
    if len(table.rows) != n:
        raise InputError(
            f"{table.name} has {len(table.rows):,} rows for {n:,} areas, and no id column to match "
            f"them by. Add the column {areas.id_column or 'id'!r}."
        )
    own = table_of(areas)
    shared = [
        (_comparable(own, column), _comparable(table, column))
        for column in own.columns
        if column in table.columns and column != territory
    ]
    shared = [(ours, theirs) for ours, theirs in shared if sorted(ours) == sorted(theirs)]
    ours, theirs = (list(zip(*(pair[side] for pair in shared), strict=True)) for side in (0, 1))
    if len(set(ours)) < n or set(ours) != set(theirs):
        if ours != theirs:
            raise InputError(
                f"{table.name} has no id column, and its rows are not in the order of "
                f"{areas.name}. Give both files an 'id' column."
            )
        warn(f"{table.name} has no id column, so its rows were matched to the areas by order.")
        return np.arange(n)
    index = {row: at for at, row in enumerate(ours)}
    return np.array([index[row] for row in theirs])


def _comparable(table: Table, column: str) -> list[str]:
    """Formats spell numbers differently and round their last digits."""
    try:
        return [f"{value:.12g}" for value in table.numbers(column)]
    except InputError:
        return table.texts(column)
