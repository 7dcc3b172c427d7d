"""The clients against real servers. TERRITORY_SERVER_WHEELS names the folder of their wheels."""

import os
import pickle
from pathlib import Path

import numpy as np
import osmium
import pytest
import urllib3

import routing_servers
import territory
from osm_maps import areas_at, street_grid, write_osm
from territory import InputError, TerritoryWarning
from territory._io.areas.read import read_areas
from territory._io.travel import time_source

pytestmark = pytest.mark.skipif(
    "TERRITORY_SERVER_WHEELS" not in os.environ,
    reason="needs TERRITORY_SERVER_WHEELS: see docs/travel-times.md",
)


@pytest.fixture(scope="module")
def extract(tmp_path_factory):
    folder = tmp_path_factory.mktemp("map")
    with osmium.SimpleWriter(folder / "grid.osm.pbf") as writer:
        osmium.apply(street_grid(folder / "grid.osm", 16), writer)
    return folder / "grid.osm.pbf"


def unpacked(package, tmp_path_factory):
    wheels = Path(os.environ["TERRITORY_SERVER_WHEELS"])
    return routing_servers.unpack(wheels, package, tmp_path_factory.mktemp("wheel"))


@pytest.fixture(scope="module")
def osrm_programs(tmp_path_factory):
    return unpacked("osrm_bindings", tmp_path_factory)


@pytest.fixture(scope="module")
def osrm(osrm_programs, extract, tmp_path_factory):
    with routing_servers.osrm(osrm_programs, extract, tmp_path_factory.mktemp("osrm")) as url:
        yield url


@pytest.fixture(scope="module")
def valhalla(extract, tmp_path_factory):
    programs = unpacked("pyvalhalla", tmp_path_factory)
    with routing_servers.valhalla(programs, extract, tmp_path_factory.mktemp("v")) as url:
        yield url


def scattered(count):
    return areas_at(*np.random.default_rng(0).uniform(0, 3, (count, 2))).round(6)


def osrm_reply(url, areas):
    points = ";".join(f"{x:.6f},{y:.6f}" for x, y in zip(areas.lon, areas.lat, strict=True))
    return urllib3.request("GET", f"{url}/table/v1/driving/{points}")


def valhalla_reply(url, areas, **options):
    points = areas[["lon", "lat"]].to_dict("records")
    body = {"sources": points, "targets": points, "costing": "auto", **options}
    return urllib3.request("POST", f"{url}/sources_to_targets", json=body)


def test_osrm_beyond_its_limit_gives_what_a_single_request_would(osrm):
    areas = scattered(230)
    assert osrm_reply(osrm, areas).json()["code"] == "TooBig"
    times = territory.travel_times(areas, osrm=osrm, cache=False)
    direct = np.array(osrm_reply(osrm, areas[::3]).json()["durations"])
    np.testing.assert_allclose(times[::3, ::3], (direct + direct.T) / 2, atol=0.11)


def test_osrm_with_a_lower_limit(osrm, osrm_programs, extract, tmp_path):
    areas = scattered(40)
    with routing_servers.osrm(osrm_programs, extract, tmp_path, "--max-table-size=7") as url:
        times = territory.travel_times(areas, osrm=url, cache=False)
    np.testing.assert_allclose(times, territory.travel_times(areas, osrm=osrm, cache=False))


def test_valhalla_beyond_its_limit_gives_what_a_single_request_would(valhalla):
    areas = scattered(60)
    assert valhalla_reply(valhalla, areas).json()["error_code"] == 150
    times = territory.travel_times(areas, valhalla=valhalla, cache=False)
    rows = valhalla_reply(valhalla, areas[::3]).json()["sources_to_targets"]
    direct = np.array([[cell["time"] for cell in row] for row in rows])
    # Valhalla's search is a heuristic, whose answer for a pair can depend on the other points.
    assert np.isclose(times[::3, ::3], (direct + direct.T) / 2, atol=1).mean() > 0.95


def test_valhalla_takes_the_profile(valhalla):
    areas = areas_at((0.1, 0), (2.9, 0))
    times = territory.travel_times(areas, valhalla=valhalla, profile="foot", cache=False)
    assert times[0, 1] == pytest.approx(2.8 / 5.1 * 3600, rel=0.05)


