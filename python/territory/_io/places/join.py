"""The places that hold the user's rows, as the areas to plan."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..._base.errors import InputError, listing, warn
from ..._model.labels import numbering, renumbered, totals
from ..area_table import AreaTable, Rows
from ..areas.coordinates import Axes, find_locations, has_location
from ..areas.ids import count_flaws, likely_ids
from ..areas.measures import COUNT, measure_columns, read_measure
from ..areas.read import as_table
from ..tables.names import key, words
from ..tables.table import Table
from .by_code import Key, code_columns, in_one_country
from .read import FAR_KM, Places, read_places, some_places

_ROUNDING = 1e-12
_COUNTRY = {"country", "land", "pays", "pais"}


@dataclass(frozen=True)
class _Match:
    places: Places
    place: np.ndarray  # each row's, or -1
    on: tuple[str, ...] = ()
    points: Any = None  # the rows' own, if those were used


def join(
    rows: Table,
    places: Table,
    on: str | Sequence[str] | None,
    axes: Axes,
    *,
    id: str | None,
    activity: str | Sequence[str] | None,
    missing: float | None,
    keep: bool,
) -> AreaTable:
    """With `keep`, places without rows are areas too."""
    notes = list(rows.notes)
    if on is None:
        match = _by_location(rows, places, axes, notes)
    else:
        match = _by_code(rows, places, Key.of(on, rows, places), axes, notes)
    every, count = match.places.merged, len(match.places.merged.ids)
    id_column = rows.require(id) if id else _row_id(rows, match.on)
    ids = rows.texts(id_column) if id_column else None
    notes += every.notes
    if ids:
        notes.append(f"Ids of the rows: {id_column!r}.")

    measures = measure_columns([rows, places], activity, notes)
    theirs = [c != COUNT and c in places.columns and c not in rows.columns for c in measures]
    columns = [read_measure(rows, c, ids, missing, notes, refunds=True) for c in measures]
    of_rows = np.column_stack(columns)
    sums = np.column_stack(
        [_net_sums(rows, ids, match, *each) for each in zip(measures, columns, strict=True)]
    )
    used = np.unique(match.place[match.place >= 0])
    chosen = np.arange(count) if keep else used
    for at in np.flatnonzero(theirs):
        needed = np.flatnonzero(np.isin(match.places.place, chosen))
        values = read_measure(match.places.table.select(needed), measures[at], None, missing, notes)
        sums[:, at] = totals(match.places.place[needed], values, count)
    every = replace(every, activity=sums, measure_names=tuple(measures))

    own = AreaTable(
        name=rows.name,
        frame=rows.cells,
        ids=tuple(ids or map(str, rows.rows)),
        id_column=id_column,
        activity=of_rows,
        measure_names=tuple(measures),
        coordinates=None,
        geographic=every.geographic,
        geometry=match.points if rows.geometry is None else rows.geometry,
        lines=rows.rows,
    )
    _warn_of_strays(rows, own, match)
    _warn_of_namesakes(rows, match, chosen)
    notes.append(_outcome(match, len(used), keep=keep))
    return replace(
        some_places(every, chosen),
        inputs=(*rows.inputs, *places.inputs),
        notes=tuple(notes),
        rows=Rows(own, renumbered(match.place, numbering(chosen, count)), every, match.on),
    )


def _by_code(rows: Table, table: Table, key: Key, axes: Axes, notes: list[str]) -> _Match:
    places = read_places(in_one_country(rows, table, key, notes), key.theirs, axes)
    place = key.find(rows, as_table(places.merged))
    ours, theirs = (listing(map(repr, columns)) for columns in (key.ours, key.theirs))
    if place.max() < 0:
        raise InputError(
            f"No row of {rows.name} matches a place: {ours} has "
            f"{listing(rows.texts(key.ours[-1])[:3])}, but {theirs} in {table.name} has "
            f"{listing(places.merged.ids[:3])}. Name the right columns (--on OURS=THEIRS)."
        )
    notes.append(f"Places: {ours} is matched to {theirs} in {table.name}.")
    return _Match(places, place, key.ours)


def _by_location(rows: Table, table: Table, axes: Axes, notes: list[str]) -> _Match:
    from .inside import holders, points_like

    codes = code_columns(rows)
    way = f"Name the column with each row's place: --on {repr(codes[0]) if codes else 'COLUMN'}."
    located = np.flatnonzero(has_location(rows, axes))
    found = find_locations(rows.select(located), None, axes) if len(located) else None
    if found is None or found.coordinates is None:
        raise InputError(f"{rows.name} has no coordinates by which to find a row's place. {way}")
    places = read_places(table, (), Axes())
    polygons = places.merged.geometry
    if polygons is None or not polygons.geom_type.str.contains("Polygon").any():
        raise InputError(f"{table.name} has no polygons that could hold the rows. {way}")
    points = points_like(found, polygons)
    place = np.full(len(rows.rows), -1)
    place[located] = holders(points, polygons)
    if place.max() < 0:
        raise InputError(
            f"No row of {rows.name} lies in a polygon of {table.name}. Do they cover the same "
            "region? Are the rows' coordinates swapped, or in another system (--crs)?"
        )
    notes += [*found.notes, f"Places: the polygons of {table.name} that hold the rows."]
    return _Match(places, place, points=points.set_axis(located).reindex(range(len(place))))


def _net_sums(
    rows: Table, ids: Sequence[str] | None, match: _Match, measure: str, values: np.ndarray
) -> np.ndarray:
    """A refund is set against the other rows of its place."""
    places = match.places.merged.ids
    sums, gross = totals(match.place, np.c_[values, abs(values)], len(places)).T
    if len(owing := np.flatnonzero(sums < -_ROUNDING * gross)):
        refunds = np.flatnonzero(np.isin(match.place, owing) & (values < 0))
        raise InputError(
            f"{rows.name}, {rows.name_rows(refunds, ids)}: with these, {measure!r} sums to less "
            f"than 0 in {listing(places[at] for at in owing)}, but activity cannot be negative. "
            "Correct or remove them."
        )
    return sums.clip(min=0)


def _row_id(rows: Table, on: Sequence[str]) -> str | None:
    """In a list of orders without a number of their own, the customer will do."""
    likely = [column for column in likely_ids(rows) if column not in (*on, *code_columns(rows))]
    return next((c for c in likely if not count_flaws(rows, c)), next(iter(likely), None))


def _warn_of_strays(rows: Table, own: AreaTable, match: _Match) -> None:
    if not len(strays := np.flatnonzero(match.place < 0)):
        return
    parts = [rows.texts(column) for column in (own.id_column, *match.on) if column]
    labels = [", ".join(cell or "empty" for cell in cells) for cells in zip(*parts, strict=True)]
    share = own.activity[strays, 0].sum() / (own.activity[:, 0].sum() or 1)
    warn(
        f"{rows.name}: no place in {match.places.merged.name} for {len(strays):,} of "
        f"{len(rows.rows):,} rows ({share:.1%} of {own.measure_names[0]!r}): "
        f"{rows.name_rows(strays, labels, most=20)}. They are not planned, and come back with an "
        "empty territory. Correct them, or add their places."
    )


def _warn_of_namesakes(rows: Table, match: _Match, chosen: np.ndarray) -> None:
    """Towns share names, and countries share postcodes."""
    places = match.places.merged
    if len(far := np.intersect1d(match.places.scattered, chosen)):
        warn(
            f"{places.name} has rows for {listing(places.ids[at] for at in far)} that lie over "
            f"{FAR_KM} km from where they are planned as one place. If they are different places, "
            "join by a second column too (--on A,B)."
        )
    column = next((c for c in rows.columns if not _COUNTRY.isdisjoint(words(c))), None)
    if column and match.on and column not in match.on:
        cells = np.array(rows.texts(column), dtype=object)[match.place >= 0]
        if len(countries := {key(cell): cell for cell in cells if cell}) > 1:
            warn(
                f"{rows.name}: rows with the {column!r} {listing(countries.values())} were all "
                f"placed by {match.on[-1]!r} alone. If those are different countries, remove the "
                "rows from abroad."
            )


def _outcome(match: _Match, used: int, *, keep: bool) -> str:
    text = f"{np.count_nonzero(match.place >= 0):,} rows are summed at {used:,} places."
    if not (empty := len(match.places.merged.ids) - used):
        return text
    fate = "planned too" if keep else "left out (--all-places keeps them)"
    return f"{text} The {empty:,} without rows are {fate}."
