"""Which columns of somebody's plan hold its ids, places and territories."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

import numpy as np

from .._base.errors import InputError, listing, warn
from .area_table import AreaTable
from .areas.ids import count_flaws
from .areas.read import as_table
from .matching import match_ids
from .tables import names
from .tables.table import Table

PLACE = "place"  # the column that a written plan gains where rows fell into polygons


def find_columns(table: Table, areas: AreaTable) -> tuple[str | None, str | None, str]:
    """Those of the rows' ids, of the places and of the territories."""
    rows = areas.listed.table
    id_column = None if areas.rows and not rows.id_column else _id_column(table, rows)
    place_column = _place_column(table, areas)
    if id_column and id_column == place_column:  # rows and places both call theirs "id"
        of_places = _hits(table, id_column, areas.ids) > _hits(table, id_column, rows.ids)
        id_column, place_column = (None, place_column) if of_places else (id_column, None)
    return id_column, place_column, _territory_column(table, {id_column, place_column})


def shared_key(table: Table, rows: AreaTable) -> str | None:
    """The rows' column that a plan of two columns goes by instead of ids: postcode, customer."""
    if len(table.columns) != 2 or table.find(*filter(None, [rows.id_column]), *names.SURE_ID):
        return None
    first = table.columns[0]
    if names.key(first) in names.TERRITORY or count_flaws(table, first):
        return None
    return as_table(rows).find(first)


def has_header(top: list[list[str]], areas: AreaTable) -> bool:
    top = [[cell for cell in row if cell] for row in top]
    if max(map(len, top)) == 1:  # territories alone, in the areas' order
        return top[0] not in top[1:] and not top[0][0].isdecimal()
    known = list({*areas.listed.table.ids, *areas.ids})
    row_of = [at for at, row in enumerate(top) for _ in row]
    found = np.flatnonzero(match_ids([cell for row in top for cell in row], known) >= 0)
    if not len(found):
        return True
    if max(map(len, top)) > 2:  # ids all the way down a column, and no name above them
        firsts = match_ids([row[0] for row in top], known)
        return bool(firsts[0] < 0 or (firsts < 0).mean() > 0.5 or names.count_usual(top[0]) > 1)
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
    others = [column for column in table.columns if names.key(column) not in names.TERRITORY]
    hits = {column: _hits(table, column, ids) for column in others if len(table.columns) > 1}
    best = max(hits, key=hits.__getitem__, default=None)
    return best if best and 2 * hits[best] > min(len(set(ids)), len(table.rows)) else None


def _hits(table: Table, column: str, ids: Sequence[str]) -> int:
    return len(set(match_ids(table.texts(column), list(set(ids))).tolist()) - {-1})


def _territory_column(table: Table, keys: set[str | None]) -> str:
    others = [column for column in table.columns if column not in keys]
    column = others[0] if len(others) == 1 else table.find(*names.TERRITORY)
    if column is None and table.columns[0] == "column 1":  # without a header
        recurring = [c for c in others if 1 < len(set(table.texts(c))) <= len(table.rows) / 2]
        column = recurring[0] if len(recurring) == 1 else None
    if column is None:
        raise InputError(
            f"{table.name} has no column 'territory'. It has {listing(table.columns, 20)}. "
            "Give that name to the column with the plan."
        )
    if len(others) > 1 and names.key(column) != "territory":
        warn(f"{table.name} has no column 'territory', so {column!r} was taken for the plan.")
    return column
