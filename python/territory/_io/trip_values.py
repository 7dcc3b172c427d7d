"""What a trip takes, as tools write it: 26.8, 0:26:48, 1 hour 5 mins, PT26M, or 'no route'."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from .._base.errors import InputError, warn
from .._travel.units import convert, is_time, quantity, seconds_in
from .tables.names import key
from .tables.numbers import is_number
from .tables.table import Table

_NO_ROUTE = frozenset(
    key(mark)
    for mark in (
        "no route", "no route found", "no path", "unreachable", "not reachable", "not found",
        "zero results", "route not found", "max route length exceeded", "failed", "error", "null",
        "n/a", "NaT", "#VALUE!", "#NUM!", "#WERT!", "keine Route", "x", "?", "∞", "--", ".",
    )
)  # fmt: skip
# A spreadsheet's error in any language, C's infinity, or a router's complaint.
_COMPLAINT = re.compile(
    r"#\D+(/0!)?|err:\d+|-?1\.#(inf|ind|qnan)\d*|(\D*[ _])?(no|not|cannot|unable|un\w+able|error"
    r"|fail\w*|missing|invalid|unknown|denied|exceeded|limit|keine?|nicht)([ _:.!]\D*)?"
)
# Databases and R put a spreadsheet's times of day on its day 0.
_DAY_ZERO = re.compile(r"^1899-12-3[01](?:[ t]|$)")
_CLOCK = re.compile(
    r"(?:(\d+)(?: days?,? |\.))?(\d+):([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))?(?: ?([ap])m)?"
)
_ISO = re.compile(
    r"p(?:(\d+)d)?t(?=\d)(?:(\d+(?:\.\d+)?)h)?(?:(\d+(?:\.\d+)?)m)?(?:(\d+(?:\.\d+)?)s)?"
)


def says_no_route(text: str) -> bool:
    return key(text) in _NO_ROUTE


def is_complaint(text: str) -> bool:
    """Only in place of a time does this surely mean no route: a status may be 'no tolls'."""
    return says_no_route(text) or bool(_COMPLAINT.fullmatch(text.lower()))


def is_date(text: str) -> bool:
    return bool(re.match(r"\d+([-/.])\d+\1\d+\b", text)) and not _DAY_ZERO.match(text.lower())


def is_amount(text: str) -> bool:
    """Whether a cell holds a number, a time or a distance."""
    lower = text.lower()
    return bool(
        is_number(text) or _CLOCK.fullmatch(lower) or _ISO.fullmatch(lower) or quantity(lower)
    )


def trip_values(table: Table, columns: Sequence[Any], heading: str = "") -> tuple[np.ndarray, str]:
    """The columns as numbers, NaN for no route; and their unit, if the cells themselves show it."""
    values = np.empty((len(table.rows), len(columns)))
    spelt = np.zeros(values.shape, dtype=bool)
    reader = _Reader(table.name, "mm:ss" in heading.lower() and "h:" not in heading.lower())
    for at, column in enumerate(columns):
        try:
            values[:, at] = table.numbers(column)
        except InputError:
            values[:, at], spelt[:, at] = _with_words(table, column, reader)
    if len(reader.units) > 1:
        raise InputError(f"{table.name} mixes times with distances. Give one or the other.")
    if reader.units:
        bare = ~spelt & (values > 0) & np.isfinite(values)
        if (stray := bare & ~np.isin(values, 10 ** np.arange(3, 10) - 1)).any():
            row, at = np.argwhere(stray)[0]
            raise InputError(
                f"{table.name}, row {table.rows[row]}: {values[row, at]:g} has no unit, unlike "
                f"{reader.example!r}. Write all trips in the same way."
            )
        values[bare] = np.nan
    return values, next(iter(reader.units), "")


def distinct_texts(table: Table, column: Any) -> tuple[np.ndarray, list[str]]:
    """Each cell's place among the column's different texts, and those."""
    codes, cells = pd.factorize(table.cells[column], use_na_sentinel=False)
    return codes, Table(table.name, pd.DataFrame({0: list(cells)}), ()).texts(0)


def _with_words(table: Table, column: Any, reader: _Reader) -> tuple[np.ndarray, np.ndarray]:
    codes, texts = distinct_texts(table, column)
    found = [reader.value(text) for text in texts]
    spelt = np.array([value is not None for value in found])[codes]
    values = np.array(found, dtype=float)[codes]
    rest = table.cells.loc[~spelt, [column]].astype(object)
    rows = np.asarray(table.rows)[~spelt].tolist()
    rest.attrs = {"decimal": table.decimal_mark, **table.cells.attrs}
    values[~spelt] = replace(table, cells=rest, rows=rows).numbers(column)
    return values, spelt


class _Reader:
    """Reads cells that are no plain numbers, in seconds or kilometres."""

    def __init__(self, name: str, minutes_first: bool) -> None:
        self.units: set[str] = set()
        self.example = ""
        self._name, self._minutes_first, self._warned = name, minutes_first, False

    def value(self, text: str) -> float | None:
        if is_complaint(text):
            return np.nan
        lower = re.sub(r"^(\d+) ?h ?(\d\d)$", r"\1:\2:00", text.lower())  # 1h05
        if day := _DAY_ZERO.match(lower):
            lower = lower[day.end() :].removesuffix("z") or "0:00:00"
        found: tuple[float, str] | None
        if clock := _CLOCK.fullmatch(lower):
            found = self._clock(clock), "s"
        elif iso := _ISO.fullmatch(lower):
            found = seconds_in(*iso.groups()), "s"
        elif not (found := quantity(re.sub(r"(?<=\d),(?=\d{3}\b)", "", lower).replace(",", "."))):
            return None
        unit = "s" if is_time(found[1]) else "km"
        self.units.add(unit)
        self.example = text
        return convert(*found, unit)

    def _clock(self, clock: re.Match[str]) -> float:
        days, hours, minutes, seconds, half = clock.groups()
        if half:  # a spreadsheet shows 26 minutes as 12:26 AM
            hours = str(int(hours) % 12 + 12 * (half == "p"))
        elif seconds is None and self._minutes_first:
            return seconds_in(days, None, hours, minutes)
        elif seconds is None and not self._warned:
            self._warned = True
            warn(
                f"{self._name}: times such as {clock[0]!r} are read as hours and minutes. If they "
                "are minutes and seconds, put mm:ss in their heading."
            )
        return seconds_in(days, hours, minutes, seconds)
