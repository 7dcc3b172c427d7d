"""Which place each row names."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ..._base.errors import InputError, listing
from ..tables import names
from ..tables.geonames import COUNTRY
from ..tables.table import Table
from .codes import match_codes

_SAMPLE = 500


@dataclass(frozen=True)
class Key:
    """The columns by which two tables are joined. The last holds the code, others narrow it."""

    ours: tuple[str, ...]
    theirs: tuple[str, ...]

    @classmethod
    def of(cls, on: str | Sequence[str], rows: Table, places: Table) -> Key:
        if isinstance(on, str):
            on = [on] if rows.find(on) and "=" not in on else on.split(",")
        if not isinstance(on, Sequence) or not on:
            raise InputError("on must be a column's name, such as 'zip' or 'zip=GEOID'.")
        pairs = [_pair(str(each), rows, places) for each in on]
        pairs.sort(key=lambda pair: len(set(places.texts(pair[1]))))
        return cls(*zip(*pairs, strict=True))

    def find(self, rows: Table, places: Table) -> np.ndarray:
        """Each row's position among the places, whose keys must be unique, or -1."""
        found = np.full(len(rows.rows), -1)
        self._narrow(0, _cells(rows, self.ours), _cells(places, self.theirs), found)
        return found

    def _narrow(
        self, part: int, ours: pd.DataFrame, theirs: pd.DataFrame, found: np.ndarray
    ) -> None:
        values = theirs[part].unique().tolist()
        matched = match_codes(ours[part].tolist(), values)
        if part == len(self.ours) - 1:
            found[ours.index] = np.where(matched < 0, -1, theirs.index[matched])
            return
        groups = theirs.groupby(part)
        for at, some in ours[matched >= 0].groupby(matched[matched >= 0]):
            self._narrow(part + 1, some, groups.get_group(values[at]), found)


def code_columns(table: Table) -> list[str]:
    """Those that are named like postcodes or other codes of places."""
    return [c for c in table.columns if not set(names.words(c)).isdisjoint(names.PLACE_CODE)]


def in_one_country(rows: Table, places: Table, key: Key, notes: list[str]) -> Table:
    """Countries share postcodes, so a list of the world has to be narrowed."""
    column = places.find(COUNTRY)
    if column is None or column in key.theirs or len(set(places.texts(column))) == 1:
        return places
    cells, wanted = _cells(places, (column, key.theirs[-1])), list(set(rows.texts(key.ours[-1])))
    known = {
        country: match_codes(wanted, codes[1].unique().tolist()) >= 0
        for country, codes in cells.groupby(0)
    }
    countries = np.sum(list(known.values()), axis=0)
    if countries.max() <= 1:
        return places.select(np.flatnonzero(cells[0].isin([c for c in known if known[c].any()])))
    best, second = sorted(known, key=lambda country: -known[country].sum())[:2]
    if known[best].sum() >= 0.95 * np.count_nonzero(countries) > known[second].sum():
        notes.append(f"Of the countries in {places.name}, {best} has the rows' codes.")
        return places.select(np.flatnonzero(cells[0] == best))
    raise InputError(
        f"{places.name} has the codes of {rows.name} in several countries, such as {best} and "
        f"{second}. Use one country's file, or give the rows a column 'country' with such codes "
        f"and use --on {key.ours[-1] + ',country'!r}."
    )


def _cells(table: Table, columns: Sequence[str]) -> pd.DataFrame:
    return pd.DataFrame(dict(enumerate(map(table.texts, columns))), dtype=object)


def _pair(text: str, rows: Table, places: Table) -> tuple[str, str]:
    ours, _, theirs = (part.strip() for part in text.partition("="))
    ours = rows.require(ours)
    return ours, places.require(theirs) if theirs else _their_column(rows, ours, places)


def _their_column(rows: Table, ours: str, places: Table) -> str:
    """Names count first, since a column of serial numbers holds many a postcode by chance."""
    distinct = [text for text in dict.fromkeys(rows.texts(ours)) if text]
    sample = distinct[:: len(distinct) // _SAMPLE + 1]
    hits: dict[str, int] = {}
    for columns in (filter(None, [places.find(ours)]), code_columns(places), places.columns):
        for column in [column for column in columns if column not in hits]:
            hits[column] = (match_codes(sample, list(set(places.texts(column)))) >= 0).sum()
        if hits and 2 * max(hits.values()) > len(sample):
            break
    if not any(hits.values()):
        raise InputError(
            f"No column of {places.name} holds the values of {ours!r} in {rows.name} "
            f"({listing(sample, 3) or 'all empty'}). It has {listing(places.columns, 20)}. "
            "Is it the right file, and for the right country?"
        )
    return max(hits, key=hits.__getitem__)
