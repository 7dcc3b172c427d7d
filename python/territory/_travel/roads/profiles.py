"""The figures for cars, bicycles and walkers."""

from __future__ import annotations

from .rules import PUSHING_KMH, Profile


def _each(names: str, value: float) -> dict[str, float]:
    return dict.fromkeys(names.split(), value)


def _set(names: str) -> frozenset[str]:
    return frozenset(names.split())


_STREETS = (
    "trunk trunk_link primary primary_link secondary secondary_link tertiary tertiary_link "
    "unclassified residential road service"
)
_MOTORWAYS = "motorway motorway_link"
_STONES = "sett cobblestone unhewn_cobblestone"

PROFILES = {
    "car": Profile(
        phrase="by car",
        modes=("motorcar", "motor_vehicle", "vehicle", "access"),
        local=_set("destination delivery customers private permit residents"),
        closed=_set("no restricted military agricultural forestry emergency psv bus taxi"),
        speeds={
            "motorway": 95, "trunk": 80, "primary": 65, "secondary": 55, "tertiary": 40,
            **_each("motorway_link trunk_link", 45),
            **_each("primary_link secondary_link", 30),
            **_each("tertiary_link unclassified residential road", 25),
            "service": 15, "living_street": 10,
        },
        on_request=_each("track path footway pedestrian cycleway bridleway busway corridor", 10),
        caps={
            "surface": {
                **_each(f"unpaved gravel pebblestone ground dirt grass wood clay {_STONES}", 35),
                **_each("earth sand", 20), "mud": 15,
            },
            "smoothness": {"bad": 40, "very_bad": 25, "horrible": 15, "very_horrible": 10},
            "tracktype": {"grade2": 40, "grade3": 30, "grade4": 25, "grade5": 20},
        },
        size={
            **_each("maxwidth maxwidth:physical", 1.9),
            **_each("maxheight maxheight:physical", 1.6),
            "maxlength": 4.5, "maxweight": 1.5,
        },
        barriers=_set(
            "wall fence hedge retaining_wall ditch bollard block chain bar cycle_barrier "
            "motorcycle_barrier jersey_barrier stile turnstile kissing_gate bus_trap sump_buster "
            "debris log planter yes"
        ),
        off_road_kmh=25, junction_seconds=0.5, signal_seconds=3,
    ),
    "bicycle": Profile(
        phrase="by bicycle",
        modes=("bicycle", "vehicle", "access"),
        local=_set("private"),
        closed=_set("no agricultural forestry use_sidepath"),
        speeds={
            **_each(f"{_STREETS} cycleway", 16),
            **_each("living_street track path", 12),
            **_each("footway pedestrian", PUSHING_KMH),
            "steps": 1.5,
        },
        on_request={
            **_each(f"{_MOTORWAYS} busway corridor", 16),
            **_each("path footway pedestrian bridleway", 14),
        },
        caps={
            "surface": {
                **_each(f"pebblestone ground dirt fine_gravel {_STONES}", 10),
                **_each("unpaved gravel grass", 6.5),
                **_each("earth sand mud", 5),
            },
        },
        size={},
        barriers=_set("wall fence"),
        off_road_kmh=PUSHING_KMH, junction_seconds=1, signal_seconds=4,
    ),
    "foot": Profile(
        phrase="on foot",
        modes=("foot", "access"),
        local=_set("private"),
        closed=_set("no agricultural forestry use_sidepath"),
        speeds=_each(
            f"{_STREETS} living_street track path footway pedestrian steps corridor platform", 5
        ),
        on_request=_each(f"{_MOTORWAYS} cycleway bridleway busway", 5),
        caps={"surface": _each("sand mud", 3)},
        size={},
        barriers=_set("wall fence"),
        off_road_kmh=4, junction_seconds=0, signal_seconds=4,
    ),
}  # fmt: skip
