"""Work in hours: how often each area is visited and for how long, and what a day can hold."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..._base.checks import choice, number, positive
from ..._base.errors import InputError, listing, warn
from ..._travel.units import convert, is_length, is_time
from ..arrays import numbers

HOURS = "hours"  # the name of the first measure
_WEEKS = {"week": 1, "month": 52 / 12, "year": 52}
_USUAL_SPEED = 50  # km/h
_MOST_VISITS = 5_000_000  # a week: each is routed at least once
# A day trip goes out and back, and driving takes some of the day too.
_LEGS_A_DAY = 3


@dataclass(frozen=True)
class Day:
    hours: float  # the longest trip from the base and back, with its visits
    hours_a_unit: float  # of the travel times

    @classmethod
    def of(cls, hours: float | None, speed: float | str | None, unit: str) -> Day:
        hours = 8 if hours is None else number("day_hours", positive("day_hours", hours), most=24)
        if is_length(unit):
            return cls(hours, convert(1, unit, "km") / _kilometres_an_hour(speed))
        if not is_time(unit):
            raise InputError(
                "Working hours need the unit of travel, which is not known. State it with "
                "--time-unit (time_unit= in Python): s, min or h for times, and m, km, mi or ft "
                "for distances and planar coordinates."
            )
        if speed is not None:
            raise InputError("speed has no effect, as travel is given in time. Leave it out.")
        return cls(hours, convert(1, unit, "h"))

    def trip_weights(self, work: np.ndarray) -> np.ndarray:
        """Roughly the hours of driving that each unit of travel from the base adds to `work`."""
        return _LEGS_A_DAY * work / self.hours * self.hours_a_unit


def weekly_visits(visits: Any, per: str | None, ids: tuple[str, ...]) -> np.ndarray:
    weekly = _for_each_area("visits", visits, ids) / _WEEKS[choice("per", per or "week", _WEEKS)]
    if weekly.sum() > _MOST_VISITS:
        raise InputError(
            f"{weekly.sum():,.0f} visits a week are more than the limit of {_MOST_VISITS:,}. "
            "If they are those of a longer time, say so with --per month or --per year."
        )
    return weekly


def visit_hours(weekly: np.ndarray, minutes: Any, ids: tuple[str, ...]) -> np.ndarray:
    hours = weekly * _for_each_area("minutes", minutes, ids) / 60
    if not hours.any():
        raise InputError("There is no work: every area has 0 visits or 0 minutes. Check both.")
    return hours


def _for_each_area(name: str, given: Any, ids: tuple[str, ...]) -> np.ndarray:
    if not np.iterable(given):
        return np.full(len(ids), number(name, given, most=1e9))
    values = numbers(name, given)
    if values.shape != (len(ids),):
        raise InputError(f"{name} must be a column, one number, or {len(ids):,} numbers.")
    if len(bad := np.flatnonzero(~((values >= 0) & (values <= 1e9)))):
        areas = listing(f"{values[at]:g} in area {ids[at]!r}" for at in bad)
        raise InputError(f"{name} must be from 0 to 1e+09, not {areas}.")
    return values


def _kilometres_an_hour(speed: float | str | None) -> float:
    if speed is None:
        warn(
            f"Distances are driven at an assumed {_USUAL_SPEED} km/h. Give your own with --speed "
            "(speed= in Python), or road times for truer hours."
        )
        return _USUAL_SPEED
    found = re.fullmatch(r" *(\d+\.?\d*|\.\d+) *(km/?h|kph|mph)? *", str(speed).lower())
    if not found or not 0.1 <= float(found[1]) <= 1000:
        raise InputError(f"speed must be like 50 (km/h) or 30mph, from 0.1 to 1000, not {speed!r}.")
    return convert(float(found[1]), "mi" if found[2] == "mph" else "km", "km")
