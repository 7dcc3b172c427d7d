"""The columns of a table of trips or of road edges: both ends, and what the way costs."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal

from .._base.errors import InputError
from .._travel.units import UNIT_WORDS, is_length, is_time
from .tables.names import key, words

OPTION = "--travel-columns"
Kind = Literal["time", "cost", "length", "speed"]


def _set(names: str) -> frozenset[str]:
    return frozenset(names.split())


# The likelier names come first. Shapefiles cut headings at ten letters.
_ENDS = (
    ("from", "to"), ("origin", "destination"), ("source", "target"), ("source", "destination"),
    ("u", "v"), ("tail", "head"), ("start", "end"), ("orig", "dest"), ("origin", "dest"),
    ("src", "dst"), ("src", "dest"), ("init", "term"), ("von", "nach"), ("start", "ziel"),
    ("quelle", "ziel"), ("origen", "destino"), ("origem", "destino"), ("origine", "destination"),
    ("origin", "destinatio"), ("origins", "destinations"), ("input", "target"), ("in", "near"),
    ("input", "near"), ("originid", "destinatio"), ("depart", "arrivee"), ("van", "naar"),
    ("f", "t"), ("o", "d"), ("i", "j"), ("a", "b"), ("1", "2"),
)  # fmt: skip
_NODE = ("", "id", "node", "nodeid", "zone", "code", "vid", "nodeno", "vertex")
_NO_PLACE = _set("x y z lon lng long lat longitude latitude time date cost speed geom geometry")

_KINDS: dict[Kind, frozenset[str]] = {
    "speed": _set("speed spd maxspeed speedlimit kmh kph mph geschwindigkeit vitesse velocidad"),
    "time": _set(
        "time times tim traveltime drivetime duration fahrzeit reisezeit zeit dauer duree temps "
        "tiempo tempo minu trav tt fftt fahrtzeit fahrdauer reistijd duracion durata"
    ),
    "length": _set(
        "length len distance dist entfernung distanz strecke afstand distancia distanza"
    ),
    "cost": _set("cost weight impedance"),
}
# Words that leave a heading's meaning as it is: 'Total drive time (h:mm)' is a time.
_NEUTRAL = _set(
    "travel drive driving trip journey route road street edge link segment network car truck walk "
    "walking bike total agg avg average mean median p free flow freeflow ff in value text h hh mm "
    "ss ms"
)
_OF_SPEEDS = _set("limit lim limi max posted km per mps")
# Words that change it: WEIGHT_LIMIT, time_zone and toll_cost say nothing of a trip.
_OTHER = _set(
    "limit lim limi max restriction zone stamp date created updated update edit edited modified "
    "start end departure arrival open opening parking wait waiting service toll rank id shape "
    "camera bump bumps hump class category type source gross axle vehicle construction maintenance"
)


@dataclass(frozen=True)
class Named:
    """The columns that the user named."""

    ends: tuple[str, str] | None = None
    cost: str | None = None

    @classmethod
    def of(cls, given: str | Sequence[str] | None) -> Named:
        if given is None:
            return cls()
        listed = given.split(",") if isinstance(given, str) else given
        names = [str(name).strip() for name in listed]
        if not 1 <= len(names) <= 3 or not all(names):
            raise InputError(f"{OPTION} takes FROM,TO,TIME or FROM,TO or TIME, not {given!r}.")
        ends = (names[0], names[1]) if len(names) > 1 else None
        return cls(ends, names[-1] if len(names) != 2 else None)

    def are_among(self, headings: Iterable[str]) -> bool:
        names = {key(name) for name in (*(self.ends or ()), self.cost) if name}
        return bool(names) and names <= set(map(key, headings))


@dataclass(frozen=True)
class Meaning:
    """What a heading says that its column holds."""

    kind: Kind
    unit: str
    sure: bool  # whether more than one word among others speaks for it


def meaning(heading: str) -> Meaning | None:
    parts = set(words(heading))
    unit = unit_of(heading)
    kind = next((kind for kind, names in _KINDS.items() if parts & names), None)
    if {"km", "h"} <= parts:
        kind = "speed"
    if kind == "speed":
        parts -= _OF_SPEEDS
    unknown = parts - _NEUTRAL - UNIT_WORDS.keys() - frozenset().union(*_KINDS.values())
    if parts & _OTHER or not (kind or unit) or (not kind and max(map(len, parts)) == 1):
        return None
    if kind == "speed":
        return Meaning(kind, "mi" if "mph" in parts else "km", not unknown)
    sure = not unknown or bool(kind and unit)
    if unit:
        kind = "time" if is_time(unit) else "length"
    return Meaning(kind or "cost", unit, sure)


def unit_of(heading: str) -> str:
    """'min' for 'Drive time (minutes)'; '' if the heading names no unit."""
    parts = words(heading)
    # In min_time, min is the minimum.
    parts = parts[1:] if parts[:1] == ["min"] and parts[1:] else parts
    units = [UNIT_WORDS[part] for part in parts if part in UNIT_WORDS]
    if _KINDS["time"].intersection(parts):  # time_m is not in metres
        units = [unit for unit in units if not is_length(unit)]
    return min(units, key=is_length, default="")


def end_pairs(columns: Iterable[str]) -> list[tuple[str, str]]:
    """Every pair of headings such as origin_zip and dest_zip, the likeliest first."""
    columns = list(columns)
    found = [(rest in _NODE, pair) for rest, pair in _pairs(columns)]
    return list(dict.fromkeys(pair for _, pair in sorted(found, key=lambda each: not each[0])))


def node_columns(columns: Iterable[str]) -> tuple[str, str] | None:
    """The two nodes of an edge. Street layers also have pairs such as FROM_ADDR and TO_ADDR."""
    return next((pair for rest, pair in _pairs(list(columns)) if rest in _NODE), None)


def _pairs(columns: list[str]) -> Iterable[tuple[str, tuple[str, str]]]:
    for first, second in _ENDS:
        starts, ends = _beside(first, columns), _beside(second, columns)
        for rest in sorted(starts.keys() & ends.keys(), key=len):
            if first not in ("a", "1") or (len(rest) > 1 and rest.isalpha()):  # zip_a, id1
                yield rest, (starts[rest], ends[rest])


def _beside(word: str, columns: list[str]) -> dict[str, str]:
    """The headings that start or end with a word, by the rest of them."""
    found = {}
    for column in columns:
        whole = key(column)
        rest = re.sub(f"^{word}|{word}$", "", whole, count=1)
        if rest != whole and _NO_PLACE.isdisjoint([rest, *words(column)]):
            found[rest] = column
    return found
