"""Travel from places that are no areas, and the units of a trip."""

import pickle

import numpy as np
import pandas as pd
import pytest

from osm_maps import areas_at, street_grid
from territory import InputError, TerritoryWarning
from territory._io.areas.read import read_areas
from territory._io.travel import time_source
from territory._travel.dense import DenseTimes
from territory._travel.selection import Selection
from territory._travel.units import in_unit

POINTS = areas_at(*np.random.default_rng(0).uniform(0, 2, (30, 2)))
PLACES = POINTS[["lon", "lat"]].to_numpy()[25:]


@pytest.mark.filterwarnings("ignore:No travel times")
@pytest.mark.parametrize("by_road", [False, True])
def test_a_place_is_as_far_away_as_an_area_there_would_be(tmp_path, by_road):
    options = {"roads": street_grid(tmp_path / "grid.osm", 11)} if by_road else {}
    truth = time_source(read_areas(POINTS), **options).among(np.arange(30))[25:, :25]
    source = time_source(read_areas(POINTS[:25]), **options)
    whole = pickle.loads(pickle.dumps(DenseTimes.of(source, POINTS.id[:25].tolist())))
    np.testing.assert_allclose(whole.from_places(PLACES, True), truth, rtol=1e-5)
    some = Selection(whole, np.array([7, 2])).from_places(PLACES, True)
    np.testing.assert_allclose(some, truth[:, [7, 2]], rtol=1e-5)


def test_a_place_off_the_map_is_joined_with_a_warning(tmp_path):
    roads = street_grid(tmp_path / "grid.osm", 11)
    source = time_source(read_areas(areas_at((0, 0), (1, 0))), roads=roads)
    with pytest.warns(TerritoryWarning, match=r"bases are far.*\(75.0 km\)"):
        times = source.from_places(areas_at((-75, 0))[["lon", "lat"]].to_numpy(), True)
    assert times[0, 0] == pytest.approx(3 * 3600, rel=1e-3)


def test_a_matrix_knows_only_its_areas():
    assert (
        time_source(read_areas(POINTS[:2]), times=1 - np.eye(2)).from_places(PLACES, True) is None
    )


@pytest.mark.filterwarnings("ignore:No travel times")
def test_the_unit_of_planar_coordinates_can_be_stated():
    areas = read_areas(pd.DataFrame({"x": [0, 3000], "y": [0, 4000]}))
    assert [time_source(areas, time_unit=unit).unit for unit in (None, "m")] == ["", "m"]


@pytest.mark.parametrize(
    ("given", "unit", "value"),
    [("45min", "s", 2700), ("1h 30m", "min", 90), ("1:30", "h", 1.5), ("80 km", "m", 80_000),
     ("10 miles", "km", 16.09344), ("45", "", 45), (2.5, "s", 2.5)],
)  # fmt: skip
def test_amounts_with_units(given, unit, value):
    assert in_unit(given, unit, what="The limit") == pytest.approx(value)


@pytest.mark.parametrize(
    ("given", "unit", "message"),
    [("45min", "km", "Give a distance"), ("8km", "s", "Give a time"), ("1h", "", "--time-unit"),
     ("3 leagues", "km", "must be a number")],
)  # fmt: skip
def test_amounts_that_cannot_be_converted(given, unit, message):
    with pytest.raises(InputError, match=message):
        in_unit(given, unit, what="The limit")
