"""Pairs of areas: two columns of ids, ArcGIS's neighbour tables, or spatial weights."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from .._base.errors import InputError, listing, warn
from .archives import unpacked
from .area_table import AreaTable
from .areas.ids import count_flaws
from .areas.read import as_table
from .choice import Choice
from .matching import match_ids, no_such_area, positions_of
from .tables import names
from .tables.read import TABLE_SUFFIXES, read_beside
from .tables.table import Table
from .tables.text import existing_file
from .weights import WEIGHTS_SUFFIXES, read_weights

# What tools call a layer's row number, which is no column of ours.
_ROW_NUMBERS = ("", "fid", "oid", "objectid", "unknown")


def read_pairs(source: Any, areas: AreaTable) -> np.ndarray:
    """(e, 2) positions. A pair with a place that was left out for lack of rows is left out too."""
    places = areas.listed.places
    table, ends, field = _read(source, places)
    pairs = match_ids(places.ids, areas.ids, str)[_locate(table, ends, field, places)]
    return pairs[(pairs.min(axis=1) >= 0) & (pairs[:, 0] != pairs[:, 1])]


def _read(source: Any, areas: AreaTable) -> tuple[Table, list[str], str | None]:
    """Also the two columns of ids, and the areas' column that the file says they are from."""
    if not isinstance(source, pd.DataFrame):
        with unpacked(existing_file(source), (*WEIGHTS_SUFFIXES, *TABLE_SUFFIXES)) as file:
            if file.suffix.lower() == ".swm":
                raise InputError(
                    f"{file.name} is in ArcGIS's binary format. Give the result of its tool "
                    "Convert Spatial Weights Matrix to Table."
                )
            if file.suffix.lower() in WEIGHTS_SUFFIXES:
                table, field = read_weights(file, areas.frame.attrs.get("code_page"))
                return table, table.columns, field or ""

    def has_header(top: list[list[str]]) -> bool:
        first = top[0][:2]
        is_id = (text.isdigit() or text in areas.ids for text in first)
        return names.count_usual(first) == 2 or not any(is_id)

    table = read_beside(source, areas, header=has_header, choice=Choice(prefer=("neighb",)))
    if table.find("focal") and (weight := table.find("weight")):  # PySAL may list all pairs
        table = table.select(np.flatnonzero(table.numbers(weight) != 0))
    return _polygon_neighbours(table, areas) or (table, *_ends(table, areas))


def _ends(table: Table, areas: AreaTable) -> tuple[list[str], str | None]:
    for pair in names.PAIR_ENDS:
        if len(both := [found for end in pair if (found := table.find(end))]) == 2:
            return both, "objectid" if pair[0] == "in fid" else None
    if (second := table.find("nid")) and (at := table.columns.index(second)):
        return [table.columns[at - 1], second], table.columns[at - 1]  # ArcGIS's weights as a table
    ends = [column for column in table.columns if any(table.texts(column))]
    if len(ends) > 2:  # such as the Census's county adjacency, or a spatial join
        held = {c: (match_ids(table.texts(c), areas.ids) >= 0).mean() for c in ends}
        of_ids = [c for c in ends if held[c] > 0.5 and len(set(table.texts(c))) > 1]
        if len(of_ids) == 2:
            warn(f"{table.name}: the pairs were read from {of_ids[0]!r} and {of_ids[1]!r}.")
            return of_ids, None
    if len(ends) != 2:
        raise InputError(
            f"{table.name} must have two columns of area ids, or name them 'from' and 'to'. "
            f"It has {len(ends)}: {listing(ends)}."
        )
    return ends, None


def _polygon_neighbours(table: Table, areas: AreaTable) -> tuple[Table, list[str], str] | None:
    """ArcGIS reports any number of fields, each as src_ and nbr_, and corners beside borders."""
    fields = {
        column[4:]: [column, other]
        for column in map(str, table.columns)
        if column.lower().startswith(("src_", "src "))
        and (other := table.find(f"nbr_{column[4:]}"))
    }
    if not fields:
        return None
    field = max(fields, key=lambda f: (match_ids(table.texts(fields[f][0]), areas.ids) >= 0).sum())
    if table.find("length"):
        sizes = [table.numbers(c) for name in ("length", "area") if (c := table.find(name))]
        if (corners := (np.array(sizes) == 0).all(axis=0)).any():
            warn(
                f"{table.name}: left out {corners.sum():,} of the pairs, which meet only at a "
                "corner. To keep them, remove the column LENGTH."
            )
            table = table.select(np.flatnonzero(~corners))
    return table, fields[field], field


def _locate(table: Table, ends: list[str], field: str | None, areas: AreaTable) -> np.ndarray:
    texts, own = table.texts(ends[0]) + table.texts(ends[1]), as_table(areas)
    if field and (column := own.find(field)) and not count_flaws(own, column):
        areas, field = replace(areas, ids=tuple(own.texts(column)), id_column=column), None
    if field is not None and names.key(field) in _ROW_NUMBERS and all(map(str.isdecimal, texts)):
        numbers = np.array(texts, dtype=float)
        numbers -= 0 if names.key(field) == "fid" or (numbers == 0).any() else 1
        are_ids = names.key(field) in ("", "unknown") and (match_ids(texts, areas.ids) >= 0).all()
        if not are_ids and (numbers < len(areas.ids)).all():
            warn(f"{table.name} holds row numbers, so {areas.name} must still be in that order.")
            return numbers.astype(np.int64).reshape(2, -1).T
    found = positions_of(texts, areas, table.name).reshape(2, -1)
    for end, positions in zip(ends, found, strict=True):
        if len(unknown := np.flatnonzero(positions < 0)):
            raise no_such_area(table, end, unknown, areas)
    return found.T
