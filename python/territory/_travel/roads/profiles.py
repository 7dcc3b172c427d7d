"""Who may use an OpenStreetMap way, in which direction, and how fast."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from .tags import duration_seconds, speed_limit

Tags = Mapping[str, str]

_OPEN = {"yes", "permissive", "designated", "destination", "delivery", "customers", "dismount"}
_CLOSED = {
    "no", "private", "permit", "residents", "restricted", "military", "agricultural", "forestry",
    "emergency", "psv", "bus", "taxi", "use_sidepath",
}  # fmt: skip
_ONE_WAY = {"yes": 1, "true": 1, "1": 1, "-1": -1, "reverse": -1, "no": 0, "false": 0, "0": 0}
_PASSABLE_WORKS = {"no", "minor", "widening"}
_GATES = {"gate", "lift_gate", "swing_gate", "sliding_gate"}
_WALLS = {"wall", "fence", "hedge", "retaining_wall", "ditch"}
_SHARE_OF_LIMIT = 0.8  # bends and other traffic keep the mean speed below the posted one
_FERRY_KMH = 10  # where no duration is given; low, for it includes boarding
_PUSHING_KMH = 4.5
_GATE_SECONDS = 30


class Passage(NamedTuple):
    forward: float  # km/h; 0 where forbidden
    backward: float
    joinable: bool  # whether a trip may begin here
    seconds: float  # for the whole way, where a timetable gives that; else 0


@dataclass(frozen=True)
class Profile:
    phrase: str  # "by car"
    modes: tuple[str, ...]  # the access keys that apply, the most specific first
    speeds: Mapping[str, float]  # km/h by `highway`
    on_request: Mapping[str, float]  # ways that are closed unless tagged open for this mode
    surfaces: Mapping[str, float]  # the highest speed by `surface`
    barriers: frozenset[str]
    off_road_kmh: float
    junction_seconds: float
    signal_seconds: float

    def passage(self, tags: Tags) -> Passage | None:
        """None for a way that this profile cannot use."""
        if self._access(tags, self.modes) is False or tags.get("area") == "yes":
            return None
        if tags.get("route") in ("ferry", "shuttle_train"):
            return self._ferry(tags)
        highway = tags.get("highway", "")
        invited = self._access(tags, self.modes[:-1])
        speed = self.speeds.get(highway) or (invited and self.on_request.get(highway))
        if not speed or self._is_shut(tags, invited):
            return None
        direction = self._direction(tags)
        forward, backward = (self._speed(tags, speed, side) for side in ("forward", "backward"))
        return Passage(
            forward * (direction >= 0),
            backward * (direction <= 0),
            not highway.startswith("motorway") and tags.get("tunnel") != "yes",
            0,
        )

    def delay(self, tags: Tags) -> float:
        """The seconds lost at a node; infinite where it cannot be passed."""
        barrier = tags.get("barrier")
        if barrier:
            access = self._access(tags, self.modes)
            if access is False or (access is None and barrier in self.barriers):
                return math.inf
        if barrier in _GATES and self._drives:
            return _GATE_SECONDS
        return self.signal_seconds if tags.get("highway") == "traffic_signals" else 0

    @property
    def _drives(self) -> bool:
        return "motorcar" in self.modes

    def _access(self, tags: Tags, keys: tuple[str, ...]) -> bool | None:
        for key in keys:
            if key in tags:
                values = {value.strip() for value in tags[key].split(";")}
                if values & (_OPEN | _CLOSED):
                    return bool(values & _OPEN)
        return None

    def _is_shut(self, tags: Tags, invited: bool | None) -> bool:
        if tags.get("construction", "no") not in _PASSABLE_WORKS:
            return True
        if not self._drives:
            return tags.get("motorroad") == "yes" and not invited
        return (
            tags.get("oneway") == "reversible"
            or tags.get("service") == "emergency_access"
            or tags.get("smoothness") == "impassable"
        )

    def _ferry(self, tags: Tags) -> Passage | None:
        # A ferry that lists whom it takes, and leaves out cars, is for passengers.
        lists_others = "foot" in tags or "bicycle" in tags
        if self._drives and lists_others and not self._access(tags, self.modes[:-1]):
            return None
        direction = _ONE_WAY.get(tags.get("oneway", ""), 0)
        seconds = duration_seconds(tags.get("duration", "")) or 0
        return Passage(_FERRY_KMH * (direction >= 0), _FERRY_KMH * (direction <= 0), False, seconds)

    def _direction(self, tags: Tags) -> int:
        """1 for forward only, -1 for backward only, 0 for both."""
        for mode in self.modes:
            if tags.get(f"oneway:{mode}") in _ONE_WAY:
                return _ONE_WAY[tags[f"oneway:{mode}"]]
        lanes = (tags.get(f"cycleway{side}", "") for side in ("", ":left", ":right"))
        against = "bicycle" in self.modes and any(lane.startswith("opposite") for lane in lanes)
        if "foot" in self.modes or against:
            return 0
        circle = tags.get("junction") in ("roundabout", "circular")
        return _ONE_WAY.get(tags.get("oneway", ""), int(circle or tags["highway"] == "motorway"))

    def _speed(self, tags: Tags, speed: float, side: str) -> float:
        if self._drives:
            keys = (f"maxspeed:{side}", "maxspeed", *_ZONE_KEYS)
            limits = (speed_limit(tags[key]) for key in keys if key in tags)
            if limit := next(filter(None, limits), None):
                speed = _SHARE_OF_LIMIT * limit
        elif tags.get(self.modes[0]) == "dismount":
            speed = _PUSHING_KMH
        return min(speed, self.surfaces.get(tags.get("surface", ""), speed))


def _each(names: str, value: float) -> dict[str, float]:
    return dict.fromkeys(names.split(), value)


_ZONE_KEYS = ("maxspeed:type", "source:maxspeed", "zone:maxspeed")
_STREETS = (
    "trunk trunk_link primary primary_link secondary secondary_link tertiary tertiary_link "
    "unclassified residential road service"
)
_LOOSE = "unpaved gravel pebblestone ground dirt grass"
_STONES = "sett cobblestone unhewn_cobblestone"

PROFILES = {
    "car": Profile(
        phrase="by car",
        modes=("motorcar", "motor_vehicle", "vehicle", "access"),
        speeds={
            "motorway": 95, "trunk": 80, "primary": 65, "secondary": 55, "tertiary": 40,
            **_each("motorway_link trunk_link", 45),
            **_each("primary_link secondary_link", 30),
            **_each("tertiary_link unclassified residential road", 25),
            "service": 15, "living_street": 10,
        },
        on_request={"track": 15, "pedestrian": 5},
        surfaces=_each(f"{_LOOSE} {_STONES}", 35) | _each("earth sand mud", 15),
        barriers=frozenset(_WALLS | {
            "bollard", "block", "chain", "cycle_barrier", "jersey_barrier", "stile", "turnstile",
            "kissing_gate", "bus_trap", "sump_buster", "debris", "log", "planter", "yes",
        }),
        off_road_kmh=25, junction_seconds=0.5, signal_seconds=3,
    ),
    "bicycle": Profile(
        phrase="by bicycle",
        modes=("bicycle", "vehicle", "access"),
        speeds={
            **_each(f"{_STREETS} cycleway", 16),
            **_each("living_street track path", 12),
            **_each("footway pedestrian", _PUSHING_KMH),
            "steps": 1.5,
        },
        on_request={"bridleway": 8},
        surfaces=_each(f"{_LOOSE} {_STONES}", 10) | _each("earth sand mud", 5),
        barriers=frozenset(_WALLS | {"stile", "turnstile"}),
        off_road_kmh=_PUSHING_KMH, junction_seconds=1, signal_seconds=4,
    ),
    "foot": Profile(
        phrase="on foot",
        modes=("foot", "access"),
        speeds={
            **_each(f"{_STREETS} living_street track path footway pedestrian cycleway", 5),
            **_each("bridleway corridor platform", 5),
            "steps": 2.5,
        },
        on_request={},
        surfaces=_each("sand mud", 3),
        barriers=frozenset(_WALLS),
        off_road_kmh=4, junction_seconds=0, signal_seconds=4,
    ),
}  # fmt: skip

# Every tag that `Profile.passage` reads. Ways that agree on these are judged once.
WAY_KEYS = frozenset({
    "highway", "route", "duration", "area", "junction", "tunnel", "service", "surface",
    "construction", "smoothness", "motorroad", "oneway",
    "cycleway", "cycleway:left", "cycleway:right",
    "maxspeed", "maxspeed:forward", "maxspeed:backward", *_ZONE_KEYS,
    *(start + mode for one in PROFILES.values() for mode in one.modes for start in ("", "oneway:")),
})  # fmt: skip
