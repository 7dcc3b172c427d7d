"""The values of OpenStreetMap's `maxspeed`, `maxwidth` and `duration` tags."""

from __future__ import annotations

import math
import re
from statistics import fmean

from ..units import convert, seconds_in

KMH_PER_MPH = convert(1, "mi", "km")
_UNITS = {"": 1, "km/h": 1, "kmh": 1, "kph": 1, "mph": KMH_PER_MPH, "knots": 1.852}
_SIZES = {"": 1, "m": 1, "ft": 0.3048, "t": 1, "kg": 0.001, "st": 0.907, "lbs": 0.000454}

# Legal defaults in km/h, by the part after the country's code, and the countries that differ.
_ZONES = {
    "none": 140, "motorway": 130, "expressway": 110, "trunk": 100, "rural": 90, "urban": 50,
    "bicycle_road": 30, "living_street": 10, "walk": 7,
    "nsl_single": 60 * KMH_PER_MPH, "nsl_dual": 70 * KMH_PER_MPH,
    "nsl_restricted": 30 * KMH_PER_MPH,
    "at:rural": 100, "de:rural": 100, "be-vlg:rural": 70, "ch:rural": 80, "dk:rural": 80,
    "fi:rural": 80, "fr:rural": 80, "li:rural": 80, "nl:rural": 80, "no:rural": 80, "se:rural": 70,
    "be-bru:urban": 30, "by:urban": 60, "ru:urban": 60, "za:urban": 60,
    "be:motorway": 120, "ch:motorway": 120, "de:motorway": 140, "es:motorway": 120,
    "gb:motorway": 70 * KMH_PER_MPH, "pl:motorway": 140, "pt:motorway": 120, "ru:motorway": 110,
}  # fmt: skip


def speed_limit(text: str) -> float | None:
    """In km/h, from '50', '30 mph', 'DE:rural', 'DE:zone30' or '50;70'. None if it says nothing."""
    limits = [limit for part in re.split("[;|]", text.lower()) if (limit := _limit(part.strip()))]
    return fmean(limits) if limits else None


def _limit(text: str) -> float | None:
    if number := re.fullmatch(r"(\d{1,3}(?:\.\d+)?) *([a-z/]*)", text):
        return float(number[1]) * _UNITS.get(number[2], 0)
    if zone := re.fullmatch(r"([a-z-]+):(?:zone:?)?(\d{1,3})", text):
        return float(zone[2]) * (KMH_PER_MPH if zone[1] in ("gb", "uk", "us") else 1)
    return _ZONES.get(text) or _ZONES.get(text.rpartition(":")[2])


def size_limit(text: str) -> float:
    """In metres or tonnes, from '2.1', '2.1 m', 6'6" or '900 kg'. Infinite if it says nothing."""
    if imperial := re.fullmatch(r"""(\d+)' *(?:(\d+)")?""", text.strip()):
        return 0.0254 * (12 * int(imperial[1]) + int(imperial[2] or 0)) or math.inf
    number = re.fullmatch(r"(\d+(?:\.\d+)?) *([a-z]*)", text.strip())
    return (number and float(number[1]) * _SIZES.get(number[2], 0)) or math.inf


def duration_seconds(text: str) -> float | None:
    """From 'mm', 'hh:mm', 'hh:mm:ss' or ISO 8601's 'PT1H30M'."""
    text = text.strip().upper()
    if minutes := re.fullmatch(r"(\d+(?:\.\d+)?) *(?:MIN\w*)?", text):
        return 60 * float(minutes[1]) or None
    if clock := re.fullmatch(r"(\d+):(\d\d)(?::(\d\d))?", text):
        return seconds_in(None, *clock.groups()) or None
    if iso := re.fullmatch(r"P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:(\d+)S)?", text):
        return seconds_in(*iso.groups()) or None
    return None
