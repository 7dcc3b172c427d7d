"""Numbers as people spell them: 1234.5, 1,234.5, 1.234,5, 1 234,5, $12, 50%."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterable, Sequence

import numpy as np

from ..._base.errors import InputError

_MISSING = frozenset(
    ("", "na", "n/a", "#n/a", "#nv", "nan", "null", "none", "<na>", "\\n", "-", "–", "—")
)
_CURRENCY = re.compile(
    r"(?:R|US|CA?|AU?|NZ|HK|S|MX)?\$|[£¥฿\u20a0-\u20bf]|(?<![A-Za-z])(?:EUR|USD|GBP|CHF|CAD|AUD|NZD"
    r"|JPY|CNY|INR|BRL|MXN|ZAR|SEK|NOK|DKK|PLN|CZK|HUF|RON|TRY|SGD|HKD|AED|ILS|KRW|RUB|THB|IDR"
    r"|MYR|PHP|SAR|ARS|CLP|COP|Euros?|kr\.?|Fr\.|Rs\.?|Rp|TL|zł|Kč|Ft|lei|[円元원])"
    r"(?![A-Za-z])"
)
# Accountants write a loss as (12) or 12-, and no cents as 12,-.
_LOSS = re.compile(r"\(\s*(.*\d)\s*\)|(.*\d)-")
_NO_CENTS = re.compile(r"(?<=\d[.,])[-–]{1,2}$")
_THOUSANDS = {".": ",", ",": "."}
_SPELLINGS = {
    mark: re.compile(
        rf"[+-]?(?:(?:\d+|[1-9]\d{{0,2}}([{other} '’])(?:\d{{2,3}}\1)*\d{{3}})(?:[{mark}]\d*)?"
        rf"|[{mark}]\d+)(?:[eE][+-]?\d+)?"
    )
    for mark, other in _THOUSANDS.items()
}
_DIGITS = {
    mark: str.maketrans({mark: ".", other: None, " ": None, "'": None, "’": None})
    for mark, other in _THOUSANDS.items()
}
_EITHER = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")


def number(text: str, mark: str) -> float | None:
    """The value with `mark` as the decimal mark: NaN if empty, None if it is no such number."""
    if _SPELLINGS[mark].fullmatch(text):
        return float(text.translate(_DIGITS[mark]))
    text = unicodedata.normalize("NFKC", text).replace("−", "-").strip()
    if is_missing(text):
        return np.nan
    if text.lower().lstrip("+-") in ("inf", "infinity"):
        return -np.inf if text[0] == "-" else np.inf
    bare = re.sub(r"^([+-]?)\s+", r"\1", _CURRENCY.sub("", text).removesuffix("%").strip())
    if bare in ("-", "–", "—"):  # beside a currency, a dash is the accounting format's zero
        return 0.0
    if loss := _LOSS.fullmatch(bare):
        bare = "-" + (loss[1] or loss[2])
    bare = _NO_CENTS.sub("0", bare)
    if not _SPELLINGS[mark].fullmatch(bare):
        return None
    return float(bare.translate(_DIGITS[mark])) / (100 if text.endswith("%") else 1)


def is_missing(text: str) -> bool:
    return text.lower() in _MISSING


def is_number(text: str) -> bool:
    return any(map(str.isdigit, text)) and any(number(text, m) is not None for m in _THOUSANDS)


def marks_shown(columns: Iterable[Sequence[str]]) -> set[str]:
    """The decimal marks that these columns prove: 0,5 proves the comma, 1,500 nothing."""
    shown = set()
    for texts in columns:
        marks = [m for m in _THOUSANDS if all(number(text, m) is not None for text in texts)]
        if len(marks) == 1:
            shown.add(marks[0])
    return shown


def parse_numbers(
    texts: Sequence[str],
    place: Callable[[int], str],
    decimal: str | None,
    usual_mark: Callable[[], str | None],
) -> np.ndarray:
    """A column's values.

    Where its cells read both ways, `decimal` decides, else `usual_mark()` of the whole file.
    """
    if (values := _plain(texts)) is not None:
        return values
    readings = {m: found for m in _THOUSANDS if (found := _reading(texts, m)) is not None}
    if not readings:
        raise _unreadable(texts, place)
    _check_one_currency(texts, place)
    if len(readings) == 1:
        return readings.popitem()[1]
    differs = np.flatnonzero((readings["."] != readings[","]) & ~np.isnan(readings["."]))
    if not len(differs):
        return readings["."]
    mark = decimal or usual_mark()
    if mark and (decimal or not _looks_grouped(texts, mark)):
        return readings[mark]
    at = int(differs[0])
    raise InputError(
        f"{place(at)}: {texts[at]!r} is ambiguous: {readings['.'][at]:g} with a decimal point, "
        f"{readings[','][at]:g} with a decimal comma. Say which with --decimal . or --decimal , "
        "or remove the thousands marks."
    )


def _check_one_currency(texts: Sequence[str], place: Callable[[int], str]) -> None:
    if len(currencies := Counter(_CURRENCY.findall(" ".join(texts)))) > 1:
        usual = currencies.most_common(1)[0][0]
        at = next(i for i, text in enumerate(texts) if set(_CURRENCY.findall(text)) - {usual})
        raise InputError(
            f"{place(at)}: {texts[at]!r} mixes currencies ({', '.join(sorted(currencies))}). "
            "Convert the column to one."
        )


def _plain(texts: Sequence[str]) -> np.ndarray | None:
    """The quick way for what programs write, unless every point could be a thousands mark."""
    try:
        values = np.array([float(text) if text else np.nan for text in texts], dtype=float)
    except ValueError:
        return None
    joined = "".join(texts)
    doubtful = "." in joined and all(_EITHER.fullmatch(text) for text in texts if "." in text)
    return None if doubtful or "_" in joined else values


def _reading(texts: Sequence[str], mark: str) -> np.ndarray | None:
    values = np.empty(len(texts))
    for position, text in enumerate(texts):
        if (value := number(text, mark)) is None:
            return None
        values[position] = value
    return values


def _looks_grouped(texts: Sequence[str], mark: str) -> bool:
    """830 beside 12.500: whoever wrote three decimals there would have written 830.000."""
    marked = [text for text in texts if mark in text]
    whole = [text for text in texts if text.isdigit() and text != "0"]
    padded = len(marked) >= 30 or any(text.endswith("0") for text in marked)
    return padded and bool(whole) and max(map(len, whole)) <= 3


def _unreadable(texts: Sequence[str], place: Callable[[int], str]) -> InputError:
    for at, text in enumerate(texts):
        if all(number(text, mark) is None for mark in _THOUSANDS):
            return InputError(f"{place(at)}: {text[:60]!r} is not a number. Correct the cell.")
    # The cell to blame is one of the few, wherever it stands.
    few, many = sorted(
        ([at for at, text in enumerate(texts) if number(text, mark) is None] for mark in ".,"),
        key=lambda misfits: (len(misfits), -misfits[0]),
    )
    return InputError(
        f"{place(few[0])}: {texts[few[0]]!r} has another decimal mark than {texts[many[0]]!r} in "
        "the same column. Use the point or the comma throughout."
    )
