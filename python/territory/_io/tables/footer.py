"""The remarks and totals that reports and exports put below their rows."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any

import numpy as np

from .cells import as_text
from .header import filled
from .numbers import is_number, number

_LONGEST = 30
_MOST_TOTALS = 5
_TOTAL = re.compile(
    r"((grand )?totals?( général| general)?|sum|(gesamt)?summe|gesamt(ergebnis)?|(eind)?totaal"
    r"|totale)( \(\d.*\))?:?",
    re.IGNORECASE,
)
_TOTAL_AMID = re.compile(r"\b((sub)?tota+l[se]?|sum|summe|gesamt\w*|ergebnis)\b", re.IGNORECASE)
_COUNT = re.compile(r"((record )?count|total records|anzahl|trailer):?", re.IGNORECASE)
_FIGURE = re.compile(r"(average|avg|mean|median|min(imum)?|max(imum)?|mittelwert):?", re.IGNORECASE)
_PAGE = re.compile(r"(page|seite) \d+( ?(of|von|/) ?\d+)?|end of (report|file|list)", re.IGNORECASE)
_SURE_REMARK = re.compile(
    r"[#*©]|\w+( \w+)?:\s|copyright\b|confidential\b|(generated|exported|printed) (by|on|from)\b"
    r"|(grand )?totals? \(\d|\(?[\d,.]+ (row|record)\(?s?\b",
    re.IGNORECASE,
)


def count_footer(rows: Sequence[Sequence[Any]], lines: Sequence[int], width: int) -> int:
    """How many of the last rows are remarks or totals, not data."""
    start = len(rows)
    while start > max(1, len(rows) - _LONGEST) and _is_short(filled(rows[start - 1]), width):
        start -= 1
    # A short row may also be an area that lacks its values, so a footer has to show itself.
    end = next((at for at in range(start, len(rows)) if _opens_footer(rows, lines, at)), len(rows))
    for first in range(max(2, end - _MOST_TOTALS), end):
        last, above = rows[first:end], rows[:first]
        sums = [_sums_up(row, above) for row in last]
        figures = [_FIGURE.fullmatch(filled(row)[0]) for row in last]
        if sums[0] and all(map(any, zip(sums, figures, strict=True))):
            return len(rows) - first
    return len(rows) - end


def _is_short(texts: list[str], width: int) -> bool:
    """One cell, a label with its value, or a sentence that its own commas have cut up."""
    if width > 1 and len(texts) == 1:
        return True
    if len(texts) == 2 and (texts[0].endswith(":") or _PAGE.fullmatch(texts[1])):
        return True
    sentence = bool(_SURE_REMARK.match(texts[0])) and " " in texts[0]
    sentence &= len(texts) != width or bool(re.match("copyright|©", texts[0], re.IGNORECASE))
    return sentence and len(texts) <= 3 and not any(map(is_number, texts[1:]))


def _opens_footer(rows: Sequence[Sequence[Any]], lines: Sequence[int], at: int) -> bool:
    if _PAGE.fullmatch(filled(rows[at])[-1]):
        return True
    if lines[at] == lines[at - 1] + 1:
        first = filled(rows[at])[0]
        return " " in first and bool(_SURE_REMARK.match(first))
    below = [filled(row)[0] for row in rows[at:]]
    return any(" " in text or text.endswith(":") or _TOTAL.fullmatch(text) for text in below)


def _sums_up(row: Sequence[Any], above: Sequence[Sequence[Any]]) -> bool:
    """Only where a column does add up, since a customer may be called Total."""
    texts = filled(row)
    if any(map(_COUNT.fullmatch, texts[:2])):
        return len(above) in (number(text, ".") for text in texts)
    # A row that is not plainly called a total must also lack cells that the last data has.
    sparse = all(len(texts) < len(filled(other)) for other in above[-3:])
    unlabelled = not as_text(row[0]).strip() and all(map(is_number, texts))
    if not _TOTAL.fullmatch(texts[0]):
        if not (sparse and (unlabelled or _TOTAL_AMID.search(texts[0]))):
            return False
    elif sparse and texts[1:] == [str(len(above))]:  # Excel's total row counts a column of text
        return True
    for position, cell in enumerate(row):
        if is_number(as_text(cell)):
            column = [as_text(r[position]) for r in (*above, row) if position < len(r)]
            for mark in ".,":
                values = np.array([number(text, mark) for text in column], dtype=float)
                rounding = min(len(above) ** 0.5, abs(values[-1]) / 200) * sparse
                adds_up = np.isclose(np.nansum(values[:-1]), values[-1], rtol=1e-4, atol=rounding)
                if adds_up and (values[-1] or _TOTAL.fullmatch(texts[0])):
                    return True
    return False
