"""A long table of times, with one trip a row."""

from __future__ import annotations

import re
from dataclasses import replace

import numpy as np

from ..._base.errors import InputError, listing, warn
from ..._base.memory import ensure_fits
from ..._travel.units import convert
from ..area_table import AreaTable
from ..tables.names import key, words
from ..tables.numbers import is_missing, number
from ..tables.table import Table
from ..trip_columns import OPTION, Named, end_pairs, meaning, unit_of
from ..trip_values import distinct_texts, is_complaint, is_date, says_no_route, trip_values
from .matrix import Ids, Matrix, areas_of

_SAMPLE_ROWS = 200
_ROW_NUMBERS = {"oid", "fid", "index", "idx"}  # a tool's own count, which may resemble the ids
_ARCGIS_ROWS = ("originid", "destinationid", "destinatio")


def read_trips(table: Table, areas: AreaTable, named: Named) -> Matrix:
    n = len(areas.ids)
    ensure_fits(8 * n * n, f"The matrix of {table.name}")
    if named.ends:
        ends = table.require(named.ends[0]), table.require(named.ends[1])
    else:
        table, ends = _find_ends(table, Ids(areas.ids))
    column = table.require(named.cost) if named.cost else _find_cost(table, ends)
    origins, destinations = _areas_at(table, ends, areas)
    trips = np.flatnonzero((origins >= 0) & (destinations >= 0))
    found, unit = trip_values(table, [column], column)
    if status := table.find("status", "condition"):
        codes, texts = distinct_texts(table, status)
        sure, likely = (np.array(list(map(f, texts)))[codes] for f in (says_no_route, is_complaint))
        found[sure | (likely & (found[:, 0] == 0))] = np.nan
    cells, times = (origins[trips], destinations[trips]), found[trips, 0]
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
    chosen = not named.cost and len(table.columns) > 3
    return Matrix(values, unit=unit_of(column), spelt_unit=unit, column=column if chosen else "")


def _find_ends(table: Table, ids: Ids) -> tuple[Table, tuple[str, str]]:
    """Of the pairs of columns that may be the ends, the one that holds the most ids."""
    table = _with_names_split(table, ids)
    step = 1 + len(table.rows) // _SAMPLE_ROWS
    sample = replace(table, cells=table.cells.iloc[::step])
    share = {c: np.mean([text in ids for text in sample.texts(c)]) for c in table.columns}
    pairs = end_pairs(table.columns)
    pairs.sort(key=lambda pair: not _ROW_NUMBERS.isdisjoint(words(pair[0])))
    full = [column for column in table.columns if share[column] and not meaning(column)]
    full = [column for column in full if share[column] > max(map(share.__getitem__, full)) / 2]
    if not any(share[start] and share[end] for start, end in pairs) and len(full) >= 2:
        pairs = [(full[0], full[1])]
    if not pairs and len(table.columns) == 3:
        pairs = [(table.columns[0], table.columns[1])]
    if not pairs:
        raise _unknown_columns(table, "origin and destination")
    return table, max(pairs, key=lambda pair: share[pair[0]] + share[pair[1]])


def _with_names_split(table: Table, ids: Ids) -> Table:
    """ArcGIS names each trip 'origin - destination', beside row numbers of its own."""
    column = table.find("name")
    if column is None or table.find("from name", "to name"):
        return table
    parts = [_both_names(text, ids) for text in table.texts(column)]
    unnamed = re.fullmatch(r"Location \d+", parts[0][0]) and parts[0][0] not in ids
    if unnamed or any(len(part) != 2 for part in parts):
        return table
    counted = {c: f"{c} (OID)" for c in table.columns if key(c) in _ARCGIS_ROWS}
    cells = table.cells.rename(columns=counted)
    cells["from name"], cells["to name"] = zip(*parts, strict=True)
    return replace(table, cells=cells)


def _both_names(text: str, ids: Ids) -> list[str]:
    """A name may hold a dash of its own."""
    parts = text.split(" - ")
    cuts = ([" - ".join(parts[:at]), " - ".join(parts[at:])] for at in range(1, len(parts)))
    return next((c for c in cuts if len(parts) == 2 or (c[0] in ids and c[1] in ids)), parts)


