"""Who may use an OpenStreetMap way, in which direction, and how fast.

Where OSRM and Valhalla agree on a tag, these rules follow them.
"""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal, NamedTuple

from .tags import duration_seconds, size_limit, speed_limit

Tags = Mapping[str, str]
Access = Literal["open", "local", "closed"]

PUSHING_KMH = 4.5
_OPEN = {"yes", "permissive", "designated", "dismount"}
_ONE_WAY = {"yes": 1, "true": 1, "1": 1, "-1": -1, "no": 0, "false": 0, "0": 0}
_SIDES = ("forward", "backward")
_LANES = ("cycleway", "cycleway:left", "cycleway:right", "cycleway:both")
_ZONES = ("maxspeed:type", "source:maxspeed", "zone:maxspeed")
_PASSABLE_WORKS = {"no", "minor", "widening"}
_GATES = {"gate", "lift_gate", "swing_gate", "sliding_gate"}
_SHARE_OF_LIMIT = 0.8  # bends and other traffic keep the mean speed below the posted one
_FERRY_KMH = 10  # where no duration is given; low, for it includes boarding
_GATE_SECONDS = 30


class Passage(NamedTuple):
    forward: float  # km/h; 0 where forbidden
    backward: float
    joinable: bool  # whether a trip may begin here
    seconds: float  # for the whole way, where a timetable gives that; else 0
    local: bool  # closed to through traffic


class Obstacle(NamedTuple):
    seconds: float  # infinite where it cannot be passed
    local: bool = False


@dataclass(frozen=True)
class Profile:
    phrase: str  # "by car"
    modes: tuple[str, ...]  # the access keys that apply, the most specific first
    local: frozenset[str]  # their values that keep through traffic out
    closed: frozenset[str]
    speeds: Mapping[str, float]  # km/h by `highway`
    on_request: Mapping[str, float]  # likewise, for a way that is tagged open for this mode
    caps: Mapping[str, Mapping[str, float]]  # the highest speed by a key, such as `surface`
    size: Mapping[str, float]  # of the vehicle, in metres and tonnes, by the key that limits it
    barriers: frozenset[str]
    off_road_kmh: float
    junction_seconds: float
    signal_seconds: float

    @property
    def keys(self) -> frozenset[str]:
        """Every key that is read. Ways that agree on these are judged once."""
        return frozenset({
            "highway", "route", "duration", "area", "junction", "tunnel", "service", "barrier",
            "bollard", "construction", "impassable", "smoothness", "motorroad", "oneway",
            "maxspeed", "maxspeed:advisory", *_LANES, *_ZONES, *self.caps, *self.size, *self.modes,
            *(f"{key}:{side}" for key in ("maxspeed", *self.modes) for side in _SIDES),
            *(f"oneway:{mode}" for mode in self.modes),
        })  # fmt: skip

    def passage(self, tags: Tags) -> Passage | None:
        """None for a way that this profile cannot use."""
        if self._is_shut(tags):
            return None
        ferry = tags.get("route") in ("ferry", "shuttle_train")
        access = [self._access(tags, self.modes, side) for side in _SIDES]
        direction = self._direction(tags)
        forward = backward = 0.0
        if direction >= 0 and access[0] != "closed":
            forward = _FERRY_KMH if ferry else self._speed(tags, "forward")
        if direction <= 0 and access[1] != "closed":
            backward = _FERRY_KMH if ferry else self._speed(tags, "backward")
        if not forward and not backward:
            return None
        local = "local" in access
        if ferry:
            seconds = duration_seconds(tags.get("duration", "")) or 0
            return Passage(forward, backward, False, seconds, local)
        apart = tags["highway"].startswith("motorway") or tags.get("tunnel") == "yes"
        return Passage(forward, backward, not (apart or local), 0, local)

    def obstacle(self, tags: Tags) -> Obstacle | None:
        """What a node costs. None if it is not in the way."""
        if barrier := tags.get("barrier"):
            access = self._access(tags, self.modes)
            gate = barrier in _GATES or tags.get("bollard") == "rising"
            if access == "closed" or (access is None and barrier in self.barriers and not gate):
                return Obstacle(math.inf)
            private = access == "local" and "private" in map(tags.get, self.modes)
            if private or (gate and self._drives):
                return Obstacle(_GATE_SECONDS if gate and self._drives else 0, private)
        return Obstacle(self.signal_seconds) if tags.get("highway") == "traffic_signals" else None

    @property
    def _drives(self) -> bool:
        return "motorcar" in self.modes

    def _access(self, tags: Tags, modes: tuple[str, ...], side: str = "") -> Access | None:
        for key in (key for mode in modes for key in (f"{mode}:{side}", mode) if key in tags):
            values = {value.strip() for value in tags[key].split(";")}
            if values & _OPEN:
                return "open"
            if values & self.local:
                return "local"
            if values & self.closed:
                return "closed"
        return None

    def _is_invited(self, tags: Tags, side: str = "") -> bool:
        # On a track, access=yes is meant for cars; on a footway it is not.
        modes = self.modes if tags.get("highway") == "track" else self.modes[:-1]
        return self._access(tags, modes, side) in ("open", "local")

    def _is_shut(self, tags: Tags) -> bool:
        if "yes" in (tags.get("area"), tags.get("impassable")):
            return True
        if "foot" not in self.modes and tags.get("construction", "no") not in _PASSABLE_WORKS:
            return True
        if not self._drives:
            for_cars = tags.get("motorroad") == "yes" or tags.get("route") == "shuttle_train"
            return for_cars and not self._is_invited(tags)
        return (
            (tags.get("oneway") == "reversible" and "route" not in tags)
            or tags.get("service") == "emergency_access"
            or tags.get("smoothness") == "impassable"
            or any(size_limit(tags[key]) < size for key, size in self.size.items() if key in tags)
        )

    def _direction(self, tags: Tags) -> int:
        """1 for forward only, -1 for backward only, 0 for both."""
        for mode in self.modes if self._drives else self.modes[:1]:
            if tags.get(f"oneway:{mode}") in _ONE_WAY:
                return _ONE_WAY[tags[f"oneway:{mode}"]]
        if "foot" in self.modes or ("bicycle" in self.modes and _has_contraflow(tags)):
            return 0
        implied = tags.get("junction") in ("roundabout", "circular")
        implied |= tags.get("highway") == "motorway"
        return _ONE_WAY.get(tags.get("oneway", ""), int(implied))

    def _speed(self, tags: Tags, side: str) -> float:
        highway = tags.get("highway", "")
        speed = self.speeds.get(highway, 0)
        if self._is_invited(tags, side):
            speed = self.on_request.get(highway, speed)
        if self._drives and speed:
            keys = ("maxspeed:advisory", f"maxspeed:{side}", "maxspeed", *_ZONES)
            limits = (speed_limit(tags[key]) for key in keys if key in tags)
            if limit := next(filter(None, limits), None):
                speed = _SHARE_OF_LIMIT * limit
        elif tags.get(self.modes[0]) == "dismount":
            speed = min(speed, PUSHING_KMH)
        return min(speed, *(cap.get(tags.get(key, ""), speed) for key, cap in self.caps.items()))


def _has_contraflow(tags: Tags) -> bool:
    lanes = [tags.get(key, "") for key in _LANES]
    _, left, right, both = (lane in ("lane", "track") for lane in lanes)
    against = any(lane.startswith("opposite") for lane in lanes)
    return against or both or (left and right) or tags.get("bicycle:backward") in _OPEN
