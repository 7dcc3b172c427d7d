"""Postcodes as customer lists spell them, matched to a list of places."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

import numpy as np

from ..matching import loosely, match_ids
from ..tables.names import key

_COUNTRY_FIRST = re.compile(r"[A-Z]{1,3}(?:\s*-\s*|\s)(\d{3}[\d -]+)")
_ZIP_PLUS_4 = re.compile(r"(\d{3,5})\s*[-–+ ]\s*\d{4}|(\d{3,5})\d{4}(?:\.0+)?|(\d{5})-")
# Free lists have only the first part of British, Canadian, Irish and Dutch codes.
_FIRST_PART = re.compile(
    r"([A-Z]{1,2}\d[A-Z\d]?)\s*\d[A-Z]{2}|([A-Z]\d[A-Z])[\s-]*\d[A-Z]\d|([A-Z]\d[\dW])\s*[A-Z\d]{4}"
    r"|(\d{4})\s*[A-Z]{2}"
)


def match_codes(texts: Sequence[str], codes: Sequence[str]) -> np.ndarray:
    """Each text's position among the codes, or -1."""
    five_digits = 2 * sum(len(code) in (4, 5) and code.isdigit() for code in codes) > len(codes)
    tried = [
        (text, form) for text in dict.fromkeys(texts) for form in _forms(text, zips=five_digits)
    ]
    found = match_ids([form for _, form in tried], codes, _bare)
    first = {text: at for (text, _), at in zip(tried[::-1], found[::-1], strict=True) if at >= 0}
    return np.array([first.get(text, -1) for text in texts], dtype=np.int64)


def _forms(text: str, *, zips: bool) -> Iterator[str]:
    """The code itself, and then what is left of it without its additions."""
    yield text
    patterns = [_COUNTRY_FIRST, _FIRST_PART]
    if zips:
        patterns.append(_ZIP_PLUS_4)
    for pattern in patterns:
        if match := pattern.fullmatch(text.upper()):
            text = next(filter(None, match.groups()))
            yield text


def _bare(code: str) -> str:
    return loosely(key(loosely(code)))
