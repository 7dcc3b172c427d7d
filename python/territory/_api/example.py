"""The made-up region of the demo and the app: towns along a winding river that has few bridges."""

from __future__ import annotations

import numpy as np
import pandas as pd
from scipy.spatial import Delaunay

BRIDGES = (7.0, 31.0)  # kilometres from the western edge
_SIZE = (44.0, 28.0)  # kilometres
_TOWNS = ((7, 19), (19, 10), (31, 17), (39, 9), (22, 22))
_BANK = 0.9  # half the width of the river and its meadows
_SPACING = 0.55
_LONGEST_ROAD = 3.2
_KMH = 45
_COUNTRY_SCALE = 4
_CITY_RADIUS, _CITY_DENSITY = 3.0, 6  # of the second town, before scaling
_VISITS = 13_000  # a year


def river_region() -> tuple[pd.DataFrame, pd.DataFrame]:
    """The areas and the roads between them, the same on every call."""
    random = np.random.default_rng(0)
    places = _places(random)
    links = _roads(places)
    starts, ends = places[links.T]
    places = places[np.unique(links)]  # a lonely farm may have got no road
    areas = pd.DataFrame(
        {
            "id": [f"A{number:03}" for number in range(1, len(places) + 1)],
            "x": places[:, 0],
            "y": places[:, 1],
            "customers": random.integers(5, 40, len(places)),
        }
    )
    roads = pd.DataFrame(np.c_[starts, ends], columns=["x1", "y1", "x2", "y2"])
    roads["minutes"] = 60 * np.hypot(*(ends - starts).T) / _KMH
    return areas, roads


def river_country() -> tuple[pd.DataFrame, pd.DataFrame]:
    """The same region, large enough for driving to matter, with one city and a year's visits."""
    areas, roads = river_region()
    in_city = np.hypot(*(areas[["x", "y"]].to_numpy() - _TOWNS[1]).T) < _CITY_RADIUS
    customers = areas.pop("customers") * np.where(in_city, _CITY_DENSITY, 1)
    areas["visits"] = (_VISITS * customers / customers.sum()).round()
    areas[["x", "y"]] *= _COUNTRY_SCALE
    return areas, roads * _COUNTRY_SCALE


def _north_of_river(places: np.ndarray) -> np.ndarray:
    """Roughly how far; negative on the southern bank."""
    phase = places[:, 0] / 4.4
    return (places[:, 1] - 14 - 5 * np.sin(phase)) / np.hypot(1, 5 / 4.4 * np.cos(phase))


def _places(random: np.random.Generator) -> np.ndarray:
    country = random.uniform((0, 0), _SIZE, (520, 2))
    towns = random.normal(np.repeat(_TOWNS, 130, axis=0), 2.3)
    candidates = np.vstack([towns, country]).round(3)
    inside = ((candidates >= 0) & (candidates <= _SIZE)).all(axis=1)
    candidates = candidates[inside & (np.abs(_north_of_river(candidates)) > _BANK)]
    places = candidates[:1]
    for place in candidates[1:]:
        if np.hypot(*(places - place).T).min() > _SPACING:
            places = np.vstack([places, place])
    return places


def _roads(places: np.ndarray) -> np.ndarray:
    """Short links between nearby places, over the river only at the bridges."""
    corners = Delaunay(places).simplices
    sides = np.vstack([corners[:, pair] for pair in ([0, 1], [1, 2], [2, 0])])
    links = np.unique(np.sort(sides, axis=1), axis=0)
    starts, ends = places[links.T]
    lengths, middles = np.hypot(*(ends - starts).T), (starts + ends) / 2
    crossing = _north_of_river(starts) * _north_of_river(ends) < 0
    built = ~crossing & (lengths < _LONGEST_ROAD) & (np.abs(_north_of_river(middles)) > _BANK / 2)
    for x in BRIDGES:
        built[np.where(crossing, np.abs(middles[:, 0] - x) + lengths, np.inf).argmin()] = True
    return links[built]