@pytest.mark.parametrize("km", [200, 900], ids=["no road near", "beyond its 400 km"])
def test_valhalla_and_a_stray_point(valhalla, km):
    areas = areas_at((0.1, 0), (1.1, 0), (km, 0), (2.9, 0), (2.1, 0))
    with pytest.raises(InputError, match="between 'a2' and most other areas"):
        territory.travel_times(areas, valhalla=valhalla, cache=False)
    with pytest.warns(TerritoryWarning, match="estimated"):
        times = territory.travel_times(
            areas, valhalla=valhalla, cache=False, unreachable="estimate"
        )
    assert times[0, 2] / km == pytest.approx(times[0, 3] / 2.8, rel=0.3)


def test_valhalla_and_a_trip_that_is_too_long_only_by_road(tmp_path, tmp_path_factory):
    """The ends of a hairpin road are 2 km apart, and 42 km by road."""
    corners = [(x, 0) for x in range(21)] + [(x, 2) for x in range(20, -1, -1)]
    nodes = dict(enumerate(corners, 1))
    ways = [([node, node + 1], {"highway": "residential"}) for node in range(1, len(nodes))]
    with osmium.SimpleWriter(tmp_path / "pin.osm.pbf") as writer:
        osmium.apply(write_osm(tmp_path / "pin.osm", nodes, ways), writer)
    programs, work = unpacked("pyvalhalla", tmp_path_factory), tmp_path_factory.mktemp("v")
    with (
        routing_servers.valhalla(
            programs, tmp_path / "pin.osm.pbf", work, max_matrix_distance=5000
        ) as url,
        pytest.raises(InputError, match=r"no route.*max_matrix_distance"),
    ):
        territory.travel_times(areas_at((0.5, 0), (1.5, 0), (0.5, 2)), valhalla=url, cache=False)


@pytest.mark.parametrize("service", ["osrm", "valhalla"])
class TestEither:
    @pytest.fixture
    def server(self, service, request, tmp_path):
        return {service: request.getfixturevalue(service), "cache": tmp_path}

    def test_it_agrees_with_our_own_routing(self, server, extract):
        theirs = territory.travel_times(scattered(20), **server)
        ours = territory.travel_times(scattered(20), roads=extract)
        assert np.corrcoef(ours.ravel(), theirs.ravel())[0, 1] > 0.9

    def test_swapped_coordinates_are_refused(self, server):
        swapped = scattered(20).rename(columns={"lon": "lat", "lat": "lon"})
        with pytest.raises(InputError, match="not on this map"):
            territory.travel_times(swapped, **server)

    def test_a_far_point_is_named(self, server):
        with pytest.warns(TerritoryWarning, match=r"'a2' \(2.0 km\)"):
            territory.travel_times(areas_at((0.1, 0), (1.1, 0), (2.1, -2)), **server)

    def test_blocks_after_pickling(self, server):
        source = time_source(read_areas(scattered(12)), **server)
        block = pickle.loads(pickle.dumps(source)).between([7, 2], [2, 11, 0])
        whole = source.among(np.arange(12))
        np.testing.assert_allclose(block, whole[np.ix_([7, 2], [2, 11, 0])], rtol=0.05)

    def test_a_place_that_is_no_area(self, server):
        areas = scattered(12)
        source = time_source(read_areas(areas[:9]), **server)
        times = source.from_places(areas[["lon", "lat"]].to_numpy()[9:], True)
        np.testing.assert_allclose(
            times, territory.travel_times(areas, **server)[9:, :9], rtol=0.05
        )

    def test_a_saved_reply(self, server, service, tmp_path):
        areas, url = scattered(6), server[service]
        if service == "osrm":
            replies = [osrm_reply(url, areas)]
        else:
            replies = [valhalla_reply(url, areas, verbose=verbose) for verbose in (True, False)]
        for reply in replies:
            (tmp_path / "reply.json").write_bytes(reply.data)
            saved = territory.travel_times(areas, times=tmp_path / "reply.json")
            np.testing.assert_allclose(saved, territory.travel_times(areas, **server), atol=1)
