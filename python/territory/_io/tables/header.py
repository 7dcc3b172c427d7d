"""Finding the table among a sheet's titles, blank lines and footnotes."""

from __future__ import annotations

import re
from collections.abc import Sequence
from statistics import median_high
from typing import Any

import numpy as np

from .cells import as_text
from .names import count_usual
from .numbers import is_number, number

_TOP = 50
_YEAR = re.compile(r"(19|20)\d\d")
_TOTAL = re.compile(r"(grand )?totals?:?|sum:?|(gesamt)?summe:?|gesamt:?|totaal|totale", re.I)


def filled(row: Sequence[Any]) -> list[str]:
    return [text for cell in row if (text := as_text(cell).strip())]


def find_header(rows: Sequence[Sequence[Any]]) -> int:
    """The position of the header among rows that are not blank."""
    top = [filled(row) for row in rows[:_TOP]]
    width = median_high(map(len, top[len(top) // 2 :]))
    usual = [0 if row[0].startswith("# ") else count_usual(row[:200]) for row in top]
    full = next(at for at, row in enumerate(top) if len(row) >= width)
    # Words such as Customer and Sales occur in data too, but there beside numbers.
    for at in range(full + 1, len(top)):
        if usual[at] and any(is_number(text) and not _YEAR.fullmatch(text) for text in top[at]):
            usual[at] = 0
    if max(usual) >= min(2, width):
        return usual.index(max(usual))
    # A header may lack a name or two, as above an index; a title is shorter still.
    lacking = full > 0 and len(top[full - 1]) > width / 2
    return full - 1 if lacking and any(map(is_number, top[full])) else full


def count_footer(rows: Sequence[Sequence[Any]], lines: Sequence[int], width: int) -> int:
    """How many of the last rows are remarks or a total, not data."""
    end = len(rows)
    while width > 2 and end > 1 and _is_remark(filled(rows[end - 1])):
        end -= 1
    # Without a blank line above it, a lone cell is more likely an area that lacks its values.
    while end < len(rows) and lines[end] == lines[end - 1] + 1:
        if re.match(r"[#*]|\w+: ", filled(rows[end])[0]):
            break
        end += 1
    if end > 2 and _is_total(rows[end - 1], rows[: end - 1]):
        end -= 1
    return len(rows) - end


def _is_remark(texts: list[str]) -> bool:
    return len(texts) == 1 and (" " in texts[0] or bool(_TOTAL.fullmatch(texts[0])))


def _is_total(row: Sequence[Any], above: Sequence[Sequence[Any]]) -> bool:
    """Only where a column does add up, since a customer may be called Total."""
    if not _TOTAL.fullmatch(filled(row)[0]):
        return False
    for position, cell in enumerate(row):
        if is_number(as_text(cell)):
            column = [as_text(r[position]) for r in (*above, row) if position < len(r)]
            for mark in ".,":
                values = np.array([number(text, mark) for text in column], dtype=float)
                if np.isclose(np.nansum(values[:-1]), values[-1], rtol=1e-4):
                    return True
    return False
