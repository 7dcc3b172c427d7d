"""Numbers and tables as a planner reads them."""

from __future__ import annotations

import math
from collections.abc import Sequence

_MOST_ROWS = 60


def amount(value: float) -> str:
    if 1e5 <= abs(value) < 1e18:
        return f"{value:,.0f}"
    return f"{value:,.6g}"


def counted(count: int, thing: str) -> str:
    return f"{count:,} {plural(thing, count)}"


def plural(thing: str, count: int) -> str:
    return thing if count == 1 else f"{thing}s"


def apart(first: float, second: float) -> tuple[str, str]:
    """With enough digits to show that they differ."""
    if min(first, second) >= 1 and abs(first - second) > 0.02:
        first, second = round(first, 2), round(second, 2)
    if amount(first) != amount(second):
        return amount(first), amount(second)
    return f"{first:,.14g}", f"{second:,.14g}"


def rounded_up(value: float) -> str:
    """To three digits, and never below `value`, so that the advice works as it is typed."""
    if value <= 0:
        return "0"
    step = 10.0 ** (math.floor(math.log10(value)) - 2)
    return f"{math.ceil(value / step - 1e-11) * step:.12g}"


def trip(value: float, unit: str) -> str:
    if unit == "s" and value >= 60:
        value, unit = value / 60, "min"
    return f"{value:,.1f} {unit}".strip() if value >= 1 else f"{value:.3g} {unit}".strip()


def typed_trip(value: float, unit: str) -> str:
    """As an option takes it, and never below `value`."""
    if unit == "s" and value >= 60:
        value, unit = value / 60, "min"
    return f"{rounded_up(value)}{unit}"


def either(ways: Sequence[str]) -> str:
    """Ways out, as one sentence."""
    text = ", or ".join(ways)
    return f"{text[0].upper()}{text[1:]}."


def printable(text: str) -> str:
    """A name must not steer the terminal."""
    return "".join(each if each.isprintable() else repr(each)[1:-1] for each in text)


def table(header: Sequence[str], rows: Sequence[Sequence[str]]) -> list[str]:
    """The first column to the left, the others to the right."""
    shown = [[printable(cell) for cell in row] for row in (header, *rows[:_MOST_ROWS])]
    widths = [max(map(len, column)) for column in zip(*shown, strict=True)]
    lines = [
        "  ".join([row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])]).rstrip()
        for row in shown
    ]
    return lines + and_more(len(rows) - _MOST_ROWS)


def and_more(hidden: int) -> list[str]:
    """The last line of a list that was cut short, if it was."""
    return [f"and {hidden:,} more"] if hidden > 0 else []
