"""Somebody's plan, from a file or a column: last year's, or one to be judged."""

from __future__ import annotations

import os
from collections.abc import Sequence
from dataclasses import dataclass, replace
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from .._base.errors import InputError, listing, warn
from .._model.names import in_order
from .area_table import AreaTable
from .areas.per_area import Column, has_column, heaviest, texts, title_of
from .areas.read import as_table
from .by_content import match_by_content
from .matching import no_such_area, positions_of
from .places.codes import match_codes
from .plan_columns import find_columns, has_header, shared_key
from .tables.read import read_beside
from .tables.table import Table


@dataclass(frozen=True)
class Assignment:
    """Names of territories, with "" for what is new."""

    areas: list[str]
    rows: list[str]  # the same, unless rows are summed at places

    def team(self, source: str) -> list[str]:
        """The territories that it names."""
        if not (names := in_order(self.areas)):
            raise InputError(f"{source} gives no area a territory. Fill it in, or name another.")
        return names

    @classmethod
    def in_column(cls, column: Column, areas: AreaTable) -> Assignment:
        rows, cells = texts(areas, column)
        if rows.table is areas:
            return cls.of_areas(cells, areas)
        return cls(heaviest(areas, cells, title_of(column)), cells)

    @classmethod
    def of_areas(cls, cells: Sequence[str], areas: AreaTable) -> Assignment:
        return cls(list(cells), areas.listed.of_areas(np.array(cells, dtype=object), "").tolist())


def is_source(given: Any) -> bool:
    """Whether this is a file, a column or a DataFrame to read, rather than the values."""
    return isinstance(given, str | PathLike | pd.DataFrame)


def read_assignment(source: Any, areas: AreaTable) -> Assignment:
    """From a file, a DataFrame, a column of the areas, or a cell for each row."""
    if isinstance(source, str):
        path = Path(os.path.expanduser(source))
        found = os.path.exists(path)
        if not (found and path.suffix) and has_column(areas, source):
            return Assignment.in_column(source, areas)
        if not found:
            own = as_table(areas.listed.table)
            raise InputError(f"The file {source} does not exist, and {own.lacks(source)}")
    return _read(source, areas) if is_source(source) else Assignment.in_column(source, areas)


def _read(source: Any, areas: AreaTable) -> Assignment:
    """Says which of the plan's ids are gone, and which of today's it lacks."""
    rows = areas.listed.table
    table = read_beside(source, rows, header=lambda top: has_header(top, areas))
    if table.columns[:1] == [0]:  # no header
        used = table.cells[[column for column in table.columns if any(table.texts(column))]]
        table = replace(table, cells=used.rename(columns=lambda at: f"column {at + 1}"))
    if areas.rows is None and (shared := shared_key(table, rows)):
        rows = replace(rows, ids=tuple(as_table(rows).texts(shared)), id_column=shared)
        return Assignment.of_areas(_by_id(table, table.columns[0], table.columns[1], rows), areas)
    id_column, place_column, column = find_columns(table, areas)
    if id_column and (place_column is None or not _contradictions(table, id_column, column)):
        return Assignment.in_column(_by_id(table, id_column, column, rows), areas)
    if place_column:
        return Assignment.of_areas(_by_place(table, place_column, column, areas), areas)
    cells, order = table.texts(column), np.argsort(match_by_content(table, rows, column))
    return Assignment.in_column([cells[at] for at in order], areas)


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
    cells = table.texts(column)
    given = {distinct.ids[at]: cell for at, cell in zip(found, cells, strict=True) if at >= 0}
    gone = [id or "empty" for id, at in zip(ids, found, strict=True) if at < 0]
    _warn_of_changes(table.name, rows.name, gone, [id for id in distinct.ids if not given.get(id)])
    if emptied := sorted(set(cells) - set(given.values()) - {""}):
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
