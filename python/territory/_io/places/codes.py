"""Postcodes as customer lists spell them, matched to a list of places."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

import numpy as np

from ..matching import loosely, match_ids
from ..tables.names import key

# Not any word may follow: '01067 Total' is a spreadsheet's subtotal.
_AMID_WORDS = re.compile(r"(?:[A-Z]{1,3}[\s-]*)?(\d[\d -]{2,}\d)(?:\s*[A-Z]{2}|\s+CEDEX[ \d]*)?")
_ZIP_PLUS_4 = re.compile(r"(\d{3,5})[\W_]+\d{4}|(\d{3,5})\d{4}(?:\.0+)?|(\d{5})-\d{0,3}")
# Free lists have only the first part of British, Canadian and Irish codes.
_SECTOR = re.compile(r"([A-Z]{1,2}\d[A-Z\d]?)\s*(\d)[A-Z]{2}")
_FIRST_PART = re.compile(r"([A-Z]\d[A-Z])[\s-]*\d[A-Z]\d|([A-Z]\d[\dW])\s*[A-Z\d]{4}")
_COUNTRY = re.compile(r"[A-Z]{1,2}[ -](?=\d{4})")


def match_codes(texts: Sequence[str], codes: Sequence[str]) -> np.ndarray:
    """Each text's position among the codes, or -1."""
    five_digits = 2 * sum(len(code) in (4, 5) and code.isdigit() for code in codes) > len(codes)
    # GeoNames writes the country before the codes of a few, as in L-1009.
    countries = {match[0] if (match := _COUNTRY.match(code)) else "" for code in codes}
    country = countries.pop() if len(countries) == 1 else ""
    tried = [
        (text, form)
        for text in dict.fromkeys(texts)
        for form in _forms(text, country, zips=five_digits)
    ]
    found = match_ids([form for _, form in tried], codes, _bare)
    first: dict[str, int] = {}
    for (text, form), at in zip(tried, found.tolist(), strict=True):
        if at >= 0 and _may_be(text, form, codes[at]):
            first.setdefault(text, at)
    return np.array([first.get(text, -1) for text in texts], dtype=np.int64)


def _forms(text: str, country: str, *, zips: bool) -> Iterator[str]:
    """The code itself, and then what is left of it without its additions."""
    yield text
    text = text.upper()
    if match := _SECTOR.fullmatch(text):
        yield from (f"{match[1]} {match[2]}", match[1])
    elif match := _FIRST_PART.fullmatch(text):
        yield match[1] or match[2]
    if (match := _AMID_WORDS.fullmatch(text)) and country + match[1] != text:
        yield country + (text := match[1])
    if zips and (match := _ZIP_PLUS_4.fullmatch(text)):
        yield next(filter(None, match.groups()))


def _may_be(text: str, form: str, code: str) -> bool:
    """A cell with letters has lost no zero, so Vienna's A-1067 is not Dresden's 01067."""
    if form == text or not any(map(str.isalpha, text)):
        return True
    # Nor is the sector E1 1 the district E11.
    return form == code if " " in form and form[0].isalpha() else len(key(form)) >= len(key(code))


def _bare(code: str) -> str:
    return loosely(key(loosely(code)))
