"""The units of a trip: of time, or of length where distance stands in for time."""

from __future__ import annotations

import re

from .._base.errors import InputError

_SECONDS = {"s": 1.0, "min": 60.0, "h": 3600.0}
_METRES = {"m": 1.0, "km": 1000.0, "mi": 1609.344, "ft": 0.3048}
UNITS = (*_SECONDS, *_METRES)

_SPELLINGS = {
    "s": "s sec secs second seconds sek sekunden secondes segundos",
    "min": "min mins minute minutes minuten minutos minuti",
    "h": "h hr hrs hour hours std stunden heures horas",
    "m": "m metre metres meter meters",
    "km": "km kms kilometre kilometres kilometer kilometers",
    "mi": "mi mile miles",
    "ft": "ft feet",
}
UNIT_WORDS = {word: unit for unit, words in _SPELLINGS.items() for word in words.split()}

_NUMBER = r"\d+(?:\.\d*)?|\.\d+"
_PART = re.compile(rf"({_NUMBER}) *([a-z]+)\.?[ ,]*")


def is_time(unit: str) -> bool:
    return unit in _SECONDS


def is_length(unit: str) -> bool:
    return unit in _METRES


def convert(value: float, unit: str, to: str) -> float:
    """Between two units of time, or two of length."""
    sizes = _SECONDS if is_time(unit) else _METRES
    return value * sizes[unit] / sizes[to]


def seconds_in(*parts: str | None) -> float:
    """From the digits of days, hours, minutes and seconds, any of which may be missing."""
    sizes = zip((86_400, 3_600, 60, 1), parts, strict=True)
    return sum(size * float(part.replace(",", ".")) for size, part in sizes if part)


def quantity(text: str) -> tuple[float, str] | None:
    """The amount and unit of '80km', '45 min' or '1h 30m'. None for any other text."""
    text = text.strip().lower()
    parts = [(float(amount), UNIT_WORDS.get(word, "")) for amount, word in _PART.findall(text)]
    if not parts or _PART.sub("", text) or not all(unit for _, unit in parts):
        return None
    if len(parts) == 1:
        return parts[0]
    # Beside hours or seconds, m is minutes.
    parts = [(amount, "min" if unit == "m" else unit) for amount, unit in parts]
    if not all(is_time(unit) for _, unit in parts):
        return None
    return sum(convert(amount, unit, "s") for amount, unit in parts), "s"


def in_unit(given: str | float, unit: str, *, what: str) -> float:
    """A trip as the user gives it, in a source's `unit`. A bare number is in that already."""
    try:
        return float(given)
    except (TypeError, ValueError):
        pass
    clock = re.fullmatch(r" *(\d+):([0-5]\d) *", str(given))
    found = (60.0 * int(clock[1]) + int(clock[2]), "min") if clock else quantity(str(given))
    if found is None:
        raise InputError(
            f"{what} must be a number, with or without a unit, such as 45min, 1h or 80km, "
            f"not {given!r}."
        )
    amount, own = found
    if not unit:
        raise InputError(
            f"{what} is {given}, but the unit of the travel times is not known. State it with "
            "--time-unit (time_unit= in Python), or give a bare number."
        )
    if is_time(own) != is_time(unit):
        way_out = (
            "Give a time, such as 45min."
            if is_time(unit)
            else "Give a distance, such as 80km, or road times with --roads, --osrm or --times."
        )
        raise InputError(f"{what} is {given}, but travel is measured in {unit}. {way_out}")
    return convert(amount, own, unit)
