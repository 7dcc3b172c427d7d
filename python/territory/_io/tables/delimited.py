"""Splitting CSV text into rows of cells."""

from __future__ import annotations

import csv
import io
import re
from collections import Counter
from itertools import islice

from ..._base.errors import InputError, warn
from .names import count_usual
from .numbers import is_number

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
    source = io.StringIO(text, newline="").readlines()
    # Spaces after most separators, or before a quote, are layout. Others belong to their cells.
    padded = separator == " " or 2 * text.count(f"{separator} ") > text.count(separator)
    padded = padded or re.search(f'{re.escape(separator)} +"|^ +"', text, re.MULTILINE) is not None
    reader = csv.reader(source, delimiter=separator, skipinitialspace=padded)
    rows: list[list[str]] = []
    lines = []
    line = 1
    for row in reader:
        if reader.line_num > line:
            record = source[line - 1 : reader.line_num]
            _check_quotes(record, len(rows[-1]) if rows else 0, separator, f"{name}, row {line}")
        rows.append(row)
        lines.append(line)
        line = reader.line_num + 1
    return rows, lines, separator


def _separator(head: str) -> str:
    def merit(separator: str) -> tuple[bool, float]:
        lines = io.StringIO(head, newline="")
        reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
        rows = list(islice(filter(None, reader), _SAMPLE_ROWS))
        widths = Counter(len(row) for row in rows if len(row) > 1)
        named = any(count_usual(row[:200]) > 1 for row in rows)
        return named, max(widths.values(), default=0) / max(len(rows), 1)

    merits = {separator: merit(separator) for separator in _SEPARATORS}
    best = max(merits, key=merits.__getitem__)
    one_heading = count_usual(head[:100].splitlines()[:1])  # such as Post Code
    if merits[best] < (False, 0.5) and merit(" ")[1] == 1 and not one_heading:
        return " "
    return best if merits[best] > (False, 0.2) else ","


def _check_quotes(record: list[str], width: int, separator: str, place: str) -> None:
    """A quote that is never closed turns the rows below it into one cell, and they would vanish."""
    try:
        next(csv.reader(record, delimiter=separator, skipinitialspace=True, strict=True))
    except csv.Error:
        raise InputError(
            f'{place}: a quotation mark (") is not closed and swallows the rows below. '
            "Close or remove it."
        ) from None
    # Two stray quotes, as in 5" and "the Elder, make a valid cell of the rows between them.
    split = [line.split(separator) for line in record]
    if width > 1 and all(len(row) >= width and any(map(is_number, row)) for row in split):
        warn(
            f'{place}: quotation marks (") join {len(record)} lines into one row, though each '
            "looks like a row of its own. If it is one, remove the marks."
        )
