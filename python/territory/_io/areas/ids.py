"""The column that tells a table's rows apart."""

from __future__ import annotations

from collections import Counter

from ..._base.errors import InputError, listing
from ..tables import names
from ..tables.table import Table


def find_ids(
    table: Table, name: str | None, notes: list[str]
) -> tuple[str | None, list[str] | None]:
    """The column and its ids, or None twice."""
    column = _usual_id(table, notes) if name is None else table.require(name)
    if column is None:
        notes.append("Ids: none found, so areas count from 1.")
        return None, None
    notes.append(f"Ids: {column!r}.")
    return column, _read_ids(table, column)


def likely_ids(table: Table) -> list[str]:
    """The columns that are named like ids, the likeliest first."""
    keyed = [c for c in table.columns if names.words(c)[-1:] in (["id"], ["code"], ["key"])]
    usual = [found for name in (*names.SURE_ID, *names.LIKELY_ID) if (found := table.find(name))]
    first = table.columns[:1]
    return sorted(dict.fromkeys(usual + keyed), key=lambda column: [column] != first)


def count_flaws(table: Table, column: str) -> int:
    """How many of its cells are empty, or repeat another."""
    texts = table.texts(column)
    return len(texts) - len(set(texts) - {""})


def _usual_id(table: Table, notes: list[str]) -> str | None:
    if sure := table.find(*names.SURE_ID):
        return sure
    likely = likely_ids(table)
    for column in likely:
        # A first column that is all but unique is an id with mistakes, which the user must hear of.
        allowed = max(1, len(table.rows) // 50) if column == table.columns[0] else 0
        if count_flaws(table, column) <= allowed:
            return column
    if likely:
        notes.append(f"No id in {listing(map(repr, likely))}: values repeat.")
    return None


def _read_ids(table: Table, column: str) -> list[str]:
    ids = table.texts(column)
    if empty := [at for at, text in enumerate(ids) if not text]:
        raise InputError(
            f"{table.name}, {table.name_rows(empty)}: the id ({column!r}) is missing. "
            f"Fill it in, remove the row, or {_other_id(table)}."
        )
    if len(set(ids)) < len(ids):
        counts = Counter(ids)
        repeated = sorted((at for at, i in enumerate(ids) if counts[i] > 1), key=ids.__getitem__)
        raise InputError(
            f"{table.name}, {table.name_rows(repeated, ids)}: duplicate ids in {column!r}. "
            f"Merge those rows, or {_other_id(table)} and keep them in one territory with "
            f"--together {column!r}."
        )
    return ids


def _other_id(table: Table) -> str:
    unique = next((c for c in likely_ids(table) if not count_flaws(table, c)), None)
    return f"use --id {unique!r}" if unique else "number the rows in a new column (--id)"
