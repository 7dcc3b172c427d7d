"""The fast way through a large CSV that a program wrote. Any doubt leaves it to `read_table`."""

from __future__ import annotations

import csv
from itertools import islice
from pathlib import Path

import pandas as pd

from ..._base.memory import ensure_fits
from ..tables.numbers import marks_shown
from ..tables.table import Table
from ..trip_columns import end_columns, time_column

_LARGE_BYTES = 500_000


def read_plain(path: Path) -> tuple[list[str], Table] | None:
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
        texts = _text_columns(head, path.name)
        numeric = [at for at in range(len(head)) if at not in texts]
        shown = marks_shown([row[at] for row in rest] for at in numeric[:50])
        marks = {"."} if separator in ", " else shown
        if len(marks) != 1:
            return None
        cells = pd.read_csv(
            path,
            sep=separator,
            decimal=marks.pop(),
            header=None,
            skiprows=1,
            dtype={at: "category" if at in texts else float for at in range(len(head))},
            keep_default_na=False,
            na_values={at: ["", "nan", "NaN", "NA", "null"] for at in numeric},
        )
    except (ValueError, csv.Error):
        return None
    cells.attrs["separator"] = separator
    return [cell.strip() for cell in head], Table(path.name, cells, range(2, len(cells) + 2))


def _text_columns(head: list[str], name: str) -> set[int]:
    if end_columns(head) and (time := time_column(head, name)):
        return set(range(len(head))) - {head.index(time)}
    return {0, 1} if len(head) == 3 else {0}
