"""The fast way through a large CSV that a program wrote. Any doubt leaves it to `read_table`."""

from __future__ import annotations

import csv
from collections.abc import Callable
from itertools import islice
from pathlib import Path

import pandas as pd

from ..._base.memory import ensure_fits
from ..tables.numbers import is_number, marks_shown
from ..tables.table import Table
from ..trip_columns import meaning

_LARGE_BYTES = 500_000
_EMPTY = ("", "nan", "NaN", "NA", "null", "NULL")


def read_plain(
    path: Path, holds_trips: Callable[[list[list[str]]], bool]
) -> tuple[list[str], Table] | None:
    """The first row as text, and the other rows with numbers as numbers."""
    size = path.stat().st_size
    if size < _LARGE_BYTES or path.suffix.lower() not in (".csv", ".tsv", ".txt"):
        return None
    ensure_fits(3 * size, f"Reading {path.name} (a .npy file could stay on disk)")
    try:
        with path.open(encoding="utf-8-sig", newline="") as stream:
            lines = list(islice(stream, 20))
        separator = next((mark for mark in "\t;," if mark in lines[-1]), " ")
        head, *rest = csv.reader(lines, delimiter=separator)
        if not rest or any(len(row) != len(head) for row in rest):
            return None
        texts = _text_columns(head, rest, holds_trips([head, *rest]) or len(head) == 3)
        numeric = [at for at in range(len(head)) if at not in texts]
        shown = marks_shown([row[at] for row in rest] for at in numeric[:50])
        marks = {"."} if separator in ", " or not numeric else shown
        if len(marks) != 1:
            return None
        cells = pd.read_csv(
            path,
            sep=separator,
            decimal=marks.pop(),
            header=None,
            skiprows=1,
            # Not as categories, of which some versions of pandas make numbers.
            dtype={at: object if at in texts else float for at in range(len(head))},
            keep_default_na=False,
            na_values={at: _EMPTY for at in numeric},
        )
    except (ValueError, csv.Error):
        return None
    cells.attrs["separator"] = separator
    return [cell.strip() for cell in head], Table(path.name, cells, range(2, len(cells) + 2))


def _text_columns(head: list[str], rows: list[list[str]], trips: bool) -> set[int]:
    """Ids, which may have leading zeros, and columns that show words or clock times."""
    worded = {
        at
        for at in range(len(head))
        if any(row[at] not in _EMPTY and not is_number(row[at]) for row in rows)
    }
    if not trips:
        return worded | {0}
    costs = {at for at, name in enumerate(head) if meaning(name)} or {len(head) - 1}
    return worded | (set(range(len(head))) - costs)
