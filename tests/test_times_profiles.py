"""Each OpenStreetMap rule, on a map small enough to work out by hand."""

import math
from pathlib import Path

import numpy as np
import pytest

import territory
from osm_maps import areas_at, write_osm
from territory._io.roads.osm import read_extract
from territory._travel.roads.profiles import PROFILES
from territory._travel.roads.tags import duration_seconds, size_limit, speed_limit

SHUT = math.inf


def kilometre(tmp_path, profile, tags):
    """The seconds along and against a way of 1 km."""
    nodes = {1: (0, 0), 2: (1, 0), 3: (0, 5), 4: (1, 5)}
    ways = [([3, 4], {"highway": "residential"}), ([1, 2], tags)]
    network = read_extract(write_osm(tmp_path / "way.osm", nodes, ways), PROFILES[profile])
    return (network.forward[1], network.backward[1]) if len(network.tails) == 2 else (SHUT, SHUT)


@pytest.mark.parametrize(
    ("profile", "tags", "along", "against"),  # km/h
    [
        ("car", "highway=residential", 25, 25),
        ("car", "highway=residential oneway=yes", 25, 0),
        ("car", "highway=residential oneway=-1", 0, 25),
        ("car", "highway=residential junction=roundabout", 25, 0),
        ("car", "highway=residential oneway=reversible", 0, 0),
        ("car", "highway=motorway maxspeed=100", 80, 0),
        ("car", "highway=motorway maxspeed=100 oneway=no", 80, 80),
        ("car", "highway=primary maxspeed=50mph", 64.37, 64.37),
        ("car", "highway=primary maxspeed=DE:urban", 40, 40),
        ("car", "highway=primary maxspeed=signals", 65, 65),
        ("car", "highway=primary maxspeed=0", 65, 65),
        ("car", "highway=primary zone:maxspeed=DE:30", 24, 24),
        ("car", "highway=primary maxspeed=100 maxspeed:backward=50", 80, 40),
        ("car", "highway=primary surface=mud", 15, 15),
        ("car", "highway=residential access=no", 0, 0),
        ("car", "highway=residential access=destination", 25, 25),
        ("car", "highway=residential access=no motorcar=yes", 25, 25),
        ("car", "highway=residential access=yes motor_vehicle=no", 0, 0),
        ("car", "highway=track", 0, 0),
        ("car", "highway=track motor_vehicle=yes", 10, 10),
        ("car", "highway=footway", 0, 0),
        ("car", "highway=construction", 0, 0),
        ("car", "route=ferry duration=00:30", 2, 2),
        ("car", "route=ferry", 10, 10),
        ("car", "route=ferry motor_vehicle=no", 0, 0),
        ("car", "route=ferry foot=yes motorcar=yes duration=PT15M", 4, 4),
        ("bicycle", "highway=primary maxspeed=100", 16, 16),
        ("bicycle", "highway=motorway", 0, 0),
        ("bicycle", "highway=trunk motorroad=yes", 0, 0),
        ("bicycle", "highway=residential oneway=yes", 16, 0),
        ("bicycle", "highway=residential oneway=yes oneway:bicycle=no", 16, 16),
        ("bicycle", "highway=residential oneway=yes cycleway=opposite_lane", 16, 16),
        ("bicycle", "highway=residential motor_vehicle=no", 16, 16),
        ("bicycle", "highway=cycleway bicycle=dismount", 4.5, 4.5),
        ("foot", "highway=residential oneway=yes", 5, 5),
        ("foot", "highway=steps", 5, 5),
        ("foot", "highway=motorway", 0, 0),
        ("car", "highway=primary construction=primary", 0, 0),
        ("car", "highway=primary construction=minor", 65, 65),
        ("foot", "highway=path foot=no", 0, 0),
    ],
)
def test_speeds_and_directions(tmp_path, profile, tags, along, against):
    seconds = kilometre(tmp_path, profile, dict(tag.split("=") for tag in tags.split()))
    assert 3600 / np.array(seconds) == pytest.approx([along, against], rel=1e-3)


@pytest.mark.parametrize(
    ("text", "kmh"),
    [("30 mph", 48.28), ("10 knots", 18.52), ("50;70", 60), ("DE:rural", 100), ("FR:rural", 80),
     ("DE:zone30", 30), ("GB:zone20", 32.19), ("none", 140), ("fast", None), ("", None)],
)  # fmt: skip
def test_speed_limits(text, kmh):
    assert speed_limit(text) == (kmh and pytest.approx(kmh, rel=1e-3))


