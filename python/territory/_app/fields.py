"""The options that the page may set. None of them takes a path or an address."""

from __future__ import annotations

import math
import os
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from .._base.errors import InputError
from .._io.areas.measures import COUNT

# Files come as uploads, and the server chooses where they lie.
FILES = {
    "areas": "Customers or areas",
    "roads": "Roads",
    "places": "Places",
    "territories": "Team",
    "current": "Today's plan",
    "times": "Travel times",
}


@dataclass(frozen=True)
class Field:
    name: str  # of the option
    label: str
    kind: str  # column, columns, column or number, whole, number, percent, choice or text
    group: str
    hint: str = ""  # what happens if it is left empty, or an example
    choices: Sequence[str] = ()

    def checked(self, value: Any, columns: Sequence[str]) -> Any:
        """The option's value for what the page sent. The API checks its range."""
        if self.kind == "columns":
            if isinstance(value, list):
                return [self._among(each, [*columns, COUNT]) for each in value]
        elif not isinstance(value, str) or names_a_file(value):
            pass
        elif self.kind == "choice":
            return self._among(value, self.choices)
        elif self.kind == "column" or (self.kind == "column or number" and value in columns):
            return self._among(value, columns)
        elif self.kind != "text":
            return self._number(value)
        elif self.name != "crs" or re.fullmatch(r"\w+:\d+", value):  # PROJ's text can name files
            return value
        raise InputError(f"{self.label}: {value!r} cannot be used. {self.hint}")

    def _among(self, value: Any, allowed: Sequence[str]) -> str:
        if value not in allowed:
            raise InputError(f"{self.label}: {value!r} is not among the choices.")
        return value

    def _number(self, text: str) -> float:
        try:
            value = float(text)
        except ValueError:
            value = math.nan
        if not math.isfinite(value) or (self.kind == "whole" and value % 1):
            wanted = "a whole number" if self.kind == "whole" else "a number"
            raise InputError(f"{self.label} must be {wanted}, not {text!r}.")
        return value / 100 if self.kind == "percent" else value if value % 1 else int(value)


def names_a_file(value: Any) -> bool:
    """As the readers tell a file from a column."""
    if not isinstance(value, str):
        return False
    return bool(os.path.splitext(value)[1]) and os.path.exists(os.path.expanduser(value))


FIELDS = (
    Field("id", "Id", "column", "columns", "Number the rows"),
    Field("x", "Longitude or x", "column", "columns", "None"),
    Field("y", "Latitude or y", "column", "columns", "None"),
    Field("on", "Postcode or place", "column", "columns", "By coordinates"),
    Field("current", "Today's owner", "column", "columns", "None"),
    Field("activity", "Balance", "columns", "columns"),
    Field("k", "Number of people", "whole", "team"),
    Field("epsilon", "Allowed imbalance (%)", "percent", "rules", "5"),
    Field("visits", "Visits", "column or number", "hours", "A column or a number"),
    Field("per", "Visits are per", "choice", "hours", "week (default)", ("week", "month", "year")),
    Field("minutes", "Minutes a visit", "column or number", "hours", "A column or a number"),
    Field("day_hours", "Hours a day", "number", "hours", "8"),
    Field("speed", "Speed without roads", "text", "hours", "50 km/h"),
    Field("hours", "Most hours a week", "number", "hours", "Sizes the team"),
    Field("locked", "Locked to", "column", "rules", "None"),
    Field("together", "Keep together", "column", "rules", "None"),
    Field("within", "Stay within", "column", "rules", "None"),
    Field("max_trip", "Longest trip", "text", "rules", "Such as 45min or 80km"),
    Field("max_moved", "Most that may move (%)", "percent", "rules", "No limit"),
    Field("regions", "Number of regions", "whole", "rules", "None"),
    Field("profile", "Travel by", "choice", "reading", "car (default)", ("car", "bicycle", "foot")),
    Field("unreachable", "Without a route", "choice", "reading", "Default", ("error", "estimate")),
    Field("time_unit", "Unit of the times", "choice", "reading", "Default", ("s", "min", "h")),
    Field("missing", "Empty cells count as", "number", "reading", "An error"),
    Field("crs", "Coordinate system", "text", "reading", "Such as EPSG:25832"),
    Field("layer", "Sheet or layer", "text", "reading"),
    Field("encoding", "Encoding", "text", "reading", "Such as cp1252"),
    Field("decimal", "Decimal mark", "choice", "reading", "Default", (".", ",")),
)
