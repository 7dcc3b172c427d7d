"""Splitting CSV text into rows of cells."""

from __future__ import annotations

import csv
import io
import re
from collections import Counter
from itertools import islice

from .._errors import InputError
from .names import count_usual

# A comma comes last because the others' files may be full of decimal commas.
_SEPARATORS = "\t;|,"
_SAMPLE_ROWS = 60


def split_rows(text: str, name: str) -> tuple[list[list[str]], list[int], str]:
    """The rows, the line on which each starts, and the separator."""
    # The default limit is less than one polygon's WKT.
    csv.field_size_limit(max(csv.field_size_limit(), min(len(text) + 1, 2**31 - 1)))
    if declared := re.match(r'"?sep=(.)"?[,;\t]*(?=[\r\n])', text, re.IGNORECASE):
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = _separator(text[:1_000_000])
    reader = _reader(text, separator)
    rows: list[list[str]] = []
    lines = []
    line = 1
    for row in reader:
        if reader.line_num > line:
            _check_quotes(row, len(rows[-1]) if rows else 0, separator, f"{name}, row {line}")
        rows.append(row)
        lines.append(line)
        line = reader.line_num + 1
    return rows, lines, separator


def _reader(text: str, separator: str) -> csv.Reader:  # type: ignore[name-defined]
    return csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True)


def _separator(head: str) -> str:
    def merit(separator: str) -> tuple[bool, float]:
        rows = list(islice(filter(None, _reader(head, separator)), _SAMPLE_ROWS))
        widths = Counter(len(row) for row in rows if len(row) > 1)
        named = any(count_usual(row[:200]) > 1 for row in rows)
        return named, max(widths.values(), default=0) / max(len(rows), 1)

    merits = {separator: merit(separator) for separator in _SEPARATORS}
    best = max(merits, key=merits.__getitem__)
    if merits[best] < (False, 0.5) and merit(" ")[1] == 1:
        return " "
    return best if merits[best] > (False, 0.2) else ","


def _check_quotes(row: list[str], width: int, separator: str, place: str) -> None:
    """A quote that is never closed turns the rows below it into one cell, and they would vanish."""
    for cell in row:
        lines = cell.splitlines()
        whole_rows = sum(line.count(separator) >= max(width - 1, 1) for line in lines[1:])
        if whole_rows and (len(row) < width or whole_rows > 1 or width > 3):
            raise InputError(
                f'{place}: a quotation mark (") opens before {lines[0][:30]!r} and swallows the '
                "rows below. Close or remove it."
            )