@pytest.mark.parametrize(
    ("text", "seconds"),
    [("20", 1200), ("1:05", 3900), ("00:02:30", 150), ("PT1H30M", 5400), ("P1D", 86_400),
     ("00:00", None), ("a while", None)],
)  # fmt: skip
def test_durations(text, seconds):
    assert duration_seconds(text) == seconds


@pytest.mark.parametrize(
    ("profile", "tags", "seconds"),
    [
        ("car", {}, 144),
        ("car", {"highway": "traffic_signals"}, 147),
        ("car", {"barrier": "gate"}, 174),
        ("car", {"barrier": "bollard"}, 432),
        ("car", {"barrier": "gate", "access": "private"}, 432),
        ("car", {"barrier": "bollard", "motorcar": "yes"}, 144),
        ("bicycle", {"barrier": "bollard"}, 225),
    ],
)
def test_what_stands_in_the_road(tmp_path, profile, tags, seconds):
    """Round a square, the direct way is 1 km and the other way 3 km."""
    nodes = {1: (0, 0), 2: (0.5, 0, tags), 3: (1, 0), 4: (1, 1), 5: (0, 1)}
    ways = [([1, 2, 3, 4, 5, 1], {"highway": "residential"})]
    roads = write_osm(tmp_path / "square.osm", nodes, ways)
    times = territory.travel_times(areas_at((0, 0), (1, 0)), roads=roads, profile=profile)
    assert times[0, 1] == pytest.approx(seconds, abs=0.1)


def test_a_ferry_takes_its_duration_whatever_its_bends(tmp_path):
    nodes = {1: (0, 0), 2: (1, 0), 3: (2, 3), 4: (9, 0), 5: (10, 0)}
    street = {"highway": "residential"}
    ways = [([1, 2], street), ([2, 3, 4], {"route": "ferry", "duration": "0:20"}), ([4, 5], street)]
    roads = write_osm(tmp_path / "ferry.osm", nodes, ways)
    times = territory.travel_times(areas_at((0, 0), (10, 0)), roads=roads)
    assert times[0, 1] == pytest.approx(144 + 1200 + 144, abs=0.1)


@pytest.mark.parametrize(
    ("text", "limit"),
    [("2.1", 2.1), ("2.1 m", 2.1), ("6'6\"", 1.9812), ("900 kg", 0.9),
     ("default", SHUT), ("0", SHUT)],
)  # fmt: skip
def test_size_limits(text, limit):
    assert size_limit(text) == pytest.approx(limit)


@pytest.mark.parametrize(("column", "name"), list(enumerate(PROFILES)))
def test_where_osrm_and_valhalla_agree_on_a_tag_so_do_we(column, name):
    profile = PROFILES[name]
    street = 3600 / profile.speeds["residential"]
    lines = (Path(__file__).parent / "data/osm-tags.txt").read_text().splitlines()
    for text, *measured in (line.split(" | ") for line in lines if line[0] != "#"):
        tags = dict(tag.split("=") for tag in text.removeprefix("NODE ").split())
        tags = {key: value for key, value in tags.items() if key in profile.keys}
        if text.startswith("NODE"):
            ours = [street + (profile.obstacle(tags) or [0])[0]] * 2
        elif way := profile.passage(tags):
            ours = [way.seconds or 3600 / kmh if kmh else SHUT for kmh in way[:2]]
        else:
            ours = [SHUT, SHUT]
        osrm, valhalla = (
            [float(cell.replace("-", "inf")) for cell in each.split("/")]
            for each in measured[column].split()
        )
        for seconds, *theirs in zip(ours, osrm, valhalla, strict=True):
            if math.isinf(min(theirs)) == math.isinf(max(theirs)):
                assert min(theirs) / 1.25 <= seconds + street / 10 <= max(theirs) * 1.25, text


@pytest.mark.parametrize("access", ["private", "destination"])
@pytest.mark.parametrize(("way_round", "seconds"), [(True, 144 * 7), (False, 144 * 3)])
def test_a_road_without_through_traffic_is_a_last_resort(tmp_path, access, way_round, seconds):
    nodes = {1: (0, 0), 2: (1, 0), 3: (1.5, 0), 4: (2, 0), 5: (3, 0), 6: (3, 2), 7: (0, 2)}
    street = {"highway": "residential"}
    ways = [([1, 2], street), ([2, 3, 4], street | {"access": access}), ([4, 5], street)]
    roads = write_osm(tmp_path / "map.osm", nodes, ways + [([5, 6, 7, 1], street)] * way_round)
    times = territory.travel_times(areas_at((0, 0), (3, 0)), roads=roads)
    assert times[0, 1] == pytest.approx(seconds, abs=0.1)
