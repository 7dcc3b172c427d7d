"""The postal codes of GeoNames, which come without a header and without quoting."""

from __future__ import annotations

import re

COUNTRY = "country code"
_HEADER = [
    COUNTRY, "postal code", "place name", "admin name1", "admin code1", "admin name2",
    "admin code2", "admin name3", "admin code3", "latitude", "longitude", "accuracy",
]  # fmt: skip
_ROW = re.compile(r"[A-Z]{2}(\t[^\t\n]*){8}(\t(-?\d+(\.\d+)?)?){2}(\t\d?)?\r?(\n|$)")


def split_geonames(text: str) -> tuple[list[list[str]], list[int], str] | None:
    """As `split_rows`, with the header as line 0. None for any other file."""
    if not _ROW.match(text):
        return None
    rows = [_HEADER, *(line.rstrip("\r").split("\t") for line in text.split("\n"))]
    return rows, list(range(len(rows))), "\t"