def _find_cost(table: Table, ends: tuple[str, str]) -> str:
    others = [column for column in table.columns if column not in ends]
    if len(others) == 2 and others[0] == "column 1":  # R and pandas number the rows
        others = others[1:] if ends == tuple(table.columns[1:3]) else others
    sample = {column: _some_values(table, column) for column in others}
    possible = [c for c in others if not _is_time_of_day(c, sample[c], len(table.rows))]
    if len(others) == 1 and possible:
        return possible[0]
    meant = {column: found for column in possible if (found := meaning(column))}
    meant = {c: found for c, found in meant.items() if _tells_trips_apart(sample[c])} or meant
    # A fuel_cost says less of a trip than its length.
    if any(found.kind == "length" for found in meant.values()):
        meant = {c: found for c, found in meant.items() if found.sure or found.kind != "cost"}
    for kind in ("time", "cost", "length"):
        fitting = [column for column, found in meant.items() if found.kind == kind]
        for better in (
            lambda column: "total" in words(column),
            lambda column: meant[column].sure,
            lambda column: "text" not in words(column),
        ):
            fitting = list(filter(better, fitting)) or fitting
        units = [meant[column].unit for column in fitting]
        if len(fitting) > 1 and all(units) and len(set(units)) == len(units):
            _check_whole(table, dict(zip(units, fitting, strict=True)))
            fitting = [min(fitting, key=lambda column: convert(1, meant[column].unit, units[0]))]
        if len(fitting) > 1:
            raise InputError(
                f"{table.name} has several columns of times: {listing(fitting)}. Name one, as in "
                f"{OPTION} {fitting[0]!r}."
            )
        if fitting and kind == "length":
            warn(f"{table.name} has no column of times, so the distance {fitting[0]!r} is used.")
        if fitting:
            return fitting[0]
    raise _unknown_columns(table, "time")


def _is_time_of_day(heading: str, texts: set[str], trips: int) -> bool:
    """Such as a departure, which is the same for all trips or says so in its heading."""
    said = not {"departure", "arrival"}.isdisjoint(words(heading))
    same = len(texts) == 1 and trips > 2  # two areas have only one time
    return (said or same) and bool(texts) and all(":" in text for text in texts)


def _tells_trips_apart(texts: set[str]) -> bool:
    """Tools also write costs that were not asked for, as 0 or empty."""
    return any(number(text, ".") != 0 for text in texts)


def _some_values(table: Table, column: str) -> set[str]:
    texts = set(replace(table, cells=table.cells.head(10 * _SAMPLE_ROWS)).texts(column))
    return {t for t in texts if not (is_missing(t) or is_complaint(t) or is_date(t))}


def _check_whole(table: Table, by_unit: dict[str, str]) -> None:
    """Beside hours, minutes may be the same time again, or only what is left over."""
    if "h" in by_unit and "min" in by_unit:
        hours, minutes = (trip_values(table, [by_unit[unit]])[0] for unit in ("h", "min"))
        if not (minutes >= 60).any() and ((hours >= 1) & (minutes < 30) & (hours % 1 == 0)).any():
            raise InputError(
                f"{table.name} splits its times into {by_unit['h']!r} and {by_unit['min']!r}. "
                "Add them up in one column."
            )


def _unknown_columns(table: Table, what: str) -> InputError:
    return InputError(
        f"{table.name} has no heading that says {what}. It has {listing(table.columns, 20)}. "
        f"Name the columns with {OPTION} FROM,TO,TIME."
    )


def _areas_at(table: Table, ends: tuple[str, str], areas: AreaTable) -> list[np.ndarray]:
    """Each trip's origin and destination as an area's position; -1 for other places."""
    coded = [distinct_texts(table, end) for end in ends]
    labels = sorted({*coded[0][1], *coded[1][1]}, key=lambda label: (len(label), label))
    area_of = dict(zip(labels, areas_of(labels, areas, table.name).tolist(), strict=True))
    return [np.array([area_of[text] for text in texts])[codes] for codes, texts in coded]
