"""Somebody's plan, from a file or a column: last year's, or one to be judged."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from .._base.errors import InputError, listing, warn
from .area_table import AreaTable
from .areas.per_area import Column, has_column, heaviest, texts
from .areas.read import table_of
from .by_content import match_by_content
from .matching import match_ids, no_such_area, positions_of
from .places.codes import match_codes
from .tables import names
from .tables.read import read_beside
from .tables.table import Table

PLACE = "place"  # the column that a written plan gains where rows fell into polygons


@dataclass(frozen=True)
class Assignment:
    """Names of territories, with "" for what is new."""

    areas: list[str]
    rows: list[str]  # the same, unless rows are summed at places

    @classmethod
    def in_column(cls, column: Column, areas: AreaTable) -> Assignment:
        rows, cells = texts(areas, column)
        if rows.table is areas:
            return cls.of_areas(cells, areas)
        return cls(heaviest(areas, column), cells)

    @classmethod
    def of_areas(cls, cells: Sequence[str], areas: AreaTable) -> Assignment:
        return cls(list(cells), areas.listed.of_areas(np.array(cells, dtype=object), "").tolist())


def is_source(plan: Any) -> bool:
    """Whether this names a plan, rather than being its cells."""
    return isinstance(plan, str | PathLike | pd.DataFrame)


def read_assignment(source: Any, areas: AreaTable) -> Assignment:
    """From a file, a DataFrame, a column of the areas, or a cell for each row."""
    if isinstance(source, str):
        path = Path(os.path.expanduser(source))
        found = os.path.exists(path)
        if not (found and path.suffix) and has_column(areas, source):
            return Assignment.in_column(source, areas)
        if not found:
            own = table_of(areas.listed.table)
            raise InputError(f"The file {source} does not exist, and {own.lacks(source)}")
    return _read(source, areas) if is_source(source) else Assignment.in_column(source, areas)


def _read(source: Any, areas: AreaTable) -> Assignment:
    """Says which of the plan's ids are gone, and which of today's it lacks."""
    rows = areas.listed.table
    table = read_beside(source, rows, header=lambda top: _has_header(top, areas))
    if table.columns[:1] == [0]:  # no header
        used = table.cells[[column for column in table.columns if any(table.texts(column))]]
        table = replace(table, cells=used.rename(columns=lambda at: f"column {at + 1}"))
    id_column = None if areas.rows and not rows.id_column else _id_column(table, rows)
    place_column = _place_column(table, areas)
    column = _territory_column(table, {id_column, place_column})
    if id_column and (place_column is None or not _contradictions(table, id_column, column)):
        return Assignment.in_column(_by_id(table, id_column, column, rows), areas)
    if place_column:
        return Assignment.of_areas(_by_place(table, place_column, column, areas), areas)
    cells = np.array(table.texts(column), dtype=object)[
        np.argsort(match_by_content(table, rows, column))
    ]
    return Assignment.in_column(cells.tolist(), areas)


def _has_header(top: list[list[str]], areas: AreaTable) -> bool:
    top = [[cell for cell in row if cell] for row in top]
    if max(map(len, top)) == 1:  # territories alone, in the areas' order
        return top[0] not in top[1:] and not top[0][0].isdecimal()
    known = list({*areas.listed.table.ids, *areas.ids})
    row_of = [at for at, row in enumerate(top) for _ in row]
    found = np.flatnonzero(match_ids([cell for row in top for cell in row], known) >= 0)
    if not len(found) or max(map(len, top)) > 2:
        return True
    # Above the first id may be titles, or closed accounts, whose territories recur.
    above, seconds = top[: row_of[found[0]]], Counter(row[-1] for row in top)
    return any(names.count_usual(row) or (row[1:] and seconds[row[1]] == 1) for row in above)


def _id_column(table: Table, rows: AreaTable) -> str | None:
    if named := table.find(*filter(None, [rows.id_column]), *names.SURE_ID):
        return named
    # Where rows are merely numbered, any column of small numbers would seem to hold their ids.
    if rows.id_column is None and table.columns != ["column 1", "column 2"]:
        return None
    return _holding(table, rows.ids)


def _place_column(table: Table, areas: AreaTable) -> str | None:
    if areas.rows is None or len(areas.rows.on) > 1:
        return table.find(PLACE) if areas.rows else None
    named = table.find(*areas.rows.on, PLACE, *filter(None, [areas.id_column]))
    return named or (_holding(table, areas.ids) if areas.id_column else None)


def _holding(table: Table, ids: Sequence[str]) -> str | None:
    """The column that has most of these ids, if it has many."""
    known = list(set(ids))
    hits = {
        column: len(set(match_ids(table.texts(column), known).tolist()) - {-1})
        for column in table.columns * (len(table.columns) > 1)
        if names.key(column) not in names.TERRITORY
    }
    best = max(hits, key=hits.__getitem__, default=None)
    return best if best is not None and 2 * hits[best] > min(len(known), len(table.rows)) else None


def _territory_column(table: Table, keys: set[str | None]) -> str:
    others = [column for column in table.columns if column not in keys]
    column = others[0] if len(others) == 1 else table.find(*names.TERRITORY)
    if column is None:
        raise InputError(
            f"{table.name} has no column 'territory'. It has {listing(table.columns, 20)}. "
            "Give that name to the column with the plan."
        )
    if len(others) > 1 and names.key(column) != "territory":
        warn(f"{table.name} has no column 'territory', so {column!r} was taken for the plan.")
    return column


def _contradictions(table: Table, id_column: str, column: str) -> list[int]:
    pairs = list(zip(table.texts(id_column), table.texts(column), strict=True))
    last = dict(pairs)
    twice = {id for id, cell in pairs if last[id] != cell}
    return [at for at, (id, _) in enumerate(pairs) if id in twice]


def _by_id(table: Table, id_column: str, column: str, rows: AreaTable) -> list[str]:
    ids = table.texts(id_column)
    if twice := _contradictions(table, id_column, column):
        raise InputError(
            f"{table.name}, {table.name_rows(twice, ids)}: an id is listed twice, in different "
            "territories. Keep one row for each."
        )
    distinct = replace(rows, ids=tuple(dict.fromkeys(rows.ids)))
    found = positions_of(ids, distinct, table.name)
    if found.max() < 0:
        raise no_such_area(table, id_column, np.arange(len(ids)), rows)
    given = {
        distinct.ids[at]: c for at, c in zip(found, table.texts(column), strict=True) if at >= 0
    }
    gone = [id or "empty" for id, at in zip(ids, found, strict=True) if at < 0]
    _warn_of_changes(table.name, rows.name, gone, [id for id in distinct.ids if not given.get(id)])
    if emptied := sorted(set(table.texts(column)) - set(given.values()) - {""}):
        warn(f"{table.name}: {listing(emptied)} had only closed accounts.")
    return [given.get(id, "") for id in rows.ids]


def _by_place(table: Table, place_column: str, column: str, areas: AreaTable) -> list[str]:
    codes, listed = table.texts(place_column), areas.listed
    found = match_codes(codes, areas.ids)
    if found.max() < 0:
        raise no_such_area(table, place_column, np.arange(len(codes)), areas)
    counted = replace(listed.table, activity=np.ones((len(codes), 1)))
    votes = replace(areas, rows=replace(listed, table=counted, area=found))
    cells = heaviest(votes, table.texts(column), f"{table.name}'s {column!r}")
    gone = [code for code, at in zip(codes, found, strict=True) if at < 0 and code]
    new = [id for id, cell in zip(areas.ids, cells, strict=True) if not cell]
    _warn_of_changes(table.name, listed.table.name, gone, new)
    return cells


def _warn_of_changes(plan: str, today: str, gone: list[str], new: list[str]) -> None:
    if gone := list(dict.fromkeys(gone)):
        warn(
            f"{plan} has {len(gone):,} that {today} no longer has, left out as closed: "
            f"{listing(gone, 20)}."
        )
    if new:
        warn(f"{plan} gives no territory for {len(new):,}, taken as new: {listing(new, 20)}.")
