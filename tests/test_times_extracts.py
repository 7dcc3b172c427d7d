"""From an OpenStreetMap file and points to a matrix."""

import bz2
import gzip

import numpy as np
import osmium
import pandas as pd
import pytest

import territory
from osm_maps import areas_at, street_grid, write_osm
from territory import InputError, TerritoryWarning
from territory._travel.roads.nearest import SegmentIndex

STREET = {"highway": "residential"}
PER_KM, OFF_ROAD_PER_KM = 144, 144  # seconds at 25 km/h


@pytest.fixture
def street(tmp_path):
    return write_osm(tmp_path / "street.osm", {1: (0, 0), 2: (4, 0)}, [([1, 2], STREET)])


def test_points_join_a_road_between_its_nodes_and_pay_for_the_way_there(street):
    times = territory.travel_times(areas_at((3, 0), (1, 0.5), (1.5, 0), (3, 0)), roads=street)
    assert times[0] == pytest.approx(
        [0, 2 * PER_KM + OFF_ROAD_PER_KM / 2, 1.5 * PER_KM, 0], abs=0.2
    )


def test_the_time_is_the_mean_of_both_directions(tmp_path):
    nodes = {1: (0, 0), 2: (1, 0), 3: (1, 1), 4: (0, 1)}
    roads = write_osm(tmp_path / "ring.osm", nodes, [([1, 2, 3, 4, 1], STREET | {"oneway": "yes"})])
    times = territory.travel_times(areas_at((0.4, 0), (0.5, 0), (1, 0.7)), roads=roads)
    assert times == pytest.approx(2 * PER_KM * (1 - np.eye(3)), abs=0.1)


@pytest.mark.parametrize(
    "decoy",
    [([4, 5], STREET), ([3, 4, 5], STREET | {"oneway": "yes"}),
     ([3, 4, 5], {"highway": "motorway", "oneway": "no"})],
    ids=["detached", "no way back", "motorway"],
)  # fmt: skip
def test_points_pass_over_a_nearer_road_that_is_of_no_use(tmp_path, decoy):
    nodes = {1: (0, 0), 2: (1, 0), 3: (4, 0), 4: (4, 0.5), 5: (2, 0.5)}
    roads = write_osm(tmp_path / "decoy.osm", nodes, [([1, 2, 3], STREET), decoy])
    times = territory.travel_times(areas_at((0, 0), (3, 0.5)), roads=roads)
    assert times[0, 1] == pytest.approx(3 * PER_KM + OFF_ROAD_PER_KM / 2, abs=0.1)


def test_the_nearest_segment_is_that_of_brute_force():
    chance = np.random.default_rng(0)
    starts = chance.uniform(0, 100, (400, 2))
    spans = chance.normal(size=(400, 2)) * chance.lognormal(0, 1.5, (400, 1))
    points = chance.uniform(-20, 120, (300, 2))
    offsets = points[:, None] - starts
    shares = np.clip((offsets * spans).sum(2) / (spans**2).sum(1), 0, 1)
    nearest = np.linalg.norm(offsets - shares[..., None] * spans, axis=2).min(axis=1)
    assert SegmentIndex(starts, starts + spans).nearest(points)[2] == pytest.approx(nearest)


def test_every_format_gives_the_same_times(tmp_path):
    plain = street_grid(tmp_path / "grid.osm", 6)
    (tmp_path / "grid.osm.gz").write_bytes(gzip.compress(plain.read_bytes()))
    (tmp_path / "grid.osm.bz2").write_bytes(bz2.compress(plain.read_bytes()))
    with osmium.SimpleWriter(tmp_path / "grid.osm.pbf") as writer:
        osmium.apply(plain, writer)
    areas = areas_at((0, 0), (0.5, 0.3), (1, 0.9))
    expected = territory.travel_times(areas, roads=plain)
    assert expected[0, 2] > 100
    for suffix in ("gz", "bz2", "pbf"):
        assert (territory.travel_times(areas, roads=f"{plain}.{suffix}") == expected).all()


@pytest.mark.parametrize("kind", ["editor's ids", "ways first", "cut at the edge"])
def test_files_from_editors_overpass_and_clipping(tmp_path, kind):
    first, last = (-1, -2) if kind == "editor's ids" else (9, 2)
    members = [first, last, 77] if kind == "cut at the edge" else [first, last]
    roads = write_osm(tmp_path / "x.osm", {first: (0, 0), last: (1, 0)}, [(members, STREET)])
    if kind == "ways first":
        lines = roads.read_text().split("\n")
        roads.write_text("\n".join(lines[at] for at in (0, 1, 4, 2, 3, 5)))
    times = territory.travel_times(areas_at((0, 0), (1, 0)), roads=roads)
    assert times[0, 1] == pytest.approx(PER_KM, abs=0.1)


def test_a_far_point_is_named(street):
    with pytest.warns(TerritoryWarning, match=r"far from the roads.*'a2' \(3.0 km\)"):
        territory.travel_times(areas_at((0, 0), (1, 0), (2, 3)), roads=street)


def test_a_point_off_the_map_stops_the_run_unless_an_estimate_will_do(street):
    areas = areas_at((0, 0), (1, 0), (2, 100))
    with pytest.raises(InputError, match=r"not on this map.*'a2'"):
        territory.travel_times(areas, roads=street)
    with pytest.warns(TerritoryWarning, match="'a2'"):
        times = territory.travel_times(areas, roads=street, unreachable="estimate")
    assert times[0, 2] == pytest.approx(2 * PER_KM + 100 * OFF_ROAD_PER_KM, rel=1e-3)


def test_the_wrong_map_and_swapped_coordinates_are_refused(street):
    with pytest.raises(InputError, match=r"not on this map.*The roads span"):
        territory.travel_times(areas_at((300, 0), (301, 0)), roads=street)
    swapped = areas_at((0, 0), (1, 0)).rename(columns={"lon": "lat", "lat": "lon"})
    with pytest.raises(InputError, match="swapped"):
        territory.travel_times(swapped, roads=street)


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("x.osm", b"", "is empty"),
        ("x.osm", b'<osm version="0.6"><node id="1" lat', "cannot be read as OpenStreetMap"),
        ("x.osm", b'<osm version="0.6"/>', "no roads"),
        ("x.osm.pbf", b"<html>Not found</html>", "cannot be read as OpenStreetMap"),
        ("x.osm.pbf", b"\0\0\0\x0d\x0a\x09OSMHea", "cannot be read as OpenStreetMap"),
        ("x.osm.gz", gzip.compress(b"<osm>" * 99, mtime=0)[:20], "cannot be read as OpenStreetMap"),
    ],
)
def test_a_damaged_extract_is_refused(tmp_path, name, content, cause):
    (tmp_path / name).write_bytes(content)
    with pytest.raises(InputError, match=f"{name} .*{cause}"):
        territory.travel_times(areas_at((0, 0), (1, 0)), roads=tmp_path / name)


def test_porto_alegre_agrees_with_osrm(shared):
    data = shared / "data"
    areas = pd.read_csv(data / "areas/poa_hexgrid.csv")
    ours = territory.travel_times(areas, roads=data / "osm/porto-alegre.osm.pbf")
    theirs = np.load(data / "matrices/porto-alegre-osrm.npz")["seconds"].astype(float)
    theirs = (theirs + theirs.T) / 2
    far = theirs > 60
    assert np.corrcoef(ours[far], theirs[far])[0, 1] >= 0.99
    assert np.median(ours[far] / theirs[far]) == pytest.approx(1, abs=0.1)
