"""Finding the table among a sheet's titles and blank lines."""

from __future__ import annotations

import re
from collections.abc import Sequence
from statistics import median_high
from typing import Any

from .cells import as_text
from .names import count_usual
from .numbers import is_number

_TOP = 50
_YEAR = re.compile(r"(19|20)\d\d")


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
    lacking = full > 0 and (len(top[full - 1]) > width / 2 or _over_index(rows[full - 1], width))
    return full - 1 if lacking and any(map(is_number, top[full])) else full


def _over_index(row: Sequence[Any], width: int) -> bool:
    """One name, above the second of two columns."""
    return width == len(row) == 2 and not filled(row[:1])
