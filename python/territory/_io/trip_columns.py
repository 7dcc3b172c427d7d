"""The columns of a table of trips or of road edges."""

from __future__ import annotations

from collections.abc import Iterable

from .._base.errors import InputError, listing
from .tables.names import key, words

_ENDS = (
    ("from", "to"), ("origin", "destination"), ("source", "target"), ("source", "destination"),
    ("u", "v"), ("tail", "head"), ("start", "end"), ("orig", "dest"), ("origin", "dest"),
    ("src", "dst"), ("init", "term"), ("von", "nach"),
)  # fmt: skip
_UNITS = {
    "s": ("s", "sec", "secs", "second", "seconds", "sekunden"),
    "min": ("min", "mins", "minute", "minutes", "minuten"),
    "h": ("h", "hr", "hrs", "hour", "hours", "stunden"),
}
_TIME = {"time", "times", "traveltime", "drivetime", "duration", "fahrzeit", "zeit", "dauer"}
_TIME |= {name for names in _UNITS.values() for name in names if len(name) > 4}
_REVERSE = {"reverse", "back", "backward"}


def end_columns(columns: Iterable[str]) -> tuple[str, str] | None:
    by_key = {key(column): column for column in columns}
    for pair in _ENDS:
        for ending in ("", "id", "node", "nodeid", "zone", "code"):
            if all(name + ending in by_key for name in pair):
                return by_key[pair[0] + ending], by_key[pair[1] + ending]
    return None


def time_column(columns: Iterable[str], name: str, *, reverse: bool = False) -> str | None:
    """The column of times or else of costs; with `reverse`, the one for the way back."""
    facing = {c: set(words(c)) for c in columns if bool(_REVERSE & set(words(c))) == reverse}
    for usual in (_TIME, {"cost", "weight", "impedance"}):
        found = [column for column, parts in facing.items() if parts & usual]
        if len(found) > 1:
            raise InputError(f"{name} has several columns of times: {listing(found)}. Keep one.")
        if found:
            return found[0]
    return None


def unit_of(heading: str) -> str:
    """'min' for 'Drive time (minutes)'; '' if the heading names no unit."""
    parts = words(heading)
    # In min_time, min is the minimum.
    parts = parts[1:] if parts[:1] == ["min"] and parts[1:] else parts
    return next((unit for unit, names in _UNITS.items() if set(names) & set(parts)), "")
