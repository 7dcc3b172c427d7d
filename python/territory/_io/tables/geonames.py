"""The postal codes of GeoNames, which come without a header and without quoting."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any

from .cells import as_text
from .names import count_usual
from .numbers import is_number

COUNTRY = "country code"
_HEADER = [
    COUNTRY, "postal code", "place name", "admin name1", "admin code1", "admin name2",
    "admin code2", "admin name3", "admin code3", "latitude", "longitude", "accuracy",
]  # fmt: skip
_COUNTRY = re.compile("[A-Z]{2}")
_TOP = 20


def split_geonames(text: str) -> tuple[list[list[str]], list[int], str] | None:
    """As `split_rows`, to which a name that starts with a quote would be a fault. Else None."""
    if not _are_postal_codes([line.split("\t") for line in text[:5000].splitlines()[:_TOP]]):
        return None
    rows = [line.split("\t") for line in re.split(r"\r\n?|\n", text)]
    return rows, list(range(1, len(rows) + 1)), "\t"


def missing_header(rows: Sequence[Sequence[Any]]) -> list[str] | None:
    """The header that these rows lack, even after a spreadsheet has saved them again."""
    top = [list(map(as_text, row)) for row in rows[:_TOP]]
    return _HEADER if _are_postal_codes(top) and not any(count_usual(r) > 1 for r in top) else None


def _are_postal_codes(rows: list[list[str]]) -> bool:
    fitting = [r for r in rows if len(r) > 10 and not any(r[12:]) and _COUNTRY.fullmatch(r[0])]
    return 2 * sum(is_number(row[9]) and is_number(row[10]) for row in fitting) > len(rows)
